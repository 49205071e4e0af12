// What this processor offers, and the choice among the builds of each *.simd.cpp file.
#pragma once

#include <string_view>

namespace mdarray {

inline constexpr int kCacheLineBytes = 64;

enum class SimdLevel { kBaseline, kAvx2, kAvx512 };

// The best level that was built, that the processor has and that MDARRAY_SIMD allows. It is fixed.
SimdLevel simdLevel();
std::string_view nameOf(SimdLevel level);

bool isAmd();

}  // namespace mdarray

// MDARRAY_PER_LEVEL(declaration) declares a function in the namespace of every level, and
// MDARRAY_DISPATCH(name) is the one to call.
#define MDARRAY_PER_LEVEL(...) \
  namespace baseline {         \
  __VA_ARGS__;                 \
  }                            \
  namespace avx2 {             \
  __VA_ARGS__;                 \
  }                            \
  namespace avx512 {           \
  __VA_ARGS__;                 \
  }
#define MDARRAY_DISPATCH(...) \
  (MDARRAY_TRY_AVX512(__VA_ARGS__) MDARRAY_TRY_AVX2(__VA_ARGS__) baseline::__VA_ARGS__)

#if defined(MDARRAY_WITH_AVX512)
#define MDARRAY_TRY_AVX512(...) simdLevel() == SimdLevel::kAvx512 ? avx512::__VA_ARGS__:
#else
#define MDARRAY_TRY_AVX512(...)
#endif

#if defined(MDARRAY_WITH_AVX2)
#define MDARRAY_TRY_AVX2(...) simdLevel() == SimdLevel::kAvx2 ? avx2::__VA_ARGS__:
#else
#define MDARRAY_TRY_AVX2(...)
#endif
