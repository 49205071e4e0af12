// Prints the level above the baseline that this processor would choose, if there is one.
#include <cstdio>

#include "../native/runtime/os/processor.h"

int main() {
  using namespace mdarray::os;
  std::fputs(hasAvx512() ? "avx512" : hasAvx2() ? "avx2" : "", stdout);
}
