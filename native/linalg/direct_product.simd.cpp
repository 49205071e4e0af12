// A new result is seldom in the cache, and OpenBLAS's kernel for middling sizes waits for each line
// that it stores: at 64 × 64 that is over a third of its time. This one fetches the next tile of C
// while it sums the present one. Like that kernel it packs nothing, and needs AVX-512's registers.
#include <algorithm>

#include "linalg/product_kernels.h"
#include "simd/vec.h"

namespace mdarray::linalg::MDARRAY_SIMD {
namespace {

using namespace mdarray::MDARRAY_SIMD;

constexpr int kTileRows = 6;
constexpr int kTileVectors = 4;
// Beyond these a strip of B leaves the first cache, or OpenBLAS's threads pay.
constexpr int kMaxDepth = 128;
constexpr int64_t kMaxProducts = 1'000'000;
// A smaller result is not worth fetching ahead.
constexpr int64_t kLeastElements = 1024;

// The last vector of each row has `lastLanes` lanes.
template <class T, int Vectors>
void multiplyTile(const Product<T>& product, int64_t top, int64_t left, int64_t lastLanes) {
  using V = Vec<T>;
  constexpr int kLast = Vectors - 1;
  const auto [a, b, c, m, k, n] = product;
  const T* nextTile = c + std::min<int64_t>(top + kTileRows, m - kTileRows) * n + left;
  V sums[kTileRows][Vectors] = {};
  for (int stage = 0, p = 0; stage < kTileRows; ++stage) {
#pragma GCC unroll 4
    for (int v = 0; v < Vectors; ++v) __builtin_prefetch(nextTile + stage * n + v * kLanes<T>, 1);
    for (const int end = k * (stage + 1) / kTileRows; p < end; ++p) {
      const T* row = b.data + p * b.rowStep + left;
      V right[Vectors];
#pragma GCC unroll 4
      for (int v = 0; v < kLast; ++v) right[v] = load<V>(row + v * kLanes<T>);
      right[kLast] = loadPartial<V>(row + kLast * kLanes<T>, lastLanes);
#pragma GCC unroll 6
      for (int i = 0; i < kTileRows; ++i) {
        const V weight = splat<V>(*a.at(top + i, p));
#pragma GCC unroll 4
        for (int v = 0; v < Vectors; ++v) sums[i][v] = mulAdd(weight, right[v], sums[i][v]);
      }
    }
  }
#pragma GCC unroll 6
  for (int i = 0; i < kTileRows; ++i) {
    T* row = c + (top + i) * n + left;
#pragma GCC unroll 4
    for (int v = 0; v < kLast; ++v) store(row + v * kLanes<T>, sums[i][v]);
    storePartial(row + kLast * kLanes<T>, sums[i][kLast], lastLanes);
  }
}

// The columns from `left` on, as many as fit a tile.
template <class T, int Vectors = kTileVectors>
void multiplyStrip(const Product<T>& product, int left) {
  const int lastLanes = std::min(product.n - left - (Vectors - 1) * kLanes<T>, kLanes<T>);
  if constexpr (Vectors > 1) {
    if (lastLanes <= 0) return multiplyStrip<T, Vectors - 1>(product, left);
  }
  for (int top = 0; top < product.m; top += kTileRows) {
    // The last tile overlaps the one above it, and writes the same values there.
    multiplyTile<T, Vectors>(product, std::min(top, product.m - kTileRows), left, lastLanes);
  }
}

}  // namespace

template <class T>
bool multiplyDirectly([[maybe_unused]] const Product<T>& product) {
  if constexpr (kLanes<T> * sizeof(T) == 64) {
    const int64_t elements = int64_t{product.m} * product.n;
    const bool isSuited = product.b.columnStep == 1 && product.m >= 4 * kTileRows &&
                          product.n >= 2 * kLanes<T> && product.k <= kMaxDepth &&
                          elements >= kLeastElements && elements * product.k <= kMaxProducts;
    if (!isSuited) return false;
    for (int left = 0; left < product.n; left += kTileVectors * kLanes<T>) {
      multiplyStrip(product, left);
    }
    return true;
  }
  return false;
}

template bool multiplyDirectly(const Product<float>&);
template bool multiplyDirectly(const Product<double>&);

}  // namespace mdarray::linalg::MDARRAY_SIMD
