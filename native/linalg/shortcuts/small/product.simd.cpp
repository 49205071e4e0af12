// Stacks of small products. A tile of C stays in registers while multiples of B's rows are added to
// it. The last tile in each direction overlaps the one before it, so no load or store is partial.
#include <algorithm>

#include "linalg/product_arithmetic.h"
#include "linalg/shortcuts/products.h"

namespace mdarray::linalg::MDARRAY_SIMD {
namespace {

using namespace mdarray::MDARRAY_SIMD;
using namespace shortcuts;

// More would add copies of the kernel that only the narrowest types could use.
constexpr int kMostWidth = 16;

// Each height is one more copy of the kernel, which only the commonest cases are worth.
template <class T, int Width>
constexpr int kMostRows = kIs<T, kFloats> ? 4
                          : Width == 1    ? 3
                                          : 2;

// Compilers make poor code of vectors of two integers, so those go one by one.
template <class T>
constexpr bool kHasPairs = kIs<T, kInexact>;

// `Width` adjacent elements of a row. Only rows longer than a vector have enough arithmetic for
// fusing to pay.
template <class T, int Width, bool IsOneOfSeveral>
struct Segment {
  using Part = Real<Stored<T>>;
  static constexpr int kParts = Width * sizeof(T) / sizeof(Part);
  using V = std::conditional_t<kParts == 1, Part, Vec<Part, kParts>>;

