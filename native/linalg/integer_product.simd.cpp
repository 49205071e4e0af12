// Goto's scheme: a packed panel of B stays in the first cache and a block of A in the second,
// while a tile of C is summed in registers. Integer sums wrap, so their order does not matter.
#include <algorithm>

#include "kernels/array_view.h"
#include "linalg/product_arithmetic.h"
#include "linalg/product_kernels.h"
#include "runtime/thread_pool.h"
#include "simd/vec.h"

namespace mdarray::linalg::MDARRAY_SIMD {
namespace {

using namespace mdarray::MDARRAY_SIMD;

constexpr int kTileRows = 4;
constexpr int kTileVectors = 2;
constexpr int64_t kPanelDepth = 128;
constexpr int64_t kBlockRows = 128;
constexpr int64_t kBlockColumns = 128;
constexpr int64_t kProductsPerTask = 1 << 19;

// A few columns of B over a range of its rows, padded with zeros.
template <class T>
class Panel {
 public:
  using V = Vec<Stored<T>>;
  static constexpr int64_t kWidth = kTileVectors * kLanes<T>;

  Panel(const Product<T>& product, int64_t top, int64_t left)
      : product_(product),
        top_(top),
        left_(left),
        depth_(std::min(kPanelDepth, product.k - top)),
        width_(std::min(kWidth, product.n - left)) {
    const int64_t step = product.b.columnStep;
    for (int64_t p = 0; p < depth_; ++p) {
      const T* row = product.b.at(top + p, left);
      if (step == 1 && width_ == kWidth) {
        std::memcpy(rows_[p], row, sizeof rows_[p]);
        continue;
      }
      std::memset(rows_[p], 0, sizeof rows_[p]);
      for (int64_t j = 0; j < width_; ++j) rows_[p][j] = row[j * step];
    }
  }

  // Adds this panel's share to `Rows` rows of C. The topmost panel overwrites them.
  template <int Rows>
  void multiply(int64_t firstRow) const {
    const StridedMatrix<T> a = product_.a;
    V sums[Rows][kTileVectors] = {};
    for (int64_t p = 0; p < depth_; ++p) {
#pragma GCC unroll 4
      for (int i = 0; i < Rows; ++i) {
        const V weight = splat<V>(static_cast<Stored<T>>(*a.at(firstRow + i, top_ + p)));
#pragma GCC unroll 2
        for (int v = 0; v < kTileVectors; ++v) {
          sums[i][v] = addProduct<T>(sums[i][v], weight, load<V>(rows_[p] + v * kLanes<T>));
        }
      }
    }
#pragma GCC unroll 4
    for (int i = 0; i < Rows; ++i) {
#pragma GCC unroll 2
      for (int v = 0; v < kTileVectors; ++v) deposit(firstRow + i, v * kLanes<T>, sums[i][v]);
    }
  }

 private:
  void deposit(int64_t row, int64_t column, V sum) const {
    const int64_t lanes = width_ - column;
    if (lanes <= 0) return;
    T* to = product_.c + row * product_.n + left_ + column;
    const bool isWhole = lanes >= kLanes<T>;
    if (top_ > 0) sum = plus<T>(sum, isWhole ? load<V>(to) : loadPartial<V>(to, lanes));
    isWhole ? store(to, finished<T>(sum)) : storePartial(to, finished<T>(sum), lanes);
  }

  const Product<T>& product_;
  int64_t top_;
  int64_t left_;
  int64_t depth_;
  int64_t width_;
  alignas(kVectorBytes) T rows_[kPanelDepth][kWidth];
};

template <class T>
void multiplyBlock(const Product<T>& product, int64_t firstRow, int64_t firstColumn) {
  const int64_t endRow = std::min<int64_t>(firstRow + kBlockRows, product.m);
  const int64_t endColumn = std::min<int64_t>(firstColumn + kBlockColumns, product.n);
  for (int64_t top = 0; top < product.k; top += kPanelDepth) {
    for (int64_t left = firstColumn; left < endColumn; left += Panel<T>::kWidth) {
      const Panel<T> panel(product, top, left);
      int64_t row = firstRow;
      for (; row + kTileRows <= endRow; row += kTileRows) panel.template multiply<kTileRows>(row);
      for (; row < endRow; ++row) panel.template multiply<1>(row);
    }
  }
}

template <class T>
void multiplyByBlocks(const Product<T>& product) {
  const int64_t across = ceilDiv(product.n, kBlockColumns);
  const int64_t blocks = ceilDiv(product.m, kBlockRows) * across;
  const int64_t productsPerBlock = int64_t{product.m} * product.n / blocks * product.k;
  parallelFor(blocks, ceilDiv(kProductsPerTask, productsPerBlock), [&](int64_t begin, int64_t end) {
    for (int64_t i = begin; i < end; ++i) {
      multiplyBlock(product, i / across * kBlockRows, i % across * kBlockColumns);
    }
  });
}

template <class T>
T dot(const T* x, const T* y, int64_t length) {
  using Number = Stored<T>;
  using V = Vec<Number>;
  V sums = {};
  int64_t p = 0;
  for (; p + kLanes<T> <= length; p += kLanes<T>) {
    sums = addProduct<T>(sums, load<V>(x + p), load<V>(y + p));
  }
  Number sum = 0;
  for (int lane = 0; lane < kLanes<T>; ++lane) sum = plus<T>(sum, sums[lane]);
  for (; p < length; ++p) sum = addProduct<T>(sum, load<Number>(x + p), load<Number>(y + p));
  return static_cast<T>(finished<T>(sum));
}

// A's rows and B's columns are runs.
template <class T>
void multiplyByDots(const Product<T>& product) {
  const int64_t n = product.n;
  parallelFor(product.m * n, ceilDiv(kProductsPerTask, product.k), [&](int64_t begin, int64_t end) {
    for (int64_t i = begin / n, j = begin % n, next = begin; next < end; ++next) {
      product.c[next] = dot(product.a.at(i, 0), product.b.at(0, j), product.k);
      if (++j < n) continue;
      j = 0;
      ++i;
    }
  });
}

}  // namespace

template <class T>
void multiplyIntegers(const Product<T>& product) {
  const auto& [a, b, c, m, k, n] = product;
  const bool isThin = std::min(m, n) < kTileRows;
  if (isThin && a.columnStep == 1 && b.rowStep == 1) return multiplyByDots(product);
  // A single column would leave a panel nearly empty. As a row it lies in the same memory.
  if (n == 1) return multiplyByBlocks<T>({b.transposed(), a.transposed(), c, 1, k, m});
  multiplyByBlocks(product);
}

template void multiplyIntegers(const Product<Bool>&);
template void multiplyIntegers(const Product<int8_t>&);
template void multiplyIntegers(const Product<int16_t>&);
template void multiplyIntegers(const Product<int32_t>&);
template void multiplyIntegers(const Product<int64_t>&);

}  // namespace mdarray::linalg::MDARRAY_SIMD
