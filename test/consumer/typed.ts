// Compiled as an ES module and as CommonJS, strictly, with none of the optional packages installed.
import { MDArray, MDMatrix } from 'mdarray';
import { nrm2 } from 'mdarray/blas';
import { DataFrame } from 'mdarray/frame';
import { readCsv, readMatrixMarket } from 'mdarray/io';

const array = MDArray.double([2], [3, 4]);
const frame = new DataFrame({ age: [31, 7] });

export const data: Float64Array = array.add(1).toTypedArray();
export const norm: number = nrm2(MDMatrix.fromMDArray(array));
export const shape: readonly number[] = readCsv('table.csv').shape;
export const ages = frame.col('age');

// Each of these would compile if its entry point's types had decayed to `any`.
// @ts-expect-error -- a sum is no string
export const sum: string = array.sum();
// @ts-expect-error -- a string is no vector
nrm2('3, 4');
// @ts-expect-error -- there is no such option
readCsv('table.csv', { heading: true });
// @ts-expect-error -- there is no such method
frame.column2();

// What a library author writes
declare module 'mdarray' {
  interface MDArray<D> {
    mine(): number;
  }
}
export const mine: number = array.add(1).mine();

export function centre<D extends 'float32' | 'float64'>(x: MDArray<D>): MDArray<D> {
  // prettier-ignore
  return x.sub(x.mean()).mul(2).add(x).exp().sqrt().concat([x]).reshape([2, -1]).sum({ axis: 0 });
}

export const rows = readMatrixMarket('matrix.mtx').toDense().toArray();
// @ts-expect-error -- strings have no roots
MDArray.string([1]).sqrt();
