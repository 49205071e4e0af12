import { checkOptions } from '../../core/arguments.js';
import { describe } from '../../core/describe.js';
import { parseJson } from '../../core/engine-text.js';
import { MemoryError } from '../../core/errors.js';
import { MAX_RANK } from '../../core/layout.js';
import { scope } from '../../core/memory/scope.js';
import { refuseSurplus } from '../../core/surplus.js';
import { twinOf } from '../../matrix/mdmatrix.js';
import { listFromColumns } from '../../sparse/list/factories.js';
import type { SparseArray } from '../../sparse/list/sparse-array.js';
import { factories } from '../../sparse/matrix/factories.js';
import type { SparseMatrix } from '../../sparse/matrix/sparse-matrix.js';
import type { ReadOptions } from '../files/limits.js';
import { type Source, withSource } from '../files/source.js';
import { Archive } from './archive.js';
import { MANIFEST, type Manifest, MATRIX_AXES, type Savable, VERSION } from './manifest.js';

const operation = 'load';

type Loader = (archive: Archive) => Savable;

function readShape(archive: Archive): number[] {
  const shape = archive.integers('shape');
  if (shape.size <= MAX_RANK) return shape.toFlatArray().map(Number);
  throw archive.error('shape', `at most ${MAX_RANK} axes`, String(shape.size));
}

function loadMatrix(archive: Archive): Savable {
  const data = archive.elements('data');
  return archive.assemble('a matrix', () => twinOf(operation, data));
}

function loadCsr(archive: Archive, shape = readShape(archive)): SparseMatrix {
  const [pointers, indices] = ['indptr', 'indices'].map((name) => archive.integers(name));
  const data = archive.elements('data');
  return archive.assemble('a sparse matrix', () =>
    factories.fromCSR(shape, pointers, indices, data),
  );
}

/** The shape of a matrix whose row pointers the file does not hold. */
function readImpliedShape(archive: Archive): number[] {
  const shape = readShape(archive);
  archive.source.expand(Int32Array.BYTES_PER_ELEMENT * (shape.at(0) ?? 0), 'its shape');
  return shape;
}

function loadCsc(archive: Archive): SparseMatrix {
  return loadCsr(archive, readImpliedShape(archive).reverse()).transpose();
}

function loadCoo(archive: Archive): SparseMatrix {
  const shape = readImpliedShape(archive);
  const [rows, columns] = MATRIX_AXES.map((name) => archive.integers(name));
  const data = archive.elements('data');
  return archive.assemble('a sparse matrix', () =>
    factories.fromTriplets(shape, rows, columns, data),
  );
}

function loadList(archive: Archive): SparseArray {
  const shape = readShape(archive);
  const coords = shape.length === MATRIX_AXES.length ? undefined : archive.integers('coords', 2);
  if (coords && coords.shape[0] !== shape.length) {
    throw archive.error('coords', `${shape.length} rows`, String(coords.shape[0]));
  }
  const columns = shape.map((_, axis) => {
    const indices = coords?.slice(0, axis) ?? archive.integers(MATRIX_AXES[axis]);
    return indices.cast('float64').toTypedArray();
  });
  const [data, fill] = ['data', 'default'].map((name) => archive.elements(name));
  return archive.assemble('a sparse array', () =>
    listFromColumns(operation, shape, columns, data, fill.get()),
  );
}

const KINDS: Record<Manifest['kind'], Loader> = {
  array: (archive) => archive.elements('data'),
  matrix: loadMatrix,
  'sparse-matrix': loadCsr,
  'sparse-array': loadList,
};
const SCIPY_FORMATS: Record<string, Loader> = { csr: loadCsr, csc: loadCsc, coo: loadCoo };

function readKind(archive: Archive): unknown {
  const text = archive.text(MANIFEST);
  let version: unknown, kind: unknown;
  try {
    ({ version, kind } = parseJson(operation, text) as Manifest);
  } catch (error) {
    if (error instanceof MemoryError) throw error;
    throw archive.error(MANIFEST, 'a JSON object', describe(text));
  }
  if (version === VERSION) return kind;
  const isNewer = typeof version === 'number' && version > VERSION;
  const remedy = isNewer ? ', which needs a newer release of mdarray' : '';
  throw archive.error(MANIFEST, `format version ${VERSION}`, describe(version) + remedy);
}

function loadArchive(archive: Archive): Savable {
  const loadAs = (member: string, name: unknown, loaders: Record<string, Loader>): Savable => {
    if (typeof name === 'string' && Object.hasOwn(loaders, name)) return loaders[name](archive);
    throw archive.error(member, `one of ${Object.keys(loaders).join(', ')}`, describe(name));
  };
  if (archive.has(MANIFEST)) return loadAs(MANIFEST, readKind(archive), KINDS);
  if (archive.has('format')) return loadAs('format', archive.text('format'), SCIPY_FORMATS);
  const expected = 'a file from save or scipy.sparse.save_npz';
  throw archive.source.error('its members', expected, 'another archive; readNpz reads any .npz');
}

/**
 * Reads what `save` wrote into a new value of the same class, or a CSR, CSC or COO matrix from
 * `scipy.sparse.save_npz` into a SparseMatrix. The type argument is not checked.
 *
 * @example
 * save('eye.npz', MDMatrix.eye(2));
 * load<MDMatrix>('eye.npz'); // => [[1, 0], [0, 1]]
 * @throws FormatError for a damaged file, or a newer format version; ArgumentError; MemoryError.
 */
export function load<Value extends Savable = Savable>(
  source: Source,
  options?: ReadOptions,
): NoInfer<Value> {
  refuseSurplus(operation, arguments, 2);
  const { limits } = checkOptions(operation, options, ['limits']);
  return withSource(operation, source, limits, (open) =>
    scope(() => loadArchive(new Archive(open))),
  ) as Value;
}
