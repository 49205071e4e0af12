// CBLAS and LAPACKE, from the bundled OpenBLAS or the system's.
#pragma once

#include <complex>

// LAPACKE takes its complex types from these macros, which must precede it.
#define lapack_complex_float std::complex<float>
#define lapack_complex_double std::complex<double>

#include <cblas.h>
#include <lapacke.h>

// Names a CBLAS, LAPACKE or OpenBLAS function: MDARRAY_BLAS(cblas_dgemm)(...). The bundled library
// prefixes its symbols, so that it can share a process with another BLAS.
#ifdef MDARRAY_BLAS_BUNDLED
#define MDARRAY_BLAS(name) scipy_##name
#else
#define MDARRAY_BLAS(name) name
#endif

// Expands `define(prefix, T)` for each element type. The headers in calls/ make their overloads so.
#define MDARRAY_FOR_REAL_TYPES(define) define(s, float) define(d, double)
#define MDARRAY_FOR_COMPLEX_TYPES(define) \
  define(c, std::complex<float>) define(z, std::complex<double>)
#define MDARRAY_FOR_BLAS_TYPES(define) \
  MDARRAY_FOR_REAL_TYPES(define) MDARRAY_FOR_COMPLEX_TYPES(define)

// Calls the column-major form of a LAPACK routine that neither copies nor allocates.
#define MDARRAY_LAPACK(name, ...) MDARRAY_BLAS(LAPACKE_##name##_work)(LAPACK_COL_MAJOR, __VA_ARGS__)
