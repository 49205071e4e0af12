// Forms of C's functions that share no state with other threads, which each system spells its way.
#pragma once

#include <cmath>

namespace mdarray::os {

// Plain lgamma writes the sign to a global.
inline double logGamma(double x) {
  int sign = 0;
  return ::lgamma_r(x, &sign);
}

// strtof and strtod, whatever the locale. They return where the number ends.
const char* parseReal(const char* text, float& value);
const char* parseReal(const char* text, double& value);

}  // namespace mdarray::os
