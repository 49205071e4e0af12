// The numerical rank counts the singular values above a tolerance. Where that is an option, a
// negative one stands for the default: the largest value times epsilon times the longer side.
#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A → (U, s, Vᴴ, the rank, the condition number). The outputs' shapes say whether they are full.
Status svd(const Arguments& arguments);

// A → s, descending.
Status singularValues(const Arguments& arguments);

// (tolerance, A) → (the rank, the condition number, the 2-norm).
Status measureSpectrum(const Arguments& arguments);

// (tolerance, A) → the Moore-Penrose inverse of A cut down to its numerical rank.
Status pseudoInvertBySvd(const Arguments& arguments);

}  // namespace mdarray::linalg
