// The transcendental functions from the C library, for the dtypes that have no vector formula.
#include <cmath>

#include "kernels/elementwise/complex_formulas.h"
#include "kernels/elementwise/scalar_loop.h"

namespace mdarray::scalar {

using std::expm1;
using std::log1p;
using std::log2;

namespace {

MDARRAY_SCALAR_FUNCTOR(Exp, (T a), std::exp(a));
MDARRAY_SCALAR_FUNCTOR(Expm1, (T a), expm1(a));
MDARRAY_SCALAR_FUNCTOR(Log, (T a), std::log(a));
MDARRAY_SCALAR_FUNCTOR(Log1p, (T a), log1p(a));
MDARRAY_SCALAR_FUNCTOR(Log2, (T a), log2(a));
MDARRAY_SCALAR_FUNCTOR(Log10, (T a), std::log10(a));
MDARRAY_SCALAR_FUNCTOR(Sinh, (T a), std::sinh(a));
MDARRAY_SCALAR_FUNCTOR(Cosh, (T a), std::cosh(a));
MDARRAY_SCALAR_FUNCTOR(Tanh, (T a), std::tanh(a));

MDARRAY_SCALAR_FUNCTOR(Sin, (T a), std::sin(a));
MDARRAY_SCALAR_FUNCTOR(Cos, (T a), std::cos(a));
MDARRAY_SCALAR_FUNCTOR(Tan, (T a), std::tan(a));
MDARRAY_SCALAR_FUNCTOR(Asin, (T a), std::asin(a));
MDARRAY_SCALAR_FUNCTOR(Acos, (T a), std::acos(a));
MDARRAY_SCALAR_FUNCTOR(Atan, (T a), std::atan(a));

struct Pow {
  template <class T>
  static T apply(T base, T exponent) {
    if constexpr (kIs<T, kComplex>) {
      return power(base, exponent);
    } else {
      // The low bits of a product depend on no higher ones, so one width serves every dtype.
      uint64_t result = 1;
      auto factor = static_cast<uint64_t>(base);
      for (auto bits = static_cast<uint64_t>(exponent); bits != 0; bits /= 2, factor *= factor) {
        if (bits % 2 == 1) result *= factor;
      }
      return static_cast<T>(result);
    }
  }
};

}  // namespace

void addMathLoops(OpTable& table) {
  MDARRAY_MATH_OPS(MDARRAY_ADD_SCALAR_LOOPS)
  MDARRAY_TRIGONOMETRY_OPS(MDARRAY_ADD_SCALAR_LOOPS)
}

}  // namespace mdarray::scalar
