// The functions that come from the C library in every dtype, so this file is compiled once.
#include <algorithm>
#include <cmath>

#include "kernels/elementwise/loops.h"
#include "kernels/math/complex.h"
#include "runtime/os/c_library.h"

namespace mdarray::baseline {
namespace {

// Every factorial that a double holds. Up to 22! they are exact, which tgamma does not promise.
constexpr auto kFactorials = [] {
  std::array<double, 171> factorials{1};
  long double product = 1;
  for (size_t n = 1; n < factorials.size(); ++n) factorials[n] = static_cast<double>(product *= n);
  return factorials;
}();

double gammaOf(double x) {
  const bool isListed = x >= 1 && x <= kFactorials.size() && x == std::trunc(x);
  return isListed ? kFactorials[static_cast<size_t>(x) - 1] : std::tgamma(x);
}

// A whole power of the base gives its exponent exactly, which the quotient alone may just miss.
double logarithm(double a, double base) {
  const double ratio = std::log2(a) / std::log2(base);
  const double whole = std::rint(ratio);
  return std::abs(ratio - whole) < 1e-12 && std::pow(base, whole) == a ? whole : ratio;
}

template <class R>
std::complex<R> logarithm(std::complex<R> a, std::complex<R> base) {
  return quotient(std::log(a), std::log(base));
}

template <class T>
T timesPowerOfTwo(T a, T exponent) {
  // Takes any number to zero or infinity. fmin and fmax also keep NaN from the cast.
  constexpr T kFarthest = 4096;
  return std::ldexp(a, static_cast<int>(std::fmin(std::fmax(exponent, -kFarthest), kFarthest)));
}

// glibc's cbrt misses some whole roots, such as that of 27; a step of Newton's method finds them.
double cubeRoot(double a) {
  const double root = std::cbrt(a);
  if (root == 0 || !std::isfinite(root)) return root;
  const double square = root * root;
  const double squareError = std::fma(root, root, -square);
  const double excess = std::fma(square, root, -a) + squareError * root;
  return std::abs(a) < 0x1p-960 ? root : root - excess / (3 * square);
}

MDARRAY_FUNCTOR(Cbrt, (V a), cubeRoot(a));
MDARRAY_FUNCTOR(Lg, (V a, V base), logarithm(a, base));
MDARRAY_FUNCTOR(Asinh, (V a), std::asinh(a));
MDARRAY_FUNCTOR(Acosh, (V a), std::acosh(a));
MDARRAY_FUNCTOR(Atanh, (V a), std::atanh(a));
MDARRAY_FUNCTOR(Hypot, (V a, V b), std::hypot(a, b));
MDARRAY_FUNCTOR(Ldexp, (V a, V exponent), timesPowerOfTwo(a, exponent));
MDARRAY_FUNCTOR(Angle, (V a), std::atan2(std::imag(a), std::real(a)));
MDARRAY_FUNCTOR(Erfc, (V a), std::erfc(double{a}));
MDARRAY_FUNCTOR(Gamma, (V a), gammaOf(a));
MDARRAY_FUNCTOR(Lgamma, (V a), os::logGamma(a));
MDARRAY_FUNCTOR(Factorial, (V a), a < 0 ? 0 : gammaOf(double{a} + 1));

}  // namespace

void addSpecialLoops(OpTable& table) { MDARRAY_SPECIAL_OPS(MDARRAY_ADD_LOOPS) }

}  // namespace mdarray::baseline
