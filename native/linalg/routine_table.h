// Generated from contract/routines.mjs by scripts/contract.mjs. Do not edit.
// clang-format off
#pragma once

#include <complex>

#include "contract/routines.h"

namespace mdarray::linalg {

inline constexpr int kRoutineCount = 55;
inline constexpr int kMaxOperands = 6;

// A call sets those that its routine takes.
struct Options {
  std::complex<double> alpha{};
  std::complex<double> beta{};
  double cosine{};
  std::complex<double> sine{};
  double diagonal{};
  double prime{};
  double tolerance{};
  linalg::Norm norm{};
  linalg::Question question{};
  bool conjugateFirst{};
  bool conjugateSecond{};
  bool lower{};
  bool reverse{};
  bool rightSide{};
  bool transposed{};
  bool unitDiagonal{};
  bool upper{};
};

template <class Reader>
void readOptions(int routine, Reader& in, Options& options) {
  switch (routine) {
    case 2: options.upper = in.flag(); break;
    case 11: options.tolerance = in.number(); break;
    case 12: options.tolerance = in.number(); break;
    case 19: options.prime = in.number(); break;
    case 25: options.upper = in.flag(); break;
    case 26: options.question = in.choice(linalg::Question::kDominantByColumn);
      options.tolerance = in.number(); break;
    case 27: options.upper = in.flag(); options.diagonal = in.number(); break;
    case 28: options.norm = in.choice(linalg::Norm::kFrobenius); break;
    case 32: options.conjugateFirst = in.flag(); break;
    case 33: options.alpha = {in.number(), in.number()}; break;
    case 34: options.alpha = {in.number(), in.number()}; break;
    case 35: options.cosine = in.number(); options.sine = {in.number(), in.number()}; break;
    case 36: options.alpha = {in.number(), in.number()}; options.beta = {in.number(), in.number()};
      options.conjugateFirst = in.flag(); break;
    case 37: options.alpha = {in.number(), in.number()}; options.conjugateSecond = in.flag(); break;
    case 38: options.alpha = {in.number(), in.number()}; options.beta = {in.number(), in.number()};
      options.conjugateFirst = in.flag(); options.conjugateSecond = in.flag(); break;
    case 39: options.alpha = {in.number(), in.number()}; options.beta = {in.number(), in.number()};
      options.lower = in.flag(); break;
    case 40: options.alpha = {in.number(), in.number()}; options.beta = {in.number(), in.number()};
      options.lower = in.flag(); options.conjugateFirst = in.flag(); break;
    case 41: options.alpha = {in.number(), in.number()}; options.rightSide = in.flag();
      options.lower = in.flag(); options.conjugateFirst = in.flag();
      options.unitDiagonal = in.flag(); break;
    case 42: options.alpha = {in.number(), in.number()}; options.rightSide = in.flag();
      options.lower = in.flag(); options.conjugateFirst = in.flag();
      options.unitDiagonal = in.flag(); break;
    case 44: options.transposed = in.flag(); options.conjugateFirst = in.flag(); break;
    case 46: options.reverse = in.flag(); break;
    case 47: options.lower = in.flag(); break;
    case 48: options.lower = in.flag(); break;
    case 49: options.lower = in.flag(); break;
    case 51: options.rightSide = in.flag(); options.transposed = in.flag();
      options.conjugateFirst = in.flag(); break;
    default: break;
  }
}

struct Arguments;
using Function = Status(const Arguments&);

Function multiply;  // (a, b) → (c)
Function solve;  // (a, b) → (x)
Function solveTriangular;  // (a, b) → (x)
Function solvePositiveDefinite;  // (a, b) → (x)
Function solveTall;  // (a, b) → (x)
Function leastSquares;  // (a, b) → (x, rank, residuals)
Function invert;  // (a) → (inverse)
Function pseudoInvert;  // (a) → (inverse)
Function svd;  // (a) → (u, s, vh, rank, condition)
Function singularValues;  // (a) → (s)
Function measureSpectrum;  // (a) → (rank, condition, norm2)
Function pseudoInvertBySvd;  // (a) → (inverse)
Function eig;  // (a) → (values, vectors)
Function eigOfReal;  // (a) → (values, vectors, d, v)
Function eigh;  // (a) → (values, vectors)
Function hessenberg;  // (a) → (h, q)
Function determinant;  // (a) → (det)
Function logDeterminant;  // (a) → (sign, log)
Function determinantModulo;  // (a) → (residue)
Function factorLu;  // (a) → (l, u, order, det, isSingular)
Function solveFromLu;  // (l, u, order, b) → (x)
Function factorQr;  // (a) → (q, r, isFullRank)
Function solveFromQr;  // (q, r, b) → (x)
Function cholesky;  // (a) → (factor)
Function structure;  // (a) → (answer)
Function triangle;  // (a) → (part)
Function elementNorm;  // (a) → (value)

namespace inplace {
Function asum;  // (x) → (sum)
Function nrm2;  // (x) → (norm2)
Function iamax;  // (x) → (index)
Function dot;  // (x, y) → (sum)
Function axpy;  // (x, y)
Function scal;  // (x)
Function rot;  // (x, y)
Function gemv;  // (a, x, y)
Function ger;  // (x, y, a)
Function gemm;  // (a, b, c)
Function syrk;  // (a, c)
Function herk;  // (a, c)
Function trmm;  // (a, b)
Function trsm;  // (a, b)
Function getrf;  // (a) → (pivots)
Function getrs;  // (lu, pivots, b)
Function getri;  // (lu, pivots)
Function laswp;  // (a, pivots)
Function potrf;  // (a)
Function potrs;  // (factor, b)
Function potri;  // (factor)
Function geqrf;  // (a) → (tau)
Function ormqr;  // (qr, tau, c)
Function gesvd;  // (a) → (s, u, vh)
Function gesdd;  // (a) → (s, u, vh)
Function geev;  // (a) → (values, left, right)
}  // namespace inplace

}  // namespace mdarray::linalg
