#include <utility>

#include "linalg/block.h"
#include "linalg/calls/reflect.h"
#include "linalg/condition.h"
#include "linalg/least_squares.h"
#include "linalg/packed_input.h"
#include "linalg/range_scaling.h"
#include "linalg/shortcuts/small/kernels.h"
#include "linalg/solution_range.h"
#include "linalg/substitute.h"

namespace mdarray::linalg {
namespace {

// Householder QR with recursive panels (Elmroth and Gustavson, 2000). The reflections of a panel
// multiply to I − V·T·Vᴴ. Each column of R is moved out as soon as it is final, which leaves V with
// its zeros and ones in place, so that all but the narrowest steps are plain matrix products. The
// T's are kept to form Q; geqrf and orgqr would find them twice, a column at a time.
template <class T>
class Reflections {
 public:
  explicit Reflections(const Input& a)
      : columns_(a.transposed()),
        a_(Block<T>::transposeOf(columns_)),
        count_(std::min(a_.rows, a_.columns)),
        width_(std::clamp(panelWidth(count_), 1, std::max(count_, 1))),
        triangles_(count_, width_) {}

  Status factor(const Matrix<T>& r) const {
    EdgeScaling<T> scaling;
    if (!scaling.apply(columns_)) return Status::kNotFinite;
    r.fill(T{});
    if (count_ == 0) return Status::kOk;
    triangles_.fill(T{});
    const Scratch<T> work(int64_t{2} * width_ * a_.columns);
    for (int j = 0; j < count_; j += width_) {
      const Block<T> t = triangleAt(j);
      factorPanel(j, t, r, work.data());
      if (j + t.rows < a_.columns) reflect(j, t, a_.from(j, j + t.rows), work.data());
    }
    for (int j = count_; j < a_.columns; ++j) {
      for (int i = 0; i < count_; ++i) r(i, j) = a_(i, j);
    }
    scaling.undo(r.data, r.size());
    return scaling.factor() >= 1 || isFinite(r) ? Status::kOk : Status::kOverflow;
  }

  // Builds Qᴴ by columns, which is the conjugate of Q by rows. Taken last to first, each panel
  // changes only a trailing block of the identity.
  void formQ(const Matrix<T>& q) const {
    q.setIdentity();
    if (count_ == 0) return;
    const Scratch<T> work(int64_t{2} * width_ * q.columns);
    for (int j = (count_ - 1) / width_ * width_; j >= 0; j -= width_) {
      const Block<T> t = triangleAt(j);
      const Block<T> v = vectorsAt(j, t.rows);
      const Block<T> c = Block<T>::transposeOf(q).from(j, j);
      const Block<T> cv{work.data(), c.rows, t.rows, c.rows};
      const Block<T> cvt{&cv(0, t.rows), c.rows, t.rows, c.rows};
      multiplyAdd<1, 0>(c, kAsIs, v, kAsIs, cv);
      multiplyAdd<1, 0>(cv, kAsIs, t, kAdjoint, cvt);
      multiplyAdd<-1, 1>(cvt, kAsIs, v, kAdjoint, c);
    }
    conjugateInPlace(q);
  }

 private:
  static constexpr int kLeafWidth = 8;

  static int panelWidth(int count) { return count <= 128 ? 16 : count <= 512 ? 32 : 64; }

  Block<T> vectorsAt(int j, int width) const { return a_.part(j, j, a_.rows - j, width); }

  Block<T> triangleAt(int j) const {
    const int width = std::min(width_, count_ - j);
    return Block<T>::transposeOf(triangles_).part(0, j, width, width);
  }

  // Overwrites `c` with (I − V·T·Vᴴ)ᴴ·c, for the reflections from column `j` on.
  void reflect(int j, const Block<T>& t, const Block<T>& c, T* work) const {
    const Block<T> v = vectorsAt(j, t.rows);
    const Block<T> vc{work, t.rows, c.columns, t.rows};
    const Block<T> tvc{&vc(0, c.columns), t.rows, c.columns, t.rows};
    multiplyAdd<1, 0>(v, kAdjoint, c, kAsIs, vc);
    multiplyAdd<1, 0>(t, kAdjoint, vc, kAsIs, tvc);
    multiplyAdd<-1, 1>(v, kAsIs, tvc, kAsIs, c);
  }

