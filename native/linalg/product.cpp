#include <optional>

#include "linalg/calls/blas.h"
#include "linalg/elements.h"
#include "linalg/shortcuts/products.h"
#include "linalg/symmetry.h"

namespace mdarray::linalg {
namespace {

constexpr int64_t kMostElements = std::numeric_limits<int>::max();
// OpenBLAS multiplies real matrices of up to 64 × 64 on one thread.
constexpr int64_t kSmallestUnsharedReal = 64 * 64 + 1;
// How much of a stack is converted at a time, so that it stays in the cache.
constexpr int64_t kBlockElements = 8192;

bool hasRuns(const Input& a) { return leadingDimension(a) || leadingDimension(a.transposed()); }

// A matrix whose rows or columns are runs, as BLAS takes it.
template <class T>
struct Factor {
  explicit Factor(const Input& a)
      : data(reinterpret_cast<const T*>(a.data)),
        isTransposed(leadingDimension(a) == 0),
        stride(leadingDimension(isTransposed ? a.transposed() : a)) {}

  CBLAS_TRANSPOSE op() const { return isTransposed ? CblasTrans : CblasNoTrans; }
  int rowStep() const { return isTransposed ? 1 : stride; }
  int columnStep() const { return isTransposed ? stride : 1; }
  StridedMatrix<T> strided() const { return {data, rowStep(), columnStep()}; }

  const T* data;
  bool isTransposed;
  int stride;
};

// y = A·x for an m × k matrix A, which is `a` or, if `flip`, its transpose.
template <class T>
void multiplyVector(const Factor<T>& a, bool flip, int m, int k, const T* x, int step, T* y) {
  if (a.isTransposed == flip) return blas::gemv(CblasNoTrans, m, k, a.data, a.stride, x, step, y);
  blas::gemv(CblasTrans, k, m, a.data, a.stride, x, step, y);
}

// Each SIMD level has at most one of these kernels.
template <class T>
bool multiplyWithoutBlas([[maybe_unused]] const Product<T>& product) {
  if constexpr (kIs<T, kFloats>) {
    const auto& [a, b, c, m, k, n] = product;
    return shortcuts::kAreOn && b.columnStep == 1 &&
           (MDARRAY_DISPATCH(multiplyDirectly<T>)(product) ||
            MDARRAY_DISPATCH(updateDirectly<T>)({a, b, c, n, m, k, n, Effect::kAssign}));
  }
  return false;
}

template <class T>
void multiplyFactors(const Factor<T>& a, const Factor<T>& b, int k, const Matrix<T>& c) {
  const int m = c.rows;
  const int n = c.columns;
  if constexpr (!kIs<T, kInexact>) {
    MDARRAY_DISPATCH(multiplyIntegers<T>)({a.strided(), b.strided(), c.data, m, k, n});
  } else if (m == 1 && n == 1) {
    c(0, 0) = blas::dot(k, a.data, a.columnStep(), b.data, b.rowStep());
  } else if (n == 1) {
    multiplyVector(a, false, m, k, b.data, b.rowStep(), c.data);
  } else if (m == 1) {
    multiplyVector(b, true, n, k, a.data, a.columnStep(), c.data);
  } else if (m == n && a.data == b.data && a.stride == b.stride && a.op() != b.op()) {
    blas::syrk(CblasUpper, a.op(), n, k, a.data, a.stride, c.data, n);
    mirrorUpper(c);
  } else if (!multiplyWithoutBlas<T>({a.strided(), b.strided(), c.data, m, k, n})) {
    blas::gemm(a.op(), b.op(), m, n, k, a.data, a.stride, b.data, b.stride, c.data, n);
  }
}

bool isComplex(DType dtype) { return dtype >= DType::kComplex64; }

bool isSmall(const Input& a, const Input& b, DType dtype) {
  using namespace shortcuts;
  return kAreOn && b.size() <= kMostSmallFactor &&
         b.rows() <= (b.columns() > 1 ? kMostSmallDepth : kMostSmallColumnDepth) &&
         a.rows() * b.size() <= (isComplex(dtype) ? kMostSmallComplexProducts : kMostSmallProducts);
}

template <class T>
StridedMatrix<T> strided(const Input& a) {
  return {reinterpret_cast<const T*>(a.data), a.rowAxis.stride, a.columnAxis.stride};
}

// All three stacks are of one dtype, each C is packed, and factors that are not small have runs.
void multiplyStacks(const Stack& a, const Stack& b, const Stack& c, int64_t count) {
  visitDType(c.first.dtype, [&]<class Given>() {
    // Sums and products that wrap have the same bits with a sign as without.
    using T = typename std::conditional_t<kIs<Given, kUnsigned>, std::make_signed<Given>,
                                          std::type_identity<Given>>::type;
    const int k = b.first.rows();
    Matrix<T> result{reinterpret_cast<T*>(c.first.data), c.first.rows(), c.first.columns()};
    if (isSmall(a.first, b.first, c.first.dtype)) {
      const Product<T> first{strided<T>(a.first), strided<T>(b.first), result.data, result.rows, k,
                             result.columns};
      return MDARRAY_DISPATCH(multiplySmall<T>)({first, count, a.step, b.step, c.step});
    }
    Factor<T> left(a.first), right(b.first);
    for (int64_t i = 0; i < count; ++i) {
      if (i > 0) throwIfCancelled();
      multiplyFactors(left, right, k, result);
      left.data += a.step;
      right.data += b.step;
      result.data += c.step;
    }
  });
}

ArrayView viewOf(const Stack& stack, int64_t begin, int64_t count) {
  ArrayView view = ArrayView::scalar(stack[begin].data, stack.first.dtype);
  view.append({count, stack.step});
  view.append(stack.first.rowAxis);
  view.append(stack.first.columnAxis);
  return view;
}

// An operand one block at a time: where it lies if it is fit for use, or else in working memory.
class Blocks {
 public:
  Blocks(const Stack& stack, bool isFit, DType dtype, int64_t length) : stack_(stack) {
    if (isFit) return;
    const Input& matrix = stack.first;
    const bool isShared = stack.step == 0;
    memory_.emplace((isShared ? 1 : length) * matrix.size() * itemSize(dtype));
    packed_ = {{memory_->data(), dtype, {matrix.rows(), matrix.columns()}, {matrix.columns(), 1}},
               isShared ? 0 : matrix.size()};
  }

