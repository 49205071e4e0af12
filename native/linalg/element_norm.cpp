#include "linalg/line_sums.h"
#include "linalg/packed_input.h"

namespace mdarray::linalg {
namespace {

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

}  // namespace

Status elementNorm(const Arguments& arguments) {
  const Norm kind = arguments.options.norm;
  return forEachProblem(arguments, [&]<class T>(Problem<T> problem) {
    const Input input = problem.input(0);
    const bool isTransposed = prefersColumns(input);
    const PackedInput<T> a(isTransposed ? input.transposed() : input);
    const auto* parts = reinterpret_cast<const Real<T>*>(a.data);
    const double norm = kind == Norm::kFrobenius
                            ? euclideanNorm(parts, a.size() * (kIs<T, kComplex> ? 2 : 1))
                            : largestLineSum(a, (kind == Norm::kInfinity) != isTransposed);
    *problem.template output<Real<T>>(1).data = static_cast<Real<T>>(norm);
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
