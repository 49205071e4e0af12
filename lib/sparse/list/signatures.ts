// The types of SparseArray's elementwise methods. They work on the default value too.
import type { SparseElementwise } from '../signatures.js';

declare module './sparse-array.js' {
  interface SparseArray<D> extends SparseElementwise<'list'> {}
}
