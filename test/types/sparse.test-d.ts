import { type Complex, MDArray, SparseArray, type SparseMatrix } from 'mdarray';
import { typeOf } from './expect.js';

const bytes = SparseArray.zeros('byte', [2, 2]);
const floats = SparseArray.initWith('float32', [2, 2], NaN);

// Elements
typeOf(SparseArray.zeros([2])).is<SparseArray<'float64'>>();
typeOf(SparseArray.zeros('long', [2]).get(0)).is<bigint>();
typeOf(SparseArray.zeros('complex64', [2]).defaultValue).is<Complex>();
typeOf([...bytes.storedEntries()]).is<[number[], number][]>();
typeOf(bytes.mapStored((value) => value > 0, { dtype: 'bool' })).is<SparseArray<'bool'>>();
// @ts-expect-error No sparse storage holds text.
SparseArray.zeros('string', [2]);
// @ts-expect-error An integer array holds no text.
bytes.set(0, 0, 'a');

// Elementwise
typeOf(bytes.add(1)).is<SparseArray<'int8'>>();
typeOf(bytes.add(floats)).is<SparseArray<'float32'>>();
typeOf(bytes.mul(MDArray.int([2]))).is<SparseArray<'int32'>>();
typeOf(bytes.div(bytes.toYale())).is<SparseArray<'float64'>>();
typeOf(bytes.gt(0).not()).is<SparseArray<'bool'>>();
typeOf(bytes.and([1, 2])).is<SparseArray<'int8'>>();
typeOf(bytes.cos()).is<SparseArray<'float32'>>();
typeOf(bytes.neg({ dtype: 'double' })).is<SparseArray<'float64'>>();
typeOf(floats.round(2).clip(0, 1).mulInPlace(bytes).absInPlace()).is<SparseArray<'float32'>>();
// @ts-expect-error The operand is missing.
floats.addInPlace();

// Structure and statistics
typeOf(bytes.transpose().triu().view('::-1').row(0)).is<SparseArray<'int8'>>();
typeOf(bytes.concat([floats, floats])).is<SparseArray<'float32'>>();
typeOf(bytes.kron(floats)).is<SparseArray<'float32'>>();
typeOf(bytes.sum()).is<number>();
typeOf(bytes.sum({ axis: 0 })).is<SparseArray<'int64'>>();
typeOf(bytes.cast('long').trace()).is<bigint>();

// Conversions
const dense = MDArray.float([2, 2]);
typeOf(dense.toYale()).is<SparseMatrix<'float32'>>();
typeOf(dense.toYale().toList()).is<SparseArray<'float32'>>();
typeOf(dense.toList({ defaultValue: 1 }).toDense()).is<MDArray<'float32'>>();
typeOf([dense.stype, dense.toYale().stype, bytes.stype] as const).is<
  readonly ['dense', 'yale', 'list']
>();
