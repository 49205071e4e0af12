// Vectors of complex numbers, with the operators that let one formula serve real and complex lanes.
#pragma once

#include "kernels/elementwise/functor.h"
#include "kernels/elementwise/ops.h"
#include "kernels/math/unbounded.h"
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

// Computes again each result that is not finite although its operands are.
template <class Functor, class R, class... Parts>
[[gnu::noinline, gnu::cold]] Vec<R> withoutOverflow(Vec<R> results, Parts... operands) {
  for (int i = 0; i < kLanes<R>; i += 2) {
    const auto isFinite = [i](Vec<R> v) { return v[i] - v[i] == v[i + 1] - v[i + 1]; };
    if (isFinite(results) || !(isFinite(operands) && ...)) continue;
    const auto [real, imaginary] = static_cast<ComplexParts<R>>(
        Functor::apply(UnboundedComplex{operands[i], operands[i + 1]}...));
    results[i] = real;
    results[i + 1] = imaginary;
  }
  return results;
}

// A part of a product is a sum of two terms, which can overflow where the sum does not.
template <class Functor, class R, class... Parts>
MDARRAY_INLINE Vec<R> applyToComplex(Parts... operands) {
  const Vec<R> results = Functor::apply(ComplexVec<R>{operands}...).parts;
  if constexpr (std::derived_from<Functor, Multiplying>) {
    if (anyLane(results - results != 0)) [[unlikely]] {
      return withoutOverflow<Functor, R>(results, operands...);
    }
  }
  return results;
}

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
    store(to, applyToComplex<Functor, R>(load<V>(next[I])...));
    ((next[I] += steps[I]), ...);
  }
  if (parts == 0) return;
  storePartial(to, applyToComplex<Functor, R>(loadPartial<V>(next[I], parts)...), parts);
}

}  // namespace mdarray::MDARRAY_SIMD
