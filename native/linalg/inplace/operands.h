// Brings operands into the forms that BLAS and LAPACK take, and results back. A routine that fails
// must leave its target as it was.
#pragma once

#include <optional>

#include "linalg/elements.h"

namespace mdarray::linalg::inplace {

using blas::Cblas;
using blas::factor;

template <class T>
T narrow(std::complex<double> value) {
  if constexpr (kIs<T, kComplex>) {
    return T(value);
  } else {
    return static_cast<T>(value.real());
  }
}

// Copies `source` into a view of the same shape.
template <class T>
void store(const Input& to, const Matrix<T>& source) {
  if (source.size() > 0) copyArray(to.view(), source.asInput().view());
}

// A matrix as BLAS addresses it.
template <class T>
struct Dense {
  T* data;
  int rows;
  int columns;
  int leading;
  bool isRowMajor;

  bool isEmpty() const { return rows == 0 || columns == 0; }
  CBLAS_ORDER order() const { return isRowMajor ? CblasRowMajor : CblasColMajor; }
  Dense transposed() const { return {data, columns, rows, leading, !isRowMajor}; }
  // The step down a column, which is the increment of a vector.
  int step() const { return isRowMajor ? leading : 1; }

  T& operator()(int64_t i, int64_t j) const {
    return data[isRowMajor ? i * leading + j : j * leading + i];
  }

  // What turns the stored elements into this matrix, or its conjugate, in a call in `callOrder`.
  CBLAS_TRANSPOSE op(CBLAS_ORDER callOrder, bool conjugates = false) const {
    const bool isAsStored = callOrder == order();
    if (kIs<T, kComplex> && conjugates) return isAsStored ? CblasConjNoTrans : CblasConjTrans;
    return isAsStored ? CblasNoTrans : CblasTrans;
  }
};

// An operand where it lies if BLAS can address it, and otherwise a packed copy.
template <class T>
class Staged : public Dense<T> {
 public:
  Staged(const Problem<T>& problem, int operand) : view_(problem.input(operand)) {
    Dense<T>& dense = *this;
    dense = {reinterpret_cast<T*>(view_.data), view_.rows(), view_.columns(),
             leadingDimension(view_), true};
    if (dense.leading == 0) {
      dense.leading = leadingDimension(view_.transposed());
      dense.isRowMajor = false;
    }
    if (dense.leading == 0 || view_.dtype != kDTypeOf<T> || problem.arguments.isAliased[operand]) {
      copy_.emplace(view_);
      dense = {copy_->data, copy_->rows, copy_->columns, copy_->stride(), true};
    }
  }

  void writeBack() const {
    if (copy_) store(view_, *copy_);
  }

 private:
  Input view_;
  std::optional<WorkMatrix<T>> copy_;
};

// Column-major working memory for a view. LAPACK never sees the caller's own memory: a failure
// must leave that as it was, and another thread could slip a NaN into it.
template <class T>
class ColumnMajor {
 public:
  explicit ColumnMajor(const Input& view) : view_(view), transpose_(view.columns(), view.rows()) {}

  T* data() const { return transpose_.data; }
  int leading() const { return transpose_.stride(); }

  // Copies the view in, and tells whether all its elements have a finite modulus.
  bool loadFinite() const {
    transpose_.load(view_.transposed());
    const Real<T> size = magnitude(transpose_);
    if (!std::isinf(size)) return !std::isnan(size);
    return std::all_of(data(), data() + transpose_.size(),
                       [](T value) { return std::isfinite(std::abs(value)); });
  }

  void writeBack() const { store(view_.transposed(), transpose_); }

 private:
  Input view_;
  WorkMatrix<T> transpose_;
};

// A checked copy of 0-based pivots, which no other thread can change.
class Pivots : public WorkMatrix<int32_t> {
 public:
  Pivots(const Input& view, int rowCount) : WorkMatrix(view) {
    const auto isRow = [&](int32_t pivot) { return pivot >= 0 && pivot < rowCount; };
    require(rows <= rowCount && std::all_of(data, data + rows, isRow), "a pivot is out of range");
  }
};

}  // namespace mdarray::linalg::inplace
