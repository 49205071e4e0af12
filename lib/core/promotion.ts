// NumPy 2's rules for mixing dtypes. One table drives them at run time and in the types.
import { Complex } from './complex.js';
import {
  type DType,
  ELEMENT_TYPES,
  type ElementType,
  type IntegerDType,
  type Kind,
  TYPES,
} from './dtype.js';
import type { Fit, IfFits, IfFitted, ListOfOne, Probe } from './generic.js';
import { Rational } from './rational.js';

const DOUBLE = ['float64', 'complex128', 'object'] as const;
const SINGLE = ['float32', 'float64', 'complex64', 'complex128', 'object'] as const;
const FROM_UINT8 = ['uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64'] as const;

/** What each dtype widens to, narrowest first. Integers become rational only beside a rational. */
const WIDER = {
  bool: ['bool', 'int8', ...FROM_UINT8, ...SINGLE],
  int8: ['int8', 'int16', 'int32', 'int64', ...SINGLE],
  int16: ['int16', 'int32', 'int64', ...SINGLE],
  int32: ['int32', 'int64', ...DOUBLE],
  int64: ['int64', ...DOUBLE],
  uint8: [...FROM_UINT8, ...SINGLE],
  uint16: ['uint16', 'int32', 'uint32', 'int64', 'uint64', ...SINGLE],
  uint32: ['uint32', 'int64', 'uint64', ...DOUBLE],
  uint64: ['uint64', ...DOUBLE],
  float32: SINGLE,
  float64: DOUBLE,
  complex64: ['complex64', 'complex128', 'object'],
  complex128: ['complex128', 'object'],
  rational: ['rational', ...DOUBLE],
  string: ['string', 'object'],
  object: ['object'],
} as const;

type FirstAmong<List, Set> = List extends readonly [infer Head extends DType, ...infer Rest]
  ? Head extends Set
    ? Head
    : FirstAmong<Rest, Set>
  : never;

/** The narrowest of the dtypes in `Set` that `D` widens to. */
export type Widen<D extends DType, Set extends DType> = FirstAmong<(typeof WIDER)[D], Set>;

type Exact = 'bool' | IntegerDType | 'rational';
type Wider = { [D in DType]: (typeof WIDER)[D][number] };

/** The dtype that each dtype gives under some rule. */
type Conversion = Record<DType, DType>;

type Unchanged<Table extends Conversion> = {
  [D in DType]: [Table[D], D] extends [D, Table[D]] ? D : never;
}[DType];

/**
 * The dtype that `Table` has for `D`: a type parameter itself, if none of its dtypes changes. Rules
 * are tables since, in generic code, nested conditional types take exponential time to check.
 */
export type Convert<D extends DType, Table extends Conversion> =
  Probe<[D]> extends Probe<infer K extends Fit<Unchanged<Table>>>
    ? IfFitted<K, D, Table[D]>
    : Table[D];

export type Replacing<From extends DType, To extends DType> = {
  [D in DType]: D extends From ? To : D;
};

/** To the dtype of the real and imaginary parts. */
export type ToPart = {
  [D in DType]: D extends 'complex64' ? 'float32' : D extends 'complex128' ? 'float64' : D;
};

type Common = {
  [A in DType]: {
    [B in DType]: 'rational' extends A | B
      ? [A | B] extends [Exact]
        ? 'rational'
        : Widen<A, Wider[B]>
      : Widen<A, Wider[B]>;
  };
};

/**
 * The dtype in which arrays of dtypes `A` and `B` meet. For the result of a generic function, see
 * {@link Promoted}; unlike that, this may be used in a recursive type.
 */
export type Promote<A extends DType, B extends DType> = Common[A][B];

interface Pair<A, B> {
  a: A;
  b: B;
  listOfA: A[];
  listOfB: B[];
}

