#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A matrix of integers → a residue of its determinant modulo the option, a prime below 2^22.
Status determinantModulo(const Arguments& arguments);

}  // namespace mdarray::linalg
