// What a routine is given: a batch of problems, each with one matrix for each operand.
#pragma once

#include <array>

#include "kernels/array_view.h"
#include "linalg/routine_table.h"
#include "runtime/function_ref.h"

namespace mdarray::linalg {

// One matrix of an operand, with whatever dtype and strides it came in. A vector is one column,
// unless it is the first axis that it lacks.
struct Input {
  std::byte* data;
  DType dtype;
  Axis rowAxis;
  Axis columnAxis;

  int rows() const { return static_cast<int>(rowAxis.length); }
  int columns() const { return static_cast<int>(columnAxis.length); }
  int64_t size() const { return rowAxis.length * columnAxis.length; }
  Input transposed() const { return {data, dtype, columnAxis, rowAxis}; }

  bool isPacked() const {
    return (columnAxis.length == 1 || columnAxis.stride == 1) &&
           (rowAxis.length == 1 || rowAxis.stride == columnAxis.length);
  }

  ArrayView view() const {
    ArrayView view = ArrayView::scalar(data, dtype);
    view.append(rowAxis);
    view.append(columnAxis);
    return view;
  }
};

struct BatchAxis {
  int64_t length;
  std::array<int64_t, kMaxOperands> steps;  // In elements; 0 for an operand that is broadcast.
};

struct Arguments {
  explicit Arguments(const Options& options) : options(options) {}

  const Options& options;
  DType dtype;  // The type to compute in.
  int operandCount;
  // Those of the first problem. Outputs are uninitialised, and overlap nothing.
  std::array<Input, kMaxOperands> matrices;
  // Whether each input may share memory with a target, and so must be copied first.
  std::array<bool, kMaxOperands> isAliased{};
  // The batch, with no axis of length 1, and adjacent axes merged wherever the steps allow.
  int batchRank = 0;
  std::array<BatchAxis, kMaxRank> batch;
};

// Matrices that lie `step` elements apart.
struct Stack {
  Input first;
  int64_t step;

  Input operator[](int64_t index) const {
    Input matrix = first;
    matrix.data += index * step * itemSize(first.dtype);
    return matrix;
  }
};

// Consecutive problems along the last axis of a batch.
struct Run {
  int64_t count;
  std::array<Stack, kMaxOperands> stacks;
};

// In elements. OpenBLAS factors smaller matrices on one thread, so our own threads share the batch.
inline constexpr int64_t kSmallestUnshared = 1024;

// Calls `body` on runs that cover the batch, on several threads if all matrices are smaller than
// `smallestUnshared`. Returns the status of the first run that fails. `body` may call OpenBLAS.
Status forEachRun(const Arguments& arguments, FunctionRef<Status(const Run&)> body,
                  int64_t smallestUnshared = kSmallestUnshared);

// Throws std::invalid_argument, for what only a direct caller of the addon can bring about.
[[noreturn]] void refuse(const char* message);

inline void require(bool condition, const char* message) {
  if (!condition) refuse(message);
}

}  // namespace mdarray::linalg
