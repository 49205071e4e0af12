#include "linalg/shortcuts/jacobi.h"

#include "linalg/range_scaling.h"

namespace mdarray::linalg {
namespace {

using shortcuts::kLargestJacobi;

constexpr int kMaxSweeps = 30;  // Convergence is quadratic, and takes fewer than 10.
constexpr double kRoundoff = kEpsilon<double>;

// Rows are padded with zeros to a fixed length, so that loops over them unroll into vector code.
template <int N>
using Row = std::array<double, N>;
template <int N>
using Square = std::array<Row<N>, N>;

template <int N>
Square<N> identity() {
  Square<N> result{};
  for (int i = 0; i < N; ++i) result[i][i] = 1;
  return result;
}

template <int N>
double dot(const Row<N>& x, const Row<N>& y) {
  double sums[2] = {};
#pragma GCC unroll 4
  for (int i = 0; i < N; i += 2) {
    sums[0] += x[i] * y[i];
    sums[1] += x[i + 1] * y[i + 1];
  }
  return sums[0] + sums[1];
}

// The smaller of the rotations that make [[first, off], [off, second]] diagonal.
struct Rotation {
  Rotation() = default;
  Rotation(double first, double second, double off) {
    const double gap = (second - first) / 2;
    const double radius = std::sqrt(gap * gap + off * off);
    const double adjacent = std::abs(gap) + radius;
    const double opposite = std::copysign(1.0, gap) * off;
    const double hypotenuse = std::sqrt(adjacent * adjacent + off * off);
    cosine = adjacent / hypotenuse;
    sine = opposite / hypotenuse;
    shift = opposite / adjacent * off;
  }

  template <size_t N>
  void apply(std::array<double, N>& x, std::array<double, N>& y) const {
    const auto oldX = x;
    const auto oldY = y;
    const double c = cosine;
    const double s = sine;
#pragma GCC unroll 8
    for (size_t i = 0; i < N; ++i) x[i] = c * oldX[i] - s * oldY[i];
#pragma GCC unroll 8
    for (size_t i = 0; i < N; ++i) y[i] = s * oldX[i] + c * oldY[i];
  }

