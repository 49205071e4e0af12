// The implicit QR algorithm with Wilkinson's shift, as in Golub and Van Loan, sections 8.3 and 8.6.
// Rotating the vectors is nearly free: it overlaps the chain of square roots and divisions.
#include "linalg/shortcuts/condensed/kernels.h"
#include "simd/vec.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

constexpr double kRoundoff = 0x1p-53;
constexpr double kShortestRotated = 0x1p-450;
constexpr int kMaxStepsPerValue = 10;  // About two are usual.

// Takes (x, y) to (length, 0).
struct Givens {
  MDARRAY_INLINE Givens(double x, double y)
      : length(__builtin_sqrt(x * x + y * y)), cosine(x / length), sine(y / length) {}

  bool isAccurate() const { return length > kShortestRotated; }

  // Rotates the first `count` elements of rows k and k + 1.
  MDARRAY_INLINE void apply(const Panel& panel, int k, int count) const {
    using V = Vec<double>;
    const V c = splat<V>(cosine);
    const V s = splat<V>(sine);
    double* const upper = panel.row(k);
    double* const lower = panel.row(k + 1);
    for (int j = 0; j < count; j += kLanes<double>) {
      const V x = load<V>(upper + j);
      const V y = load<V>(lower + j);
      store(upper + j, mulAdd(c, x, s * y));
      store(lower + j, mulAdd(c, y, -s * x));
    }
  }

  double length;
  double cosine;
  double sine;
};

// The eigenvalue of [[first, off], [off, last]] that is nearer to `last`.
double wilkinsonShift(double first, double off, double last) {
  const double gap = (first - last) / 2;
  return last - off * off / (gap + __builtin_copysign(__builtin_sqrt(gap * gap + off * off), gap));
}

// Calls `step(first, last)` on the lowest block that is not diagonal, until there is none.
template <class Step>
bool iterate(const Band& band, Step step) {
  const auto splitsAfter = [&](int k) {
    const double beside = __builtin_fabs(band.diagonal[k]) + __builtin_fabs(band.diagonal[k + 1]);
    if (__builtin_fabs(band.offDiagonal[k]) > kRoundoff * beside) return false;
    band.offDiagonal[k] = 0;
    return true;
  };
  int stepsLeft = kMaxStepsPerValue * band.order;
  for (int last = band.order - 1; last > 0;) {
    int first = last;
    while (first > 0 && !splitsAfter(first - 1)) --first;
    if (first == last) {
      --last;
    } else if (stepsLeft-- == 0 || !step(first, last)) {
      return false;
    }
  }
  return true;
}

}  // namespace

bool iterateTridiagonal(const Band& t, const Panel& vectors) {
  double* const d = t.diagonal;
  double* const e = t.offDiagonal;
  return iterate(t, [&](int first, int last) {
    double x = d[first] - wilkinsonShift(d[last - 1], e[last - 1], d[last]);
    double bulge = e[first];
    for (int k = first; k < last; ++k) {
      const Givens g(x, bulge);
      if (!g.isAccurate()) return false;
      if (k > first) e[k - 1] = g.length;
      const double mixed = (d[k + 1] - d[k]) * g.sine + 2 * e[k] * g.cosine;
      d[k] += g.sine * mixed;
      d[k + 1] -= g.sine * mixed;
      x = g.cosine * mixed - e[k];
      if (k + 1 < last) {
        bulge = g.sine * e[k + 1];
        e[k + 1] *= g.cosine;
      }
      g.apply(vectors, k, t.order);
    }
    e[last - 1] = x;
    return true;
  });
}

bool iterateBidiagonal(const Band& b, const Panel& left, const Panel& right) {
  double* const d = b.diagonal;
  double* const e = b.offDiagonal;
  return iterate(b, [&](int first, int last) {
    // A zero on the diagonal would stop the chase.
    for (int k = first; k <= last; ++k) {
      if (__builtin_fabs(d[k]) < kRoundoff) return false;
    }
    const double above = last - 1 > first ? e[last - 2] : 0;
    const double shift =
        wilkinsonShift(d[last - 1] * d[last - 1] + above * above, d[last - 1] * e[last - 1],
                       d[last] * d[last] + e[last - 1] * e[last - 1]);
    double x = d[first] * d[first] - shift;
    double bulge = d[first] * e[first];
    for (int k = first; k < last; ++k) {
      const Givens g(x, bulge);
      if (k > first) e[k - 1] = g.length;
      const double off = g.cosine * e[k] - g.sine * d[k];
      const double next = g.cosine * d[k + 1];
      const Givens h(g.cosine * d[k] + g.sine * e[k], g.sine * d[k + 1]);
      if (!g.isAccurate() || !h.isAccurate()) return false;
      d[k] = h.length;
      x = h.cosine * off + h.sine * next;
      d[k + 1] = h.cosine * next - h.sine * off;
      if (k + 1 < last) {
        bulge = h.sine * e[k + 1];
        e[k + 1] *= h.cosine;
      }
      g.apply(right, k, b.order);
      h.apply(left, k, b.order);
    }
    e[last - 1] = x;
    return true;
  });
}

}  // namespace mdarray::MDARRAY_SIMD
