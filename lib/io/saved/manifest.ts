// What the files of `save` have in common. docs/files.md describes the format: whatever a release
// has written must stay readable, and a change that older readers would misread needs a new version.
import type { MDArray } from '../../core/mdarray.js';
import type { MDMatrix } from '../../matrix/mdmatrix.js';
import type { SparseArray } from '../../sparse/list/sparse-array.js';
import type { SparseMatrix } from '../../sparse/matrix/sparse-matrix.js';

/** What `save` takes and `load` returns. */
export type Savable = MDArray | MDMatrix | SparseMatrix | SparseArray;

export const VERSION = 1;
/** The member that holds the {@link Manifest}, as JSON in a string with no axes. */
export const MANIFEST = 'mdarray';
/** Ends the name of a member that holds an array's JSON form, as bytes of UTF-8. */
export const JSON_SUFFIX = '_json';
/** SciPy's members for the indices of a list of entries with two axes. Other ranks have `coords`. */
export const MATRIX_AXES = ['row', 'col'];

export interface Manifest {
  version: number;
  kind: 'array' | 'matrix' | 'sparse-matrix' | 'sparse-array';
}
