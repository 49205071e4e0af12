// Division with a remainder. None of it takes vectors, so this file is compiled once.
#include <cmath>

#include "kernels/elementwise/loops.h"

namespace mdarray::baseline {
namespace {

template <class T>
struct Division {
  T quotient;
  T remainder;
};

// Callers refuse a divisor of 0 beforehand, but another thread may write one meanwhile. Both that
// and the least integer over -1 would trap.
template <std::integral T>
MDARRAY_INLINE Division<T> divideTowardZero(T a, T b) {
  if (b == 0) return {0, 0};
  if (std::is_signed_v<T> && b == static_cast<T>(-1)) return {static_cast<T>(-a), 0};
  return {static_cast<T>(a / b), static_cast<T>(a % b)};
}

// The quotient comes from the exact remainder, since a / b may round up to a whole number.
template <std::floating_point T>
MDARRAY_INLINE Division<T> divideTowardZero(T a, T b) {
  const T remainder = std::fmod(a, b);
  return {b == 0 ? a / b : std::rint((a - remainder) / b), remainder};
}

template <class T>
MDARRAY_INLINE Division<T> divideDown(T a, T b) {
  auto [quotient, remainder] = divideTowardZero(a, b);
  // Without branches, which signs in no order would defeat.
  const bool isTooHigh = (b != 0) & (remainder != 0) & ((remainder > 0) != (b > 0));
  quotient -= isTooHigh;
  remainder += isTooHigh ? b : T{0};
  if constexpr (kIs<T, kFloats>) {
    if (quotient == 0) quotient = std::copysign(quotient, a / b);
    remainder = std::copysign(remainder, b);
  }
  return {quotient, remainder};
}

MDARRAY_FUNCTOR(FloorDiv, (V a, V b), divideDown(a, b).quotient);
MDARRAY_FUNCTOR(Mod, (V a, V b), divideDown(a, b).remainder);
MDARRAY_FUNCTOR(Rem, (V a, V b), divideTowardZero(a, b).remainder);
MDARRAY_FUNCTOR(IeeeRemainder, (V a, V b), std::remainder(a, b));

}  // namespace

void addDivisionLoops(OpTable& table) { MDARRAY_DIVISION_OPS(MDARRAY_ADD_LOOPS) }

}  // namespace mdarray::baseline