  MDARRAY_INLINE static V addMultiple(V sum, T weight, V row) {
    if constexpr (kIs<T, kComplex>) {
      const V signs = (laneIndices<Mask<V>>() & 1) ? V{} + 1 : V{} - 1;
      return sum + (weight.real() * row + weight.imag() * (signs * swapLanes<1>(row)));
    } else if constexpr (kIs<T, kFloats> && Width == kLanes<T> && IsOneOfSeveral) {
      return mulAdd(splat<V>(weight), row, sum);
    } else {
      return addProduct<T, V>(sum, static_cast<Part>(weight) - V{}, row);
    }
  }
};

template <class T, int Width, int Segments, int Rows>
MDARRAY_INLINE void multiplyTile(const Product<T>& product, int top, int left) {
  using Row = Segment<T, Width, (Segments > 1)>;
  using V = typename Row::V;
  const auto& [a, b, c, m, k, n] = product;
  const auto columnOf = [&](int s) { return std::min(left + s * Width, product.n - Width); };
  V sums[Rows][Segments] = {};
  const T* weights = a.at(top, 0);
  const T* row = b.data;
  for (int p = 0; p < k; ++p, weights += a.columnStep, row += b.rowStep) {
#pragma GCC unroll 3
    for (int s = 0; s < Segments; ++s) {
      const V right = load<V>(row + columnOf(s));
#pragma GCC unroll 4
      for (int i = 0; i < Rows; ++i) {
        sums[i][s] = Row::addMultiple(sums[i][s], weights[i * a.rowStep], right);
      }
    }
  }
#pragma GCC unroll 4
  for (int i = 0; i < Rows; ++i) {
#pragma GCC unroll 3
    for (int s = 0; s < Segments; ++s) {
      store(c + (top + i) * n + columnOf(s), finished<T>(sums[i][s]));
    }
  }
}

// The rows of B are runs.
template <class T, int Width, int Segments, int Rows>
[[gnu::noinline]] void multiplyTiles(const Products<T>& products) {
  auto [product, count, aStep, bStep, cStep] = products;
  for (int64_t i = 0; i < count; ++i) {
    for (int top = 0; top < product.m; top += Rows) {
      for (int left = 0; left < (Segments == 1 ? 1 : product.n); left += Segments * Width) {
        multiplyTile<T, Width, Segments, Rows>(product, std::min(top, product.m - Rows), left);
      }
    }
    product.a.data += aStep;
    product.b.data += bStep;
    product.c += cStep;
  }
}

template <class T, int Width, int Rows = kMostRows<T, Width>>
void chooseRows(const Products<T>& products, int rows) {
  if constexpr (Rows > 1) {
    if (rows < Rows) return chooseRows<T, Width, Rows - 1>(products, rows);
  }
  if (products.first.n == Width) return multiplyTiles<T, Width, 1, Rows>(products);
  if constexpr (Width == 1 && !kHasPairs<T>) {
    if (products.first.n >= 3) return multiplyTiles<T, 1, 3, Rows>(products);
  }
  multiplyTiles<T, Width, 2, Rows>(products);
}

// Takes the widest vector that fits in a row, and tiles of one height that overlap least.
template <class T, int Width = std::min(kLanes<T>, kMostWidth)>
void chooseTile(const Products<T>& products) {
  if constexpr (Width == 2 && !kHasPairs<T>) {
    chooseTile<T, 1>(products);
  } else {
    if constexpr (Width > 1) {
      if (products.first.n < Width) return chooseTile<T, Width / 2>(products);
    }
    const int m = products.first.m;
    const int tiles = (m + kMostRows<T, Width> - 1) / kMostRows<T, Width>;
    chooseRows<T, Width>(products, tiles == 1 ? m : (m + tiles - 1) / tiles);
  }
}

// A single column gives no row to fill a vector with, so the vectors lie along the rows of A. Those
// and B are runs.
template <class T>
[[gnu::noinline]] void multiplyByDots(const Products<T>& products) {
  using V = Vec<T, 4>;
  auto [a, b, c, m, k, n] = products.first;
  for (int64_t done = 0; done < products.count; ++done) {
    for (int i = 0; i < m; ++i) {
      const T* row = a.at(i, 0);
      V sums = {};
      int p = 0;
#pragma GCC unroll 2
      for (; p + 4 <= k; p += 4) sums += load<V>(row + p) * load<V>(b.data + p);
      sums += swapLanes<2>(sums);
      T sum = sums[0] + sums[1];
      for (; p < k; ++p) sum += row[p] * b.data[p];
      c[i] = sum;
    }
    a.data += products.aStep;
    b.data += products.bStep;
    c += products.cStep;
  }
}

// Gathers the rows of a few B's at a time, in the first cache.
template <class T>
[[gnu::noinline]] void multiplyGathering(Products<T> rest) {
  constexpr int kRoom = kMostSmallFactor;
  alignas(kVectorBytes) std::byte room[kRoom * sizeof(T)];
  T* const rows = reinterpret_cast<T*>(room);
  auto& [a, b, c, m, k, n] = rest.first;
  const bool isShared = rest.bStep == 0;
  const int64_t most = isShared ? rest.count : kRoom / (k * n);
  while (rest.count > 0) {
    const int64_t count = std::min(rest.count, most);
    T* to = rows;
    for (int64_t i = 0; i < (isShared ? 1 : count); ++i, b.data += rest.bStep) {
      for (int p = 0; p < k; ++p) {
#pragma GCC unroll 4
        for (int j = 0; j < n; ++j) *to++ = *b.at(p, j);
      }
    }
    chooseTile<T>(
        {{a, {rows, n, 1}, c, m, k, n}, count, rest.aStep, isShared ? 0 : k * n, rest.cStep});
    a.data += count * rest.aStep;
    c += count * rest.cStep;
    rest.count -= count;
  }
}

}  // namespace

template <class T>
void multiplySmall(const Products<T>& products) {
  const auto& [a, b, c, m, k, n] = products.first;
  if constexpr (kIs<T, kFloats>) {
    const bool areRuns = a.columnStep == 1 && b.rowStep == 1;
    if (n == 1 && k > kLargestSmall && areRuns) return multiplyByDots(products);
  }
  b.columnStep == 1 || n == 1 ? chooseTile(products) : multiplyGathering(products);
}

template void multiplySmall(const Products<Bool>&);
template void multiplySmall(const Products<int8_t>&);
template void multiplySmall(const Products<int16_t>&);
template void multiplySmall(const Products<int32_t>&);
template void multiplySmall(const Products<int64_t>&);
template void multiplySmall(const Products<float>&);
template void multiplySmall(const Products<double>&);
template void multiplySmall(const Products<std::complex<float>>&);
template void multiplySmall(const Products<std::complex<double>>&);

}  // namespace mdarray::linalg::MDARRAY_SIMD
