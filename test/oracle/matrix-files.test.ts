import { readFileSync } from 'node:fs';
import type { MDArray } from 'mdarray';
import { readHarwellBoeing, readMatrixMarket, writeMatrixMarket } from 'mdarray/io';
import { temporaryFolder } from '../io/support/folder';
import { python } from './support/python';

const inFolder = temporaryFolder();

test('Matrix Market files pass to and from SciPy exactly', () => {
  const cases = python<{ matrix: MDArray; symmetry: any; isSparse: boolean; text: Uint8Array }[]>(`
    import io, scipy.io, scipy.sparse as sp
    rng = np.random.default_rng(1)
    real = lambda: rng.standard_normal((9, 9)) * 10.0 ** rng.integers(-300, 300, (9, 9))
    result = []
    for a in [real(), real() + 1j * real(), rng.integers(-2**61, 2**61, (9, 9))]:
        a = a * (rng.random((9, 9)) < 0.4)
        forms = {'general': a[:, :5], 'symmetric': a + a.T, 'skew-symmetric': a - a.T}
        if np.iscomplexobj(a): forms['hermitian'] = a + a.conj().T
        for symmetry, matrix in forms.items():
            for sparse in [False, True]:
                out = io.BytesIO()
                scipy.io.mmwrite(out, sp.coo_array(matrix) if sparse else matrix, symmetry=symmetry)
                result.append(dict(matrix=matrix, symmetry=symmetry, isSparse=sparse, text=out.getvalue()))
  `);
  expect(cases).toHaveLength(20);
  const texts = cases.map(({ matrix, symmetry, isSparse, text }) => {
    const read = readMatrixMarket(text).toDense();
    expect([read.dtype, read.equals(matrix)]).toEqual([matrix.dtype, true]);
    writeMatrixMarket(inFolder('a.mtx'), isSparse ? matrix.toYale() : matrix, { symmetry });
    return Uint8Array.from(readFileSync(inFolder('a.mtx')));
  });
  const theirs = python<MDArray[]>(
    `
    import io, scipy.io, scipy.sparse as sp
    result = [sp.coo_array(scipy.io.mmread(io.BytesIO(text))).toarray() for text in texts]
    `,
    { texts },
  );
  cases.forEach(({ matrix }, k) => expect(theirs[k].equals(matrix)).toBe(true));
});

test("reads SciPy's Harwell-Boeing files, whose fields are narrower than they declare", () => {
  const cases = python<[MDArray, string][]>(`
    import io, scipy.io, scipy.sparse as sp
    rng = np.random.default_rng(2)
    result = []
    for a in [rng.standard_normal((30, 20)), rng.integers(-10**6, 10**6, (30, 30))]:
        a = a * (rng.random(a.shape) < 0.3)
        out = io.StringIO()
        scipy.io.hb_write(out, sp.csc_array(a))
        result.append([a, out.getvalue()])
  `);
  for (const [matrix, text] of cases) {
    expect(readHarwellBoeing(Buffer.from(text)).toDense().equals(matrix)).toBe(true);
  }
});
