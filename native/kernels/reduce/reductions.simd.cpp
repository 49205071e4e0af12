// The table of reductions: which fold serves each statistic and dtype, and how it is finished.
#include <bit>

#include "kernels/reduce/extremes.h"
#include "kernels/reduce/make_reducer.h"
#include "kernels/reduce/moments.h"
#include "kernels/reduce/sums.h"

namespace mdarray::MDARRAY_SIMD {
namespace {

using enum Skipping;

struct Value {
  auto operator()(const auto& state) const { return state.value; }
};

#define MDARRAY_FINISH(name, ...)                                   \
  struct name {                                                     \
    Doubles operator()(const auto& s) const { return __VA_ARGS__; } \
  }

MDARRAY_FINISH(Mean, s.sum / s.count);
MDARRAY_FINISH(Variance, s.m2 / s.count);
MDARRAY_FINISH(StandardDeviation, squareRoot(s.m2 / s.count));
MDARRAY_FINISH(Unscaled, ScaledProduct::value(s));
MDARRAY_FINISH(PositionOrMinusOne, s.position <= kMaxElements ? s.position : -1);
MDARRAY_FINISH(IsPositive, s.value > 0 ? splat<Doubles>(1) : Doubles{});

// A family gives the reducer for each element type of its kKinds, with and without skipping.

// A much used statistic, with loops of its own for each float dtype and for skipping. Every other
// dtype is converted to double first.
template <class Fold, class Finish>
struct Specialised {
  static constexpr Kinds kKinds = kOrdered;
  template <class T, bool kSkips>
  static constexpr Reducer reducer() {
    using In = std::conditional_t<kIs<T, kFloats> && !kSkips, T, double>;
    return makeReducer<Fold, In, Doubles, double, kSkips ? kAlways : kNever, Finish>();
  }
};

// A statistic with one loop, over doubles. A complex array comes to it as pairs of parts.
template <class Fold, class Finish = WholeState>
struct General {
  static constexpr Kinds kKinds = kTakesPairs<Fold> ? kAllKinds : kOrdered;
  template <class T, bool kSkips>
  static constexpr Reducer reducer() {
    return makeReducer<Fold, double, Doubles, double, kOnRequest, Finish>();
  }
};

// Integers accumulate in 64 bits, and wrap.
template <class Operation, class FloatFamily>
struct Total {
  static constexpr Kinds kKinds = kOrdered;
  template <class T, bool kSkips>
  static constexpr Reducer reducer() {
    if constexpr (kIs<T, kFloats>) {
      return FloatFamily::template reducer<T, kSkips>();
    } else {
      using V = Vec<uint64_t>;
      Reducer made = makeReducer<Monoid<V, Operation>, uint64_t, V, uint64_t, kNever, Value>();
      made.input = made.result = kIs<T, kUnsigned> ? DType::kUint64 : DType::kInt64;
      return made;
    }
  }
};

template <bool kLargest>
struct Extremum {
  static constexpr Kinds kKinds = kOrdered;
  template <class T, bool kSkips>
  static constexpr Reducer reducer() {
    using V = Vec<Stored<T>>;
    using Fold =
        std::conditional_t<kSkips, Monoid<V, ExtremeOfNumbers<kLargest>>, Extreme<V, kLargest>>;
    return makeReducer<Fold, T, V, T, kNever, Value>();
  }
};

// A double holds every element but those of the 64-bit integers.
template <bool kLargest>
struct Position {
  static constexpr Kinds kKinds = kOrdered;
  template <class T, bool kSkips>
  static constexpr Reducer reducer() {
    using In = std::conditional_t<kIs<T, kIntegers> && sizeof(T) == 8, T, double>;
    using Fold = Place<Vec<In>, kLargest, false>;
    return makeReducer<Fold, In, Vec<In>, double, kSkips ? kAlways : kNever, PositionOrMinusOne>();
  }
};

// Whether any value is true, or all are: the extremes of the values as booleans. NaN is true, so
// skipping it changes only the first.
template <bool kAny>
struct Truth {
  static constexpr Kinds kKinds = kAllKinds;
  using Bytes = Vec<uint8_t>;
  struct ZeroOrOne {
    Bytes operator()(const auto& s) const { return smaller(s.value, splat<Bytes>(1)); }
  };