/** The one dtype `B` is `A` or widens to it; or it is that of the parts of the one dtype `A`. */
type Absorbing<A extends DType, B extends DType> =
  { a: B | Wider[B]; listOfB: ListOfOne<B> } | { b: Convert<A, ToPart>; listOfA: ListOfOne<A> };

type SecondOrCommon<A extends DType, B extends DType> = IfFits<
  Pair<B, A>,
  Absorbing<B, A>,
  B,
  Common[A][B]
>;

/**
 * {@link Promote} as the methods apply it, which also sees through type parameters. Each is taken to
 * stand for one dtype, so `Promoted<D, D>` is `D`.
 */
export type Promoted<A extends DType, B extends DType> =
  Probe<[Pair<A, B>]> extends Probe<infer K extends Fit<Absorbing<A, B>>>
    ? IfFitted<K, A, SecondOrCommon<A, B>>
    : SecondOrCommon<A, B>;

/** `Whole` or `Fractional` for a literal `N`, and either for any other number. */
export type ByWholeness<N extends number, Whole, Fractional> = number extends N
  ? Whole | Fractional
  : `${N}` extends `${bigint}`
    ? Whole
    : Fractional;

type Replace<D extends DType, From extends DType, To extends DType> = Convert<
  D,
  Replacing<From, To>
>;

/** The dtype in which an array of dtype `D` meets a JavaScript scalar of type `S`. */
export type PromoteScalar<D extends DType, S> = S extends boolean
  ? D
  : S extends bigint
    ? Replace<D, 'bool', 'int64'>
    : S extends number
      ? ByWholeness<S, Replace<D, 'bool', 'int32'>, Replace<D, Exact, 'float64'>>
      : S extends Rational
        ? Replace<D, Exact, 'rational'>
        : Replace<Replace<D, 'float32', 'complex64'>, Exact | 'float64', 'complex128'>;

const WIDER_TYPES = ELEMENT_TYPES.map((type) => WIDER[type.name].map((name) => TYPES[name]));

/** The types that `type` widens to, itself first. */
export function widerTypes(type: ElementType): readonly ElementType[] {
  return WIDER_TYPES[type.id];
}

function isExact(type: ElementType): boolean {
  return type.isInteger || type.kind === 'bool' || type.kind === 'rational';
}

export function promote(a: ElementType, b: ElementType): ElementType {
  if (a === b) return a;
  if ((a === TYPES.rational || b === TYPES.rational) && isExact(a) && isExact(b)) {
    return TYPES.rational;
  }
  return widerTypes(a).find((type) => widerTypes(b).includes(type))!;
}

/** A JavaScript scalar is weak: it can change an array's kind, but never its precision. */
export function promoteScalar(type: ElementType, scalar: unknown): ElementType {
  if (type === TYPES.string) return typeof scalar === 'string' ? type : TYPES.object;
  if (typeof scalar === 'boolean') return type;
  if (typeof scalar === 'bigint') return type === TYPES.bool ? TYPES.int64 : type;
  if (typeof scalar === 'number') {
    if (!isExact(type)) return type;
    if (!Number.isInteger(scalar)) return TYPES.float64;
    return type === TYPES.bool ? TYPES.int32 : type;
  }
  if (scalar instanceof Rational) return isExact(type) ? TYPES.rational : type;
  if (!(scalar instanceof Complex)) return TYPES.object;
  return isExact(type) ? TYPES.complex128 : promote(type, TYPES.complex64);
}

const KIND_ORDER: readonly Kind[] = [
  'bool',
  'unsigned',
  'signed',
  'rational',
  'float',
  'complex',
  'object',
];

/** NumPy's `same_kind` rule: whether a result of type `from` may be put in an array of type `to`. */
export function castsWithinKind(from: ElementType, to: ElementType): boolean {
  if (from === TYPES.string) return to === from || to === TYPES.object;
  return KIND_ORDER.indexOf(from.kind) <= KIND_ORDER.indexOf(to.kind);
}
