// The form in which our own kernels take a product, and the kernel for the dtypes that BLAS lacks.
#pragma once

#include <cstdint>

#include "runtime/cpu.h"

namespace mdarray::linalg {

template <class T>
struct StridedMatrix {
  const T* data;
  int64_t rowStep;
  int64_t columnStep;

  const T* at(int64_t i, int64_t j) const { return data + i * rowStep + j * columnStep; }
  StridedMatrix from(int64_t i, int64_t j) const { return {at(i, j), rowStep, columnStep}; }
  StridedMatrix transposed() const { return {data, columnStep, rowStep}; }
};

// C = A·B for an m × k matrix A, a k × n matrix B and a packed C. No length is zero.
template <class T>
struct Product {
  StridedMatrix<T> a;
  StridedMatrix<T> b;
  T* c;
  int m;
  int k;
  int n;
};

// For booleans and signed integers, on the thread pool.
MDARRAY_PER_LEVEL(template <class T> void multiplyIntegers(const Product<T>& product))

}  // namespace mdarray::linalg
