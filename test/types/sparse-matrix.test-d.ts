import { type Csr, type MDArray, SparseMatrix } from 'mdarray';
import { typeOf } from './expect.js';

const doubles = SparseMatrix.fromTriplets([2, 2], [0], [1], [1.5]);
const ints = SparseMatrix.eye('int', 2);

typeOf(doubles).is<SparseMatrix<'float64'>>();
typeOf(SparseMatrix.fromTriplets([2, 2], [0], [1], [1], { dtype: 'byte' }).dtype).is<'int8'>();
typeOf(SparseMatrix.fromCSR([1, 1], [0, 1], [0], Float32Array.of(1)).dtype).is<'float32'>();
typeOf(SparseMatrix.fromCSR(ints.toCSR()).toCSR()).is<Csr<'int32'>>();
typeOf(ints.get(0, 0)).is<number>();
typeOf(ints.cast('long').trace()).is<bigint>();
typeOf(ints.add(doubles)).is<SparseMatrix<'float64'>>();
typeOf(ints.gt(0)).is<SparseMatrix<'bool'>>();
typeOf(ints.mulInPlace(2).abs().row(0).transpose()).is<SparseMatrix<'int32'>>();
typeOf(ints.kron(doubles).concat([ints])).is<SparseMatrix<'float64'>>();
typeOf(ints.mapStored((value) => value > 1, { dtype: 'bool' })).is<SparseMatrix<'bool'>>();
typeOf(ints.sum()).is<number>();
typeOf(ints.sum({ axis: 0 })).is<MDArray<'int64'>>();

// @ts-expect-error A sparse matrix holds no strings.
SparseMatrix.zeros('string', [2, 2]);
// @ts-expect-error It has two axes.
ints.get(0);