  void factorPanel(int j, const Block<T>& t, const Matrix<T>& r, T* work) const {
    if (t.rows <= kLeafWidth) return factorLeaf(j, t, r);
    const int left = (t.rows / 2 + kLeafWidth - 1) / kLeafWidth * kLeafWidth;
    const int right = t.rows - left;
    const int middle = j + left;
    const Block<T> first = t.part(0, 0, left, left);
    const Block<T> second = t.from(left, left);
    factorPanel(j, first, r, work);
    reflect(j, first, a_.part(j, middle, a_.rows - j, right), work);
    factorPanel(middle, second, r, work);

    // The corner that joins the halves is −T₁·V₁ᴴ·V₂·T₂.
    const Block<T> corner = t.part(0, left, left, right);
    const Block<T> partial{work, left, right, left};
    const Block<T> overlap = a_.part(middle, j, a_.rows - middle, left);
    multiplyAdd<1, 0>(overlap, kAdjoint, vectorsAt(middle, right), kAsIs, corner);
    multiplyAdd<1, 0>(first, kAsIs, corner, kAsIs, partial);
    multiplyAdd<-1, 0>(partial, kAsIs, second, kAsIs, corner);
  }

  void factorLeaf(int j, const Block<T>& t, const Matrix<T>& r) const {
    const int width = t.rows;
    const Block<T> v = vectorsAt(j, width);
    T tau[kLeafWidth];
    T work[kLeafWidth * kLeafWidth];
    lapack::geqr2(v.rows, width, v.data, v.stride, tau, work);
    for (int i = 0; i < j + width; ++i) {
      for (int k = std::max(i, j); k < j + width; ++k) {
        r(i, k) = std::exchange(a_(i, k), i == k ? T{1} : T{});
      }
    }
    const Block<T> gram{work, width, width, width};
    multiplyAdd<1, 0>(v, kAdjoint, v, kAsIs, gram);
    for (int k = 0; k < width; ++k) {
      t(k, k) = tau[k];
      for (int i = 0; i < k; ++i) {
        T sum{};
        for (int between = i; between < k; ++between) sum += t(i, between) * gram(between, k);
        t(i, k) = -tau[k] * sum;
      }
    }
  }

  WorkMatrix<T> columns_;
  Block<T> a_;
  int count_;
  int width_;
  WorkMatrix<T> triangles_;
};

// Whether the leading triangle of R alone shows that the rank is full.
template <class T>
bool looksFullRank(const Matrix<T>& r, int rowsOfA) {
  const int n = std::min(rowsOfA, r.columns);
  if (n == 0) return true;
  const Real<T> size = magnitude(r);
  if (!std::isfinite(size)) return false;
  const auto solveProbe = [&](const Matrix<T>& probe) {
    blas::trsv(CblasUpper, CblasNoTrans, CblasNonUnit, n, r.data, r.stride(), probe.data);
  };
  return isClearlyRegular<T>(n, size, solveProbe) ||
         lapack::trcon(lapackName(Triangle::kUpper), n, r.data, r.stride()) >
             4 * rankCutoff<T>(rowsOfA, r.columns);
}

}  // namespace

Status factorQr(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    if (small::factorQr(problem)) return Status::kOk;
    const Input a = problem.input(0);
    const Reflections<T> reflections(a);
    const Matrix<T> r = problem.output(2);
    if (const Status status = reflections.factor(r); status != Status::kOk) return status;
    reflections.formQ(problem.output(1));
    problem.template output<int32_t>(3)(0, 0) =
        looksFullRank(r, a.rows()) || scaledRank<T>(a) == std::min(a.rows(), a.columns());
    return Status::kOk;
  });
}

Status solveFromQr(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const PackedInput<T> q(problem.input(0));
    const PackedInput<T> r(problem.input(1));
    const Matrix<T> x = problem.output(3);
    if (q.rows < x.rows) return Status::kRankDeficient;
    if (hasUnderflowed(r)) return Status::kUnderflow;
    return solveInRange(problem.input(2), x, [&](const Matrix<T>& b) {
      blas::gemm(CblasConjTrans, CblasNoTrans, x.rows, x.columns, b.rows, q.data, q.stride(),
                 b.data, b.stride(), x.data, x.stride());
      substitute(r, Triangle::kUpper, x);
    });
  });
}

}  // namespace mdarray::linalg
