#include "kernels/math/unbounded.h"

#include <algorithm>
#include <cmath>

namespace mdarray {
namespace {

double timesPowerOfTwo(double value, int64_t exponent) {
  // Takes any number to zero or infinity.
  constexpr int64_t kFarthest = 4096;
  return std::ldexp(value, static_cast<int>(std::clamp(exponent, -kFarthest, kFarthest)));
}

}  // namespace

Unbounded Unbounded::normalised(double value, int64_t exponent) {
  Unbounded result;
  int own = 0;
  result.value_ = std::frexp(value, &own);
  result.exponent_ = std::isfinite(value) ? exponent + own : 0;
  return result;
}

Unbounded Unbounded::sum(Unbounded a, Unbounded b) {
  // The exponent of a zero says nothing.
  const bool takesFirst = b.value_ == 0 || (a.value_ != 0 && a.exponent_ > b.exponent_);
  const int64_t exponent = takesFirst ? a.exponent_ : b.exponent_;
  return {timesPowerOfTwo(a.value_, a.exponent_ - exponent) +
              timesPowerOfTwo(b.value_, b.exponent_ - exponent),
          exponent};
}

double Unbounded::rounded(Unbounded a) { return timesPowerOfTwo(a.value_, a.exponent_); }

}  // namespace mdarray
