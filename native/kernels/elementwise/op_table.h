// The table of elementwise operations. The loops, the binding, the methods of MDArray and the test
// sweeps are all made from it. A row is
//
//   X(name, functor, arity, vectorKinds, scalarKinds, result, cost)
//
// The functor (see functor.h) is applied to whole vectors of `vectorKinds`, and to single elements
// of `scalarKinds`. The operands of a loop all have one dtype, and a dtype that has no loop is
// lifted to the next one that does. `cost` is the time for each byte, relative to add; it sets the
// size at which more threads join in.
// ops.cpp lends some rows the loops of others, such as floor on integers.
#pragma once

// clang-format off
#define MDARRAY_ARITHMETIC_OPS(X) \
  X(add,        Add,        2, kAllKinds, kNone,    kSame, 1) \
  X(sub,        Sub,        2, kNumbers,  kNone,    kSame, 1) \
  X(mul,        Mul,        2, kAllKinds, kNone,    kSame, 1) \
  X(div,        Div,        2, kFloats,   kComplex, kSame, 2) \
  X(neg,        Neg,        1, kNumbers,  kNone,    kSame, 1) \
  X(sqrt,       Sqrt,       1, kFloats,   kComplex, kSame, 3) \
  X(square,     Square,     1, kNumbers,  kNone,    kSame, 1) \
  X(cube,       Cube,       1, kNumbers,  kNone,    kSame, 1) \
  X(fourth,     Fourth,     1, kNumbers,  kNone,    kSame, 1) \
  X(inv,        Inv,        1, kFloats,   kComplex, kSame, 2) \
  X(inc,        Inc,        1, kNumbers,  kNone,    kSame, 1) \
  X(dec,        Dec,        1, kNumbers,  kNone,    kSame, 1) \
  X(divNeg,     DivNeg,     2, kFloats,   kComplex, kSame, 2) \
  X(multNeg,    MultNeg,    2, kNumbers,  kNone,    kSame, 1) \
  X(multSquare, MultSquare, 2, kNumbers,  kNone,    kSame, 1) \
  X(plusAbs,    PlusAbs,    2, kReals,    kComplex, kReal, 1) \
  X(abs,        Abs,        1, kOrdered,  kComplex, kReal, 1) \
  X(sign,       Sign,       1, kReals,    kComplex, kSame, 1) \
  X(real,       RealPart,   1, kOrdered,  kComplex, kReal, 1) \
  X(imag,       ImagPart,   1, kOrdered,  kComplex, kReal, 1) \
  X(conj,       Conj,       1, kComplex,  kNone,    kSame, 1)

// round's second operand is one value for all: for integers the number of digits to clear, and
// else 10^|digits| with the sign of digits.
#define MDARRAY_ROUNDING_OPS(X) \
  X(floor,    Floor,    1, kFloats,  kNone,     kSame, 1) \
  X(ceil,     Ceil,     1, kFloats,  kNone,     kSame, 1) \
  X(truncate, Truncate, 1, kFloats,  kNone,     kSame, 1) \
  X(rint,     Rint,     1, kInexact, kNone,     kSame, 1) \
  X(round,    Round,    2, kInexact, kIntegers, kSame, 3)

#define MDARRAY_DIVISION_OPS(X) \
  X(floorDiv,      FloorDiv,      2, kNone, kReals,  kSame, 16) \
  X(mod,           Mod,           2, kNone, kReals,  kSame, 16) \
  X(rem,           Rem,           2, kNone, kReals,  kSame, 16) \
  X(ieeeRemainder, IeeeRemainder, 2, kNone, kFloats, kSame, 16)

#define MDARRAY_COMPARISON_OPS(X) \
  X(eq,       Eq,       2, kOrdered, kComplex,  kBool,  1) \
  X(ne,       Ne,       2, kOrdered, kComplex,  kBool,  1) \
  X(gt,       Gt,       2, kOrdered, kNone,     kBool,  1) \
  X(ge,       Ge,       2, kOrdered, kNone,     kBool,  1) \
  X(lt,       Lt,       2, kOrdered, kNone,     kBool,  1) \
  X(le,       Le,       2, kOrdered, kNone,     kBool,  1) \
  X(compare,  Compare,  2, kFloats,  kIntegers, kOrder, 2) \
  X(maximum,  Maximum,  2, kOrdered, kNone,     kSame,  1) \
  X(minimum,  Minimum,  2, kOrdered, kNone,     kSame,  1) \
  X(clip,     Clip,     3, kOrdered, kNone,     kSame,  1) \
  X(isZero,   IsZero,   1, kOrdered, kComplex,  kBool,  1) \
  X(isNaN,    IsNaN,    1, kOrdered, kComplex,  kBool,  1) \
  X(isFinite, IsFinite, 1, kOrdered, kComplex,  kBool,  1)

