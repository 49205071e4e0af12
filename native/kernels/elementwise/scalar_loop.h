// Turns a functor over single elements into loops over arrays. These are compiled once, so they
// give the same bits at every SIMD level.
#pragma once

#include "kernels/elementwise/ops.h"

namespace mdarray::scalar {

// Reads each element exactly once, so that what a functor checks is what it uses even if another
// thread writes to the array.
template <class T>
class Reader {
 public:
  explicit Reader(LoopInput input)
      : next_(static_cast<const Stored<T>*>(input.data)), step_(input.repeats ? 0 : 1) {}

  Stored<T> next() {
    const Stored<T>* at = std::exchange(next_, next_ + step_);
    if constexpr (kIs<T, kBools>) return *at != 0;
    if constexpr (kIs<T, kIntegers>) return *static_cast<const volatile T*>(at);
    return *at;
  }

 private:
  const Stored<T>* next_;
  int64_t step_;
};

template <class Functor, class Result, class... Readers>
void mapElements(Result* out, int64_t count, Readers... in) {
  for (int64_t i = 0; i < count; ++i) out[i] = static_cast<Result>(Functor::apply(in.next()...));
}

template <class Functor, class T, ResultRule rule, size_t... I>
void loop(void* out, const LoopInput* inputs, int64_t count) {
  mapElements<Functor>(static_cast<Stored<ResultType<T, rule>>*>(out), count,
                       Reader<T>(inputs[I])...);
}

template <class Functor, Kinds Set, ResultRule rule, size_t... I>
void addLoops(Op& op, std::index_sequence<I...> /*operands*/) {
  forEachElementType([&]<class T>() {
    if constexpr (kIs<T, Set>) op.loops[indexOf(kDTypeOf<T>)] = loop<Functor, T, rule, I...>;
  });
}

}  // namespace mdarray::scalar

// Expands a row of the op table, where `table` is in scope. `struct` declares the functor of a row
// that has none.
#define MDARRAY_ADD_SCALAR_LOOPS(name, functor, arity, vectorKinds, scalarKinds, result, cost) \
  addLoops<struct functor, scalarKinds, ResultRule::result>(                                   \
      table[static_cast<size_t>(OpId::k##functor)], std::make_index_sequence<arity>{});

// Defines a functor whose formula is one expression of the elements that follow its name.
#define MDARRAY_SCALAR_FUNCTOR(name, parameters, ...) \
  struct name {                                       \
    template <class T>                                \
    static auto apply parameters {                    \
      return __VA_ARGS__;                             \
    }                                                 \
  }
