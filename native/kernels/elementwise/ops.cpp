#include "kernels/elementwise/ops.h"

namespace mdarray {
namespace {

// For dtypes on which one op is the same function as another.
void lendLoops(OpTable& table, OpId from, OpId to, Kinds kinds) {
  forEachElementType([&]<class T>() {
    if ((kKindOf<T> & kinds) == 0) return;
    const int dtype = indexOf(kDTypeOf<T>);
    table[static_cast<size_t>(to)].loops[dtype] = table[static_cast<size_t>(from)].loops[dtype];
  });
}

OpTable buildTable() {
#define MDARRAY_OP_ROW(name, functor, arity, vectorKinds, scalarKinds, result, cost) \
  Op{#name, arity, ResultRule::result, cost, {}},
  OpTable table{MDARRAY_OPS(MDARRAY_OP_ROW)};
#undef MDARRAY_OP_ROW
  // The baseline has every loop, and the level in use replaces those over vectors.
  for (const auto add :
       {baseline::addArithmeticLoops, baseline::addBitLoops, baseline::addComparisonLoops,
        baseline::addDivisionLoops, baseline::addExponentialLoops, baseline::addSpecialLoops,
        baseline::addTrigonometryLoops, MDARRAY_DISPATCH(addArithmeticLoops),
        MDARRAY_DISPATCH(addBitLoops), MDARRAY_DISPATCH(addComparisonLoops),
        MDARRAY_DISPATCH(addExponentialLoops), MDARRAY_DISPATCH(addTrigonometryLoops)}) {
    add(table);
  }
  for (const OpId rounding : {OpId::kFloor, OpId::kCeil, OpId::kTruncate}) {
    lendLoops(table, OpId::kRealPart, rounding, kIntegral);
  }
  lendLoops(table, OpId::kRealPart, OpId::kConj, kReals);
  lendLoops(table, OpId::kIsZero, OpId::kNot, kBools);
  return table;
}

}  // namespace

const OpTable& opTable() {
  static const OpTable table = buildTable();
  return table;
}

}  // namespace mdarray
