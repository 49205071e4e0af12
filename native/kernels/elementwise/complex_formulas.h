// The complex functions that the standard library lacks, or defines otherwise than NumPy.
#pragma once

#include <cmath>
#include <complex>
#include <limits>

#include "kernels/math/unbounded.h"

namespace mdarray::scalar {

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

// By repeated squaring. `exponent` is at least 1.
template <class R>
ComplexParts<R> wholePower(ComplexParts<R> base, unsigned exponent) {
  for (; exponent % 2 == 0; exponent /= 2) base = base * base;
  ComplexParts<R> result = base;
  while (exponent /= 2) {
    base = base * base;
    if (exponent % 2 == 1) result = result * base;
  }
  return result;
}

// Small whole exponents multiply, so that i² is exactly -1.
template <class R>
std::complex<R> power(std::complex<R> base, std::complex<R> exponent) {
  constexpr R kMostMultiplied = 99;
  constexpr R kNaN = std::numeric_limits<R>::quiet_NaN();
  if (exponent == R{0}) return 1;
  if (base == R{0}) return exponent.real() > 0 ? std::complex<R>{} : std::complex<R>{kNaN, kNaN};
  const R size = std::abs(exponent.real());
  if (exponent.imag() != 0 || size > kMostMultiplied || size != std::trunc(size)) {
    return std::pow(base, exponent);
  }
  const auto count = static_cast<unsigned>(size);
  const ComplexParts<R> plain = wholePower(partsAs<R>(base), count);
  if (isWellInRange(sizeOf(plain)) || !isFinite(base)) {
    return exponent.real() < 0 ? quotient<R>(1, complexOf<R>(plain)) : complexOf<R>(plain);
  }
  const UnboundedComplex whole = wholePower(partsAs<Unbounded>(base), count);
  return exponent.real() < 0 ? unboundedQuotient<R>({1, 0}, whole) : complexOf<R>(whole);
}

// exp(x)·cos(y) - 1 = expm1(x)·cos(y) - 2·sin²(y/2), which does not cancel near zero.
template <class R>
std::complex<R> expm1(std::complex<R> z) {
  if (!(std::abs(z.real()) < 1)) return std::exp(z) - R{1};
  const R halfSine = std::sin(z.imag() / 2);
  return {std::expm1(z.real()) * std::cos(z.imag()) - 2 * halfSine * halfSine,
          std::exp(z.real()) * std::sin(z.imag())};
}

// log|1 + z| = log1p(2x + x² + y²) / 2, which keeps the digits that 1 + z would lose.
template <class R>
std::complex<R> log1p(std::complex<R> z) {
  const R x = z.real();
  const R y = z.imag();
  if (!(std::abs(x) < R{0.5} && std::abs(y) < R{0.5})) return std::log(z + R{1});
  return {std::log1p(x * (2 + x) + y * y) / 2, std::atan2(y, 1 + x)};
}

template <class R>
std::complex<R> log2(std::complex<R> z) {
  return std::log(z) / std::log(R{2});
}

}  // namespace mdarray::scalar
