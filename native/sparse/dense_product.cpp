#include <algorithm>

#include "sparse/multiply_add.h"
#include "sparse/products.h"

namespace mdarray::sparse {
namespace {

// Fills one row of the product from `column` on, in tiles whose sums stay in registers.
template <int kTile, class T>
void multiplyTiles(T* out, const GuardedMatrix<T>& a, Interval entries, const T* b, int64_t width,
                   int64_t column) {
  for (; column + kTile <= width; column += kTile) {
    T sums[kTile] = {};
    for (int64_t entry = entries.begin; entry < entries.end; ++entry) {
      const T value = a.values[entry];
      const T* tile = b + a.columnOf(entry) * width + column;
#pragma GCC unroll 8
      for (int i = 0; i < kTile; ++i) sums[i] = multiplyAdd(value, tile[i], sums[i]);
    }
    std::copy_n(sums, kTile, out + column);
  }
  if constexpr (kTile > 1) multiplyTiles<kTile / 2>(out, a, entries, b, width, column);
}

template <class T>
void multiplyBlock(T* out, const GuardedMatrix<T> a, Interval rows, const T* b, int64_t width) {
  if (width == 1) {
    multiplyRows(a, rows, b, [out](int64_t row, T sum) { out[row] = sum; });
    return;
  }
  constexpr int kWidestTile = kIs<T, kComplex> ? 4 : 8;
  for (int64_t row = rows.begin; row < rows.end; ++row) {
    multiplyTiles<kWidestTile>(out + row * width, a, a.entriesOf(row), b, width, 0);
  }
}

}  // namespace

void multiplyDense(void* out, const Csr& a, const void* b, int64_t width) {
  RowBlocks(guardedRows(a), width).forEach([&](int64_t /*block*/, Interval rows) {
    visitProductType(a.dtype, [&]<class T>() {
      multiplyBlock(static_cast<T*>(out), guarded<T>(a), rows, static_cast<const T*>(b), width);
    });
  });
}

}  // namespace mdarray::sparse
