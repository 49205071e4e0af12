import { Complex, MDArray, Rational } from 'mdarray';
import { typeOf } from './expect.js';

const doubles = MDArray.double([2, 2]);
const floats = MDArray.float([2, 2]);
const bytes = MDArray.byte([2, 2]);
const longs = MDArray.long([2, 2]);
const flags = MDArray.boolean([2, 2]);
const words = MDArray.string([2, 2]);
const complexes = MDArray.zeros('complex64', [2, 2]);
const fractions = MDArray.zeros('rational', [2, 2]);

// Factories
typeOf(MDArray.zeros([2])).is<MDArray<'float64'>>();
typeOf(MDArray.ones('short', [2])).is<MDArray<'int16'>>();
typeOf(MDArray.from([[1, 2]])).is<MDArray<'float64'>>();
typeOf(MDArray.from([1n])).is<MDArray<'int64'>>();
typeOf(MDArray.from(['a'])).is<MDArray<'string'>>();
typeOf(MDArray.from([1], { dtype: 'uint8' })).is<MDArray<'uint8'>>();
typeOf(MDArray.wrap(new Float32Array(2))).is<MDArray<'float32'>>();
typeOf(MDArray.zerosLike(bytes)).is<MDArray<'int8'>>();

// Elements
typeOf(doubles.get(0, 0)).is<number>();
typeOf(longs.get(0, 0)).is<bigint>();
typeOf(flags.get(0, 0)).is<boolean>();
typeOf(words.get(0, 0)).is<string>();
typeOf(complexes.get(0, 0)).is<Complex>();
typeOf(fractions.get(0, 0)).is<Rational>();
typeOf([...longs]).is<bigint[]>();
typeOf(words.toFlatArray()).is<string[]>();
longs.set(0, 0, 1).set(0, 0, 1n);
// @ts-expect-error A string is not a number.
doubles.set(0, 0, 'one');
// @ts-expect-error There is no such dtype.
MDArray.zeros('float128', [2]);

// Views and copies keep the dtype.
typeOf(bytes.transpose().view('::-1').reshape([4]).copy()).is<MDArray<'int8'>>();
typeOf(words.take([0], 0).sort()).is<MDArray<'string'>>();
typeOf(doubles.argsort()).is<MDArray<'int32'>>();
typeOf(bytes.cast('double')).is<MDArray<'float64'>>();
typeOf(bytes.map(String, { dtype: 'string' })).is<MDArray<'string'>>();
typeOf(MDArray.fromJSON(longs.toJSON())).is<MDArray<'int64'>>();

// Promotion
typeOf(bytes.add(MDArray.zeros('uint8', [2]))).is<MDArray<'int16'>>();
typeOf(floats.mul(longs)).is<MDArray<'float64'>>();
typeOf(floats.mul(2.5)).is<MDArray<'float32'>>();
typeOf(bytes.add(1)).is<MDArray<'int8'>>();
typeOf(bytes.add(0.5)).is<MDArray<'float64'>>();
typeOf(bytes.div(bytes)).is<MDArray<'float64'>>();
typeOf(complexes.add(doubles)).is<MDArray<'complex128'>>();
typeOf(doubles.mul(new Complex(0, 1))).is<MDArray<'complex128'>>();
typeOf(fractions.add(new Rational(1, 3))).is<MDArray<'rational'>>();
typeOf(complexes.abs()).is<MDArray<'float32'>>();
typeOf(longs.sin()).is<MDArray<'float64'>>();
typeOf(doubles.gt(0)).is<MDArray<'bool'>>();
typeOf(bytes.add(bytes, { dtype: 'int' })).is<MDArray<'int32'>>();
typeOf(bytes.add(bytes, { out: doubles })).is<MDArray<'float64'>>();
typeOf(floats.addInPlace(1)).is<MDArray<'float32'>>();
// @ts-expect-error There is no such option.
doubles.add(1, { into: doubles });

// Statistics
typeOf(doubles.sum()).is<number>();
typeOf(longs.sum()).is<bigint>();
typeOf(longs.mean()).is<number>();
typeOf(complexes.sum()).is<Complex>();
typeOf(fractions.max()).is<Rational>();
typeOf(bytes.sum({ axis: 0 })).is<MDArray<'int64'>>();
typeOf(floats.mean({ axis: 0 })).is<MDArray<'float32'>>();
typeOf(bytes.median({ axis: 0 })).is<MDArray<'float64'>>();
typeOf(doubles.argmax({ axis: 1 })).is<MDArray<'int32'>>();
typeOf(flags.any()).is<boolean>();
