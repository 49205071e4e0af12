// The products that BLAS is slow to start on.
#pragma once

#include "linalg/product_kernels.h"
#include "linalg/shortcuts/thresholds.h"

namespace mdarray::linalg {

// `count` products of one shape. The matrices of each operand lie so many elements apart.
template <class T>
struct Products {
  Product<T> first;
  int64_t count;
  int64_t aStep;
  int64_t bStep;
  int64_t cStep;
};

enum class Effect { kAssign, kAdd, kSubtract };

// C = A·B, C += A·B or C −= A·B. The rows of B and of C are runs, and those of C lie `rowStep`
// apart.
template <class T>
struct Update {
  StridedMatrix<T> a;
  StridedMatrix<T> b;
  T* c;
  int64_t rowStep;
  int m;
  int k;
  int n;
  Effect effect;
};

// For all but unsigned integers, within the thresholds of a small product.
MDARRAY_PER_LEVEL(template <class T> void multiplySmall(const Products<T>& products))

// For float and double, where the rows of B are runs. They return false, having done nothing, where
// BLAS is the better choice.
MDARRAY_PER_LEVEL(template <class T> bool multiplyDirectly(const Product<T>& product))
MDARRAY_PER_LEVEL(template <class T> bool updateDirectly(const Update<T>& update))

}  // namespace mdarray::linalg
