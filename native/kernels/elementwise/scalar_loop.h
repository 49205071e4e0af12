// Turns a functor into loops that apply it to one element at a time.
#pragma once

#include "kernels/elementwise/ops.h"

namespace mdarray::MDARRAY_SIMD {

// Reads each element exactly once, so that what a functor checks is what it uses even if another
// thread writes to the array.
template <class T>
class ScalarReader {
 public:
  explicit ScalarReader(LoopInput input)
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
void scalarLoop(void* out, const LoopInput* inputs, int64_t count) {
  mapElements<Functor>(static_cast<Stored<ResultType<T, rule>>*>(out), count,
                       ScalarReader<T>(inputs[I])...);
}

}  // namespace mdarray::MDARRAY_SIMD
