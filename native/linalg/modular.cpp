// Elimination modulo a prime, in float64 so that BLAS does the work. Residues stay within about
// 2^21 of zero, so a sum of up to kMaxModularOrder products is exact in any order.
#include "linalg/calls/blas.h"
#include "linalg/matrix.h"

namespace mdarray::linalg {
namespace {

constexpr double kPrimeLimit = 1 << kModularPrimeBits;

struct Field {
  double prime;

  double reduce(double whole) const {
    constexpr double kRounder = 0x1.8p52;  // Adding it leaves no bits for a fraction.
    return whole - prime * (whole / prime + kRounder - kRounder);
  }

  // By Fermat's little theorem.
  double invert(double residue) const {
    double result = 1;
    for (auto exponent = static_cast<int>(prime) - 2; exponent > 0; exponent /= 2) {
      if (exponent % 2 != 0) result = reduce(result * residue);
      residue = reduce(residue * residue);
    }
    return result;
  }
};

// Crout's order finishes each element in one step, so it is reduced once.
double eliminate(const Matrix<double>& a, Field field) {
  const int n = a.rows;
  const Scratch<double> sums(n);
  std::fill_n(sums.data(), n, 0.0);
  double determinant = 1;
  for (int k = 0; k < n; ++k) {
    if (k > 0) blas::gemv(CblasNoTrans, n - k, k, a.row(k), n, &a(0, k), n, sums.data());
    for (int i = k; i < n; ++i) a(i, k) = field.reduce(a(i, k) - sums[i - k]);
    int pivot = k;
    while (pivot < n && a(pivot, k) == 0) ++pivot;
    if (pivot == n) return 0;
    if (pivot != k) {
      std::swap_ranges(a.row(k), a.row(k + 1), a.row(pivot));
      determinant = -determinant;
    }
    determinant = field.reduce(determinant * a(k, k));

    const int rest = n - k - 1;
    if (k > 0 && rest > 0)
      blas::gemv(CblasTrans, k, rest, &a(0, k + 1), n, a.row(k), 1, sums.data());
    const double inverse = field.invert(a(k, k));
    for (int j = 0; j < rest; ++j) {
      double& element = a(k, k + 1 + j);
      element = field.reduce(field.reduce(element - sums[j]) * inverse);
    }
  }
  return determinant;
}

}  // namespace

Status determinantModulo(const Arguments& arguments) {
  const Field field{arguments.options.prime};
  const bool isInRange = field.prime >= 2 && field.prime < kPrimeLimit;
  if (!isInRange || arguments.matrices[0].rows() > kMaxModularOrder) return Status::kTooLarge;
  return forEachProblem<kFloats>(arguments, [&]<class T>(Problem<T> problem) {
    const WorkMatrix<int64_t> integers(problem.input(0));
    const WorkMatrix<double> residues(integers.rows, integers.columns);
    std::transform(integers.data, integers.data + integers.size(), residues.data, [&](int64_t x) {
      return field.reduce(static_cast<double>(x % static_cast<int64_t>(field.prime)));
    });
    *problem.output(1).data = static_cast<T>(eliminate(residues, field));
    return Status::kOk;
  });
}

}  // namespace mdarray::linalg
