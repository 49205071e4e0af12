// The complex functions that the standard library lacks, or defines otherwise than NumPy.
#pragma once

#include <cmath>
#include <complex>
#include <limits>

namespace mdarray::scalar {

// The textbook product, without C's recovery of infinities from NaN.
template <class R>
std::complex<R> product(std::complex<R> a, std::complex<R> b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

// Smith's method: dividing through by the divisor's larger part avoids needless overflow.
template <class R>
std::complex<R> quotient(std::complex<R> a, std::complex<R> b) {
  if (b == R{0}) return {a.real() / R{0}, a.imag() / R{0}};
  if (std::abs(b.real()) >= std::abs(b.imag())) {
    const R ratio = b.imag() / b.real();
    const R divisor = b.real() + b.imag() * ratio;
    return {(a.real() + a.imag() * ratio) / divisor, (a.imag() - a.real() * ratio) / divisor};
  }
  const R ratio = b.real() / b.imag();
  const R divisor = b.imag() + b.real() * ratio;
  return {(a.real() * ratio + a.imag()) / divisor, (a.imag() * ratio - a.real()) / divisor};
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
  auto bits = static_cast<unsigned>(size);
  for (; bits % 2 == 0; bits /= 2) base = product(base, base);
  std::complex<R> result = base;
  while (bits /= 2) {
    base = product(base, base);
    if (bits % 2 == 1) result = product(result, base);
  }
  return exponent.real() < 0 ? quotient<R>(1, result) : result;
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
