// Gives an op its loop for each dtype, from its row and its functor.
#pragma once

#include "kernels/elementwise/complex_vector.h"
#include "kernels/elementwise/scalar_loop.h"
#include "kernels/elementwise/vector_loop.h"

namespace mdarray::MDARRAY_SIMD {

// Loops over single elements gain nothing from a wider level, so all share the baseline's.
#if defined(MDARRAY_SIMD_BASELINE)
inline constexpr bool kHasScalarLoops = true;
#else
inline constexpr bool kHasScalarLoops = false;
#endif

template <class Functor, Kinds vectorKinds, Kinds scalarKinds, ResultRule rule, size_t... I>
void addLoops(Op& op, std::index_sequence<I...> /*operands*/) {
  forEachElementType([&]<class T>() {
    [[maybe_unused]] Loop& loop = op.loops[indexOf(kDTypeOf<T>)];
    if constexpr (kIs<T, scalarKinds>) {
      if constexpr (kHasScalarLoops) loop = scalarLoop<Functor, T, rule, I...>;
    } else if constexpr (kIs<T, vectorKinds & kComplex>) {
      static_assert(rule == ResultRule::kSame);
      loop = complexLoop<Functor, Real<T>, I...>;
    } else if constexpr (kIs<T, vectorKinds & kSigned> && std::derived_from<Functor, Signless>) {
      loop = vectorLoop<Functor, std::make_unsigned_t<T>, rule, I...>;
    } else if constexpr (kIs<T, vectorKinds>) {
      loop = vectorLoop<Functor, T, rule, I...>;
    }
  });
}

}  // namespace mdarray::MDARRAY_SIMD

// Expands a row of the op table, where `table` is in scope.
#define MDARRAY_ADD_LOOPS(name, functor, arity, vectorKinds, scalarKinds, result, cost) \
  addLoops<functor, vectorKinds, scalarKinds, ResultRule::result>(                      \
      table[static_cast<size_t>(OpId::k##functor)], std::make_index_sequence<arity>{});
