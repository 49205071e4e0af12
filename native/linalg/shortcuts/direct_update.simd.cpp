// OpenBLAS has kernels for small matrices only with AVX-512. With AVX2 it packs both factors and
// stages its threads for each product, and a recursive factorization is mostly thin products.
#include <algorithm>

#include "linalg/shortcuts/products.h"
#include "runtime/thread_pool.h"
#include "simd/vec.h"

namespace mdarray::linalg::MDARRAY_SIMD {
namespace {

using namespace mdarray::MDARRAY_SIMD;
using namespace shortcuts;

// A tile of C takes 12 of the 16 registers.
constexpr int kTileRows = 4;
constexpr int kTileVectors = 3;
// A packed strip of B then stays in the first cache, and a band of A in the second.
constexpr int kPanelDepth = 128;
constexpr int kBandRows = 256;

template <class T>
constexpr int kStripColumns = kTileVectors * kLanes<T>;

// A run of columns whose last vector ends where they do. It may so overlap the columns before it.
template <class T, int Vectors>
struct Strip {
  using V = Vec<T>;

  int left;
  int width;

  int offset(int vector) const {
    return left + (vector == Vectors - 1 ? width - kLanes<T> : vector * kLanes<T>);
  }

  MDARRAY_INLINE V withoutOverlap(V last) const {
    using Index = Mask<V>;
    return laneIndices<Index>() < static_cast<Lane<Index>>(Vectors * kLanes<T> - width) ? V{}
                                                                                        : last;
  }
};

template <int Rows, class T, int Vectors>
MDARRAY_INLINE void updateTile(const Update<T>& update, Strip<T, Vectors> strip, int top,
                               const Vec<T>* packed) {
  using V = Vec<T>;
  const auto placeOf = [&](int i, int v) {
    return update.c + (top + i) * update.rowStep + strip.offset(v);
  };
  if (update.effect == Effect::kAssign) {
    // A new result is seldom in the cache.
#pragma GCC unroll 4
    for (int i = 0; i < Rows; ++i) {
      __builtin_prefetch(placeOf(i, 0), 1);
      __builtin_prefetch(placeOf(i, Vectors - 1) + kLanes<T> - 1, 1);
    }
  }
  V sums[Rows][Vectors] = {};
  const T* weights = update.a.at(top, 0);
  for (int p = 0; p < update.k; ++p, packed += Vectors, weights += update.a.columnStep) {
#pragma GCC unroll 4
    for (int i = 0; i < Rows; ++i) {
      const V weight = splat<V>(weights[i * update.a.rowStep]);
#pragma GCC unroll 3
      for (int v = 0; v < Vectors; ++v) sums[i][v] = mulAdd(weight, packed[v], sums[i][v]);
    }
  }
  const bool assigns = update.effect == Effect::kAssign;
  const V sign = splat<V>(update.effect == Effect::kSubtract ? -1 : 1);
#pragma GCC unroll 4
  for (int i = 0; i < Rows; ++i) {
#pragma GCC unroll 3
    for (int v = 0; v < Vectors; ++v) {
      V sum = sums[i][v];
      // Overlapping columns may be assigned twice, but must change only once.
      if (!assigns) {
        if (v == Vectors - 1) sum = strip.withoutOverlap(sum);
        sum = mulAdd(sign, sum, load<V>(placeOf(i, v)));
      }
      store(placeOf(i, v), sum);
    }
  }
}

template <class T, int Vectors = kTileVectors>
void updateStrip(const Update<T> panel, int left, int width) {
  if constexpr (Vectors > 1) {
    if (width <= (Vectors - 1) * kLanes<T>) return updateStrip<T, Vectors - 1>(panel, left, width);
  }
  const Strip<T, Vectors> strip{left, width};
  Vec<T> packed[kPanelDepth * Vectors];
  for (int p = 0; p < panel.k; ++p) {
#pragma GCC unroll 3
    for (int v = 0; v < Vectors; ++v) {
      packed[p * Vectors + v] = load<Vec<T>>(panel.b.at(p, strip.offset(v)));
    }
  }
  int top = 0;
  for (; top + kTileRows <= panel.m; top += kTileRows)
    updateTile<kTileRows>(panel, strip, top, packed);
  for (; top < panel.m; ++top) updateTile<1>(panel, strip, top, packed);
}

template <class T>
void updateColumns(const Update<T>& whole, int begin, int end) {
  const auto& [a, b, c, rowStep, m, k, n, effect] = whole;
  for (int p = 0; p < k; p += kPanelDepth) {
    for (int top = 0; top < m; top += kBandRows) {
      const Update<T> panel{a.from(top, p),
                            b.from(p, 0),
                            c + top * rowStep,
                            rowStep,
                            std::min(kBandRows, m - top),
                            std::min(kPanelDepth, k - p),
                            n,
                            effect == Effect::kAssign && p > 0 ? Effect::kAdd : effect};
      for (int left = begin; left < end; left += kStripColumns<T>) {
        updateStrip(panel, left, std::min(kStripColumns<T>, end - left));
      }
    }
  }
}

}  // namespace

template <class T>
bool updateDirectly([[maybe_unused]] const Update<T>& update) {
  if constexpr (kVectorBytes == 32) {
    const int64_t products = int64_t{update.m} * update.k * update.n;
    if (update.n < kLanes<T> || products > kMostUpdatedProducts) return false;
    if (update.effect == Effect::kAssign &&
        (update.n > kMostAssignedColumns || int64_t{update.m} * update.n > kMostAssignedElements)) {
      return false;
    }
    if (products < kLeastSharedProducts || update.n < 2 * kStripColumns<T>) {
      updateColumns(update, 0, update.n);
      return true;
    }
    // What is left over goes to the thread that has the columns which it overlaps.
    const int strips = update.n / kStripColumns<T>;
    parallelFor(strips, 1, [&](int64_t begin, int64_t end) {
      updateColumns(update, begin * kStripColumns<T>,
                    end == strips ? update.n : end * kStripColumns<T>);
    });
    return true;
  }
  return false;
}

template bool updateDirectly(const Update<float>&);
template bool updateDirectly(const Update<double>&);

}  // namespace mdarray::linalg::MDARRAY_SIMD
