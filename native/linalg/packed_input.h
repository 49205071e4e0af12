#pragma once

#include <optional>

#include "linalg/matrix.h"

namespace mdarray::linalg {

// An input as a matrix that is only read: the input itself where it can be, or else a copy.
template <class T>
class PackedInput : public Matrix<T> {
 public:
  explicit PackedInput(const Input& source)
      : Matrix<T>{reinterpret_cast<T*>(source.data), source.rows(), source.columns()} {
    if (source.dtype != kDTypeOf<T> || !source.isPacked()) {
      this->data = copy_.emplace(source).data;
    }
  }

 private:
  std::optional<WorkMatrix<T>> copy_;
};

}  // namespace mdarray::linalg
