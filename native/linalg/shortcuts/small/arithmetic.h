// Arithmetic that is inline for complex numbers too. The operators of std::complex call the runtime
// library to rescue infinities, and a kernel that meets one declines the matrix anyway.
#pragma once

#include <cmath>
#include <complex>

#include "kernels/dtype.h"

namespace mdarray::linalg::small {

template <class T>
[[gnu::always_inline]] inline T times(T a, T b) {
  if constexpr (kIs<T, kComplex>) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  } else {
    return a * b;
  }
}

// Smith's method: it squares nothing, so it has the range of a real division.
template <class T>
class Divisor {
 public:
  explicit Divisor(T value) {
    const bool isMostlyReal = std::abs(value.real()) >= std::abs(value.imag());
    turn_ = isMostlyReal ? T(1, -value.imag() / value.real()) : T(value.real() / value.imag(), -1);
    scale_ = times(value, turn_).real();
  }

  T divide(T value) const { return times(value, turn_) / scale_; }

 private:
  T turn_;  // Takes the divisor to the real axis.
  Real<T> scale_;
};

template <std::floating_point T>
class Divisor<T> {
 public:
  explicit Divisor(T value) : value_(value) {}

  T divide(T value) const { return value / value_; }

 private:
  T value_;
};

}  // namespace mdarray::linalg::small
