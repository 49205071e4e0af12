// Division with a remainder, and the arithmetic on complex numbers that has no vector formula.
#include <cmath>

#include "kernels/elementwise/complex_formulas.h"
#include "kernels/elementwise/scalar_loop.h"

namespace mdarray::scalar {
namespace {

template <class T>
struct Division {
  T quotient;
  T remainder;
};

// Callers refuse a divisor of 0 beforehand, but another thread may write one meanwhile. Both that
// and the least integer over -1 would trap.
template <std::integral T>
[[gnu::always_inline]] inline Division<T> divideTowardZero(T a, T b) {
  if (b == 0) return {0, 0};
  if (std::is_signed_v<T> && b == static_cast<T>(-1)) return {static_cast<T>(-a), 0};
  return {static_cast<T>(a / b), static_cast<T>(a % b)};
}

// The quotient comes from the exact remainder, since a / b may round up to a whole number.
template <std::floating_point T>
[[gnu::always_inline]] inline Division<T> divideTowardZero(T a, T b) {
  const T remainder = std::fmod(a, b);
  return {b == 0 ? a / b : std::rint((a - remainder) / b), remainder};
}

template <class T>
[[gnu::always_inline]] inline Division<T> divideDown(T a, T b) {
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

// Clears the last `places` decimal digits, with halves going to the even neighbour.
template <std::integral T>
T roundInteger(T a, T places) {
  constexpr uint64_t kMostPlaces = std::numeric_limits<uint64_t>::digits10;
  if (static_cast<uint64_t>(places) > kMostPlaces) return 0;
  uint64_t unit = 1;
  for (T i = 0; i < places; ++i) unit *= 10;
  const uint64_t size = a > 0 ? static_cast<uint64_t>(a) : -static_cast<uint64_t>(a);
  const uint64_t below = size % unit;
  const uint64_t above = unit - below;
  const bool goesUp = below > above || (below == above && size / unit % 2 == 1);
  const uint64_t rounded = goesUp ? size + above : size - below;
  return static_cast<T>(a > 0 ? rounded : -rounded);
}

// hypot's care is needed only where the squares overflow or lose digits.
template <class R>
R modulus(std::complex<R> z) {
  const double x = z.real();
  const double y = z.imag();
  const double square = x * x + y * y;
  const bool isSafe = square > 0x1p-960 && square <= std::numeric_limits<double>::max();
  return static_cast<R>(isSafe ? std::sqrt(square) : std::hypot(x, y));
}

// z / |z|. One infinite part gives the direction by itself; two give none.
template <class R>
std::complex<R> direction(std::complex<R> z) {
  if (z == R{0}) return 0;
  if (std::isinf(z.real()) != std::isinf(z.imag())) {
    const auto unit = [](R part) { return std::isinf(part) ? std::copysign(R{1}, part) : R{0}; };
    return {unit(z.real()), unit(z.imag())};
  }
  const R size = modulus(z);
  if (isWellInRange(size)) return z / size;
  z *= size < 1 ? 1 / std::numeric_limits<R>::epsilon() : R{0.5};
  return z / modulus(z);
}

MDARRAY_SCALAR_FUNCTOR(FloorDiv, (T a, T b), divideDown(a, b).quotient);
MDARRAY_SCALAR_FUNCTOR(Mod, (T a, T b), divideDown(a, b).remainder);
MDARRAY_SCALAR_FUNCTOR(Rem, (T a, T b), divideTowardZero(a, b).remainder);
MDARRAY_SCALAR_FUNCTOR(IeeeRemainder, (T a, T b), std::remainder(a, b));
MDARRAY_SCALAR_FUNCTOR(Round, (T a, T places), roundInteger(a, places));

MDARRAY_SCALAR_FUNCTOR(Div, (T a, T b), quotient(a, b));
MDARRAY_SCALAR_FUNCTOR(DivNeg, (T a, T b), -quotient(a, b));
MDARRAY_SCALAR_FUNCTOR(Inv, (T a), quotient(T{1}, a));
MDARRAY_SCALAR_FUNCTOR(Sqrt, (T a), std::sqrt(a));
MDARRAY_SCALAR_FUNCTOR(Abs, (T a), modulus(a));
MDARRAY_SCALAR_FUNCTOR(PlusAbs, (T a, T b), modulus(a) + modulus(b));
MDARRAY_SCALAR_FUNCTOR(Sign, (T a), direction(a));
MDARRAY_SCALAR_FUNCTOR(RealPart, (T a), a.real());
MDARRAY_SCALAR_FUNCTOR(ImagPart, (T a), a.imag());

}  // namespace

void addArithmeticLoops(OpTable& table) {
  MDARRAY_ARITHMETIC_OPS(MDARRAY_ADD_SCALAR_LOOPS)
  MDARRAY_ROUNDING_OPS(MDARRAY_ADD_SCALAR_LOOPS)
  MDARRAY_DIVISION_OPS(MDARRAY_ADD_SCALAR_LOOPS)
}

}  // namespace mdarray::scalar
