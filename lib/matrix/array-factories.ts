// MDArray's numeric factories, giving matrices.
import { factoryArguments, type FlatData } from '../array/factories.js';
import { MDArray } from '../core/mdarray.js';
import type { ArrayInput, DTypeOfInput } from '../array/intake.js';
import type { RandomOptions } from '../array/random/sampling.js';
import type { ArangeDType } from '../array/sequences.js';
import type { DTypeOfData, InputOf } from '../core/dtype.js';
import { checkShape, type ShapeLike } from '../core/layout.js';
import { withArity } from '../core/surplus.js';
import type { TypedArray } from '../core/typed-arrays.js';
import {
  checkMatrixRank,
  checkMatrixType,
  type MatrixDType,
  type MDMatrix,
  twinOf,
} from './mdmatrix.js';
import type { AsMatrixDType, MatrixDTypeName, Named, NdimOf, NdimOfShape } from './signatures.js';

/** What follows the shape in each kind of factory. */
interface Contents<D extends MatrixDType> {
  none: [];
  data: [data?: FlatData<D>];
  value: [value: InputOf<D>];
  random: [options?: RandomOptions];
  function: [elementAt: (...index: number[]) => InputOf<D>];
}

type Kind = keyof Contents<MatrixDType>;

type OfDType<D extends MatrixDType, K extends Kind> = <const Shape extends ShapeLike>(
  shape: Shape,
  ...contents: Contents<D>[K]
) => MDMatrix<D, NdimOfShape<Shape>>;

type OfAnyDType<K extends Kind> = (<Name extends MatrixDTypeName, const Shape extends ShapeLike>(
  dtype: Name,
  shape: Shape,
  ...contents: Contents<Named<Name>>[K]
) => MDMatrix<Named<Name>, NdimOfShape<Shape>>) &
  OfDType<'float64', K>;

/** The dtype may also come last. */
type OfShapeAlone = (<Name extends MatrixDTypeName, const Shape extends ShapeLike>(
  shape: Shape,
  dtype: Name,
) => MDMatrix<Named<Name>, NdimOfShape<Shape>>) &
  OfAnyDType<'none'>;

type OfRange<Bounds extends unknown[]> = (<Name extends MatrixDTypeName>(
  dtype: Name,
  ...bounds: Bounds
) => MDMatrix<Named<Name>, 1>) &
  ((...bounds: Bounds) => MDMatrix<'float64', 1>);

type Like<Model> = MDMatrix<AsMatrixDType<DTypeOfInput<Model>>, NdimOf<Model>>;
type Range<T> = [stop: T] | [start: T, stop: T] | [start: T, stop: T, step: T];

interface From {
  <Name extends MatrixDTypeName, const Shape extends ShapeLike>(
    source: unknown,
    options: { dtype: Name; shape: Shape },
  ): MDMatrix<Named<Name>, NdimOfShape<Shape>>;
  <Name extends MatrixDTypeName, Source>(
    source: Source,
    options: { dtype: Name },
  ): MDMatrix<Named<Name>, NdimOf<Source>>;
  <Source extends ArrayInput, const Shape extends ShapeLike>(
    source: Source,
    options: { shape: Shape },
  ): MDMatrix<AsMatrixDType<DTypeOfInput<Source>>, NdimOfShape<Shape>>;
  <Source extends ArrayInput>(source: Source): Like<Source>;
  <Item>(
    source: Iterable<Item>,
    options?: { shape?: ShapeLike },
  ): MDMatrix<AsMatrixDType<DTypeOfInput<Item>>>;
}

/**
 * Each throws as its namesake on MDArray does; and also a ShapeError unless the result has 1 to 3
 * dimensions, and a DTypeError for a dtype that a matrix cannot have.
 */
export interface ArrayFactories {
  /** A new matrix that holds a copy of flat, row-major data; or zeros without it. */
  build: OfAnyDType<'data'>;
  /** `build` for `int32`. */
  int: OfDType<'int32', 'data'>;
  /** `build` for `int64`. */
  long: OfDType<'int64', 'data'>;
  /** `build` for `float32`. */
  float: OfDType<'float32', 'data'>;
  /** `build` for `float64`. */
  double: OfDType<'float64', 'data'>;
  /** A new matrix of zeros. */
  zeros: OfShapeAlone;
  /** A new matrix of ones. */
  ones: OfShapeAlone;
  /** A new matrix that holds 0, 1, 2, … in row-major order. */
  seq: OfAnyDType<'none'>;
  /** A new matrix with `value` in every element. */
  initWith: OfAnyDType<'value'>;
  /** A new matrix of what `elementAt` returns for each index. */
  fromFunction: OfAnyDType<'function'>;
  /** A new matrix of values uniform from 0 up to but not including `scale`. */
  random: OfAnyDType<'random'>;
  /** A new matrix of zeros, with the shape and dtype of `model`. */
  zerosLike: <Model extends ArrayInput>(model: Model) => Like<Model>;
  /** A new matrix of ones, with the shape and dtype of `model`. */
  onesLike: <Model extends ArrayInput>(model: Model) => Like<Model>;
  /** A new vector from `start` up to but not including `stop`: `int32` for whole arguments. */
  arange: <Bounds extends Range<number>>(
    ...bounds: Bounds
  ) => MDMatrix<AsMatrixDType<ArangeDType<Bounds>>, 1>;
  /** A new vector of `dtype` from `start` up to but not including `stop`. */
  typedArange: OfRange<Range<number | bigint>>;
  /** A new vector of `count` evenly spaced values, both ends included. */
  linspace: OfRange<[start: number, stop: number, count: number]>;
  /** A copy of nested lists, a typed array, an iterable or an array. */
  from: From;
  /** A view of a typed array, with no copy. */
  wrap: <Data extends TypedArray, const Shape extends ShapeLike = number>(
    data: Data,
    shape?: Shape,
    options?: { strides?: readonly number[]; offset?: number },
  ) => MDMatrix<AsMatrixDType<DTypeOfData<Data>>, NdimOfShape<Shape>>;
}

type Factory<Result> = (this: unknown, ...args: unknown[]) => Result;

/** MDArray's factory checks the arguments. The receiver tells it whether a person made the call. */
function twin(name: keyof ArrayFactories): Factory<MDMatrix> {
  return withArity(Infinity, function (this: unknown, ...args: unknown[]) {
    return twinOf(name, (MDArray[name] as Factory<MDArray>).apply(this, args));
  });
}

const NAMES = [
  'build',
  'int',
  'long',
  'float',
  'double',
  'zeros',
  'ones',
  'seq',
  'initWith',
  'fromFunction',
  'zerosLike',
  'onesLike',
  'arange',
  'typedArange',
  'linspace',
  'from',
  'wrap',
] as const;

const randomTwin = twin('random');

// What no matrix can be is refused first, so that a caller's stream stays where it was.
function random(this: unknown, ...args: unknown[]): MDMatrix {
  const [type, shape] = factoryArguments('random', this, args, 2);
  checkMatrixRank('random', checkShape('random', shape));
  checkMatrixType('random', type);
  return randomTwin.apply(this, args);
}

export const arrayFactories = {
  ...Object.fromEntries(NAMES.map((name) => [name, twin(name)])),
  random: withArity(Infinity, random),
} as unknown as ArrayFactories;
