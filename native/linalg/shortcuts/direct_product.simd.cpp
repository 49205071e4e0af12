// A new result is seldom in the cache, and OpenBLAS's kernel for middling sizes waits for each line
// that it stores: at 64 × 64 that is over a third of its time. This one fetches the next tile of C
// while it sums the present one. It needs AVX-512's registers.
#include <algorithm>

#include "linalg/shortcuts/products.h"
#include "runtime/scratch.h"
#include "runtime/thread_pool.h"
#include "simd/vec.h"

namespace mdarray::linalg::MDARRAY_SIMD {
namespace {

using namespace mdarray::MDARRAY_SIMD;
using namespace shortcuts;

constexpr int kTileRows = 6;
constexpr int kTileVectors = 4;
constexpr int kLeastBandRows = 4 * kTileRows;
static_assert(kLeastDirectRows >= kTileRows);

// The last vector of each row has `lastLanes` lanes. `b` starts at column `left`.
template <class T, int Vectors>
MDARRAY_INLINE void multiplyTile(const Product<T>& product, int64_t top, int64_t left,
                                 int64_t lastLanes) {
  using V = Vec<T>;
  constexpr int kLast = Vectors - 1;
  const auto [a, b, c, m, k, n] = product;
  const T* nextTile = c + std::min<int64_t>(top + kTileRows, m - kTileRows) * n + left;
  V sums[kTileRows][Vectors] = {};
  for (int stage = 0, p = 0; stage < kTileRows; ++stage) {
#pragma GCC unroll 4
    for (int v = 0; v < Vectors; ++v) __builtin_prefetch(nextTile + stage * n + v * kLanes<T>, 1);
    for (const int end = k * (stage + 1) / kTileRows; p < end; ++p) {
      const T* row = b.data + p * b.rowStep;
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

// The columns from `left` on, as many as fit a tile. `product.b` starts there.
template <class T, int Vectors = kTileVectors>
void multiplyStrip(const Product<T>& product, int left) {
  const int lastLanes = std::min(product.n - left - (Vectors - 1) * kLanes<T>, kLanes<T>);
  if constexpr (Vectors > 1) {
    if (lastLanes <= 0) return multiplyStrip<T, Vectors - 1>(product, left);
  }
  for (int top = 0; top < product.m; top += kTileRows) {
    // The last tile overlaps the one above it, and writes the same values there.
    const int row = std::min(top, product.m - kTileRows);
    if (Vectors == kTileVectors && lastLanes == kLanes<T>) {
      // A constant drops the masks, which compete with the multiplications for a port.
      multiplyTile<T, Vectors>(product, row, left, kLanes<T>);
    } else {
      multiplyTile<T, Vectors>(product, row, left, lastLanes);
    }
  }
}

template <class T>
constexpr int kStripColumns = kTileVectors * kLanes<T>;

template <class T>
void multiplyUnpacked(Product<T> product) {
  for (int left = 0; left < product.n; left += kStripColumns<T>) {
    multiplyStrip(product, left);
    product.b.data += kStripColumns<T>;
  }
}

// Each thread takes a band of rows, and copies one strip of B after another to aligned memory.
template <class T>
void multiplyInBands(const Product<T>& whole) {
  const int bands = std::clamp(whole.m / kLeastBandRows, 1, threadCount());
  const int strips = (whole.n + kStripColumns<T> - 1) / kStripColumns<T>;
  parallelFor(int64_t{bands} * strips, 1, [&](int64_t begin, int64_t end) {
    const auto& [a, b, c, m, k, n] = whole;
    const Scratch<T> packed(int64_t{k} * kStripColumns<T>);
    for (int64_t task = begin; task < end; ++task) {
      const int band = static_cast<int>(task / strips);
      const int left = static_cast<int>(task % strips) * kStripColumns<T>;
      const int width = std::min(kStripColumns<T>, n - left);
      for (int p = 0; p < k; ++p) {
        for (int j = 0; j < width; j += kLanes<T>) {
          const auto lanes = loadPartial<Vec<T>>(b.at(p, left + j), std::min(kLanes<T>, width - j));
          store(&packed[p * kStripColumns<T> + j], lanes);
        }
      }
      const int top = m * band / bands;
      const int rows = m * (band + 1) / bands - top;
      multiplyStrip<T>(
          {a.from(top, 0), {packed.data(), kStripColumns<T>, 1}, c + top * n, rows, k, n}, left);
    }
  });
}

}  // namespace

template <class T>
bool multiplyDirectly([[maybe_unused]] const Product<T>& product) {
  if constexpr (kLanes<T> * sizeof(T) == 64) {
    const auto [a, b, c, m, k, n] = product;
    const int64_t elements = int64_t{m} * n;
    if (m < kLeastDirectRows || n < 2 * kLanes<T> || elements < kLeastDirectElements) {
      return false;
    }
    if (elements * k >= kLeastBandedProducts && std::max({m, k, n}) <= kLargestBanded &&
        m >= 2 * kLeastBandRows && a.columnStep == 1) {
      multiplyInBands(product);
    } else if (k <= kMostUnpackedDepth && elements * k <= kMostUnpackedProducts) {
      multiplyUnpacked(product);
    } else {
      return false;
    }
    return true;
  }
  return false;
}

template bool multiplyDirectly(const Product<float>&);
template bool multiplyDirectly(const Product<double>&);

}  // namespace mdarray::linalg::MDARRAY_SIMD
