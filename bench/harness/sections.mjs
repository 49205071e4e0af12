// The heading and the opening of each family's section in docs/benchmarks.md, in the page's order.
export const SECTIONS = {
  elementwise: ['Elementwise operations', 'The columns are numbers of elements.'],
  statistics: ['Statistics and sorting'],
  linalg: ['Linear algebra'],
  lazy: ['Lazy expressions', 'The peer "eager" is the same formula in our ordinary methods.'],
  frame: ['Data frames'],
  sparse: ['Sparse matrices'],
  csv: ['CSV files'],
  npy: ['NumPy files', 'Unlike NumPy, mdarray waits for the disk before it replaces an old file.'],
  netcdf: ['NetCDF files'],
  'matrix-market': ['Matrix Market files'],
  scenarios: ['Element access, mixed work and loading'],
  async: ['Background calls', 'How long the event loop is held up while an `Async` method runs.'],
  memory: ['Memory in a long loop'],
  server: [
    'In a server',
    'Requests go on a fixed schedule to a local server that holds a 300 MB heap, with the pool and ' +
      'without. Steady work makes 3 MB of arrays 50 times a second, and bursty work 150 MB four ' +
      'times a second; both keep each result for two seconds. Rare work reads ten elements of a ' +
      '400 MB table every three seconds. p50 and p99 are percentiles of the time to answer. The ' +
      'second table times loops that never return to the event loop.',
  ],
  'large-heap': [
    'Beside a large heap',
    'Some of the cases above, in a process that also holds 500 MB of small JavaScript objects.',
  ],
  avx2: ['Without AVX-512', 'The same cases, with both sides held to AVX2.'],
  'one-thread': ['On one thread', 'The same cases, with both sides held to one thread.'],
  javascript: ['Beside other JavaScript libraries'],
  sweep: ['Size by size', 'Closely spaced sizes, which would show any sudden drop in speed.'],
  limits: ['What the machine can do', 'The speed of its memory, and of OpenBLAS alone.'],
};
