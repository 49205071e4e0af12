// Sparse products, solvers and structure.
import { FLOAT64, encoded, INT32, ITEM_SIZES, packedArray } from './arguments.mjs';
import { below, pick, several } from './run.mjs';
import { arena, ARENA_BYTES, TAME_VALUES } from './values.mjs';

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
  if (!isFilling) return encoded([], [...arrays, sparseOutput(INT32, rows + 1)]);
  const [start, room] = [ARENA_BYTES / 8, pick([1, 9, 9, 40])];
  const pointers = Array.from({ length: rows + 1 }, (_, i) => i * room);
  if (below(4) === 0) pointers[below(rows + 1)] = pick([-1, 0, 2 ** 30]);
  new Int32Array(arena.buffer, arena.byteOffset + start).set(pointers);
  const entries = [sparseOutput(INT32, rows * room), packedArray(dtype, [rows * room], 0)];
  return encoded([], [...arrays, packedArray(INT32, [rows + 1], start), ...entries]);
}

function sparseSystem(memory = arena) {
  const [dtype, order] = [pick([10, 10, 12, 12, 9]), pick([0, 1, 2, 5, 40])];
  if (below(4) > 0) new Float64Array(memory.buffer, memory.byteOffset).set(pick(TAME_VALUES));
  const a = sparseFactor(memory, ARENA_BYTES / 4, dtype, order, order);
  const vectors = [packedArray(dtype, [order], 0), sparseOutput(dtype, order)];
  return encoded([below(3), 1e-9, below(99)], [...a, ...vectors, sparseOutput(FLOAT64, 2)], memory);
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
  return encoded([], make({ csr, perEntry, rows, columns, size }));
}

export const sparseCalls = {
  sparseTimesDense() {
    const [dtype, rows, columns] = [below(ITEM_SIZES.length), sparseSide(), sparseSide()];
    const width = pick([0, 1, 1, 2, 15]);
    const b = [width, ...packedArray(dtype, [columns * width], 0)];
    const a = sparseFactor(arena, ARENA_BYTES / 4, dtype, rows, columns);
    return encoded([], [...a, b, sparseOutput(dtype, rows * width)]);
  },
  countSparseProduct: () => sparseProduct(false),
  fillSparseProduct: () => sparseProduct(true),
  solveSparse: sparseSystem,
  sparseGroupByRow: () =>
    sparseCall(({ csr, perEntry }) => [...csr(), perEntry(INT32), perEntry(INT32), perEntry()]),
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
};
