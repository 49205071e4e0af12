// The matrices that routines work on.
#pragma once

#include <cstring>
#include <limits>

#include "kernels/walk/copy.h"
#include "linalg/arguments.h"
#include "runtime/cancellation.h"
#include "runtime/scratch.h"

namespace mdarray::linalg {

// The leading dimension with which BLAS can take `view` as row-major, or 0 if there is none.
inline int leadingDimension(const Input& view) {
  const int64_t least = std::max(view.columns(), 1);
  const int64_t leading = view.rows() > 1 && view.columns() > 0 ? view.rowAxis.stride : least;
  const bool fits = (view.columns() <= 1 || view.columnAxis.stride == 1) && leading >= least &&
                    leading * view.rows() <= std::numeric_limits<int>::max();
  return fits ? static_cast<int>(leading) : 0;
}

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
    if (source.isPacked() && source.dtype == kDTypeOf<T>) {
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

// The operands at one place in the batch, numbered as in contract/routines.mjs.
template <class T>
struct Problem {
  const Arguments& arguments;
  const Run& run;
  int64_t index;

  const Options& options() const { return arguments.options; }
  Input input(int operand) const { return run.stacks[operand][index]; }

  template <class Element = T>
  Matrix<Element> output(int operand) const {
    const Input place = input(operand);
    return {reinterpret_cast<Element*>(place.data), place.rows(), place.columns()};
  }
};

// Calls `body(Problem<T>)`, which may return a status, for each problem up to the first that fails.
template <Kinds Set = kInexact, class Body>
Status forEachProblem(const Arguments& arguments, Body body) {
  return forEachRun(arguments, [&](const Run& run) {
    Status status = Status::kOk;
    visitDType<Set>(arguments.dtype, [&]<class T>() {
      for (int64_t i = 0; i < run.count && status == Status::kOk; ++i) {
        if (i > 0) throwIfCancelled();
        const Problem<T> problem{arguments, run, i};
        if constexpr (std::is_void_v<decltype(body(problem))>) {
          body(problem);
        } else {
          status = body(problem);
        }
      }
    });
    return status;
  });
}

}  // namespace mdarray::linalg
