// CBLAS with all its arguments, as one table of functions for each element type.
#pragma once

#include "kernels/dtype.h"
#include "linalg/lapack.h"

namespace mdarray::blas {

template <class T>
struct Cblas;

// `r` starts the names of routines with a real result; `u` and `c` end those of the plain and the
// conjugating form. `he` names the Hermitian form, which for real numbers is the symmetric one.
#define MDARRAY_DEFINE(T, p, r, u, c, dotEnd, he)                         \
  template <>                                                             \
  struct Cblas<T> {                                                       \
    static constexpr auto asum = MDARRAY_BLAS(cblas_##r##asum);           \
    static constexpr auto nrm2 = MDARRAY_BLAS(cblas_##r##nrm2);           \
    static constexpr auto iamax = MDARRAY_BLAS(cblas_i##p##amax);         \
    static constexpr auto dotu = MDARRAY_BLAS(cblas_##p##dot##u##dotEnd); \
    static constexpr auto dotc = MDARRAY_BLAS(cblas_##p##dot##c##dotEnd); \
    static constexpr auto axpy = MDARRAY_BLAS(cblas_##p##axpy);           \
    static constexpr auto scal = MDARRAY_BLAS(cblas_##p##scal);           \
    static constexpr auto gemv = MDARRAY_BLAS(cblas_##p##gemv);           \
    static constexpr auto geru = MDARRAY_BLAS(cblas_##p##ger##u);         \
    static constexpr auto gerc = MDARRAY_BLAS(cblas_##p##ger##c);         \
    static constexpr auto gemm = MDARRAY_BLAS(cblas_##p##gemm);           \
    static constexpr auto syrk = MDARRAY_BLAS(cblas_##p##syrk);           \
    static constexpr auto herk = MDARRAY_BLAS(cblas_##p##he##rk);         \
    static constexpr auto trmm = MDARRAY_BLAS(cblas_##p##trmm);           \
    static constexpr auto trsv = MDARRAY_BLAS(cblas_##p##trsv);           \
    static constexpr auto trsm = MDARRAY_BLAS(cblas_##p##trsm);           \
  };
MDARRAY_DEFINE(float, s, s, , , , sy)
MDARRAY_DEFINE(double, d, d, , , , sy)
MDARRAY_DEFINE(std::complex<float>, c, sc, u, c, _sub, he)
MDARRAY_DEFINE(std::complex<double>, z, dz, u, c, _sub, he)
#undef MDARRAY_DEFINE

// CBLAS takes a real factor by value and a complex one by address.
template <class T>
auto factor(const T& value) {
  if constexpr (kIs<T, kComplex>) {
    return &value;
  } else {
    return value;
  }
}

}  // namespace mdarray::blas
