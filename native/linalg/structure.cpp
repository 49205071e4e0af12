#include "linalg/structure.h"

#include "linalg/elements.h"
#include "linalg/packed_input.h"
#include "runtime/function_ref.h"

namespace mdarray::linalg {
namespace {

// In the order of `QUESTIONS` in lib/matrix/properties.ts.
enum class Question {
  kLowerBandwidth,
  kUpperBandwidth,
  kNonzeros,
  kZeroDiagonal,
  kUnitDiagonal,
  kSymmetric,
  kSkewSymmetric,
  kHermitian,
  kPositive,
  kNonNegative,
  kDominantByRow,
  kDominantByColumn,
};

// Whether reading by columns saves a copy, or gives one long line in place of many short ones.
bool prefersColumns(const Input& a) {
  return a.columns() == 1 ||
         (a.rows() > 1 && std::abs(a.rowAxis.stride) < std::abs(a.columnAxis.stride));
}

// Sums are taken in float64 whatever the dtype.
template <class T>
double modulus(T value) {
  if constexpr (kIs<T, kComplex>) {
    const double squared = std::norm(std::complex<double>(value));
    if (std::isnormal(squared)) return std::sqrt(squared);
    return std::abs(std::complex<double>(value));
  } else {
    return std::abs(value);
  }
}

// The sum of `count` terms. Independent partial sums fill vectors, and halving bounds the error.
template <class Term>
double sumOf(int64_t first, int64_t count, Term term) {
  constexpr int kLanes = 8;
  constexpr int64_t kBlock = 1024;
  if (count > kBlock) {
    return sumOf(first, count / 2, term) + sumOf(first + count / 2, count - count / 2, term);
  }
  double lanes[kLanes] = {};
  int64_t i = 0;
  for (; i + kLanes <= count; i += kLanes) {
#pragma GCC unroll 8
    for (int lane = 0; lane < kLanes; ++lane) lanes[lane] += term(first + i + lane);
  }
  double sum = 0;
  for (; i < count; ++i) sum += term(first + i);
  for (const double lane : lanes) sum += lane;
  return sum;
}

template <class T>
double sumOfModuli(const T* values, int count) {
  return sumOf(0, count, [values](int64_t i) { return modulus(values[i]); });
}

template <class T>
void addModuli(double* __restrict sums, const T* __restrict values, int count) {
  constexpr int kLanes = 4;  // A fixed length, which the compiler vectorises without checks.
  int j = 0;
  for (; j + kLanes <= count; j += kLanes) {
    for (int lane = 0; lane < kLanes; ++lane) sums[j + lane] += modulus(values[j + lane]);
  }
  for (; j < count; ++j) sums[j] += modulus(values[j]);
}

// Calls `visit(i, sum)` with the sum of the moduli in each row, or in each column.
template <class T>
void forEachLineSum(const Matrix<T>& a, bool byRow, bool skipsDiagonal,
                    FunctionRef<void(int, double)> visit) {
  Scratch<double> sums(byRow ? 0 : a.columns);
  if (!byRow) std::fill_n(sums.data(), a.columns, 0.0);
  for (int i = 0; i < a.rows; ++i) {
    const int gap = skipsDiagonal ? std::min(i, a.columns) : a.columns;
    const int rest = gap < a.columns ? gap + 1 : gap;
    if (byRow) {
      visit(i, sumOfModuli(a.row(i), gap) + sumOfModuli(a.row(i) + rest, a.columns - rest));
    } else {
      addModuli(sums.data(), a.row(i), gap);
      addModuli(sums.data() + rest, a.row(i) + rest, a.columns - rest);
    }
  }
  for (int j = 0; !byRow && j < a.columns; ++j) visit(j, sums[j]);
}

template <class T>
double largestLineSum(const Matrix<T>& a, bool byRow) {
  double largest = 0;
  forEachLineSum(a, byRow, false, [&](int, double sum) {
    if (sum > largest || std::isnan(sum)) largest = sum;
  });
  return largest;
}

template <class Part>
double euclideanNorm(const Part* parts, int64_t count) {
  const auto scaledSquares = [&](double scale) {
    return sumOf(0, count, [=](int64_t i) { return (scale * parts[i]) * (scale * parts[i]); });
  };
  // Above this, the squares that underflowed are too small to matter.
  constexpr double kSafeSum = 0x1p-900;
  const double sum = scaledSquares(1);
  if (sum >= kSafeSum && std::isfinite(sum)) return std::sqrt(sum);
  const double scale = sum < kSafeSum ? 0x1p600 : 0x1p-600;
  return std::sqrt(scaledSquares(scale)) / scale;
}

// The questions, for one matrix. NaN is never zero, and equal to nothing.
template <class T>
struct Inspection {
  Matrix<T> a;
  double tolerance;

  bool isZero(T value) const { return modulus(value) <= tolerance; }

  // Each row is read only outside the band so far, so a dense matrix takes linear time.
  int lowerBandwidth() const {
    int width = 0;
    for (int i = a.rows - 1; i > width; --i) {
      for (int j = 0; j < std::min(i - width, a.columns); ++j) {
        if (!isZero(a(i, j))) width = i - j;
      }
    }
    return width;
  }

