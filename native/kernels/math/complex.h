// Arithmetic on single complex numbers, where the standard library lacks it or differs from NumPy.
#pragma once

#include <cmath>
#include <complex>
#include <limits>

#include "kernels/math/unbounded.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {

// An infinity or a NaN, less itself, is NaN.
template <class V>
MDARRAY_INLINE Mask<V> isFinite(V a) {
  return a - a == 0;
}

template <class R>
bool isFinite(std::complex<R> z) {
  return std::isfinite(z.real()) && std::isfinite(z.imag());
}

// Whether `size` is far enough from both ends of the range for what was rounded there not to
// matter.
template <class R>
bool isWellInRange(R size) {
  using Limits = std::numeric_limits<R>;
  return size >= Limits::min() / Limits::epsilon() && size <= Limits::max();
}

template <class R>
R sizeOf(ComplexParts<R> z) {
  return std::abs(z.real) + std::abs(z.imaginary);
}

template <class To, class R>
ComplexParts<To> partsAs(std::complex<R> z) {
  return {z.real(), z.imag()};
}

template <class R, class From>
std::complex<R> complexOf(ComplexParts<From> z) {
  const auto [real, imaginary] = static_cast<ComplexParts<R>>(z);
  return {real, imaginary};
}

// The textbook formula, for finite operands and a divisor other than zero.
template <class R>
[[gnu::noinline]] std::complex<R> unboundedQuotient(UnboundedComplex a, UnboundedComplex b) {
  const UnboundedComplex top = a * UnboundedComplex{b.real, -b.imaginary};
  const Unbounded bottom = b.real * b.real + b.imaginary * b.imaginary;
  return complexOf<R>(UnboundedComplex{top.real / bottom, top.imaginary / bottom});
}

template <FloatVector V>
MDARRAY_INLINE V quotient(V a, V b) {
  return a / b;
}

// Smith's method: dividing through by the divisor's larger part keeps nearly all steps in range.
template <class R>
std::complex<R> quotient(std::complex<R> a, std::complex<R> b) {
  if (b == R{0}) return {a.real() / R{0}, a.imag() / R{0}};
  const bool isWide = std::abs(b.real()) >= std::abs(b.imag());
  const R larger = isWide ? b.real() : b.imag();
  const R smaller = isWide ? b.imag() : b.real();
  const R ratio = smaller / larger;
  const R divisor = larger + smaller * ratio;
  const ComplexParts<R> top =
      isWide ? ComplexParts<R>{a.real() + a.imag() * ratio, a.imag() - a.real() * ratio}
             : ComplexParts<R>{a.real() * ratio + a.imag(), a.imag() * ratio - a.real()};
  const bool isSafe = isWellInRange(std::abs(divisor)) &&
                      (isWellInRange(sizeOf(top)) || a == R{0}) &&
                      (std::abs(ratio) >= std::numeric_limits<R>::min() || smaller == 0);
  if (isSafe || !isFinite(a) || !isFinite(b)) [[likely]] {
    return {top.real / divisor, top.imaginary / divisor};
  }
  return unboundedQuotient<R>(partsAs<Unbounded>(a), partsAs<Unbounded>(b));
}

template <class R>
std::complex<R> squareRoot(std::complex<R> z) {
  return std::sqrt(z);
}

}  // namespace mdarray::MDARRAY_SIMD
