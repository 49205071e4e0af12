// Calls the addon directly with seeded nonsense, and prints how often each entry point returned and
// threw. It has a process of its own, so that a crash or a hang is a test's failure.
//
//   node hostile-calls.mjs ADDON SEED ROUNDS
import assert from 'node:assert/strict';
import { openSync } from 'node:fs';
import { createRequire } from 'node:module';

const addon = createRequire(import.meta.url)(process.argv[2]);
const [seed, rounds] = process.argv.slice(3).map(Number);

let state = seed;
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}
const pick = (choices) => choices[below(choices.length)];
const several = (count, make) => Array.from({ length: count }, make);

const ITEM_SIZES = [1, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8, 8, 16];
const HUGE = [2 ** 32 + 1, 2 ** 52, 2 ** 53, 2 ** 63, 2 ** 64, Number.MAX_VALUE, Infinity];
const NUMBERS = [0, 0.5, 1, 2, 3, 13, 33, 257, 4099, NaN, ...HUGE].flatMap((x) => [x, -x]);

// Arrays lie in the arena, so they often alias. The fences on its two sides must never change.
const ARENA_BYTES = 1 << 20;
const fence = Buffer.alloc(256, 0xa5);
const fenced = Buffer.alloc(ARENA_BYTES + 2 * fence.length, 0xa5);
const arena = fenced.subarray(fence.length, -fence.length);
const fences = [fenced.subarray(0, fence.length), fenced.subarray(-fence.length)];
const noise = Uint8Array.from(arena, () => below(256));

function detached(view) {
  const buffer = new ArrayBuffer(4096);
  const value = view(buffer);
  structuredClone(buffer, { transfer: [buffer] });
  return value;
}

// The pages that a resizable buffer gives up fault when touched.
function shrunk(view) {
  const buffer = new ArrayBuffer(ARENA_BYTES, { maxByteLength: ARENA_BYTES });
  const value = view(buffer);
  buffer.resize(pick([0, 8, 4096]));
  return value;
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const anyView = () =>
  pick([
    (buffer) => buffer,
    (buffer) => new Float64Array(buffer),
    (buffer) => new Float64Array(buffer, 64),
    (buffer) => new Uint8Array(buffer, 0, buffer.byteLength),
    (buffer) => new Uint8Array(buffer, 1),
    (buffer) => new DataView(buffer),
  ]);

const anyValue = () =>
  pick([
    () => pick(NUMBERS),
    () => pick([undefined, null, true, false, '8', 8n, Symbol(), {}, [1, 2], () => 1]),
    () => pick([revoked(), new Proxy(arena, {}), Object.create(Float64Array.prototype)]),
    () => ({ valueOf: () => process.abort(), byteLength: 2 ** 40, length: 2 ** 40 }),
    () => new Float64Array(below(8)),
    () => detached(anyView()),
    () => shrunk(anyView()),
    () => anyView()(new ArrayBuffer(64)),
    () => anyView()(new SharedArrayBuffer(4096)),
  ])();

const anyShape = () =>
  pick([
    () => several(below(5), () => below(6)),
    () => several(below(3), () => pick([1, 7, 16, 49, 65, 200])),
    () => [pick([1023, 1025, 20_000])],
    () => several(31 + below(3), () => (below(8) === 0 ? 2 : 1)),
  ])();

// An array of this shape, often against an end of the arena and sometimes one element past it.
function anyArray(shape, dtype = below(ITEM_SIZES.length)) {
  let [low, high, packed] = [0, 1, 1];
  const axes = shape.toReversed().map((length) => {
    const stride = pick([packed, packed, packed, -packed, 2 * packed, 0, 1, -3]);
    packed *= length;
    low += Math.min(0, (length - 1) * stride);
    high += Math.max(0, (length - 1) * stride);
    return [length, stride];
  });
  const [first, last] = [-low, ARENA_BYTES / ITEM_SIZES[dtype] - high];
  const offset = pick([first, first, last, last, first + below(99), pick([first - 1, last + 1])]);
  return [dtype, offset * ITEM_SIZES[dtype], shape.length, ...axes.reverse().flat()];
}

const anyOperand = (shape) =>
  anyArray(shape.slice(pick([0, 0, 0, 1, 9])).map((length) => (below(6) === 0 ? 1 : length)));

// The arguments of a kernel: half are as given, the rest damaged in one way.
function framed(numbers, arrays) {
  const frame = [...numbers, ...arrays.flat()];
  const damage = below(8);
  if (damage <= 1) frame[below(frame.length)] = pick(NUMBERS);
  if (damage === 2) frame.length = below(frame.length);
  const values = [Float64Array.from(frame).buffer, ...arrays.map(() => arena)];
  if (damage === 3) values[below(values.length)] = pick([anyValue(), values[0]]);
  return values;
}

// A row-major array, well away from those at the start of the arena.
function packedArray(dtype, shape, start = ARENA_BYTES / 2) {
  const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));
  return [dtype, start, shape.length, ...shape.flatMap((length, axis) => [length, strides[axis]])];
}