// Not methods: these stand in where a signed integer meets a uint64, since no dtype holds both. The
// third operand is -1 if the first is the signed one, and else 1.
#define MDARRAY_MIXED_SIGN_OPS(X) \
  X(eqMixed,      EqMixed,      3, kNone, kSigned, kBool,  2) \
  X(neMixed,      NeMixed,      3, kNone, kSigned, kBool,  2) \
  X(gtMixed,      GtMixed,      3, kNone, kSigned, kBool,  2) \
  X(geMixed,      GeMixed,      3, kNone, kSigned, kBool,  2) \
  X(ltMixed,      LtMixed,      3, kNone, kSigned, kBool,  2) \
  X(leMixed,      LeMixed,      3, kNone, kSigned, kBool,  2) \
  X(compareMixed, CompareMixed, 3, kNone, kSigned, kOrder, 2)

#define MDARRAY_BIT_OPS(X) \
  X(and,                And,                2, kIntegral, kNone, kSame, 1) \
  X(or,                 Or,                 2, kIntegral, kNone, kSame, 1) \
  X(xor,                Xor,                2, kIntegral, kNone, kSame, 1) \
  X(not,                Not,                1, kIntegers, kNone, kSame, 1) \
  X(shiftLeft,          ShiftLeft,          2, kIntegers, kNone, kSame, 1) \
  X(shiftRightSigned,   ShiftRightSigned,   2, kIntegers, kNone, kSame, 1) \
  X(shiftRightUnsigned, ShiftRightUnsigned, 2, kIntegers, kNone, kSame, 1)

#define MDARRAY_SPECIAL_OPS(X) \
  X(cbrt,      Cbrt,      1, kNone, kFloats,  kSame, 16) \
  X(lg,        Lg,        2, kNone, kInexact, kSame, 16) \
  X(asinh,     Asinh,     1, kNone, kInexact, kSame, 16) \
  X(acosh,     Acosh,     1, kNone, kInexact, kSame, 16) \
  X(atanh,     Atanh,     1, kNone, kInexact, kSame, 16) \
  X(hypot,     Hypot,     2, kNone, kFloats,  kSame, 16) \
  X(ldexp,     Ldexp,     2, kNone, kFloats,  kSame, 8) \
  X(angle,     Angle,     1, kNone, kInexact, kReal, 16) \
  X(erfc,      Erfc,      1, kNone, kFloats,  kSame, 16) \
  X(gamma,     Gamma,     1, kNone, kFloats,  kSame, 32) \
  X(lgamma,    Lgamma,    1, kNone, kFloats,  kSame, 32) \
  X(factorial, Factorial, 1, kNone, kFloats,  kSame, 8)

#define MDARRAY_EXPONENTIAL_OPS(X) \
  X(exp,   Exp,   1, kFloats, kComplex, kSame, 4) \
  X(log,   Log,   1, kFloats, kComplex, kSame, 4) \
  X(expm1, Expm1, 1, kFloats, kComplex, kSame, 4) \
  X(log1p, Log1p, 1, kFloats, kComplex, kSame, 4) \
  X(log2,  Log2,  1, kFloats, kComplex, kSame, 4) \
  X(log10, Log10, 1, kFloats, kComplex, kSame, 4) \
  X(pow,   Pow,   2, kFloats, kIntegers | kComplex, kSame, 8) \
  X(sinh,  Sinh,  1, kFloats, kComplex, kSame, 4) \
  X(cosh,  Cosh,  1, kFloats, kComplex, kSame, 4) \
  X(tanh,  Tanh,  1, kFloats, kComplex, kSame, 4) \
  X(erf,   Erf,   1, kFloats, kNone,    kSame, 8)

#define MDARRAY_TRIGONOMETRY_OPS(X) \
  X(sin,   Sin,   1, kFloats, kComplex, kSame, 6) \
  X(cos,   Cos,   1, kFloats, kComplex, kSame, 6) \
  X(tan,   Tan,   1, kFloats, kComplex, kSame, 6) \
  X(asin,  Asin,  1, kFloats, kComplex, kSame, 6) \
  X(acos,  Acos,  1, kFloats, kComplex, kSame, 6) \
  X(atan,  Atan,  1, kFloats, kComplex, kSame, 6) \
  X(atan2, Atan2, 2, kFloats, kNone,    kSame, 8)

// Every group.
#define MDARRAY_OPS(X) \
  MDARRAY_ARITHMETIC_OPS(X) \
  MDARRAY_ROUNDING_OPS(X) \
  MDARRAY_DIVISION_OPS(X) \
  MDARRAY_COMPARISON_OPS(X) \
  MDARRAY_MIXED_SIGN_OPS(X) \
  MDARRAY_BIT_OPS(X) \
  MDARRAY_SPECIAL_OPS(X) \
  MDARRAY_EXPONENTIAL_OPS(X) \
  MDARRAY_TRIGONOMETRY_OPS(X)
// clang-format on
