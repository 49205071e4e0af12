// The table of elementwise operations. The loops, the binding, the methods of MDArray and the test
// sweeps are all made from it. A row is
//
//   X(name, functor, arity, vectorKinds, scalarKinds, result, cost)
//
// `functor::apply` takes vectors and serves `vectorKinds`; `scalar::functor::apply` takes single
// elements and serves `scalarKinds`. The operands of a loop all have one dtype, and a dtype that
// has no loop is lifted to the next one that does. `cost` is the time for each byte, relative to
// add; it sets the size at which more threads join in. Each group is compiled by a file of its own.
#pragma once

// clang-format off
#define MDARRAY_ARITHMETIC_OPS(X) \
  X(add,  Add,  2, kOrdered, kNone, kSame, 1) \
  X(sub,  Sub,  2, kReals,   kNone, kSame, 1) \
  X(mul,  Mul,  2, kOrdered, kNone, kSame, 1) \
  X(div,  Div,  2, kFloats,  kNone, kSame, 2) \
  X(neg,  Neg,  1, kReals,   kNone, kSame, 1) \
  X(sqrt, Sqrt, 1, kFloats,  kNone, kSame, 3)

#define MDARRAY_COMPARISON_OPS(X) \
  X(eq, Eq, 2, kOrdered, kNone, kBool, 1) \
  X(ne, Ne, 2, kOrdered, kNone, kBool, 1) \
  X(gt, Gt, 2, kOrdered, kNone, kBool, 1) \
  X(ge, Ge, 2, kOrdered, kNone, kBool, 1) \
  X(lt, Lt, 2, kOrdered, kNone, kBool, 1) \
  X(le, Le, 2, kOrdered, kNone, kBool, 1)

#define MDARRAY_MATH_OPS(X) \
  X(exp, Exp, 1, kFloats, kNone, kSame, 4) \
  X(log, Log, 1, kFloats, kNone, kSame, 4)
// clang-format on

#define MDARRAY_OPS(X) MDARRAY_ARITHMETIC_OPS(X) MDARRAY_COMPARISON_OPS(X) MDARRAY_MATH_OPS(X)