  template <class T, bool kSkips>
  static constexpr Reducer reducer() {
    if constexpr (kAny && kSkips) {
      return makeReducer<SumsOf<NonzeroTerms>, double, Doubles, double, kAlways, IsPositive>();
    } else {
      return makeReducer<Extreme<Bytes, kAny>, Bool, Bytes, Bool, kNever, ZeroOrOne>();
    }
  }
};

struct NonzeroCount {
  static constexpr Kinds kKinds = kAllKinds;
  using Fold = SumsOf<NonzeroTerms>;

  // Along memory, a whole vector of booleans is counted at once.
  static void countRun(void* state, const FoldBlock& block, int64_t count) {
    using Bytes = Vec<uint8_t>;
    const auto* flags = static_cast<const uint8_t*>(block.values.first);
    int64_t total = 0;
    for (; count >= kVectorBytes; count -= kVectorBytes, flags += kVectorBytes) {
      total += std::popcount(maskBits(load<Bytes>(flags) != 0));
    }
    if (count > 0) total += std::popcount(maskBits(loadPartial<Bytes>(flags, count) != 0));
    store(state, Doubles{static_cast<double>(total)});
  }

  template <class T, bool kSkips>
  static constexpr Reducer reducer() {
    if constexpr (kSkips) {
      return makeReducer<Fold, double, Doubles, double, kAlways, Value>();
    } else {
      Reducer made = makeReducer<Fold, Bool, Doubles, double, kNever, Value>();
      made.foldRun = countRun;
      return made;
    }
  }
};

template <class Family>
constexpr Reducers row() {
  Reducers reducers{};
  forEachElementType([&]<class T>() {
    if constexpr (kIs<T, Family::kKinds>) {
      reducers[0][indexOf(kDTypeOf<T>)] = Family::template reducer<T, false>();
      reducers[1][indexOf(kDTypeOf<T>)] = Family::template reducer<T, kIs<T, kFloats>>();
    }
  });
  return reducers;
}

constexpr Reducers reducersOf(Reduction reduction) {
  using enum Reduction;
  // clang-format off
  switch (reduction) {
    case kSum: return row<Total<Plus, Specialised<Monoid<Doubles, Plus>, Value>>>();
    case kProduct: return row<Total<Times, General<ScaledProduct, Unscaled>>>();
    case kMin: return row<Extremum<false>>();
    case kMax: return row<Extremum<true>>();
    case kArgmin: return row<Position<false>>();
    case kArgmax: return row<Position<true>>();
    case kAny: return row<Truth<true>>();
    case kAll: return row<Truth<false>>();
    case kCountNonzero: return row<NonzeroCount>();
    case kMean: return row<Specialised<CountedSum, Mean>>();
    case kVariance: return row<Specialised<Moments<2>, Variance>>();
    case kStandardDeviation: return row<Specialised<Moments<2>, StandardDeviation>>();
    case kValues: return row<Specialised<CountedSum, WholeState>>();
    case kSpread: return row<Specialised<Moments<2>, WholeState>>();
    case kMoments: return row<Specialised<Moments<4>, WholeState>>();
    case kSquares: return row<General<SumsOf<SquareTerms>>>();
    case kLogarithms: return row<General<SumsOf<LogarithmTerms>>>();
    case kPowers: return row<General<SumsOf<PowerTerms>>>();
    case kPairSums: return row<General<PairSums>>();
    case kDistances: return row<General<SumsOf<DistanceTerms>>>();
    case kWeightedSums: return row<General<SumsOf<WeightedTerms>>>();
    case kWeightedMoments: return row<General<WeightedMoments>>();
    case kComoments: return row<General<Comoments>>();
    case kLeastPair: return row<General<Place<Doubles, false, true>>>();
    case kGreatestPair: return row<General<Place<Doubles, true, true>>>();
  }
  // clang-format on
  return {};
}

constexpr auto kReductions = [] {
  std::array<Reducers, kReductionCount> table{};
  for (int i = 0; i < kReductionCount; ++i) table[i] = reducersOf(Reduction(i));
  return table;
}();

}  // namespace

ReductionTable reductionTable() { return kReductions; }

}  // namespace mdarray::MDARRAY_SIMD
