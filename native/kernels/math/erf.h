// erf is an odd polynomial below kSeam, and 1 - exp(a polynomial) from there on.
#pragma once

#include "kernels/math/erf_constants.h"
#include "kernels/math/exp.h"

namespace mdarray::MDARRAY_SIMD {

template <FloatVector V>
MDARRAY_INLINE V erf(V x) {
  using C = ErfConstants<Lane<V>>;
  const V size = atMost(magnitude(x), C::kLimit);
  const V near = mulAdd(x, polynomial(x * x, C::kNear), x);
  if (!anyLane(size >= C::kSeam)) return near;
  const V far = 1 - exp(polynomial(size - C::kSeam, C::kFar));
  return size >= C::kSeam ? copySign(far, x) : near;
}

}  // namespace mdarray::MDARRAY_SIMD