// What gather and scatter share. Noise is seldom an index, so most are set to small bytes.
function picking(...flags) {
  const [shape, count] = [anyShape(), below(40)];
  const first = below(shape.length + 1);
  const last = first + below(shape.length - first + 1);
  const array = anyArray(shape);
  const indices = packedArray(pick([1, 1, 1, below(ITEM_SIZES.length)]), [count], ARENA_BYTES / 4);
  arena.set(
    several(count, () => below(3) - 1),
    ARENA_BYTES / 4,
  );
  const packed = packedArray(array[0], shape.toSpliced(first, last - first, count));
  return framed([], [[...array, first, last], indices, [...packed, ...flags]]);
}

const drawing = (numbers, dtype) => () =>
  framed(
    [],
    [
      [...packedArray(5, [addon.generatorBytes], 64), ...numbers()],
      packedArray(dtype ?? below(ITEM_SIZES.length), anyShape()),
    ],
  );
const twoNumbers = () => several(2, () => pick(NUMBERS));

const ownFile = openSync(process.argv[1], 'r');
const ops = addon.describeOps();
const reductions = addon.listReductions();
const anyBlock = () => addon.allocateBlock(pick([1, 4096, 70_000]), false);

const [INT32, UINT8, FLOAT64] = [3, 5, 10];

const TAME_VALUES = [() => below(19) - 9, () => below(2), () => 0].map((make) =>
  Float64Array.from({ length: 12_000 }, make),
);
const routines = addon.listRoutineSignatures();
let routineCalls = 0;

// A call of the next routine in the table, on arrays in `memory`.
function routineCall(memory) {
  const number = routineCalls++ % routines.length;
  const { optionCount, operands } = routines[number];
  const dtype = pick([9, 10, 10, 11, 12, 9, 10, below(ITEM_SIZES.length)]);
  const [real, complex] = dtype === 9 || dtype === 11 ? [9, 11] : [10, 12];
  const outputTypes = { output: dtype, real, complex, index: INT32 };
  const stack = pick([[], [], [], [], [], [0], [1], [3], [3], [1500]]);
  const sides = stack[0] > 3 ? [1, 2] : [0, 1, 2, 3, 4, 5, 8, 9, 17, 35];
  const lengths = {};
  const lengthOf = (letter) =>
    letter === 'p' ? Math.min(lengths.m, lengths.n) : (lengths[letter] ??= pick(sides));
  // Noise alone is seldom finite, and would stop most routines at their first check.
  const isTame = below(4) > 0;
  const tame = new (real === 9 ? Float32Array : Float64Array)(
    memory.buffer,
    memory.byteOffset,
    12_000,
  );
  if (isTame) tame.set(pick(TAME_VALUES));
  const arrays = operands.map(({ role, axes }, i) => {
    const shape = [...stack, ...Array.from(axes, lengthOf)];
    if (role !== 'input') return packedArray(outputTypes[role], shape, (i + 2) * (ARENA_BYTES / 8));
    return isTame ? packedArray(dtype, shape, 0) : anyArray(shape);
  });
  const options = several(optionCount, () => pick([0, 1, pick(NUMBERS)]));
  return framed([number, dtype, ...options], arrays).map((value) =>
    value === arena ? memory : value,
  );
}

