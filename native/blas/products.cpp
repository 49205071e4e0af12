// Norms and products. NaN and infinity pass through them as in any arithmetic.
#include "blas/operands.h"

namespace mdarray::inplace {
namespace {

template <class T>
void storeScalar(const View& to, T value) {
  store(to, Matrix<T>{&value, 1, 1});
}

}  // namespace

Status asum(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> x(arguments, 0);
    storeScalar(arguments.views[1], Cblas<T>::asum(x.rows, x.data, x.step()));
  });
}

Status nrm2(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> x(arguments, 0);
    storeScalar(arguments.views[1], Cblas<T>::nrm2(x.rows, x.data, x.step()));
  });
}

Status dot(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> x(arguments, 0), y(arguments, 1);
    const T sum =
        blas::dot(x.rows, x.data, x.step(), y.data, y.step(), arguments.has(kConjugateFirst));
    storeScalar(arguments.views[2], sum);
  });
}

Status axpy(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> x(arguments, 0), y(arguments, 1);
    Cblas<T>::axpy(x.rows, factor(narrow<T>(arguments.alpha)), x.data, x.step(), y.data, y.step());
    y.writeBack();
  });
}

Status scal(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> x(arguments, 0);
    const T alpha = narrow<T>(arguments.alpha);
    if (alpha == T{}) {
      // With a complex zero, OpenBLAS spreads one NaN to the elements after it.
      for (int i = 0; i < x.rows; ++i) x(i, 0) *= alpha;
    } else {
      Cblas<T>::scal(x.rows, factor(alpha), x.data, x.step());
    }
    x.writeBack();
  });
}

Status gemv(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> a(arguments, 0), x(arguments, 1), y(arguments, 2);
    T beta = narrow<T>(arguments.beta);
    // BLAS skips beta if x is empty, and some versions multiply by a zero one, which keeps a NaN.
    if (beta == T{} || a.isEmpty()) {
      for (int i = 0; i < y.rows; ++i) y(i, 0) = beta == T{} ? T{} : beta * y(i, 0);
      beta = 1;
    }
    if (!a.isEmpty()) {
      Cblas<T>::gemv(a.order(), a.op(a.order(), arguments.has(kConjugateFirst)), a.rows, a.columns,
                     factor(narrow<T>(arguments.alpha)), a.data, a.leading, x.data, x.step(),
                     factor(beta), y.data, y.step());
    }
    y.writeBack();
  });
}

Status ger(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> x(arguments, 0), y(arguments, 1), a(arguments, 2);
    if (a.isEmpty()) return;
    const auto call = arguments.has(kConjugateSecond) ? Cblas<T>::gerc : Cblas<T>::geru;
    call(a.order(), a.rows, a.columns, factor(narrow<T>(arguments.alpha)), x.data, x.step(), y.data,
         y.step(), a.data, a.leading);
    a.writeBack();
  });
}

Status gemm(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> a(arguments, 0), b(arguments, 1), c(arguments, 2);
    if (c.isEmpty()) return;
    blas::slicedGemm<T>(c.order(), a.op(c.order(), arguments.has(kConjugateFirst)),
                        b.op(c.order(), arguments.has(kConjugateSecond)), c.rows, c.columns,
                        a.columns, narrow<T>(arguments.alpha), a.data, a.leading, b.data, b.leading,
                        narrow<T>(arguments.beta), c.data, c.leading);
    c.writeBack();
  });
}

Status syrk(const Arguments& arguments) {
  return dispatch(arguments, [&]<class T>() {
    const Staged<T> a(arguments, 0), c(arguments, 1);
    if (c.isEmpty()) return;
    blas::slicedSyrk<T>(c.order(), arguments.has(kLower) ? CblasLower : CblasUpper, a.op(c.order()),
                        c.rows, a.columns, narrow<T>(arguments.alpha), a.data, a.leading,
                        narrow<T>(arguments.beta), c.data, c.leading);
    c.writeBack();
  });
}

}  // namespace mdarray::inplace
