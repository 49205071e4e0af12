#include "kernels/elementwise/loops.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

enum class Direction { kLeft, kRight };

template <Direction direction, class V, class Count>
MDARRAY_INLINE V shiftWithin(V a, Count count) {
  return direction == Direction::kLeft ? a << count : a >> count;
}

// A count that is negative, or the lane's width or more, shifts every bit out.
template <Direction direction, class V>
MDARRAY_INLINE V shift(V a, V count) {
  constexpr int kWidth = 8 * sizeof(Lane<V>);
  const V emptied = std::is_signed_v<Lane<V>> ? a >> (kWidth - 1) : V{};
  if constexpr (kWidth >= 32) {
    a = shiftWithin<direction>(a, count & (kWidth - 1));
  } else {
    // Few processors shift narrow lanes each by its own count, so take the count a bit at a time.
#pragma GCC unroll 4
    for (Lane<V> step = 1; step < kWidth; step *= 2) {
      a = (count & step) == 0 ? a : shiftWithin<direction>(a, step);
    }
  }
  return (count & static_cast<Lane<V>>(-kWidth)) == 0 ? a : emptied;
}

MDARRAY_FUNCTOR(And : Signless, (V a, V b), (a & b));
MDARRAY_FUNCTOR(Or : Signless, (V a, V b), a | b);
MDARRAY_FUNCTOR(Xor : Signless, (V a, V b), a ^ b);
MDARRAY_FUNCTOR(Not : Signless, (V a), ~a);
MDARRAY_FUNCTOR(ShiftRightSigned, (V a, V count), shift<Direction::kRight>(a, count));
// These two only ever see unsigned lanes.
MDARRAY_FUNCTOR(ShiftLeft : Signless, (V a, V count), shift<Direction::kLeft>(a, count));
MDARRAY_FUNCTOR(ShiftRightUnsigned : Signless, (V a, V count), shift<Direction::kRight>(a, count));

}  // namespace

void addBitLoops(OpTable& table) { MDARRAY_BIT_OPS(MDARRAY_ADD_LOOPS) }

}  // namespace mdarray::MDARRAY_SIMD