// The axes of each routine's operands; a # marks pivots.
const BLAS_OPERANDS = Object.entries({
  'asum nrm2': 'n,',
  dot: 'n,n,',
  axpy: 'n,n',
  scal: 'n',
  gemv: 'mn,n,m',
  ger: 'm,n,mn',
  gemm: 'mk,kn,mn',
  syrk: 'nk,nn',
  'trsm potrs': 'nn,nk',
  getrs: 'nn,#n,nk',
  'getri laswp': 'nn,#n',
  potrf: 'nn',
  'getrf geqrf': 'mn,p',
  'gesvd gesdd': 'mn,p,mp,pn',
  geev: 'nn,n,nk,nn',
}).flatMap(([names, axes]) => names.split(' ').map((name) => [name, axes.split(',')]));
const blasRoutines = addon.describeBlas();

// A sparse factor in `memory` from `start` on. One in four has a bad row pointer or column.
function sparseFactor(memory, start, dtype, rows, columns) {
  const pointers = [0];
  for (let i = 0; i < rows; i++) pointers.push(pointers[i] + (columns > 0 ? below(4) : 0));
  const count = pointers[rows];
  const indices = [...pointers, ...several(count, () => below(columns))];
  if (below(4) === 0) indices[below(indices.length)] = pick([-1, 0, count + 1, columns, 2 ** 31]);
  new Int32Array(memory.buffer, memory.byteOffset + start).set(indices);
  return [
    [columns, ...packedArray(INT32, [rows + 1], start)],
    packedArray(INT32, [count], start + 4 * (rows + 1)),
    packedArray(dtype, [count], 0),
  ];
}

const sparseSide = () => pick([0, 1, 2, 5, 5, 40, 40, 7000]);
// Now and then an output lies over the indices of a factor.
const sparseOutput = (dtype, length) =>
  packedArray(dtype, [length], pick([3, 3, 3, 1]) * (ARENA_BYTES / 4));

function sparseProduct(isFilling) {
  const [dtype, rows, inner] = [below(ITEM_SIZES.length), sparseSide(), sparseSide()];
  const arrays = [
    ...sparseFactor(arena, ARENA_BYTES / 4, dtype, rows, inner),
    ...sparseFactor(arena, ARENA_BYTES / 2, dtype, inner, pick([sparseSide(), 2 ** 31 - 1])),
  ];
  if (!isFilling) return framed([], [...arrays, sparseOutput(INT32, rows + 1)]);
  const [start, room] = [ARENA_BYTES / 8, pick([1, 9, 9, 40])];
  const pointers = Array.from({ length: rows + 1 }, (_, i) => i * room);
  if (below(4) === 0) pointers[below(rows + 1)] = pick([-1, 0, 2 ** 30]);
  new Int32Array(arena.buffer, arena.byteOffset + start).set(pointers);
  const entries = [sparseOutput(INT32, rows * room), packedArray(dtype, [rows * room], 0)];
  return framed([], [...arrays, packedArray(INT32, [rows + 1], start), ...entries]);
}

function sparseSystem(memory) {
  const [dtype, order] = [pick([10, 10, 12, 12, 9]), pick([0, 1, 2, 5, 40])];
  if (below(4) > 0) new Float64Array(memory.buffer, memory.byteOffset).set(pick(TAME_VALUES));
  const a = sparseFactor(memory, ARENA_BYTES / 4, dtype, order, order);
  const vectors = [packedArray(dtype, [order], 0), sparseOutput(dtype, order)];
  const values = framed([below(3), 1e-9, below(99)], [...a, ...vectors, sparseOutput(FLOAT64, 2)]);
  return values.map((value) => (value === arena ? memory : value));
}

