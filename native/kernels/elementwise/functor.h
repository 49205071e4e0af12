// The functor of an op: one formula, which takes whole vectors or single elements as the op's row
// says. Where the two need different arithmetic, it calls a function with an overload for each.
#pragma once

#include <concepts>

#include "simd/vec.h"

// `name` may be followed by one of the traits below, as in `Add : Signless`.
#define MDARRAY_FUNCTOR(name, parameters, ...)    \
  struct name {                                   \
    template <class V>                            \
    MDARRAY_INLINE static auto apply parameters { \
      return __VA_ARGS__;                         \
    }                                             \
  }

namespace mdarray::MDARRAY_SIMD {

// A cheap formula that gives the same bits on signed and unsigned integers, which share its loops.
struct Signless {};

// One that also multiplies, so that its complex results are checked for overflow.
struct Multiplying : Signless {};

}  // namespace mdarray::MDARRAY_SIMD
