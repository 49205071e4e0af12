#include "runtime/cpu.h"

#include <cstdlib>

#include "runtime/os/processor.h"

namespace mdarray {
namespace {

SimdLevel chooseLevel() {
  const char* setting = std::getenv("MDARRAY_SIMD");
  const std::string_view highest = setting != nullptr ? setting : "";
  if (highest == nameOf(SimdLevel::kBaseline)) return SimdLevel::kBaseline;
#if defined(MDARRAY_WITH_AVX512)
  if (os::hasAvx512() && highest != nameOf(SimdLevel::kAvx2)) return SimdLevel::kAvx512;
#endif
#if defined(MDARRAY_WITH_AVX2)
  if (os::hasAvx2()) return SimdLevel::kAvx2;
#endif
  return SimdLevel::kBaseline;
}

}  // namespace

SimdLevel simdLevel() {
  static const SimdLevel level = chooseLevel();
  return level;
}

std::string_view nameOf(SimdLevel level) {
  constexpr std::string_view kNames[] = {"baseline", "avx2", "avx512"};
  return kNames[static_cast<int>(level)];
}

bool isAmd() { return os::isAmd(); }

}  // namespace mdarray