// Matrices in compressed rows, whose indices are noise or nearly in range, and may share memory.
function sparseCall(make) {
  const [dtype, rows, columns] = [below(ITEM_SIZES.length), below(9), below(9)];
  const size = pick([0, 1, 7, 150]);
  const vector = (type, length) => {
    const slot = pick([
      4096 * below(30),
      4096 * below(30),
      ARENA_BYTES - length * ITEM_SIZES[type],
    ]);
    if (type === INT32 && below(4) > 0) {
      const limit = pick([9, size + 2]);
      const indices = Int32Array.from({ length }, () => below(limit) - below(2));
      arena.set(new Uint8Array((below(2) ? indices.sort() : indices).buffer), slot);
    }
    return packedArray(type, [length], slot);
  };
  const csr = (height = rows, width = columns, length = size) => [
    [width, ...vector(INT32, height + 1)],
    vector(INT32, length),
    vector(dtype, length),
  ];
  const perEntry = (type = dtype, length = size) => vector(type, length);
  return framed([], make({ csr, perEntry, rows, columns, size }));
}

// Matrix Market entries, and text that nearly lists them and ends with the arena.
function matrixEntries(makeRest) {
  const [count, dtype] = [pick([0, 1, 5, 300]), pick([4, 8, 10, 12, below(ITEM_SIZES.length)])];
  const [hasIndices, hasValues] = [below(2), Math.min(below(4), 1)];
  const odd = ['0', '-', '1e', '1D+3', '1d', '1.5-300', '9'.repeat(30), 'nan', '%', '\r', ''];
  const width = 2 * hasIndices + hasValues * (dtype === 12 ? 2 : 1);
  const word = () => (below(4 * count) === 0 ? pick(odd) : 1 + below(9));
  const text = several(count, () => several(width, word).join(' ')).join('\n');
  arena.write(text, ARENA_BYTES - text.length);
  const start = () => pick([0, 8192, 16384, ARENA_BYTES - 16 * count]);
  const indices = several(2 * hasIndices, () => packedArray(INT32, [count], start()));
  const entries = [packedArray(dtype, [count], start()), ...indices];
  const bytes = (length) => packedArray(5, [length], ARENA_BYTES - length);
  return framed([hasIndices, hasValues], [...entries, ...makeRest(bytes, text.length, count)]);
}

// A call on text with the characters that matter in CSV. Outputs may lie over the text.
function csvCall(memory, make) {
  const text = several(below(12), () =>
    pick(['1,2.5\n', '"a""",1/2/2020\r', '3,\n', pick('",#\n e-')]),
  );
  const bytes = Buffer.from(text.join(''));
  memory.set(bytes);
  let start = 0;
  const list = (dtype, values) => {
    start += 4096;
    const typed = dtype === 4 ? BigInt64Array.from(values, BigInt) : Int32Array.from(values);
    memory.set(new Uint8Array(typed.buffer), start);
    return packedArray(dtype, [values.length], start);
  };
  const out = (dtype, length) => packedArray(dtype, [length], pick([0, 2, 3, 4, 5]) * 2 ** 16);
  const [numbers, ...arrays] = make({ list, out, size: bytes.length, rows: text.length });
  const dialect = [pick([44, 44, 32, 34, 10]), below(3), below(2)];
  const table = [...packedArray(5, [bytes.length], 0), ...dialect, ...numbers];
  return framed([], [table, ...arrays]).map((value) => (value === arena ? memory : value));
}

const csvChunking = (memory) => csvCall(memory, ({ out }) => [[], out(4, below(20))]);
const csvParsing = (memory) =>
  csvCall(memory, ({ list, out, size, rows }) => {
    const plans = several(2, () => [below(3) - 1, below(6), below(4), below(5), below(2)]);
    return [
      [],
      [...list(4, [0, 0, size + pick([0, 0, 0, 1]), rows]), 2],
      [...list(INT32, plans.flat()), below(2), pick([1, 8, 64])],
      out(FLOAT64, 2 * rows),
      out(INT32, 2),
      out(FLOAT64, 3),
    ];
  });

