// The routines of linear algebra, those of mdarray/blas included.
import { table } from '../../../../contract/routines.mjs';
import { anyArray, encoded, INT32, ITEM_SIZES, packedArray } from './arguments.mjs';
import { below, pick, several } from './run.mjs';
import { arena, ARENA_BYTES, NUMBERS, TAME_VALUES } from './values.mjs';

const routines = Object.values({ ...table.routines, ...table.blasRoutines });
const BATCHES = [[], [], [], [], [], [], [0], [1], [3], [2, 3], [2, 1, 2], [1500], [500, 3]];
const PIVOTS_START = ARENA_BYTES / 8;
let routineCalls = 0;

function anyOption(name) {
  const { ts, members } = table.options[name];
  if (ts === 'boolean' || members) return below(members?.length ?? 2);
  return several(ts === 'Parts' ? 2 : 1, () => pick([0, 1, pick(NUMBERS)]));
}

// A call of the next routine in the table, on arrays in `memory`.
function runRoutine(memory = arena) {
  const number = routineCalls++ % routines.length;
  const { kinds = [], options = [], operands } = routines[number];
  const anyDType = below(ITEM_SIZES.length);
  const dtype = kinds.includes('bool') ? anyDType : pick([9, 10, 10, 11, 12, 9, 10, anyDType]);
  const [real, complex] = dtype === 9 || dtype === 11 ? [9, 11] : [10, 12];
  const outputTypes = { same: dtype, real, complex, index: INT32 };
  const batch = pick(BATCHES);
  const sides = batch[0] > 3 ? [1, 2] : [0, 1, 2, 3, 4, 5, 8, 9, 17, batch[1] ? 2 : 35];
  const lengths = {};
  // Some routines tie lengths together that the table does not, so one is often used again.
  const lengthOf = (letter) =>
    letter === 'p'
      ? Math.min(lengths.m, lengths.n)
      : (lengths[letter] ??= pick(below(2) ? sides : [...Object.values(lengths), sides[0]]));
  // Noise alone is seldom finite, and would stop most routines at their first check.
  const isTame = below(4) > 0;
  const Parts = real === 9 ? Float32Array : Float64Array;
  if (isTame) new Parts(memory.buffer, memory.byteOffset, 12_000).set(pick(TAME_VALUES));

  const arrays = Object.entries(operands).map(([name, operand], i) => {
    const { role, axes } = operand;
    const core = Array.from(axes, lengthOf);
    const shape = [...batch, ...core];
    if (role === 'stridedOutput' && below(2)) return anyArray(shape, dtype);
    if (operand.dtype) {
      return packedArray(outputTypes[operand.dtype], shape, (i + 2) * (ARENA_BYTES / 8));
    }
    if (role === 'target') return isTame ? packedArray(dtype, shape, 0) : anyArray(shape, dtype);
    if (name === 'pivots') {
      memory.fill(0, PIVOTS_START, PIVOTS_START + 4 * core[0])[PIVOTS_START] = below(core[0] + 2);
      return packedArray(INT32, core, PIVOTS_START);
    }
    const own = batch.slice(pick([0, 0, 1, 9])).map((length) => pick([length, length, 1]));
    return isTame ? packedArray(dtype, [...own, ...core], 0) : anyArray([...own, ...core]);
  });
  return encoded([number, dtype, ...options.flatMap(anyOption)], arrays, memory);
}

export const linalgCalls = { runRoutine };
