import { MDArray, SparseArray, SparseMatrix } from 'mdarray';
import { load, readNpy, readNpz, save, writeNpy, writeNpz } from 'mdarray/io';
import { ELEMENT_TYPES } from '../../lib/core/dtype';
import { temporaryFolder } from '../io/support/folder';
import { python } from './support/python';

const inFolder = temporaryFolder();
const dtypes = ELEMENT_TYPES.filter((type) => type.isNative).map((type) => type.name);

function plain(value: any): unknown {
  if (Array.isArray(value)) return value;
  if (!(value instanceof MDArray))
    return Object.entries(value).map(([name, field]) => [name, plain(field)]);
  return value.dtype === 'string'
    ? [value.shape, value.toFlatArray()]
    : [value.dtype, value.shape, value.toFlatArray()];
}

test('reads what NumPy writes', () => {
  const { files, archives } = python(
    `
    import io, warnings, zipfile
    warnings.simplefilter('ignore')
    rng = np.random.default_rng(1)
    base = rng.integers(0, 100, (2, 3, 4))
    samples = [(base * (1 + 2j) if 'complex' in name else base).astype(name) for name in dtypes]
    samples += [np.arange(65536, dtype='u2').view('f2')[::7], np.array([np.inf, -0.0], 'f2')]
    samples += [np.array([['a\\0b', '\\U0001f600\\u0100'], ['', '\\ud800']]), np.array([b'ab', b''])]
    samples += [np.array(3.5), np.zeros((0, 2))]
    for unit in ['Y', '3M', 'W', 'D', 'h', '15m', 's', 'ms', 'us', 'ns']:
        samples += [np.array([-1000, 2000, 'NaT'], f'{kind}8[{unit}]') for kind in 'Mm']
    samples.append(np.array(['2024-02-29T01:02:03'], 'M8[ns]'))
    inner = np.dtype([('x', 'i1'), ('y', 'f8', (2, 3))], align=True)
    records = np.zeros((2, 3), np.dtype([(('title', "a'\\\\"), 'u1'), ('b', inner, (2,)), ('c', 'U2')], align=True))
    records["a'\\\\"], records['c'] = base[..., 0], base[..., 1]
    records['b']['y'] = rng.random((2, 3, 2, 2, 3))
    samples += [records, np.ones(2, [('p', 'i2'), ('q', 'f4')])]

    def expected(a):
        if a.dtype.names:
            return {name: expected(a[name]) for name in a.dtype.names}
        if a.dtype.kind in 'SU':
            return [a.shape, a.astype('U').ravel().tolist()]
        a = a.astype(a.dtype.newbyteorder('='), order='C')
        if a.dtype.kind in 'Mm':
            if np.datetime_data(a.dtype)[0] in 'YM':
                a = a.astype(a.dtype.kind + '8[s]')
            return (a - np.datetime64(0, 's') if a.dtype.kind == 'M' else a) / np.timedelta64(1, 's')
        return a.astype('f4') if a.dtype == 'f2' else a

    def written(write):
        file = io.BytesIO()
        write(file)
        return file.getvalue()

    cases = [(a.astype(a.dtype.newbyteorder(end), order=order), version)
             for a in samples for end, order, version in zip('<><>', 'CCFF', [1, 2, 3, 1])]
    cases.append((np.ones(2, [('\\u6e29', 'i2')]), 3))
    files = [(written(lambda f: np.lib.format.write_array(f, a, (v, 0))), expected(a)) for a, v in cases]
    named = {'\\xe9': base, 'records': records}
    archives = []
    for zipfile.ZIP64_LIMIT in [zipfile.ZIP64_LIMIT, 10]:
        for savez in [np.savez, np.savez_compressed]:
            archives.append((written(lambda f: savez(f, **named)), {k: expected(a) for k, a in named.items()}))
    result = {'files': files, 'archives': archives}
    `,
    { dtypes },
  );
  for (const [bytes, expected] of files) expect(plain(readNpy(bytes))).toEqual(plain(expected));
  for (const [bytes, expected] of archives) expect(plain(readNpz(bytes))).toEqual(plain(expected));
});

test('NumPy reads what we write', () => {
  const base = MDArray.arange(6).reshape([2, 3]).transpose();
  const numbers = Object.fromEntries(dtypes.map((dtype) => [dtype, base.cast(dtype)]));
  const strings = ['a\0b', '😀', '\ud800', ''];
  for (const dtype of dtypes) writeNpy(inFolder(`${dtype}.npy`), numbers[dtype]);
  writeNpz(inFolder('stored.npz'), numbers);
  writeNpz(inFolder('deflated.npz'), numbers, { compress: true });
  writeNpz(inFolder('strings.npz'), { é: strings });
  const { groups, text } = python(
    `
    groups = [{name: np.load(f'{folder}/{name}.npy') for name in dtypes}]
    groups += [dict(np.load(f'{folder}/{name}.npz')) for name in ['stored', 'deflated']]
    result = {'groups': groups, 'text': np.load(f'{folder}/strings.npz')['\\xe9'].tolist()}
    `,
    { folder: inFolder(), dtypes },
  );
  expect(groups.map(plain)).toEqual([numbers, numbers, numbers].map(plain));
  expect(text).toEqual(strings);
});

test('saved values pass to and from NumPy and SciPy', () => {
  const sparse = {
    csr: SparseMatrix.zeros([2, 3]).set(1, 2, 5).set(0, 1, 4),
    line: SparseArray.zeros([3]).set(1, 5),
    plane: SparseArray.zeros([2, 3]).set(1, 2, 5),
    cube: SparseArray.zeros([2, 3, 2]).set(1, 2, 0, 5),
  };
  for (const [name, value] of Object.entries(sparse)) save(inFolder(`${name}.npz`), value);
  save(inFolder('ones.npz'), SparseArray.initWith([2, 2], 1));
  save(inFolder('dense.npz'), MDArray.from(['a', 'bc']));
  save(inFolder('exact.npz'), MDArray.from([0.5]).cast('rational'));
  const result = python(
    `
    import json, os, scipy.sparse
    os.chdir(folder)
    for form in ['csr', 'csc', 'coo']:
        scipy.sparse.save_npz(f'scipy-{form}', scipy.sparse.csr_array(dense).asformat(form))
    result = {
        'sparse': {name: scipy.sparse.load_npz(f'{name}.npz').toarray() for name in names},
        'dense': np.load('dense.npz')['data'].tolist(),
        'exact': json.loads(np.load('exact.npz')['data_json'].tobytes())['data'],
    }
    try:
        scipy.sparse.load_npz('ones.npz')
    except ValueError:
        result['refusesOtherDefaults'] = True
    `,
    { folder: inFolder(), names: Object.keys(sparse), dense: sparse.csr.toDense() },
  );
  for (const [name, value] of Object.entries(sparse)) {
    expect(plain(result.sparse[name])).toEqual(plain(value.toDense()));
  }
  expect(result).toMatchObject({ dense: ['a', 'bc'], exact: ['1/2'], refusesOtherDefaults: true });
  for (const form of ['csr', 'csc', 'coo']) {
    const matrix = load<SparseMatrix>(inFolder(`scipy-${form}.npz`));
    expect([matrix.stype, matrix.toArray()]).toEqual([
      'yale',
      [
        [0, 4, 0],
        [0, 0, 5],
      ],
    ]);
  }
});