// Two loads, a constant and a cast, then a choice or an operation that may be guarded.
function fusedProgram(shape) {
  const dtype = below(ITEM_SIZES.length);
  const last = pick([
    [3, dtype, 4, 3, 1, 2],
    [4, dtype, 4, pick([0, 2, below(99)]), pick([-1, -1, below(40)]), 0, pick([1, 2])],
  ]);
  const code = [5, 5, 0, dtype, 0, 0, dtype, 1, 1, dtype, 2, 2, 0, 3, 0, ...last];
  return [code, [anyOperand(shape), [...anyOperand(shape), below(9), below(9)]]];
}

function fusedEvaluation(memory = arena) {
  const shape = anyShape();
  const [code, arrays] = fusedProgram(shape);
  const values = framed(code, [...arrays, [below(2), ...anyArray(shape)]]);
  return values.map((value) => (value === arena ? memory : value));
}

function fusedReduction() {
  const [shape, axes] = [anyShape(), below(16)];
  const [code, arrays] = fusedProgram(shape);
  const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
  const choice = [below(12), below(2), axes, shape.length, ...shape];
  return framed(code, [...arrays, [...choice, ...anyArray(kept)]]);
}

const PLAUSIBLE_ARGUMENTS = {
  evaluateFused: fusedEvaluation,
  reduceFused: fusedReduction,
  sampleCsv: () => csvCall(arena, ({ out }) => [[below(9)], out(FLOAT64, below(99))]),
  readRange: () =>
    framed([pick([ownFile, 999]), below(99)], [[UINT8, 0, 1, pick([0, 100, ARENA_BYTES]), 1]]),
  chunkCsv: () => csvChunking(arena),
  parseCsv: () => csvParsing(arena),
  encodeCsv: () =>
    csvCall(arena, ({ list, out, size, rows }) => {
      const places = several(rows, () => below(size + 4) - 2);
      return [[], list(4, places), out(INT32, rows), out(FLOAT64, 2 * rows)];
    }),
  sparseTimesDense() {
    const [dtype, rows, columns] = [below(ITEM_SIZES.length), sparseSide(), sparseSide()];
    const width = pick([0, 1, 1, 2, 15]);
    const b = [width, ...packedArray(dtype, [columns * width], 0)];
    const a = sparseFactor(arena, ARENA_BYTES / 4, dtype, rows, columns);
    return framed([], [...a, b, sparseOutput(dtype, rows * width)]);
  },
  countSparseProduct: () => sparseProduct(false),
  fillSparseProduct: () => sparseProduct(true),
  solveSparse: () => sparseSystem(arena),
  runRoutine: () => routineCall(arena),
  listRoutineSignatures: () => [],
  describeRoutines: () => [],
  runBlas() {
    const [[name, operands], dtype] = [pick(BLAS_OPERANDS), 9 + below(4)];
    const [m, n, k] = several(3, () => pick([0, 1, 2, 3, 3, 17]));
    const lengths = { m, n, k, p: Math.min(m, n) };
    const start = ARENA_BYTES / 4;
    arena.fill(0, start, start + 4 * n).fill(below(n + 2), start, start + 1);
    const arrays = operands.map((axes) => {
      if (axes === '#n') return packedArray(INT32, [n], start);
      const shape = [...axes].map((letter) => lengths[letter]);
      return anyArray(shape, below(20) === 0 ? undefined : dtype);
    });
    return framed([blasRoutines[name], below(64), ...twoNumbers(), ...twoNumbers()], arrays);
  },
  describeBlas: () => [],
  elementwise() {
    const [op, shape] = [below(ops.length), anyShape()];
    const inputs = several(ops[op].arity, () => anyOperand(shape));
    return framed([op, below(ITEM_SIZES.length)], [anyArray(shape), ...inputs]);
  },
  elementwisePacked() {
    const [op, count] = [below(ops.length), pick([0, 1, 65, 1025, 20_000])];
    const offsets = several(ops[op].arity + 1, () => [
      pick([0, 16 * below(99), ARENA_BYTES - 8 * count]),
    ]);
    return framed([op, below(ITEM_SIZES.length), count, below(2)], offsets);
  },
  anyAgainstZero() {
    const op = pick([ops.findIndex(({ name }) => name === 'lt'), below(ops.length)]);
    return framed([op, below(ITEM_SIZES.length)], [anyArray(anyShape())]);
  },
  copy() {
    const shape = anyShape();
    return framed([], [anyArray(shape), anyOperand(shape)]);
  },
  reduceLanes() {
    const [shape, axes] = [anyShape(), below(2 ** 16) * 2 ** 16 + below(2 ** 16)];
    const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
    return framed([below(reductions.length), below(2), axes], [anyArray(kept), anyArray(shape)]);
  },
  sparseGroupByRow: () =>
    sparseCall(({ csr, perEntry }) => [...csr(), perEntry(INT32), perEntry(INT32), perEntry()]),
  parseMatrixEntries: () =>
    matrixEntries((bytes, length) => [bytes(length), [...packedArray(FLOAT64, [2]), 9, 9]]),
  formatMatrixEntries: () => matrixEntries((bytes, _, count) => [bytes(72 * count)]),
  sparseSortRows: () => sparseCall(({ csr }) => csr()),
  sparseCompact: () => sparseCall(({ csr }) => [...csr(), ...csr()]),
  sparseTranspose: () => sparseCall(({ csr, rows, columns }) => [...csr(columns, rows), ...csr()]),
  sparseExpandRows: () => sparseCall(({ csr, perEntry }) => [...csr(), perEntry(INT32)]),
  sparseAlign: () =>
    sparseCall(({ csr, perEntry, rows, columns, size }) => {
      const room = pick([size, 2 * size]);
      return [...csr(rows, columns, room), perEntry(undefined, room), ...csr(), ...csr()];
    }),
  sparseExtract: () =>
    sparseCall(({ csr }) => {
      const [pointers, indices, values] = csr();
      const steps = several(2, () => [below(3), pick([1, 1, -1, 2, 2 ** 31 - 1])]).flat();
      return [...csr(below(4)), pointers, indices, [...values, ...steps, -below(9), below(9)]];
    }),
  gather: () => picking(),
  scatter: () => picking(below(2)),
  countTrue: () => framed([], [anyArray(anyShape())]),
  findTrue: () => framed([], [packedArray(7, [below(99)]), anyArray(anyShape())]),
  compress() {
    const shape = anyShape();
    const source = anyArray(shape);
    return framed([], [packedArray(source[0], [below(99)]), source, anyArray(shape)]);
  },
  swapBytes: () => framed([1 + below(3)], [packedArray(UINT8, [8 * below(40)])]),
  where() {
    const shape = anyShape();
    const out = packedArray(below(ITEM_SIZES.length), shape);
    return framed([], [out, ...several(3, () => anyOperand(shape))]);
  },
  allClose() {
    const shape = anyShape();
    return framed([...twoNumbers(), below(2)], [anyArray(shape), anyOperand(shape)]);
  },
  seedGenerator: drawing(() => [], 7),
  drawDoubles: drawing(twoNumbers, 10),
  drawFloats: drawing(twoNumbers, 9),
  drawNormal: drawing(twoNumbers, 10),
  drawIntegers: drawing(() => several(4, () => pick([0, 0, 5, 2 ** 31, 2 ** 32 - 1]))),
  drawPermutation: drawing(() => [], 3),
  sort() {
    const [shape, givesIndices] = [anyShape(), below(2)];
    const array = anyArray(shape);
    const out = packedArray(givesIndices ? INT32 : array[0], shape);
    return framed([givesIndices, below(16)], [out, array]);
  },
  orderStatistic() {
    const [shape, axes] = [anyShape(), below(16)];
    const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
    const arrays = [anyArray(kept), anyArray(shape), packedArray(FLOAT64, [1 + below(2)])];
    return framed([below(5), below(2), axes], arrays);
  },
  searchSorted() {
    const shape = anyShape();
    return framed([below(2)], [packedArray(INT32, shape), anyArray([below(999)]), anyArray(shape)]);
  },
  findRuns() {
    const [dtype, runs] = [below(ITEM_SIZES.length), [below(99)]];
    const sorted = packedArray(dtype, anyShape());
    return framed([], [packedArray(dtype, runs), packedArray(INT32, runs), sorted]);
  },
  histogram() {
    const bins = below(99);
    const edges = packedArray(FLOAT64, [bins + 1]);
    return framed([], [packedArray(INT32, [bins]), edges, anyArray(anyShape())]);
  },
  summarizeLanes() {
    const [shape, axes] = [anyShape(), below(2 ** 8)];
    const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
    const range = [below(2), below(2), pick([0, 1, 2, 7, 30])];
    return framed(
      [below(reductions.length), below(2), axes, ...range, below(9) - 4, below(3)],
      [anyArray([...kept, pick([1, 2, 3, 4, 5, 6, 8])]), anyArray(shape), anyArray(shape)],
    );
  },
  scanLanes() {
    const shape = anyShape();
    return framed([below(2), below(2), below(2 ** 8)], [anyArray(shape), anyArray(shape)]);
  },
  closeUpLanes() {
    const shape = anyShape();
    return framed([below(2 ** 8)], [anyArray(shape), anyArray(shape)]);
  },
  setThreads: () => framed([1 + below(4)], []),
  allocateBlock: () => [pick(NUMBERS), below(2) === 0],
  discardBlock: () => [anyBlock()],
  shareBlock: () => [anyBlock(), pick(NUMBERS)],
  requireMemory: () => [pick(NUMBERS)],
  useHugePages: () => [arena],
  releaseScratch: () => [],
  watch: () => [{}],
  watched: () => [below(50)],
  unwatch: () => [below(50)],
  describeOps: () => [],
  listReductions: () => [],
  describeRuntime: () => [],
};
const KERNELS = ['elementwise', 'elementwisePacked', 'anyAgainstZero', 'copy', 'reduceLanes'];
KERNELS.push('summarizeLanes', 'scanLanes', 'closeUpLanes');
KERNELS.push('evaluateFused', 'reduceFused');
KERNELS.push('runRoutine', 'runBlas');

