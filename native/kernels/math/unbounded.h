// Numbers that neither overflow nor underflow, for redoing a formula in which a step did.
#pragma once

#include <cstdint>

namespace mdarray {

// A double times a power of two. Each operation rounds as that of doubles does, so a formula that
// stays in range gives the same bits in either. All that is defined here is always inlined, since
// the files of every SIMD level include it.
class Unbounded {
 public:
  Unbounded() = default;
  [[gnu::always_inline]] Unbounded(double value) : Unbounded(value, 0) {}

  [[gnu::always_inline]] explicit operator double() const {
    if (exponent_ == 0) return value_;
    return exponent_ < -kVanishing ? value_ * 0 : rounded(*this);
  }

  [[gnu::always_inline]] Unbounded operator-() const { return {-value_, exponent_}; }

  [[gnu::always_inline]] Unbounded operator+(Unbounded b) const {
    return exponent_ == b.exponent_ ? Unbounded(value_ + b.value_, exponent_) : sum(*this, b);
  }

  [[gnu::always_inline]] Unbounded operator-(Unbounded b) const { return *this + -b; }

  [[gnu::always_inline]] Unbounded operator*(Unbounded b) const {
    return {value_ * b.value_, exponent_ + b.exponent_};
  }

  [[gnu::always_inline]] Unbounded operator/(Unbounded b) const {
    return {value_ / b.value_, exponent_ - b.exponent_};
  }

 private:
  // Below this exponent, every value rounds to zero.
  static constexpr int64_t kVanishing = 1500;

  [[gnu::always_inline]] Unbounded(double value, int64_t exponent)
      : value_(value), exponent_(exponent) {
    const double size = __builtin_fabs(value);
    if (size > 0x1p400 || (size < 0x1p-400 && size != 0)) *this = normalised(value, exponent);
  }

  static Unbounded normalised(double value, int64_t exponent);
  static Unbounded sum(Unbounded a, Unbounded b);
  static double rounded(Unbounded a);

  double value_;  // Within 2^±400, unless it is zero or not finite.
  int64_t exponent_;
};

// Unlike std::complex, it takes any type for its parts.
template <class R>
struct ComplexParts {
  R real, imaginary;

  [[gnu::always_inline]] ComplexParts operator-() const { return {-real, -imaginary}; }

  [[gnu::always_inline]] ComplexParts operator+(ComplexParts b) const {
    return {real + b.real, imaginary + b.imaginary};
  }

  // The textbook product, without C's recovery of infinities from NaN, which NumPy lacks too.
  [[gnu::always_inline]] ComplexParts operator*(ComplexParts b) const {
    return {real * b.real - imaginary * b.imaginary, real * b.imaginary + imaginary * b.real};
  }

  template <class To>
  [[gnu::always_inline]] explicit operator ComplexParts<To>() const {
    return {static_cast<To>(static_cast<double>(real)),
            static_cast<To>(static_cast<double>(imaginary))};
  }
};

using UnboundedComplex = ComplexParts<Unbounded>;

}  // namespace mdarray
