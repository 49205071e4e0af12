import { MDArray, SparseMatrix } from 'mdarray';
import { readMat, writeMat } from 'mdarray/io';
import { temporaryFolder } from '../io/support/folder';
import { python } from './support/python';

const inFolder = temporaryFolder();
const contents = (array: MDArray) => [array.dtype, array.shape, array.toFlatArray()];

test.each([false, true])('SciPy and we read each other with compress: %s', (compress) => {
  const paths = { theirs: inFolder('theirs.mat'), ours: inFolder('ours.mat') };
  const expected = python<Record<string, MDArray>>(
    `
    import scipy.io, scipy.sparse
    rng = np.random.default_rng(1)
    result = {'empty': np.zeros((0, 3))}
    for code in '?bhiqBHIQfdFD':
        dtype = np.dtype(code)
        values = rng.integers(0, 3, (2, 3, 4)) * (41.5 - 2j if dtype.kind == 'c' else 41.5)
        result['dense_' + dtype.name] = values.astype(dtype)
        if dtype.kind in 'iu': result['dense_' + dtype.name][0, 1, 2] = np.iinfo(dtype).max
        if code in '?dD': result['sparse_' + dtype.name] = values[0].astype(dtype)
    result['sparse_zeros'] = np.zeros((2, 3))
    variables = {k: scipy.sparse.csc_array(v) if k[0] == 's' else v for k, v in result.items()}
    scipy.io.savemat(theirs, {
        **variables,
        'text': 'é日😀',
        'rows': np.array(['aé', 'cd']),
        'struct': {'a': {'b': 'deep'}},
        'cell': np.array([['a', 'b'], ['c', 'dd']], dtype=object),
        'records': np.array([[('p',), ('q',)]], dtype=[('f', object)]),
    }, do_compression=compress)`,
    { ...paths, compress },
  );
  const read: any = readMat(paths.theirs);
  for (const [name, array] of Object.entries(expected)) {
    expect(read[name] instanceof SparseMatrix).toBe(name.startsWith('sparse'));
    expect(contents(read[name].toDense())).toEqual(contents(array));
  }
  expect([read.text, read.rows.toArray()]).toEqual(['é日😀', ['aé', 'cd']]);
  expect(read.struct).toEqual({ a: { b: 'deep' } });
  expect(contents(read.cell)).toEqual(['object', [2, 2], ['a', 'b', 'c', 'dd']]);
  expect(read.records.toArray()).toEqual([[{ f: 'p' }, { f: 'q' }]]);

  writeMat(paths.ours, read, { compress });
  const others = python(
    `
    import scipy.io
    a, b = scipy.io.loadmat(ours), scipy.io.loadmat(theirs)
    dense = lambda v: v.toarray() if hasattr(v, 'toarray') else v
    for name in names:
        assert type(a[name]) is type(b[name]), name
        np.testing.assert_array_equal(dense(a[name]), dense(b[name]), name, strict=True)
    assert scipy.io.whosmat(ours)[:len(names)] == scipy.io.whosmat(theirs)[:len(names)]
    result = [str(v) for v in (
        a['text'][0], *a['rows'], a['struct'][0, 0]['a'][0, 0]['b'][0], a['cell'][1, 0][0])]`,
    { ...paths, names: Object.keys(expected) },
  );
  expect(others).toEqual(['é日😀', 'aé', 'cd', 'deep', 'c']);
});