const outcomes = {};
function call(name, values) {
  const outcome = (outcomes[name] ??= { returned: 0, threw: 0 });
  let result;
  try {
    result = addon[name](...values);
    outcome.returned++;
  } catch (error) {
    assert(error instanceof Error, `${name} threw something that is not an error`);
    outcome.threw++;
  }
  if (name.endsWith('Block') && result) new Uint8Array(result).fill(1, -1).fill(1, 0, 1);
  assert(
    fences.every((side) => side.equals(fence)),
    `${name} wrote outside its buffer`,
  );
}

for (let round = 0; round < rounds; round++) {
  arena.set(noise);
  for (const [name, plausible] of Object.entries(PLAUSIBLE_ARGUMENTS)) {
    assert.equal(typeof addon[name], 'function', name);
    for (let i = KERNELS.includes(name) ? 20 : 1; i > 0; i--) call(name, plausible());
    call(name, several(below(5), anyValue));
  }
}

// A background call takes only blocks, and may also report a bad frame to its callback.
const block = new Uint8Array(addon.allocateBlock(ARENA_BYTES, false));
const BACKGROUND_CALLS = [
  ['runRoutineAsync', routineCall, 5 * rounds],
  ['evaluateFusedAsync', fusedEvaluation, rounds],
  ['solveSparseAsync', sparseSystem, rounds],
  ['chunkCsvAsync', csvChunking, rounds],
  ['parseCsvAsync', csvParsing, rounds],
];
for (const [name, plausible, count] of BACKGROUND_CALLS) {
  for (let round = 0; round < count; round++) {
    block.set(noise);
    const values = below(8) === 0 ? several(below(5), anyValue) : plausible(block);
    await new Promise((resolve) => {
      const started = outcomes[name]?.returned ?? 0;
      call(name, [resolve, below(2) === 0, ...values]);
      if (outcomes[name].returned === started) resolve();
    });
  }
  call(name, several(4, anyValue));
}
console.log(JSON.stringify(outcomes));
