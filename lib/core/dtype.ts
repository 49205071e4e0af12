// The table of element types.
import type { Complex } from './complex.js';
import { DType as NATIVE_IDS } from './contract/constants.js';
import { describe } from './describe.js';
import { DTypeError } from './errors.js';
import type { Fit, IfFitted, Probe } from './generic.js';
import type { Rational } from './rational.js';
import { type TypedArray, type TypedArrayClass, typedArrayName } from './typed-arrays.js';

const TABLE = {
  bool: { kind: 'bool', array: Uint8Array },
  int8: { kind: 'signed', array: Int8Array },
  int16: { kind: 'signed', array: Int16Array },
  int32: { kind: 'signed', array: Int32Array },
  int64: { kind: 'signed', array: BigInt64Array },
  uint8: { kind: 'unsigned', array: Uint8Array },
  uint16: { kind: 'unsigned', array: Uint16Array },
  uint32: { kind: 'unsigned', array: Uint32Array },
  uint64: { kind: 'unsigned', array: BigUint64Array },
  float32: { kind: 'float', array: Float32Array },
  float64: { kind: 'float', array: Float64Array },
  complex64: { kind: 'complex', array: Float32Array },
  complex128: { kind: 'complex', array: Float64Array },
  // These live in JavaScript arrays, which the addon never sees.
  rational: { kind: 'rational', array: undefined },
  string: { kind: 'string', array: undefined },
  object: { kind: 'object', array: undefined },
} as const;

const ALIASES = {
  boolean: 'bool',
  byte: 'int8',
  short: 'int16',
  int: 'int32',
  long: 'int64',
  float: 'float32',
  double: 'float64',
  structure: 'object',
} as const;

/** The name of an element type, as `dtype` reports it. */
// `Extract` gives the union a name of its own, which hovers and errors show instead of its members.
export type DType = Extract<keyof typeof TABLE, string>;
/** A dtype or one of its other names, such as `'double'`. */
export type DTypeName = DType | keyof typeof ALIASES;
export type SparseDTypeName = Exclude<DTypeName, 'string'>;
/** The dtype that a name stands for. */
export type DTypeOf<Name extends DTypeName> =
  Probe<[Name]> extends Probe<infer K extends Fit<DType>>
    ? IfFitted<K, K extends [infer D extends DType] ? D : never, Named[Name]>
    : Named[Name];

type Named = { [D in DType]: D } & typeof ALIASES;

export type Kind = (typeof TABLE)[DType]['kind'];
export type DTypeOfKind<K extends Kind> = {
  [D in DType]: (typeof TABLE)[D]['kind'] extends K ? D : never;
}[DType];
export type IntegerDType = DTypeOfKind<'signed' | 'unsigned'>;
export type FloatDType = DTypeOfKind<'float'>;
export type ComplexDType = DTypeOfKind<'complex'>;
export type InexactDType = FloatDType | ComplexDType;
/** The dtypes whose elements are real numbers. */
export type RealNumberDType = IntegerDType | FloatDType | 'rational';
export type NumberDType = RealNumberDType | ComplexDType;
/** The dtypes that arithmetic takes, in which booleans count as 0 and 1. */
export type NumericDType = NumberDType | 'bool';
export type RealNumericDType = RealNumberDType | 'bool';
export type NativeDType = Exclude<DType, BoxedDType>;
export type BoxedDType = DTypeOfKind<'rational' | 'string' | 'object'>;
export type BigIntDType = 'int64' | 'uint64';

type ByDType<Special, Otherwise> = {
  [D in DType]: D extends keyof Special ? Special[D] : Otherwise;
};

/** What reading an element gives. */
export type ElementOf<D extends DType> = ByDType<
  { bool: boolean; rational: Rational; string: string; object: unknown } & Record<
    BigIntDType,
    bigint
  > &
    Record<ComplexDType, Complex>,
  number
>[D];

/** What may be stored in an element. */
export type InputOf<D extends DType> =
  | ByDType<
      { bool: boolean | number; string: string; object: unknown } & Record<
        ComplexDType,
        Complex | number | bigint | Rational
      >,
      number | bigint | Rational
    >[D]
  | ElementOf<D>;

/** The typed array that holds a dtype. Booleans are bytes; complex parts alternate. */
export type DataOf<D extends DType> = NonNullable<(typeof TABLE)[D]['array']>['prototype'];

/** The dtype of a typed array's elements. */
export type DTypeOfData<Data> = Data extends Uint8ClampedArray
  ? 'uint8'
  : { [D in IntegerDType | FloatDType]: Data extends DataOf<D> ? D : never }[
      IntegerDType | FloatDType];

/** All that is known of a dtype at run time. There is one such object for each. */
export interface ElementType<D extends DType = DType> {
  readonly name: D;
  /** The dtype's number in calls of the addon. */
  readonly id: number;
  readonly kind: Kind;
  /** Whether the elements are bytes that the addon works on, not JavaScript values. */
  readonly isNative: boolean;
  /** Undefined unless native. */
  readonly array: TypedArrayClass | undefined;
  /** How many entries of the typed array make an element. */
  readonly parts: number;
  readonly itemSize: number;
  readonly isInteger: boolean;
  readonly isBigInt: boolean;
}

const POINTER_BYTES = 8;

// The native dtypes come first, under the numbers that the addon has for them.
const NAMES = Object.keys({ ...NATIVE_IDS, ...TABLE }) as DType[];

/** Every element type, by id. */
export const ELEMENT_TYPES: readonly ElementType[] = NAMES.map((name, id) => {
  const { kind, array } = TABLE[name];
  const parts = kind === 'complex' ? 2 : 1;
  const itemSize = parts * (array?.BYTES_PER_ELEMENT ?? POINTER_BYTES);
  const isNative = array !== undefined;
  const isInteger = kind === 'signed' || kind === 'unsigned';
  const isBigInt = isInteger && itemSize === 8;
  return { name, id, kind, isNative, array, parts, itemSize, isInteger, isBigInt };
});

/** Every element type, by name. */
export const TYPES = Object.fromEntries(ELEMENT_TYPES.map((type) => [type.name, type])) as {
  readonly [D in DType]: ElementType<D>;
};

const BY_NAME = new Map<unknown, ElementType>([
  ...Object.entries(TYPES),
  ...Object.entries(ALIASES).map(([alias, name]) => [alias, TYPES[name]] as const),
]);

const BY_ARRAY = new Map<string | undefined, ElementType>([
  ['Uint8ClampedArray', TYPES.uint8],
  ...ELEMENT_TYPES.filter((type) => type.isInteger || type.kind === 'float').map(
    (type) => [type.array!.name, type] as const,
  ),
]);

/** The dtype that has this name or alias, if any has. */
export function typeNamed(name: unknown): ElementType | undefined {
  return BY_NAME.get(name);
}

/** Looks up a name that a user gave. */
export function checkDType(operation: string, name: unknown): ElementType {
  const type = typeNamed(name);
  if (type) return type;
  throw DTypeError.of(operation, `a dtype (${Object.keys(TABLE).join(', ')})`, describe(name));
}

export function typeOfData(operation: string, data: TypedArray): ElementType {
  const type = BY_ARRAY.get(typedArrayName(data));
  if (type) return type;
  throw DTypeError.of(operation, 'a typed array that matches a dtype', describe(data));
}

export function isWhole(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** Whether an integer dtype holds the whole number `value`. */
export function holds(type: ElementType, value: number | bigint): boolean {
  const span = 2 ** (8 * type.itemSize);
  return type.kind === 'signed'
    ? value >= -span / 2 && value < span / 2
    : value >= 0 && value < span;
}
