// Vectors of complex numbers, with the operators that let one formula serve real and complex lanes.
#pragma once

#include "kernels/elementwise/ops.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// Real and imaginary parts alternate, as they do in memory.
template <class R>
struct ComplexVec {
  using V = Vec<R>;
  V parts;

  MDARRAY_INLINE static ComplexVec repeated(R real, R imaginary) {
    return {(laneIndices<Mask<V>>() & 1) == 0 ? splat<V>(real) : splat<V>(imaginary)};
  }

  // Each number's real (0) or imaginary (1) part, in both of its lanes.
  template <size_t Part>
  MDARRAY_INLINE V spread() const {
    return [v = parts]<size_t... I>(std::index_sequence<I...>) {
      return __builtin_shufflevector(v, v, (I / 2 * 2 + Part)...);
    }(std::make_index_sequence<kLanes<R>>{});
  }

  MDARRAY_INLINE ComplexVec conjugate() const {
    return {bitCast<V>(bitCast<Bits<V>>(parts) ^ signBit(repeated(1, -1).parts))};
  }

  MDARRAY_INLINE ComplexVec operator-() const { return {-parts}; }
  MDARRAY_INLINE ComplexVec operator+(ComplexVec b) const { return {parts + b.parts}; }
  MDARRAY_INLINE ComplexVec operator-(ComplexVec b) const { return {parts - b.parts}; }
  MDARRAY_INLINE ComplexVec operator+(R b) const { return *this + repeated(b, 0); }
  MDARRAY_INLINE ComplexVec operator-(R b) const { return *this - repeated(b, 0); }

  // Not fused, so that every level gives the same bits and z·conj(z) is real.
  MDARRAY_INLINE ComplexVec operator*(ComplexVec b) const {
    return {spread<0>() * b.parts + spread<1>() * swapLanes<1>(b.conjugate().parts)};
  }
};

template <class Functor, class R, size_t... I>
void complexLoop(void* out, const LoopInput* inputs, int64_t count) {
  using Z = ComplexVec<R>;
  using V = Vec<R>;
  Z copies[sizeof...(I)];
  const R* next[] = {static_cast<const R*>(inputs[I].data)...};
  const int steps[] = {(inputs[I].repeats ? 0 : kLanes<R>)...};
  for (size_t i = 0; i < sizeof...(I); ++i) {
    if (!inputs[i].repeats) continue;
    copies[i] = Z::repeated(next[i][0], next[i][1]);
    next[i] = reinterpret_cast<const R*>(&copies[i]);
  }
  auto* to = static_cast<R*>(out);
  int64_t parts = 2 * count;
  for (; parts >= kLanes<R>; parts -= kLanes<R>, to += kLanes<R>) {
    store(to, Functor::apply(Z{load<V>(next[I])}...).parts);
    ((next[I] += steps[I]), ...);
  }
  if (parts == 0) return;
  storePartial(to, Functor::apply(Z{loadPartial<V>(next[I], parts)}...).parts, parts);
}

}  // namespace mdarray::MDARRAY_SIMD
