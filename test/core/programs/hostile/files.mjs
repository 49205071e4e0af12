// What reads and writes files.
import { openSync } from 'node:fs';
import { FLOAT64, encoded, INT32, ITEM_SIZES, packedArray, UINT8 } from './arguments.mjs';
import { below, pick, several } from './run.mjs';
import { arena, ARENA_BYTES } from './values.mjs';

const ownFile = openSync(process.argv[1], 'r');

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
  return encoded([hasIndices, hasValues], [...entries, ...makeRest(bytes, text.length, count)]);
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
  return encoded([], [table, ...arrays], memory);
}

const csvChunking = (memory = arena) => csvCall(memory, ({ out }) => [[], out(4, below(20))]);
const csvParsing = (memory = arena) =>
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

const rangeCall = () =>
  encoded([pick([ownFile, 999]), below(99)], [[UINT8, 0, 1, pick([0, 100, ARENA_BYTES]), 1]]);

export const fileCalls = {
  readRange: rangeCall,
  reserveRange: rangeCall,
  swapBytes: () => encoded([1 + below(3)], [packedArray(UINT8, [8 * below(40)])]),
  sampleCsv: () => csvCall(arena, ({ out }) => [[below(9)], out(FLOAT64, below(99))]),
  chunkCsv: csvChunking,
  parseCsv: csvParsing,
  encodeCsv: () =>
    csvCall(arena, ({ list, out, size, rows }) => {
      const places = several(rows, () => below(size + 4) - 2);
      return [[], list(4, places), out(INT32, rows), out(FLOAT64, 2 * rows)];
    }),
  parseMatrixEntries: () =>
    matrixEntries((bytes, length) => [bytes(length), [...packedArray(FLOAT64, [2]), 9, 9]]),
  formatMatrixEntries: () => matrixEntries((bytes, _, count) => [bytes(72 * count)]),
};