  Stack at(int64_t begin) const { return memory_ ? packed_ : Stack{stack_[begin], stack_.step}; }

  void load(int64_t begin, int64_t count) const {
    if (!memory_ || (stack_.step == 0 && begin > 0)) return;
    const int64_t distinct = stack_.step == 0 ? 1 : count;
    copyArray(viewOf(packed_, 0, distinct), viewOf(stack_, begin, distinct));
  }

  void store(int64_t begin, int64_t count) const {
    if (memory_) copyArray(viewOf(stack_, begin, count), viewOf(packed_, 0, count));
  }

 private:
  const Stack& stack_;
  std::optional<Scratch<std::byte>> memory_;
  Stack packed_{};
};

Status multiplyRun(const Run& run) {
  const Stack &a = run.stacks[0], &b = run.stacks[1], &c = run.stacks[2];
  const DType dtype = c.first.dtype;
  if (b.first.rows() == 0) {
    std::complex<double> zero;
    copyArray(viewOf(c, 0, run.count), ArrayView::scalar(&zero, dtype));
    return Status::kOk;
  }
  const bool takesAnyStrides = isSmall(a.first, b.first, c.first.dtype);
  const auto isFit = [&](const Input& x) {
    return x.dtype == dtype && (takesAnyStrides || hasRuns(x));
  };
  if (run.count == 1 && isFit(a.first) && isFit(b.first) && c.first.isPacked()) {
    multiplyStacks(a, b, c, 1);
    return Status::kOk;
  }
  const int64_t largest = std::max({a.first.size(), b.first.size(), c.first.size()});
  const int64_t length = std::clamp<int64_t>(kBlockElements / largest, 1, run.count);
  const Blocks left(a, isFit(a.first), dtype, length), right(b, isFit(b.first), dtype, length);
  const Blocks result(c, c.first.isPacked(), dtype, length);
  for (int64_t begin = 0; begin < run.count; begin += length) {
    if (begin > 0) throwIfCancelled();
    const int64_t count = std::min(length, run.count - begin);
    left.load(begin, count);
    right.load(begin, count);
    multiplyStacks(left.at(begin), right.at(begin), result.at(begin), count);
    result.store(begin, count);
  }
  return Status::kOk;
}

// Turns C = A·B into Cᵀ = Bᵀ·Aᵀ.
void transpose(Arguments& product) {
  auto& matrices = product.matrices;
  std::swap(matrices[0], matrices[1]);
  for (int i = 0; i < 3; ++i) matrices[i] = matrices[i].transposed();
  for (int axis = 0; axis < product.batchRank; ++axis) {
    std::swap(product.batch[axis].steps[0], product.batch[axis].steps[1]);
  }
}

// Makes one tall product of a stack of A's that share their B, if the rows of each A and of each C
// run on into those of the next.
void foldLastAxis(Arguments& product) {
  const auto& [length, steps] = product.batch[product.batchRank - 1];
  const auto stacked = [&](Input matrix, int64_t step) -> std::optional<Input> {
    const auto [rows, stride] = matrix.rowAxis;
    if (rows > 1 && step != rows * stride) return {};
    matrix.rowAxis = {rows * length, rows > 1 ? stride : step};
    if (matrix.size() > kMostElements) return {};
    return matrix;
  };
  const auto a = stacked(product.matrices[0], steps[0]);
  const auto c = stacked(product.matrices[2], steps[2]);
  if (steps[1] != 0 || !a || !c || !hasRuns(*a) || !c->isPacked()) return;
  product.matrices[0] = *a;
  product.matrices[2] = *c;
  --product.batchRank;
}

bool prefersTranspose(const Arguments& product) {
  const Input &a = product.matrices[0], &b = product.matrices[1], &c = product.matrices[2];
  if (!c.isPacked()) return c.transposed().isPacked();
  if (c.rows() > 1 && c.columns() > 1) return false;
  // The result is a vector, which lies the same way in either form.
  const Input& matrix = c.columns() == 1 ? a : b;
  if (std::max(matrix.rows(), matrix.columns()) <= shortcuts::kLargestSmall) return false;
  if (isSmall(a, b, c.dtype)) return matrix.rowAxis.stride == 1 && matrix.columnAxis.stride > 1;
  // A stack of columns that share their A folds once they are rows.
  return product.batchRank > 0 && product.batch[product.batchRank - 1].steps[0] == 0;
}

Status multiplyAsGiven(const Arguments& product) {
  const Input &a = product.matrices[0], &b = product.matrices[1], &c = product.matrices[2];
  if (product.batchRank == 0 && isSmall(a, b, c.dtype)) {
    // Making OpenBLAS ready would take as long as a tiny product.
    return multiplyRun({1, {{{a, 0}, {b, 0}, {c, 0}}}});
  }
  return forEachRun(
      product, [](const Run& run) { return multiplyRun(run); },
      isComplex(product.dtype) ? kSmallestUnshared : kSmallestUnsharedReal);
}

}  // namespace

Status multiply(const Arguments& arguments) {
  const bool transposes = prefersTranspose(arguments);
  if (!transposes && arguments.batchRank == 0) return multiplyAsGiven(arguments);
  Arguments product = arguments;
  if (transposes) transpose(product);
  const Input &a = product.matrices[0], &b = product.matrices[1];
  if (product.batchRank > 0 && b.size() > 0 && !isSmall(a, b, product.dtype)) foldLastAxis(product);
  return multiplyAsGiven(product);
}

}  // namespace mdarray::linalg