  int upperBandwidth() const {
    int width = 0;
    for (int i = 0; i < a.rows; ++i) {
      for (int j = a.columns - 1; j - i > width; --j) {
        if (!isZero(a(i, j))) width = j - i;
      }
    }
    return width;
  }

  int nonzeros() const {
    return static_cast<int>(
        std::count_if(a.data, a.data + a.size(), [&](T x) { return !isZero(x); }));
  }

  bool hasDiagonal(T value) const {
    for (int i = 0; i < std::min(a.rows, a.columns); ++i) {
      if (!isZero(a(i, i) - value)) return false;
    }
    return true;
  }

  // Whether A[i, j] is mirror(A[j, i]) throughout. Strips keep both in the cache.
  template <class Mirror>
  bool isMirrored(Mirror mirror) const {
    constexpr int kStrip = 16;
    if (a.rows != a.columns) return false;
    for (int first = 0; first < a.rows; first += kStrip) {
      const int end = std::min(first + kStrip, a.rows);
      for (int j = 0; j < end; ++j) {
        for (int i = std::max(first, j); i < end; ++i) {
          const T image = mirror(a(j, i));
          if (!isZero(a(i, j) - image) && a(i, j) != image) return false;
        }
      }
    }
    return true;
  }

  template <class Test>
  bool isRealAnd(Test test) const {
    return std::all_of(a.data, a.data + a.size(), [&](T x) {
      return std::abs(std::imag(x)) <= tolerance && test(std::real(x));
    });
  }

  bool isDominant(bool byRow) const {
    bool result = true;
    forEachLineSum(a, byRow, true, [&](int i, double others) {
      if (i < std::min(a.rows, a.columns)) result &= modulus(a(i, i)) > others + tolerance;
    });
    return result;
  }

  int answer(Question question, bool isTransposed) const {
    switch (question) {
      case Question::kLowerBandwidth:
      case Question::kUpperBandwidth:
        return (question == Question::kLowerBandwidth) != isTransposed ? lowerBandwidth()
                                                                       : upperBandwidth();
      case Question::kNonzeros:
        return nonzeros();
      case Question::kZeroDiagonal:
        return hasDiagonal(0);
      case Question::kUnitDiagonal:
        return hasDiagonal(1);
      case Question::kSymmetric:
        return isMirrored([](T x) { return x; });
      case Question::kSkewSymmetric:
        return isMirrored([](T x) { return -x; });
      case Question::kHermitian:
        return isMirrored([](T x) { return conjugate(x); });
      case Question::kPositive:
        return isRealAnd([&](double x) { return x > tolerance; });
      case Question::kNonNegative:
        return isRealAnd([&](double x) { return x >= -tolerance; });
      case Question::kDominantByRow:
        return isDominant(!isTransposed);
      case Question::kDominantByColumn:
        return isDominant(isTransposed);
    }
    return 0;
  }
};

// An option as a whole number from `least` to `most`, whatever it holds.
int64_t clampedOption(const Arguments& arguments, int option, int64_t least, int64_t most) {
  return static_cast<int64_t>(std::fmin(std::fmax(arguments.options[option], least), most));
}

}  // namespace

Status structure(const Arguments& arguments) {
  const auto question = static_cast<Question>(
      clampedOption(arguments, 0, 0, static_cast<int>(Question::kDominantByColumn)));
  return forEachProblem(arguments, [&]<class T>(Problem<T> problem) {
    const Input input = problem.input(0);
    const bool isTransposed = prefersColumns(input);
    const PackedInput<T> a(isTransposed ? input.transposed() : input);
    const Inspection<T> inspection{a, arguments.options[1]};
    *problem.template output<int32_t>(1).data = inspection.answer(question, isTransposed);
    return Status::kOk;
  });
}

Status triangle(const Arguments& arguments) {
  const int64_t diagonal = clampedOption(arguments, 1, -kMaxElements, kMaxElements);
  return forEachProblem<kSigned | kInexact>(arguments, [&]<class T>(Problem<T> problem) {
    const bool isUpper = problem.flag(0);
    const Matrix<T> a = problem.output(1);
    a.load(problem.input(0));
    for (int i = 0; i < a.rows; ++i) {
      T* edge = a.row(i) + std::clamp<int64_t>(i + diagonal + (isUpper ? 0 : 1), 0, a.columns);
      isUpper ? std::fill(a.row(i), edge, T{}) : std::fill(edge, a.row(i + 1), T{});
    }
    return Status::kOk;
  });
}

Status elementNorm(const Arguments& arguments) {
  enum Kind { kOne, kInfinity, kFrobenius };
  const int64_t kind = clampedOption(arguments, 0, kOne, kFrobenius);
  return forEachProblem(arguments, [&]<class T>(Problem<T> problem) {
    const Input input = problem.input(0);
    const bool isTransposed = prefersColumns(input);
    const PackedInput<T> a(isTransposed ? input.transposed() : input);
    const auto* parts = reinterpret_cast<const Real<T>*>(a.data);
    const double norm = kind == kFrobenius
                            ? euclideanNorm(parts, a.size() * (kIs<T, kComplex> ? 2 : 1))
                            : largestLineSum(a, (kind == kInfinity) != isTransposed);
    *problem.template output<Real<T>>(1).data = static_cast<Real<T>>(norm);
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
