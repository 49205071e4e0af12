// The matrices that routines work on.
#pragma once

#include <cstring>

#include "kernels/walk/copy.h"
#include "linalg/routine.h"
#include "runtime/cancellation.h"
#include "runtime/scratch.h"

namespace mdarray::linalg {

// One matrix of an input, with whatever dtype and strides it came in.
struct Input {
  std::byte* data;
  DType dtype;
  Axis rowAxis;
  Axis columnAxis;

  int rows() const { return static_cast<int>(rowAxis.length); }
  int columns() const { return static_cast<int>(columnAxis.length); }
  Input transposed() const { return {data, dtype, columnAxis, rowAxis}; }

  ArrayView view() const {
    ArrayView view = ArrayView::scalar(data, dtype);
    view.append(rowAxis);
    view.append(columnAxis);
    return view;
  }
};

// Packed row-major elements. LAPACK, being column-major, sees the transpose.
template <class T>
struct Matrix {
  T* data;
  int rows;
  int columns;

  int64_t size() const { return int64_t{rows} * columns; }
  // The leading dimension, which BLAS wants positive even for an empty matrix.
  int stride() const { return std::max(columns, 1); }
  T* row(int i) const { return data + int64_t{i} * columns; }
  T& operator()(int i, int j) const { return row(i)[j]; }

  Input asInput() const {
    return {reinterpret_cast<std::byte*>(data), kDTypeOf<T>, {rows, columns}, {columns, 1}};
  }

  void fill(T value) const { std::fill_n(data, size(), value); }

  void setIdentity() const {
    fill(T{});
    for (int i = 0; i < std::min(rows, columns); ++i) (*this)(i, i) = 1;
  }

  // Copies and converts a matrix of the same shape.
  void load(const Input& source) const {
    if (size() == 0) return;
    const bool isPacked = (columns == 1 || source.columnAxis.stride == 1) &&
                          (rows == 1 || source.rowAxis.stride == columns);
    if (isPacked && source.dtype == kDTypeOf<T>) {
      std::memcpy(data, source.data, size() * sizeof(T));
    } else {
      copyArray(asInput().view(), source.view());
    }
  }
};

// A matrix in working memory.
template <class T>
class WorkMatrix : public Matrix<T> {
 public:
  WorkMatrix(int rows, int columns) : Matrix<T>{nullptr, rows, columns}, memory_(this->size()) {
    this->data = memory_.data();
  }
  explicit WorkMatrix(const Input& source) : WorkMatrix(source.rows(), source.columns()) {
    this->load(source);
  }

 private:
  Scratch<T> memory_;
};

// The operands at one place in the stack.
template <class T>
struct Problem {
  const Arguments& arguments;
  int64_t index;

  Input input(int operand) const {
    const ArrayView& array = arguments.arrays[operand];
    const int64_t offset = array.size == 0 ? 0 : index * array.axes[0].stride;
    return {array.data + offset * itemSize(array.dtype), array.dtype, array.axes[1], array.axes[2]};
  }

  template <class Element = T>
  Matrix<Element> output(int operand) const {
    const Input place = input(operand);
    return {reinterpret_cast<Element*>(place.data), place.rows(), place.columns()};
  }

  bool flag(int option) const { return arguments.options[option] != 0; }
};

// Calls `body(Problem<T>)` for each matrix of the stack, up to the first that fails.
template <Kinds Set = kInexact, class Body>
Status forEachProblem(const Arguments& arguments, Body body) {
  Status status = Status::kOk;
  visitDType<Set>(arguments.dtype, [&]<class T>() {
    for (int64_t i = 0; i < arguments.count && status == Status::kOk; ++i) {
      if (i > 0) throwIfCancelled();
      status = body(Problem<T>{arguments, i});
    }
  });
  return status;
}

}  // namespace mdarray::linalg
