import { Complex, MDArray, MDMatrix, SparseMatrix } from 'mdarray';
import { typeOf } from './expect.js';

const integers = SparseMatrix.zeros('int32', [2, 2]);
const complex = SparseMatrix.zeros('complex64', [2, 2]);
const vector = MDMatrix.zeros('float64', [2]);

typeOf(integers.mult(2)).is<SparseMatrix<'int32'>>();
typeOf(integers.mult(new Complex(0, 1))).is<SparseMatrix<'complex128'>>();
typeOf(integers.mult(complex)).is<SparseMatrix<'complex128'>>();
typeOf(integers.mult([1, 2])).is<MDArray<'float64'>>();
typeOf(integers.mult(MDArray.byte([2]))).is<MDArray<'int32'>>();
typeOf(integers.mult(vector)).is<MDMatrix<'float64', 1>>();

typeOf(integers.solve(Int32Array.of(1, 2)).x).is<MDArray<'float64'>>();
typeOf(complex.solve(vector, { method: 'gmres' }).x).is<MDMatrix<'complex128', 1>>();
void integers.solveAsync([1, 2]).then(({ x }) => typeOf(x).is<MDArray<'float64'>>());

// @ts-expect-error: there is no such method
integers.solve([1, 2], { method: 'lu' });
