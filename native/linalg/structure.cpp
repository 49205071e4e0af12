#include "linalg/line_sums.h"
#include "linalg/packed_input.h"

namespace mdarray::linalg {
namespace {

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

}  // namespace

Status structure(const Arguments& arguments) {
  return forEachProblem(arguments, [&]<class T>(Problem<T> problem) {
    const Input input = problem.input(0);
    const bool isTransposed = prefersColumns(input);
    const PackedInput<T> a(isTransposed ? input.transposed() : input);
    const Inspection<T> inspection{a, arguments.options.tolerance};
    *problem.template output<int32_t>(1).data =
        inspection.answer(arguments.options.question, isTransposed);
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
