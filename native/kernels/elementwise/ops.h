// The op table at run time.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "kernels/dtype.h"
#include "kernels/elementwise/op_table.h"
#include "runtime/cpu.h"

namespace mdarray {

inline constexpr int kMaxArity = 3;

inline constexpr Kinds kNumbers = kReals | kComplex;
inline constexpr Kinds kIntegral = kBools | kIntegers;

// Adjacent elements, or one element that stands for them all.
struct LoopInput {
  const void* data;
  bool repeats;
};

// `out` may be an input itself, but must not overlap one in any other way.
using Loop = void (*)(void* out, const LoopInput* inputs, int64_t count);

// The result's dtype, given the operands'. kOrder is int8, but for floats, which may give NaN.
enum class ResultRule { kSame, kBool, kReal, kOrder };

template <class T, ResultRule rule>
using ResultType = std::tuple_element_t<
    static_cast<size_t>(rule),
    std::tuple<T, Bool, Real<T>, std::conditional_t<kIs<T, kFloats>, T, int8_t>>>;

struct Op {
  std::string_view name;
  int arity;
  ResultRule result;
  int cost;
  std::array<Loop, kDTypeCount> loops;  // By the operands' dtype; null where there is none.

  DType resultType(DType operands) const {
    if (result == ResultRule::kBool) return DType::kBool;
    if (result == ResultRule::kReal && operands == DType::kComplex64) return DType::kFloat32;
    if (result == ResultRule::kReal && operands == DType::kComplex128) return DType::kFloat64;
    if (result == ResultRule::kOrder && operands < DType::kFloat32) return DType::kInt8;
    return operands;
  }
};

enum class OpId {
#define MDARRAY_OP_ID(name, functor, ...) k##functor,
  MDARRAY_OPS(MDARRAY_OP_ID)
#undef MDARRAY_OP_ID
      kCount
};

using OpTable = std::array<Op, static_cast<size_t>(OpId::kCount)>;

// With the loops of the SIMD level in use.
const OpTable& opTable();

// Each is in the file of its name, with the functors of its rows.
MDARRAY_PER_LEVEL(void addArithmeticLoops(OpTable&); void addComparisonLoops(OpTable&))
MDARRAY_PER_LEVEL(void addBitLoops(OpTable&))
MDARRAY_PER_LEVEL(void addExponentialLoops(OpTable&); void addTrigonometryLoops(OpTable&))

namespace baseline {
void addDivisionLoops(OpTable&);
void addSpecialLoops(OpTable&);
}  // namespace baseline

}  // namespace mdarray
