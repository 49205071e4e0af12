#include "linalg/calls/spectral.h"
#include "linalg/range_scaling.h"
#include "linalg/shortcuts/condensed/decompose.h"
#include "linalg/shortcuts/jacobi.h"

namespace mdarray::linalg {
namespace {

constexpr double kDefaultTolerance = -1;

// The singular values stay those of the scaled matrix until `unscale`, so that the rank and the
// condition number are right even if the largest value overflows.
template <class T>
class Svd {
 public:
  Svd(const Input& a, Real<T>* values)
      : a_(a), count_(std::min(a.rows(), a.columns())), values_(values) {}

  // Finds only the values unless it is given the factors.
  Status compute(const Matrix<T>& u = {}, const Matrix<T>& vt = {}) {
    if (count_ == 0) {
      u.setIdentity();
      vt.setIdentity();
      return Status::kOk;
    }
    if (a_.rows() <= std::max(a_.columns(), shortcuts::kLargestJacobi)) return decompose(a_, u, vt);
    // LAPACK would see a wide matrix, and its LQ is much slower than its QR.
    if (u.data == nullptr) return decompose(a_.transposed(), u, vt);
    const WorkMatrix<T> left(vt.columns, vt.rows);
    const WorkMatrix<T> right(u.columns, u.rows);
    const Status status = decompose(a_.transposed(), left, right);
    if (status != Status::kOk) return status;
    u.load(right.asInput().transposed());
    vt.load(left.asInput().transposed());
    return Status::kOk;
  }

  // A negative tolerance stands for the default.
  int rank(double tolerance) const {
    if (count_ == 0) return 0;
    const double relative = double{kEpsilon<T>} * std::max(a_.rows(), a_.columns());
    const double cutoff = tolerance < 0 ? relative * values_[0] : tolerance * scaling_.factor();
    return static_cast<int>(
        std::count_if(values_, values_ + count_, [&](double value) { return value > cutoff; }));
  }

  Real<T> condition() const {
    if (count_ == 0) return 0;
    const Real<T> least = values_[count_ - 1];
    return least == 0 ? std::numeric_limits<Real<T>>::infinity() : values_[0] / least;
  }

  Real<T> scale() const { return scaling_.factor(); }
  void unscale() const { scaling_.undo(values_, count_); }

 private:
  // LAPACK decomposes the transpose, so its U and Vᴴ, read by rows, are our Vᴴ and U.
  Status decompose(const Input& source, const Matrix<T>& u, const Matrix<T>& vt) {
    const WorkMatrix<T> a(source);
    if (!scaling_.apply(a)) return Status::kNotFinite;
    const char job = u.data == nullptr ? 'N' : u.columns == vt.rows ? 'S' : 'A';
    if constexpr (!kIs<T, kComplex>) {
      if (job != 'A' && (jacobiSvd(a, u, values_, vt) || condensedSvd(a, u, values_, vt)))
        return Status::kOk;
    }
    int info = lapack::gesdd(job, a.columns, a.rows, a.data, a.stride(), values_, vt.data,
                             vt.stride(), u.data, u.stride());
    if (info != 0) {
      a.load(source);
      if (!scaling_.apply(a)) return Status::kNotFinite;  // Shared memory may have changed.
      info = lapack::gesvd(job, job, a.columns, a.rows, a.data, a.stride(), values_, vt.data,
                           vt.stride(), u.data, u.stride());
    }
    if (info != 0) return Status::kNoConvergence;
    // LAPACK can leave a negative zero.
    for (int i = 0; i < count_; ++i) values_[i] = std::abs(values_[i]);
    return Status::kOk;
  }

  Input a_;
  int count_;
  Real<T>* values_;
  RangeScaling<T> scaling_;
};

}  // namespace

Status svd(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    Svd<T> a(problem.input(0), problem.template output<Real<T>>(2).data);
    const Status status = a.compute(problem.output(1), problem.output(3));
    if (status != Status::kOk) return status;
    problem.template output<int32_t>(4)(0, 0) = a.rank(kDefaultTolerance);
    problem.template output<Real<T>>(5)(0, 0) = a.condition();
    a.unscale();
    return Status::kOk;
  });
}

Status singularValues(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    Svd<T> a(problem.input(0), problem.template output<Real<T>>(1).data);
    const Status status = a.compute();
    if (status == Status::kOk) a.unscale();
    return status;
  });
}

Status measureSpectrum(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Input source = problem.input(0);
    const int count = std::min(source.rows(), source.columns());
    const Scratch<Real<T>> values(count);
    Svd<T> a(source, values.data());
    if (const Status status = a.compute(); status != Status::kOk) return status;
    problem.template output<int32_t>(1)(0, 0) = a.rank(problem.options().tolerance);
    problem.template output<Real<T>>(2)(0, 0) = a.condition();
    problem.template output<Real<T>>(3)(0, 0) = count == 0 ? 0 : values[0] / a.scale();
    return Status::kOk;
  });
}

Status pseudoInvertBySvd(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Matrix<T> x = problem.output(1);
    const int count = std::min(x.rows, x.columns);
    const WorkMatrix<T> u(x.columns, count);
    const WorkMatrix<T> vt(count, x.rows);
    const Scratch<Real<T>> values(count);
    Svd<T> a(problem.input(0), values.data());
    if (const Status status = a.compute(u, vt); status != Status::kOk) return status;
    const int rank = a.rank(problem.options().tolerance);
    if (rank == 0) {
      x.fill(T{});
      return Status::kOk;
    }
    for (int i = 0; i < rank; ++i) values[i] = 1 / values[i];
    scaleRows(Matrix<T>{vt.data, rank, vt.columns}, values.data());
    blas::gemm(CblasConjTrans, CblasConjTrans, x.rows, x.columns, rank, vt.data, vt.stride(),
               u.data, u.stride(), x.data, x.stride());
    if (a.scale() != 1) std::for_each_n(x.data, x.size(), [&](T& value) { value *= a.scale(); });
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
