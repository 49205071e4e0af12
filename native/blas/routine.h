// The routines of mdarray/blas. Unlike those of linalg/, they write into their operands.
#pragma once

#include <array>
#include <complex>
#include <span>
#include <string_view>

#include "linalg/matrix.h"

namespace mdarray::inplace {

using linalg::Status;

// A matrix with whatever strides it came in. A vector is one column.
using View = linalg::Input;

// As `Flag` in lib/blas/call.ts.
enum Flag {
  kConjugateFirst = 1,
  kConjugateSecond = 2,
  kLower = 4,
  kUnitDiagonal = 8,
  kRightSide = 16,
  kReverse = 32,
  kAllFlags = 63,
};

inline constexpr int kMaxOperands = 4;

struct Arguments {
  DType dtype;  // That of the first operand.
  int flags;
  std::complex<double> alpha;
  std::complex<double> beta;
  std::array<View, kMaxOperands> views;
  // Whether each input may share memory with the target, and so must be copied first.
  std::array<bool, kMaxOperands> isAliased{};

  bool has(Flag flag) const { return (flags & flag) != 0; }
};

// Inputs and the target have the call's dtype. The others are only ever copied from or to.
enum class Role { kInput, kTarget, kPivots, kResult };

struct Operand {
  Role role;
  // A letter each for rows and columns. Equal letters stand for equal lengths, `p` for the lesser
  // of `m` and `n`, and `1` for 1.
  std::string_view axes;
};

using Function = Status(const Arguments&);

struct Routine {
  std::string_view name;
  Function* function;
  std::array<Operand, kMaxOperands> operands;

  int operandCount() const {
    return static_cast<int>(std::ranges::count_if(
        operands, [](const Operand& operand) { return !operand.axes.empty(); }));
  }
};

Function asum, nrm2, dot, axpy, scal, gemv, ger, gemm, syrk;  // products.cpp
Function trsm, getrs, potrs, laswp;                           // substitution.cpp
Function getrf, getri, potrf, geqrf;                          // factorizations.cpp
Function gesvd, gesdd, geev;                                  // spectra.cpp

std::span<const Routine> routineTable();

// Throws std::invalid_argument, which only a direct caller of the addon can bring about.
void require(bool condition, const char* message);

// Checks the views against the routine's operands and runs it. Unless it succeeds, it has written
// nothing. Throws std::invalid_argument and std::bad_alloc.
Status run(const Routine& routine, Arguments& arguments);

}  // namespace mdarray::inplace
