// Prints the time and memory that a sparse matrix takes for each stored entry, as JSON.
//
//   node sparse-scaling.mjs Laplacian|random ROWS
import { MDArray, SparseMatrix } from 'mdarray';
import { peakResidentBytes } from './resident-memory.mjs';

const [kind, rows] = [process.argv[2], Number(process.argv[3])];
const GRID_WIDTH = 1000;
const ROUNDS = 3;

// Each calls `link(i, j)` for pairs of neighbours, at most `linksPerRow` times the rows in all.
const GRAPHS = {
  Laplacian: {
    linksPerRow: 2,
    walk(link) {
      for (let i = 0; i < rows; i++) {
        if (i % GRID_WIDTH > 0) link(i, i - 1);
        if (i >= GRID_WIDTH) link(i, i - GRID_WIDTH);
      }
    },
  },
  random: {
    linksPerRow: 5,
    walk(link) {
      let state = 1;
      const anyRow = () => (state = (state * 48271) % (2 ** 31 - 1)) % rows;
      for (let i = 0; i < 5 * rows; i++) link(anyRow(), anyRow());
    },
  },
};

/** The graph's Laplacian plus a little on the diagonal, which makes it positive definite. */
function tripletsOf({ linksPerRow, walk }) {
  const most = rows * (1 + 2 * linksPerRow);
  const [is, js, values] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)];
  let count = 0;
  const add = (i, j, value) => {
    is[count] = i;
    js[count] = j;
    values[count++] = value;
  };
  for (let i = 0; i < rows; i++) add(i, i, 0.1);
  walk((i, j) => {
    add(i, j, -1);
    add(j, i, -1);
    values[i]++;
    values[j]++;
  });
  return [is, js, values].map((array) => array.subarray(0, count));
}

/** The fewest nanoseconds that `call` takes. */
function leastTime(call) {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    call();
    return performance.now() - start;
  });
  return 1e6 * Math.min(...times);
}

const triplets = tripletsOf(GRAPHS[kind]);
const build = () => SparseMatrix.fromTriplets([rows, rows], ...triplets);
const building = leastTime(build);
const a = build();
const b = MDArray.seq('float64', [rows]).sin();
let iterations;
const solving = leastTime(() => {
  ({ iterations } = a.solve(b, { method: 'cg', tolerance: 1e-4 }));
});

const perEntry = (total) => Number((total / a.nnz).toPrecision(3));
console.log(
  JSON.stringify({
    entries: a.nnz,
    'build ns/entry': perEntry(building),
    'x vector ns/entry': perEntry(leastTime(() => a.mult(b))),
    'x matrix ns/entry': perEntry(leastTime(() => a.mult(a))),
    'CG iteration ns/entry': perEntry(solving / iterations),
    'peak resident bytes/entry': perEntry(peakResidentBytes()),
  }),
);
