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
