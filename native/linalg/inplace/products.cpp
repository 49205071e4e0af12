// Norms and products. NaN and infinity pass through them as in any arithmetic.
#include "linalg/inplace/operands.h"

namespace mdarray::linalg::inplace {
namespace {

// Exact, since two columns of a matrix interleave without sharing an element.
bool shareElements(const Input& x, const Input& y) {
  if (!x.view().mayOverlap(y.view())) return false;
  const int64_t item = itemSize(x.dtype);
  const int64_t step = std::max<int64_t>(std::abs(y.rowAxis.stride), 1) * item;
  const auto [begin, end] = y.view().extent();
  for (int64_t i = 0; i < x.rows(); ++i) {
    const std::byte* first = x.data + i * x.rowAxis.stride * item;
    const std::byte* last = first + item - 1;
    if (last >= begin && first < end && (last - begin) % step < 2 * item - 1) return true;
  }
  return false;
}

}  // namespace

Status asum(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> x(problem, 0);
    *problem.template output<Real<T>>(1).data = Cblas<T>::asum(x.rows, x.data, x.step());
  });
}

Status nrm2(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> x(problem, 0);
    *problem.template output<Real<T>>(1).data = Cblas<T>::nrm2(x.rows, x.data, x.step());
  });
}

// The first NaN counts as the largest. An empty vector gives −1.
Status iamax(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> x(problem, 0);
    int32_t& result = *problem.template output<int32_t>(1).data;
    result = x.isEmpty() ? -1 : blas::iamax(x.rows, x.data, x.step());
    if (!std::isnan(Cblas<T>::asum(x.rows, x.data, x.step()))) return;
    for (int i = x.rows - 1; i >= 0; --i) {
      if (std::isnan(absoluteSum(x(i, 0)))) result = i;
    }
  });
}

Status dot(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> x(problem, 0), y(problem, 1);
    *problem.output(2).data =
        blas::dot(x.rows, x.data, x.step(), y.data, y.step(), problem.options().conjugateFirst);
  });
}

Status axpy(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> x(problem, 0), y(problem, 1);
    Cblas<T>::axpy(x.rows, factor(narrow<T>(problem.options().alpha)), x.data, x.step(), y.data,
                   y.step());
    y.writeBack();
  });
}

Status scal(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> x(problem, 0);
    const T alpha = narrow<T>(problem.options().alpha);
    if (alpha == T{}) {
      // With a complex zero, OpenBLAS spreads one NaN to the elements after it.
      for (int i = 0; i < x.rows; ++i) x(i, 0) *= alpha;
    } else {
      Cblas<T>::scal(x.rows, factor(alpha), x.data, x.step());
    }
    x.writeBack();
  });
}

Status rot(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    if (shareElements(problem.input(0), problem.input(1))) return Status::kOverlap;
    const Staged<T> x(problem, 0), y(problem, 1);
    const auto c = static_cast<Real<T>>(problem.options().cosine);
    const T s = narrow<T>(problem.options().sine);
    if constexpr (kIs<T, kComplex>) {
      // CBLAS has no form with a complex sine.
      for (int i = 0; i < x.rows; ++i) {
        const T first = x(i, 0);
        x(i, 0) = c * first + s * y(i, 0);
        y(i, 0) = c * y(i, 0) - std::conj(s) * first;
      }
    } else {
      blas::rot(x.rows, x.data, x.step(), y.data, y.step(), c, s);
    }
    x.writeBack();
    y.writeBack();
    return Status::kOk;
  });
}

Status gemv(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> a(problem, 0), x(problem, 1), y(problem, 2);
    T beta = narrow<T>(problem.options().beta);
    // BLAS skips beta if x is empty, and some versions multiply by a zero one, which keeps a NaN.
    if (beta == T{} || a.isEmpty()) {
      for (int i = 0; i < y.rows; ++i) y(i, 0) = beta == T{} ? T{} : beta * y(i, 0);
      beta = 1;
    }
    if (!a.isEmpty()) {
      Cblas<T>::gemv(a.order(), a.op(a.order(), problem.options().conjugateFirst), a.rows,
                     a.columns, factor(narrow<T>(problem.options().alpha)), a.data, a.leading,
                     x.data, x.step(), factor(beta), y.data, y.step());
    }
    y.writeBack();
  });
}

Status ger(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> x(problem, 0), y(problem, 1), a(problem, 2);
    const auto call = problem.options().conjugateSecond ? Cblas<T>::gerc : Cblas<T>::geru;
    call(a.order(), a.rows, a.columns, factor(narrow<T>(problem.options().alpha)), x.data, x.step(),
         y.data, y.step(), a.data, a.leading);
    a.writeBack();
  });
}

Status gemm(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> a(problem, 0), b(problem, 1), c(problem, 2);
    blas::slicedGemm<T>(c.order(), a.op(c.order(), problem.options().conjugateFirst),
                        b.op(c.order(), problem.options().conjugateSecond), c.rows, c.columns,
                        a.columns, narrow<T>(problem.options().alpha), a.data, a.leading, b.data,
                        b.leading, narrow<T>(problem.options().beta), c.data, c.leading);
    c.writeBack();
  });
}

Status syrk(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Staged<T> a(problem, 0), c(problem, 1);
    blas::slicedSyrk<T>(c.order(), problem.options().lower ? CblasLower : CblasUpper,
                        a.op(c.order()), c.rows, a.columns, narrow<T>(problem.options().alpha),
                        a.data, a.leading, narrow<T>(problem.options().beta), c.data, c.leading);
    c.writeBack();
  });
}

Status herk(const Arguments& arguments) {
  return forEachProblem(arguments, []<class T>(Problem<T> problem) {
    const Options& options = problem.options();
    const Staged<T> given(problem, 0), c(problem, 1);
    // BLAS conjugates A exactly if it transposes it. Otherwise it needs a conjugated copy.
    Dense<T> a = given;
    const bool isTransposed = a.order() != c.order();
    std::optional<WorkMatrix<T>> copy;
    if (kIs<T, kComplex> && isTransposed != options.conjugateFirst) {
      copy.emplace(a.isRowMajor ? problem.input(0) : problem.input(0).transposed());
      conjugateInPlace(*copy);
      a.data = copy->data;
      a.leading = copy->stride();
    }
    blas::slicedHerk<T>(c.order(), options.lower ? CblasLower : CblasUpper,
                        a.op(c.order(), isTransposed), c.rows, a.columns,
                        narrow<Real<T>>(options.alpha), a.data, a.leading,
                        narrow<Real<T>>(options.beta), c.data, c.leading);
    c.writeBack();
  });
}

}  // namespace mdarray::linalg::inplace
