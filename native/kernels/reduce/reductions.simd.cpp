// The table of reductions: which fold serves each statistic and dtype, and how it is finished.
#include "kernels/reduce/folds.h"
#include "kernels/reduce/make_reducer.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

// Floats are read as they are and widened; every other dtype is converted to double first.
template <class T>
using Inexact = std::conditional_t<kIs<T, kFloats>, T, double>;

struct Value {
  auto operator()(const auto& state) const { return state.value; }
};

// Integers accumulate in 64 bits, and wrap.
template <class Operation>
struct Total {
  template <class T, bool kSkipsNaN>
  static Reducer reducer() {
    if constexpr (kIs<T, kFloats>) {
      return makeReducer<Monoid<Doubles, Operation>, T, Doubles, double, kSkipsNaN, Value>();
    } else {
      using V = Vec<uint64_t>;
      Reducer made = makeReducer<Monoid<V, Operation>, uint64_t, V, uint64_t, false, Value>();
      made.input = made.result = kIs<T, kUnsigned> ? DType::kUint64 : DType::kInt64;
      return made;
    }
  }
};

template <bool kLargest>
struct Extremum {
  template <class T, bool kSkipsNaN>
  static Reducer reducer() {
    using V = Vec<Stored<T>>;
    using Operation = std::conditional_t<kSkipsNaN, ExtremeOfNumbers<kLargest>, Extreme<kLargest>>;
    return makeReducer<Monoid<V, Operation>, T, V, T, false, Value>();
  }
};

// A statistic of the values as doubles.
template <class Fold, class Finish>
struct Statistic {
  template <class T, bool kSkipsNaN>
  static Reducer reducer() {
    return makeReducer<Fold, Inexact<T>, Doubles, double, kSkipsNaN, Finish>();
  }
};

#define MDARRAY_FINISH(name, ...)                                   \
  struct name {                                                     \
    Doubles operator()(const auto& s) const { return __VA_ARGS__; } \
  }

MDARRAY_FINISH(Mean, s.sum / s.count);
MDARRAY_FINISH(Variance, s.m2 / s.count);
MDARRAY_FINISH(StandardDeviation, squareRoot(s.m2 / s.count));

template <class Family>
Reduction row(std::string_view name) {
  Reduction reduction{name, {}};
  forEachElementType([&]<class T>() {
    if constexpr (kIs<T, kOrdered>) {
      reduction.reducers[0][indexOf(kDTypeOf<T>)] = Family::template reducer<T, false>();
      reduction.reducers[1][indexOf(kDTypeOf<T>)] = Family::template reducer<T, kIs<T, kFloats>>();
    }
  });
  return reduction;
}

}  // namespace

const ReductionTable& reductionTable() {
  static const auto& table = *new ReductionTable{
      row<Total<Plus>>("sum"),
      row<Extremum<false>>("min"),
      row<Extremum<true>>("max"),
      row<Statistic<CountedSum, Mean>>("mean"),
      row<Statistic<Moments<2>, Variance>>("variance"),
      row<Statistic<Moments<2>, StandardDeviation>>("standardDeviation"),
  };
  return table;
}

}  // namespace mdarray::MDARRAY_SIMD
