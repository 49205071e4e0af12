// The primitives for products with a sparse matrix on the left. Both factors have one dtype.
import { type Csr, native } from '../../core/contract/calls.js';
import { MAX_INDEX } from '../../core/contract/constants.js';
import { TYPES } from '../../core/dtype.js';
import { MemoryError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import type { MDArray } from '../../core/mdarray.js';
import type { Strided } from '../../core/native.js';
import type { Primitive } from '../primitive.js';
import { csrAmong, type CsrVectors } from './compressed-rows.js';
import { exactDenseProduct, exactSparseProduct } from './exact-products.js';

type Shape = Csr['shape'];

/** Its params are the sparse matrix's shape. The dense vector or matrix is contiguous. */
export const SPARSE_TIMES_DENSE: Primitive<Shape, [...CsrVectors, dense: Strided]> = {
  name: 'sparseTimesDense',
  result(operation, shape, inputs, make) {
    const { storage, layout } = inputs[3];
    const lengths = layout.rank === 1 ? [shape[0]] : [shape[0], layout.shape[1]];
    return make(operation, storage.type, Layout.of(operation, lengths));
  },
  run(operation, shape, inputs, out) {
    const a = csrAmong(inputs, shape);
    const b = inputs[3];
    const width = b.layout.shape.at(1) ?? 1;
    if (b.storage.type.isNative) native.sparseTimesDense(operation, { a, width, b, out });
    else exactDenseProduct(operation, a, width, b, out);
  },
};

export interface Factors {
  readonly left: Shape;
  readonly right: Shape;
}

/** The row pointers that the product of two sparse matrices has if no sum cancels. */
export const SPARSE_PRODUCT_PATTERN: Primitive<Factors, [...CsrVectors, ...CsrVectors]> = {
  name: 'sparseProductPattern',
  result: (operation, { left }, _, make) => make(operation, TYPES.int32, new Layout([left[0] + 1])),
  run(operation, { left, right }, inputs, rowPointers) {
    // The values play no part, and the addon cannot read fractions.
    const [a, b] = [csrAmong(inputs, left), csrAmong(inputs, right, 3)].map((csr) =>
      csr.values.storage.type.isNative ? csr : { ...csr, values: csr.columns },
    );
    if (native.countSparseProduct(operation, { a, b, rowPointers }) <= MAX_INDEX) return;
    throw MemoryError.of(operation, 'a product of fewer than 2^31 stored entries', 'a larger one');
  },
};

/**
 * Fills the pattern, which has `room` entries. Sums that cancel are not stored: the row pointers
 * are updated in place, and the last of them says how many entries are used.
 */
export const SPARSE_TIMES_SPARSE: Primitive<
  Factors & { readonly room: number },
  [...CsrVectors, ...CsrVectors, pattern: MDArray],
  [rowPointers: MDArray, columns: MDArray, values: MDArray]
> = {
  name: 'sparseTimesSparse',
  result(operation, { room }, inputs, make) {
    const layout = new Layout([room]);
    const { type } = inputs[2].storage;
    return [inputs[6], make(operation, TYPES.int32, layout), make(operation, type, layout)];
  },
  run(operation, { left, right }, inputs, out) {
    const [a, b] = [csrAmong(inputs, left), csrAmong(inputs, right, 3)];
    const [rowPointers, columns, values] = out;
    if (!values.storage.type.isNative) exactSparseProduct(operation, a, b, out);
    else native.fillSparseProduct(operation, { a, b, rowPointers, columns, values });
  },
};
