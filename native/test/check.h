#pragma once

#include <cstdio>
#include <cstdlib>

namespace mdarray::test {

// Ends the program unless the claim holds. Any thread may call it.
inline void check(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "Failed: %s\n", claim);
  std::abort();
}

}  // namespace mdarray::test
