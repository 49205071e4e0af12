#include "linalg/shortcuts/condensed/decompose.h"

#include <numeric>

#include "linalg/calls/spectral.h"
#include "linalg/range_scaling.h"
#include "linalg/shortcuts/condensed/kernels.h"
#include "linalg/shortcuts/thresholds.h"

namespace mdarray::linalg {
namespace {

using namespace shortcuts;

template <class T>
bool isWithin(int largestSide, const Matrix<T>& a) {
  const int side = std::is_same_v<T, float> ? kLargestCondensedFloat : largestSide;
  return kAreOn && a.size() <= int64_t{side} * side;
}

// A panel of zeros in working memory.
class WorkPanel : public Panel {
 public:
  WorkPanel(int rows, int columns)
      : Panel{nullptr, rows, columns, (columns + kPanelGroup + 7) / 8 * 8}, memory_(size()) {
    data = memory_.data();
    clear();
  }

  void clear() const { std::fill_n(data, size(), 0.0); }

  void setIdentity() const {
    for (int i = 0; i < rows; ++i) row(i)[i] = 1;
  }

 private:
  int64_t size() const { return (int64_t{rows} + kPanelGroup) * stride; }

  Scratch<double> memory_;
};

struct WorkReflectors {
  WorkReflectors(int count, int length) : vectors(count, length), taus(count) {}
  operator Reflectors() const { return {vectors, taus.data()}; }

  WorkPanel vectors;
  Scratch<double> taus;
};

class WorkBand : public Band {
 public:
  explicit WorkBand(int n) : Band{nullptr, nullptr, n}, memory_(int64_t{2} * n) {
    diagonal = memory_.data();
    offDiagonal = diagonal + n;
  }

  // Runs `iterate` on a copy, so that another method can start afresh if it gives up.
  template <class Iterate>
  bool tryIterating(Iterate iterate) const {
    const WorkBand copy(order);
    std::copy_n(diagonal, order, copy.diagonal);
    std::copy_n(offDiagonal, order - 1, copy.offDiagonal);
    if (!iterate(copy)) return false;
    std::copy_n(copy.diagonal, order, diagonal);
    return true;
  }

  // The indices of the diagonal, sorted by their elements.
  template <class Compare>
  Scratch<int> sorted(Compare comesFirst) const {
    Scratch<int> indices(order);
    std::iota(indices.data(), indices.data() + order, 0);
    std::sort(indices.data(), indices.data() + order,
              [&](int i, int j) { return comesFirst(diagonal[i], diagonal[j]); });
    return indices;
  }

 private:
  Scratch<double> memory_;
};

// Leaves the eigenvalues on the diagonal, and the vectors in the rows of a panel of zeros.
bool solveTridiagonal(const WorkBand& t, const WorkPanel& vectors) {
  const auto iterate = [&](const Band& copy) {
    vectors.setIdentity();
    return MDARRAY_DISPATCH(iterateTridiagonal)(copy, vectors);
  };
  if (t.order <= kLargestIteratedEigh && t.tryIterating(iterate)) return true;
  vectors.clear();
  return lapack::stedc(t.order, t.diagonal, t.offDiagonal, vectors.data, vectors.stride) == 0;
}

// Likewise, with singular values of any sign.
bool solveBidiagonal(const WorkBand& b, const WorkPanel& left, const WorkPanel& right) {
  const auto iterate = [&](const Band& copy) {
    left.setIdentity();
    right.setIdentity();
    return MDARRAY_DISPATCH(iterateBidiagonal)(copy, left, right);
  };
  if (b.order <= kLargestIteratedSvd && b.tryIterating(iterate)) return true;
  left.clear();
  right.clear();
  const int info = lapack::bdsdc('I', b.order, b.diagonal, b.offDiagonal, left.data, left.stride,
                                 right.data, right.stride);
  forEachBelowDiagonal(b.order, [&](int i, int j) { std::swap(right.row(i)[j], right.row(j)[i]); });
  return info == 0;
}

}  // namespace

template <class T>
bool condensedSvd(const Matrix<T>& a, const Matrix<T>& u, T* s, const Matrix<T>& vt) {
  if (!isWithin(kLargestCondensedSvd, a) || a.rows > a.columns) return false;
  const int n = a.rows;
  const double scale = unitScale(a);
  const WorkReflectors q(n, a.columns);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < a.columns; ++j) q.vectors.row(i)[j] = a(i, j) * scale;
  }
  const WorkReflectors p(n, n);
  const WorkBand b(n);
  MDARRAY_DISPATCH(bidiagonalize)(q, p, b, WorkPanel(3, a.columns));
  if (u.data == nullptr) {
    if (lapack::bdsdc('N', n, b.diagonal, b.offDiagonal, nullptr, 1, nullptr, 1) != 0) return false;
    for (int k = 0; k < n; ++k) s[k] = static_cast<T>(std::abs(b.diagonal[k]) / scale);
    return true;
  }

  // B stands for the transpose, so its left vectors become our right ones.
  const WorkPanel left(n, a.columns);
  const WorkPanel right(n, n);
  if (!solveBidiagonal(b, left, right)) return false;
  MDARRAY_DISPATCH(reflectRows)(q, left);
  MDARRAY_DISPATCH(reflectRows)(p, right);
  const auto order = b.sorted([](double x, double y) { return std::abs(x) > std::abs(y); });
  for (int k = 0; k < n; ++k) {
    const double value = b.diagonal[order[k]];
    const double sign = std::copysign(1.0, value);
    s[k] = static_cast<T>(std::abs(value) / scale);
    for (int j = 0; j < a.columns; ++j) vt(k, j) = static_cast<T>(sign * left.row(order[k])[j]);
    for (int i = 0; i < n; ++i) u(i, k) = static_cast<T>(right.row(order[k])[i]);
  }
  return true;
}

template <class T>
bool condensedEigh(const Matrix<T>& a, T* values, const Matrix<T>& vectors) {
  if (!isWithin(kLargestCondensedEigh, a)) return false;
  const int n = a.rows;
  const double scale = unitScale(a);
  const WorkReflectors q(n, n);
  for (int i = 0; i < n; ++i) {
    for (int j = i; j < n; ++j) q.vectors.row(i)[j] = q.vectors.row(j)[i] = a(i, j) * scale;
  }
  const WorkBand t(n);
  MDARRAY_DISPATCH(tridiagonalize)(q, t, WorkPanel(3, n));

  const WorkPanel found(n, n);
  if (!solveTridiagonal(t, found)) return false;
  MDARRAY_DISPATCH(reflectRows)(q, found);
  const auto order = t.sorted(std::less<>());
  for (int k = 0; k < n; ++k) {
    values[k] = static_cast<T>(t.diagonal[order[k]] / scale);
    for (int i = 0; i < n; ++i) vectors(i, k) = static_cast<T>(found.row(order[k])[i]);
  }
  return true;
}

template bool condensedSvd(const Matrix<float>&, const Matrix<float>&, float*,
                           const Matrix<float>&);
template bool condensedSvd(const Matrix<double>&, const Matrix<double>&, double*,
                           const Matrix<double>&);
template bool condensedEigh(const Matrix<float>&, float*, const Matrix<float>&);
template bool condensedEigh(const Matrix<double>&, double*, const Matrix<double>&);

}  // namespace mdarray::linalg
