#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A → (Q, R, whether A's rank is its shorter side), with LAPACK's signs: R's diagonal is real, and
// opposite to the element that each reflection replaces. The outputs' shapes say whether Q is thin
// or square.
Status factorQr(const Arguments& arguments);

// (the thin Q, R, B) → R⁻¹·Qᴴ·B.
Status solveFromQr(const Arguments& arguments);

}  // namespace mdarray::linalg
