// A union of arrays can call the methods that its members share.
import type { DType, MDArray, MDMatrix, NestedArray, SparseArray, SparseMatrix } from 'mdarray';
import { load, readMatrixMarket, readNpy } from 'mdarray/io';
import { typeOf } from './expect.js';

const read = readMatrixMarket('a.mtx');
typeOf(read.toDense().toArray()).is<NestedArray<unknown>>();
typeOf(read.transpose().mul(2).abs().addInPlace(1).stype).is<'dense' | 'yale'>();
typeOf(read.cast('float').sum({ axis: 0 })).is<MDArray<'float32'>>();
typeOf(read.row(0).copy().gt(0).toDense()).is<MDArray<'bool'>>();
read.print();

const loaded = load('a.npz');
typeOf(loaded.toArray()).is<NestedArray<unknown>>();
typeOf(loaded.toString()).is<string>();
typeOf(readNpy('a.npy').neg().toFlatArray()).is<unknown[]>();

declare const dense: MDArray<'int8'> | MDArray<'float64'>;
typeOf(dense.add(1).reshape([2])).is<MDArray<'int8' | 'float64'>>();
typeOf(dense.sqrt()).is<MDArray<'float32' | 'float64'>>();
typeOf(dense.cumsum()).is<MDArray<'int64' | 'float64'>>();
typeOf(dense.addInPlace(1)).is<typeof dense>();
typeOf(dense.sum()).is<number>();

declare const stored: MDArray<'int8'> | SparseMatrix<'int8'> | SparseArray<'int8'>;
typeOf(stored.sqrt().dtype).is<'float32'>();
typeOf(stored.max()).is<number>();
typeOf(stored.toArray()).is<NestedArray<number>>();

declare const sparse: SparseMatrix<'float32'> | SparseMatrix<'float64'>;
typeOf(sparse.mult(sparse).toDense()).is<MDArray<'float32' | 'float64'>>();

declare const matrix: MDMatrix<'float32'> | MDMatrix<'float64'>;
typeOf(matrix.mult(matrix).transpose().dtype).is<'float32' | 'float64'>();

// A call is refused only if no dtype that the array may have would do.
declare const words: MDArray<'string'>;
declare const some: MDArray<'string' | 'float64'>;
declare const either: MDArray<'string'> | MDArray<'float64'>;
for (const array of [some, either, readNpy('a.npy')]) array.sqrtInPlace().sqrt().sum();
either.sqrtInPlace().sqrt().cumsum();
export const unbounded = <D extends DType>(x: MDArray<D>) => x.sqrtInPlace().not().lazy().max();
export const subtype = <T extends MDArray>(x: T): T => x.sqrt({ out: x.expInPlace() });
// @ts-expect-error Strings have no roots.
words.sqrt();
// @ts-expect-error Nor have they in another dtype.
words.sqrt({ dtype: 'float64' });

// So can a union of names.
declare const doubles: MDArray<'float64'>;
declare const pick: <Name extends string>(...names: Name[]) => Name;
typeOf(doubles[pick('add', 'sub', 'maximum')](1)).is<MDArray<'float64'>>();
typeOf(doubles[pick('sin', 'cbrt')]()).is<MDArray<'float64'>>();
typeOf(doubles[pick('eq', 'gt')](0)).is<MDArray<'bool'>>();
typeOf(doubles[pick('addInPlace', 'divInPlace')](1)).is<MDArray<'float64'>>();
typeOf(doubles[pick('variance', 'median')]()).is<number>();
