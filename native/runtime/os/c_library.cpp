#include "runtime/os/c_library.h"

#include <clocale>
#include <cstdlib>

#if defined(__APPLE__)
#include <xlocale.h>
#endif

namespace mdarray::os {
namespace {

locale_t plainLocale() {
  static const locale_t locale = newlocale(LC_ALL_MASK, "C", nullptr);
  return locale;
}

}  // namespace

const char* parseReal(const char* text, float& value) {
  char* end = nullptr;
  value = strtof_l(text, &end, plainLocale());
  return end;
}

const char* parseReal(const char* text, double& value) {
  char* end = nullptr;
  value = strtod_l(text, &end, plainLocale());
  return end;
}

}  // namespace mdarray::os
