#pragma once

#include <numbers>

#include "linalg/elements.h"

namespace mdarray::linalg {

// A product that keeps its power of two apart, so that no partial product leaves the range.
template <class T>
class ScaledProduct {
 public:
  void multiply(T factor) { fraction_ = moderated(fraction_ * moderated(factor)); }
  void multiplyByPowerOfTwo(int exponent) { exponent_ += exponent; }

  bool isFinite() const { return std::isfinite(std::abs(fraction_)); }
  T value() const {
    constexpr int64_t kPastRange = 1 << 14;
    const auto exponent = static_cast<int>(std::clamp(exponent_, -kPastRange, kPastRange));
    return isZero() ? T{} : static_cast<T>(shifted(fraction_, exponent));
  }
  T sign() const { return isZero() ? T{} : static_cast<T>(fraction_ / std::abs(fraction_)); }
  Real<T> logOfSize() const {
    const double ofPower = static_cast<double>(exponent_) * std::numbers::ln2;
    return static_cast<Real<T>>(std::log(std::abs(fraction_)) + ofPower);
  }

 private:
  using Wide = std::conditional_t<kIs<T, kComplex>, std::complex<double>, double>;

  static double shifted(double x, int exponent) { return std::ldexp(x, exponent); }
  static std::complex<double> shifted(std::complex<double> z, int exponent) {
    return {shifted(z.real(), exponent), shifted(z.imag(), exponent)};
  }

  bool isZero() const { return fraction_ == Wide{}; }

  // Moves the exponent of a very large or very small value into `exponent_`.
  Wide moderated(Wide value) {
    const double size = std::max(std::abs(std::real(value)), std::abs(std::imag(value)));
    if ((size > 0x1p-256 && size < 0x1p256) || size == 0 || !std::isfinite(size)) return value;
    const int exponent = std::ilogb(size);
    exponent_ += exponent;
    return shifted(value, -exponent);
  }

  Wide fraction_ = 1;
  int64_t exponent_ = 0;
};

// The determinant of a square matrix, from what getrf made of it or of its transpose.
template <class T>
ScaledProduct<T> productOfPivots(const Matrix<T>& lu, const int* swaps) {
  ScaledProduct<T> product;
  for (int i = 0; i < lu.rows; ++i) product.multiply(swaps[i] == i + 1 ? lu(i, i) : -lu(i, i));
  return product;
}

}  // namespace mdarray::linalg