  double cosine;
  double sine;
  double shift;  // What leaves the first diagonal element for the second.
};

// Sweeps over all pairs p < q < n until `plan(p, q, rotation)` asks for no more rotations. Pairs
// with the same p + q modulo n are disjoint, so their square roots and divisions can overlap.
template <class Plan, class Rotate>
bool sweepUntilSettled(int n, Plan plan, Rotate rotate) {
  struct Step {
    int p;
    int q;
    Rotation rotation;
  };
  int quietRounds = 0;
  for (int sweep = 0; sweep < kMaxSweeps; ++sweep) {
    for (int round = 0; round < n; ++round) {
      Step steps[kLargestJacobi / 2 + 1];
      int count = 0;
      for (int p = 0; p < n; ++p) {
        const int q = p <= round ? round - p : round + n - p;
        if (p >= q) continue;
        steps[count].p = p;
        steps[count].q = q;
        count += plan(p, q, steps[count].rotation);
      }
      for (int i = 0; i < count; ++i) rotate(steps[i].p, steps[i].q, steps[i].rotation);
      quietRounds = count == 0 ? quietRounds + 1 : 0;
      if (quietRounds == n) return true;
    }
  }
  return false;
}

// The indices of the first n keys, in ascending order of the keys.
template <int N>
std::array<int, N> ascendingOrder(const Row<N>& keys, int n) {
  std::array<int, N> order{};
  for (int i = 0; i < n; ++i) {
    int place = 0;
    for (int j = 0; j < n; ++j) place += j < i ? keys[j] <= keys[i] : keys[j] < keys[i];
    order[place] = i;
  }
  return order;
}

// Hestenes's method: rotates the first n rows until they are orthogonal, and `basis` with them.
template <int N>
bool orthogonalize(Square<N>& rows, int n, Square<N>* basis) {
  constexpr double kTolerance = 2 * kRoundoff;
  constexpr double kNegligible = kRoundoff * kRoundoff;
  Row<N> squares;
  for (int i = 0; i < N; ++i) squares[i] = dot<N>(rows[i], rows[i]);
  const auto plan = [&](int p, int q, Rotation& rotation) {
    if (std::min(squares[p], squares[q]) < kNegligible) return false;
    const double off = dot<N>(rows[p], rows[q]);
    if (off * off <= kTolerance * kTolerance * squares[p] * squares[q]) return false;
    rotation = {squares[p], squares[q], off};
    return true;
  };
  const auto rotate = [&](int p, int q, const Rotation& rotation) {
    rotation.apply(rows[p], rows[q]);
    if (basis != nullptr) rotation.apply((*basis)[p], (*basis)[q]);
    squares[p] = dot<N>(rows[p], rows[p]);
    squares[q] = dot<N>(rows[q], rows[q]);
  };
  return sweepUntilSettled(n, plan, rotate) &&
         *std::min_element(squares.begin(), squares.begin() + n) >= kNegligible;
}

// Rotates a symmetric matrix of order n to diagonal form, and the rows of `basis` with it.
template <int N>
bool diagonalize(Square<N>& a, int n, Square<N>& basis) {
  constexpr double kNegligible = 0x1p-500;  // Its square is still a normal number.
  const auto plan = [&](int p, int q, Rotation& rotation) {
    const double off = a[p][q];
    const double noise = kRoundoff * kRoundoff / 4 * std::abs(a[p][p] * a[q][q]);
    if (off * off <= noise || std::abs(off) < kNegligible) return false;
    rotation = {a[p][p], a[q][q], off};
    return true;
  };
  const auto rotate = [&](int p, int q, const Rotation& rotation) {
    const double first = a[p][p] - rotation.shift;
    const double second = a[q][q] + rotation.shift;
    rotation.apply(a[p], a[q]);
    rotation.apply(basis[p], basis[q]);
#pragma GCC unroll 8
    for (int i = 0; i < N; ++i) {
      a[i][p] = a[p][i];
      a[i][q] = a[q][i];
    }
    a[p][p] = first;
    a[q][q] = second;
    a[p][q] = a[q][p] = 0;
  };
  return sweepUntilSettled(n, plan, rotate);
}

template <int N, class T>
bool svdOfSize(const Matrix<T>& a, const Matrix<T>& u, T* s, const Matrix<T>& vt) {
  // The vectors to make orthogonal run along the longer side.
  const bool isTall = a.rows > a.columns;
  const int count = std::min(a.rows, a.columns);
  const double scale = unitScale(a);
  Square<N> vectors{};
  for (int i = 0; i < a.rows; ++i) {
    for (int j = 0; j < a.columns; ++j) (isTall ? vectors[j][i] : vectors[i][j]) = a(i, j) * scale;
  }
  Square<N> basis = identity<N>();
  if (!orthogonalize<N>(vectors, count, u.data != nullptr ? &basis : nullptr)) return false;

  Row<N> lengths{};
  for (int k = 0; k < count; ++k) lengths[k] = std::sqrt(dot<N>(vectors[k], vectors[k]));
  const auto order = ascendingOrder<N>(lengths, count);
  for (int k = 0; k < count; ++k) {
    const int source = order[count - 1 - k];
    s[k] = static_cast<T>(lengths[source] / scale);
    if (u.data == nullptr) continue;
    for (double& element : vectors[source]) element /= lengths[source];
    const Row<N>& left = isTall ? vectors[source] : basis[source];
    const Row<N>& right = isTall ? basis[source] : vectors[source];
    for (int i = 0; i < a.rows; ++i) u(i, k) = static_cast<T>(left[i]);
    for (int j = 0; j < a.columns; ++j) vt(k, j) = static_cast<T>(right[j]);
  }
  return true;
}

template <int N, class T>
bool eighOfSize(const Matrix<T>& a, T* values, const Matrix<T>& vectors) {
  const int n = a.rows;
  const double scale = unitScale(a);
  Square<N> work{};
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j <= i; ++j) work[i][j] = work[j][i] = a(j, i) * scale;
  }
  Square<N> basis = identity<N>();
  if (!diagonalize<N>(work, n, basis)) return false;

  Row<N> diagonal;
  for (int i = 0; i < N; ++i) diagonal[i] = work[i][i];
  const auto order = ascendingOrder<N>(diagonal, n);
  for (int k = 0; k < n; ++k) {
    values[k] = static_cast<T>(diagonal[order[k]] / scale);
    for (int i = 0; i < n; ++i) vectors(i, k) = static_cast<T>(basis[order[k]][i]);
  }
  return true;
}

}  // namespace

template <class T>
bool jacobiSvd(const Matrix<T>& a, const Matrix<T>& u, T* s, const Matrix<T>& vt) {
  const int side = std::max(a.rows, a.columns);
  if (!shortcuts::kAreOn || side > kLargestJacobi) return false;
  return side <= 4 ? svdOfSize<4>(a, u, s, vt) : svdOfSize<kLargestJacobi>(a, u, s, vt);
}

template <class T>
bool jacobiEigh(const Matrix<T>& a, T* values, const Matrix<T>& vectors) {
  if (!shortcuts::kAreOn || a.rows > kLargestJacobi) return false;
  return a.rows <= 4 ? eighOfSize<4>(a, values, vectors)
                     : eighOfSize<kLargestJacobi>(a, values, vectors);
}

template bool jacobiSvd(const Matrix<float>&, const Matrix<float>&, float*, const Matrix<float>&);
template bool jacobiSvd(const Matrix<double>&, const Matrix<double>&, double*,
                        const Matrix<double>&);
template bool jacobiEigh(const Matrix<float>&, float*, const Matrix<float>&);
template bool jacobiEigh(const Matrix<double>&, double*, const Matrix<double>&);

}  // namespace mdarray::linalg
