// How a sparse matrix goes to a primitive: its shape among the params, its vectors among the inputs.
import type { Csr } from '../../core/contract/calls.js';
import type { Strided } from '../../core/native.js';

/** Contiguous vectors that begin with their storage. */
export type CsrVectors = [rowPointers: Strided, columns: Strided, values: Strided];

export function vectorsOf({ rowPointers, columns, values }: Csr): CsrVectors {
  return [rowPointers, columns, values];
}

/** The matrix whose vectors are the three `inputs` from `first` on. */
export function csrAmong(inputs: readonly Strided[], shape: Csr['shape'], first = 0): Csr {
  return {
    shape,
    rowPointers: inputs[first],
    columns: inputs[first + 1],
    values: inputs[first + 2],
  };
}

/** The elements of one of the library's own vectors of indices, which begin with their storage. */
export function indicesOf(operation: string, vector: Strided): Int32Array {
  return vector.storage.entries(operation) as Int32Array;
}
