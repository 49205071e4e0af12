#include "kernels/elementwise/ops.h"

namespace mdarray {
namespace {

OpTable buildTable() {
#define MDARRAY_OP_ROW(name, functor, arity, vectorKinds, scalarKinds, result, cost) \
  Op{#name, arity, ResultRule::result, cost, {}},
  OpTable table{MDARRAY_OPS(MDARRAY_OP_ROW)};
#undef MDARRAY_OP_ROW
  scalar::addMathLoops(table);
  MDARRAY_DISPATCH(addArithmeticLoops)(table);
  MDARRAY_DISPATCH(addComparisonLoops)(table);
  MDARRAY_DISPATCH(addMathLoops)(table);
  MDARRAY_DISPATCH(addTrigonometryLoops)(table);
  return table;
}

}  // namespace

const OpTable& opTable() {
  static const OpTable table = buildTable();
  return table;
}

}  // namespace mdarray
