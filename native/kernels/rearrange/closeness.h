#pragma once

#include "kernels/array_view.h"

namespace mdarray {

struct Closeness {
  double relative;
  double absolute;
  bool isNaNEqual;
};

// Whether every |a - b| <= absolute + relative * |b|, in double precision; an infinity is close
// only to itself. `b` broadcasts to `a`.
bool allClose(const ArrayView& a, const ArrayView& b, Closeness closeness);

}  // namespace mdarray
