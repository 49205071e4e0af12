import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { SparseMatrix } from 'mdarray';

const PROGRAM = fileURLToPath(new URL('../programs/sparse-scaling.mjs', import.meta.url));

// Each defines `matrix`, which is symmetric and positive definite. Both sides run conjugate
// gradients with the same preconditioner to `tolerance`. Their solutions agree as closely as is
// demanded only after the same number of iterations, so the ratio is also that for each iteration.
const MATRICES = {
  'Laplacian 1e6': {
    tolerance: 0.1,
    definition: `
line = sp.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(1000, 1000))
matrix = sp.kronsum(line, line, format='csr')`,
  },
  'random 1e5': {
    tolerance: 1e-8,
    definition: `
half = sp.random_array((100_000, 100_000), density=5e-5, format='csr', rng=rng)
links = half + half.T
matrix = sp.csr_array(sp.diags_array(links.sum(axis=1) + 0.1) - links)`,
  },
};

const setupOf = (definition) => `
import scipy.sparse as sp, scipy.sparse.linalg
${definition}
matrix.eliminate_zeros()
entries = matrix.tocoo()
order = rng.permutation(entries.nnz)`;

const tripletsIn = (order) => ({
  rows: `entries.row[${order}].astype(np.int32)`,
  columns: `entries.col[${order}].astype(np.int32)`,
  values: `entries.data[${order}]`,
  x: 'rng.standard_normal(matrix.shape[0])',
});

const build = ({ rows, columns, values, x }) =>
  SparseMatrix.fromTriplets([x.size, x.size], rows, columns, values);

const withMatrix = (inputs) => ({ a: build(inputs), x: inputs.x });

// A sparse result is compared through its product with a vector.
const ourProbe = (result, { x }) => result.mult(x);
const probed = (call) => ({ call, extract: 'result @ x' });

export default [
  ...Object.entries(MATRICES).flatMap(([matrix, { definition, tolerance }]) => {
    const race = (name, target, ours, theirs, order = ':') => ({
      name: `${name}, ${matrix}`,
      setup: setupOf(definition),
      inputs: tripletsIn(order),
      ours,
      peers: { SciPy: theirs },
      targets: { SciPy: target },
      tolerance: 1e-11,
    });
    const building = [
      { call: build, extract: ourProbe },
      probed('sp.csr_array((values, (rows, columns)), shape=matrix.shape)'),
    ];
    return [
      race(
        'matrix x vector',
        1.3,
        { prepare: withMatrix, call: ({ a, x }) => a.mult(x) },
        'matrix @ x',
      ),
      race('from ordered triplets', 1, ...building),
      race('from shuffled triplets', 1, ...building, 'order'),
      race(
        'matrix x matrix',
        1,
        { prepare: withMatrix, call: ({ a }) => a.mult(a), extract: ourProbe },
        probed('matrix @ matrix'),
      ),
      race(
        'conjugate gradients',
        1.5,
        { prepare: withMatrix, call: ({ a, x }) => a.solve(x, { method: 'cg', tolerance }).x },
        {
          prepare: 'jacobi = sp.diags_array(1 / matrix.diagonal())',
          call: `sp.linalg.cg(matrix, x, rtol=${tolerance}, M=jacobi)[0]`,
        },
      ),
    ];
  }),
  ...[
    ['Laplacian', '1e6'],
    ['Laplacian', '1e7'],
    ['random', '1e5'],
    ['random', '1e6'],
  ].map(([kind, rows]) => ({
    name: `scaling, ${kind} ${rows}`,
    measure: () => JSON.parse(execFileSync(process.execPath, [PROGRAM, kind, rows])),
  })),
];
