#pragma once

#include "linalg/routine.h"

namespace mdarray::linalg {

// (A, B) → A·B. Integers wrap.
Status multiply(const Arguments& arguments);

}  // namespace mdarray::linalg
