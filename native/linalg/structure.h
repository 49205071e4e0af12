#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// A → the answer to a question about its structure: a count, or 0 or 1. The options are the
// question and the tolerance.
Status structure(const Arguments& arguments);

// A → its upper triangle if the first option is set, else its lower. The second option is the last
// diagonal to keep, counted upwards from the main one.
Status triangle(const Arguments& arguments);

// A → its 1-norm, infinity norm or Frobenius norm, as the option is 0, 1 or 2.
Status elementNorm(const Arguments& arguments);

}  // namespace mdarray::linalg
