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
  X(exp,   Exp,   1, kFloats, kComplex, kSame, 4) \
  X(log,   Log,   1, kFloats, kComplex, kSame, 4) \
  X(expm1, Expm1, 1, kNone,   kInexact, kSame, 8) \
  X(log1p, Log1p, 1, kNone,   kInexact, kSame, 8) \
  X(log2,  Log2,  1, kNone,   kInexact, kSame, 8) \
  X(log10, Log10, 1, kNone,   kInexact, kSame, 8) \
  X(pow,   Pow,   2, kNone,   kIntegers | kInexact, kSame, 16) \
  X(sinh,  Sinh,  1, kNone,   kInexact, kSame, 8) \
  X(cosh,  Cosh,  1, kNone,   kInexact, kSame, 8) \
  X(tanh,  Tanh,  1, kNone,   kInexact, kSame, 8) \
  X(erf,   Erf,   1, kNone,   kFloats,  kSame, 8)

#define MDARRAY_TRIGONOMETRY_OPS(X) \
  X(sin,   Sin,   1, kNone,   kInexact, kSame, 8) \
  X(cos,   Cos,   1, kNone,   kInexact, kSame, 8) \
  X(tan,   Tan,   1, kNone,   kInexact, kSame, 8) \
  X(asin,  Asin,  1, kNone,   kInexact, kSame, 8) \
  X(acos,  Acos,  1, kNone,   kInexact, kSame, 8) \
  X(atan,  Atan,  1, kNone,   kInexact, kSame, 8) \
  X(atan2, Atan2, 2, kNone,   kFloats,  kSame, 8)

// Every group.
#define MDARRAY_OPS(X) \
  MDARRAY_ARITHMETIC_OPS(X) \
  MDARRAY_COMPARISON_OPS(X) \
  MDARRAY_MATH_OPS(X) \
  MDARRAY_TRIGONOMETRY_OPS(X)
// clang-format on
