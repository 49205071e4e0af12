#include "sparse/pattern.h"

#include "kernels/rearrange/by_width.h"

namespace mdarray::sparse {
namespace {

template <class T>
int64_t alignAs(const Csr out, T* others, const Csr a, const Csr b) {
  // Choosing between two addresses needs no branch, which random patterns would mispredict.
  static constexpr T kZero{};
  int64_t count = 0;
  int64_t p = 0;
  int64_t q = 0;
  out.pointers[0] = 0;
  for (int64_t i = 0; i < out.rows; ++i) {
    const int64_t aEnd = a.rowFrom(i, p).end;
    const int64_t bEnd = b.rowFrom(i, q).end;
    for (; p < aEnd || q < bEnd; ++count) {
      if (count == out.size) return -1;
      const int64_t aColumn = p < aEnd ? a.indices[p] : INT64_MAX;
      const int64_t bColumn = q < bEnd ? b.indices[q] : INT64_MAX;
      const bool isInA = aColumn <= bColumn;
      const bool isInB = bColumn <= aColumn;
      out.indices[count] = static_cast<int32_t>(std::min(aColumn, bColumn));
      out.as<T>()[count] = *(isInA ? a.as<T>() + p : &kZero);
      others[count] = *(isInB ? b.as<T>() + q : &kZero);
      p += isInA;
      q += isInB;
    }
    out.pointers[i + 1] = static_cast<int32_t>(count);
  }
  return count;
}

// The part of `row` whose columns are from `least` to `most`.
RowSpan narrow(const Csr& matrix, RowSpan row, int64_t least, int64_t most) {
  const auto firstFrom = [&](int64_t column) {
    int64_t low = row.begin;
    for (int64_t high = row.end; low < high;) {
      const int64_t middle = (low + high) / 2;
      if (matrix.indices[middle] < column) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  };
  if (least > 0) row.begin = firstFrom(least);
  if (most < matrix.columns - 1) row.end = firstFrom(most + 1);
  return row;
}

template <class T>
int64_t extractAs(const Csr out, const Csr matrix, const Window window) {
  const auto [start, step] = window.columns;
  const int64_t stop = start + step * (out.columns - 1);
  const int64_t lastColumn = out.columns > 0 ? std::max(start, stop) : -1;
  int64_t count = 0;
  int64_t visited = 0;
  out.pointers[0] = 0;
  for (int64_t i = 0; i < out.rows; ++i) {
    const int64_t source = window.rows.start + window.rows.step * i;
    const int64_t least = std::max(std::min(start, stop), source + window.lowest);
    const int64_t most = std::min(lastColumn, source + window.highest);
    const auto [begin, end] = narrow(matrix, matrix.row(source), least, most);
    // Only rows that overlap can exceed this, and they could take quadratic time.
    visited += end - begin;
    if (visited > matrix.size) return -1;
    for (int64_t n = 0; n < end - begin; ++n) {
      const int64_t k = step > 0 ? begin + n : end - 1 - n;
      int64_t column = matrix.indices[k] - start;
      if (step != 1) {
        if (column % step != 0) continue;
        column /= step;
      }
      if (count == out.size) return -1;
      out.indices[count] = static_cast<int32_t>(column);
      out.as<T>()[count++] = matrix.as<T>()[k];
    }
    out.pointers[i + 1] = static_cast<int32_t>(count);
  }
  return count;
}

}  // namespace

int64_t align(const Csr& out, std::byte* others, const Csr& a, const Csr& b) {
  int64_t count = 0;
  visitWidth(out.dtype, [&]<int Width>() {
    count = alignAs(out, reinterpret_cast<Item<Width>*>(others), a, b);
  });
  return count;
}

int64_t extract(const Csr& out, const Csr& matrix, const Window& window) {
  int64_t count = 0;
  visitWidth(out.dtype, [&]<int Width>() { count = extractAs<Item<Width>>(out, matrix, window); });
  return count;
}

}  // namespace mdarray::sparse
