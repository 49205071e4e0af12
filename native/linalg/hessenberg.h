#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A → (H, Q) with A = Q·H·Qᴴ, where Q is unitary and H is zero below its first subdiagonal.
Status hessenberg(const Arguments& arguments);

}  // namespace mdarray::linalg
