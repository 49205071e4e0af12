// Kernels that only move elements are compiled once for each width, not for each dtype.
#pragma once

#include <cstdint>

#include "kernels/dtype.h"

namespace mdarray {

// Calls `visit.template operator()<Width>()` with the size of `dtype`'s elements.
template <class Visitor>
void visitWidth(DType dtype, Visitor&& visit) {
  switch (itemSize(dtype)) {
    case 1:
      return visit.template operator()<1>();
    case 2:
      return visit.template operator()<2>();
    case 4:
      return visit.template operator()<4>();
    case 8:
      return visit.template operator()<8>();
    default:
      return visit.template operator()<kMaxItemSize>();
  }
}

}  // namespace mdarray
