// Every elementwise method against NumPy and SciPy. Each result is compared with theirs once; then
// every layout and length must give the very same values, wherever an element lies.
import fs from 'node:fs';
import path from 'node:path';
import { DTypeError, MDArray } from '../../../lib';
import { METHODS } from '../../../lib/array/elementwise/functions';
import { opNamed } from '../../../lib/primitives/ops';
import { TYPES } from '../../../lib/core/dtype';
import {
  around,
  BLOCK_LENGTH,
  LAYOUTS,
  THREADED_BYTES,
  VECTOR_LENGTHS,
} from '../../support/layouts';
import { ROOT } from '../../support/program';
import { repeatAtEachSimdLevel } from '../../support/simd-levels';
import { python } from '../support/python';
import { expectClose, pack, type Packed, type Tolerance, unpack } from './packed';

interface Case {
  operands: Packed[];
  /** Arguments that are not arrays. */
  extra: number[];
  /** Null where the dtypes are refused. */
  expected: Packed | null;
}

/** The length of each operand: SIDE in references.py. */
const SIDE = 31;
const SQUARE = [SIDE, SIDE];

const names = (text: string) => new Set(text.split(' '));

/** Ours are within 2 ULP and NumPy's within 4. IEEE 754 fixes every other real result. */
const APPROXIMATE = names(
  'pow cbrt exp expm1 log log1p log2 log10 lg sin cos tan asin acos atan atan2 angle sinh cosh ' +
    'tanh asinh acosh atanh hypot erf erfc gamma lgamma factorial',
);
const EXACT_ON_COMPLEX = names('add sub rsub neg inc dec real imag conj rint');
/** IEEE 754 leaves open which of two zeros is the larger. */
const PICK_A_ZERO = names('maximum minimum clip');

function toleranceOf(name: string, { operands }: Case): Tolerance {
  if (operands.some(({ dtype }) => dtype.startsWith('complex')) && !EXACT_ON_COMPLEX.has(name)) {
    // The error of exp(b·log a) grows with the size of its argument.
    return { epsilons: name === 'pow' ? 32 : 6, mergesZeros: true };
  }
  // SciPy's erfc rounds x² before it takes the exponential, and x² is up to 745.
  if (name === 'erfc') return { epsilons: 400, mergesZeros: false };
  // SciPy's gamma loses the sign of an underflow far below zero.
  if (name === 'gamma') return { epsilons: 6, mergesZeros: true };
  // NumPy's round scales and unscales even a number that has no digits to lose.
  const epsilons = APPROXIMATE.has(name) ? 6 : name === 'round' ? 1 : 0;
  return { epsilons, mergesZeros: PICK_A_ZERO.has(name) };
}

const OP_TABLE = fs.readFileSync(path.join(ROOT, 'native/kernels/elementwise/op_table.h'), 'utf8');

/** The length from which threads share the op. */
function threadedLength(opName: string, dtype: keyof typeof TYPES): number {
  const cost = Number(new RegExp(`X\\(${opName},.* (\\d+)\\)`).exec(OP_TABLE)![1]);
  return Math.ceil(THREADED_BYTES / cost / opNamed(opName).loops[TYPES[dtype].id]!.input.itemSize);
}

const CASES = python<Record<string, { crossed: Case[]; mixed: Case[] }>>(
  `
  import runpy
  result = runpy.run_path(file)["cases"](arities)
  `,
  {
    file: path.join(__dirname, 'references.py'),
    arities: Object.fromEntries(METHODS.map(({ name, op }) => [name, op.arity])),
  },
);

describe.each(METHODS)('$name', ({ name, op }) => {
  const { crossed, mixed } = CASES[name];
  const labelOf = ({ operands, extra }: Case) =>
    `${name}(${[...operands.map(({ dtype }) => dtype), ...extra]})`;

  function call([receiver, ...others]: any[], { extra }: Case, options?: object, method = name) {
    return receiver[method](...others, ...extra, options) as MDArray<any>;
  }

  /** Runs the case and compares it with Python's answer; undefined if both refuse it. */
  function checked(each: Case, operands: MDArray[], shape: number[]) {
    if (!each.expected) {
      expect(() => call(operands, each)).toThrow(DTypeError);
      return undefined;
    }
    const result = call(operands, each);
    expectClose(result, unpack(each.expected, shape), labelOf(each), toleranceOf(name, each));
    return result;
  }

  function checkLayouts(each: Case, operands: MDArray<any>[], result: MDArray<any>) {
    for (const [layoutName, layout] of Object.entries(LAYOUTS)) {
      const label = `${labelOf(each)}, ${layoutName}`;
      const laid = operands.map((operand) => layout(operand.dtype, SQUARE).fill(operand));
      expectClose(call(laid, each), result, label);
      const out = layout(result.dtype, SQUARE);
      call(operands, each, { out });
      expectClose(out, result, `${label} out`);
      if (op.isPredicate || result.dtype !== operands[0].dtype) continue;
      call(laid, each, undefined, `${name}InPlace`);
      expectClose(laid[0], result, `${label} in place`);
    }
  }

  function checkOverlap(each: Case, [first, ...others]: MDArray<any>[], result: MDArray<any>) {
    if (result.dtype !== first.dtype) return;
    const memory: MDArray<any> = MDArray.zeros(first.dtype, [SIDE + 1, SIDE]);
    const [early, late] = [memory.view(':-1'), memory.view('1:')];
    for (const [from, out] of [
      [early, late],
      [late, early],
      [early, early.transpose()],
    ]) {
      call([from.fill(first), ...others], each, { out });
      expectClose(out, result, `${labelOf(each)}, overlapping`);
    }
  }

  function checkLengths(each: Case, operands: MDArray[], result: MDArray) {
    const [inputs, output] = [operands.map(pack), pack(result)];
    const large = around(BLOCK_LENGTH, threadedLength(op.name, operands[0].dtype));
    for (const shape of [[], [2, 0], ...[...VECTOR_LENGTHS, ...large].map((n) => [n])]) {
      const resized = inputs.map((input) => unpack(input, shape));
      expectClose(call(resized, each), unpack(output, shape), `${labelOf(each)} of [${shape}]`);
    }
  }

  test('agrees on each dtype, in every layout and at every length', () => {
    for (const each of crossed) {
      const vectors = each.operands.map((operand, i) =>
        unpack(operand, i === 1 ? [SIDE] : [SIDE, 1]),
      );
      const broadcast = vectors.map((vector) => vector.broadcastTo(SQUARE));
      const operands = broadcast.map((view) => view.copy());
      const result = checked(each, operands, SQUARE);
      if (!result) continue;
      expectClose(
        call(vectors.length > 1 ? vectors : broadcast, each),
        result,
        `${labelOf(each)}, broadcast`,
      );
      checkLayouts(each, operands, result);
      checkOverlap(each, operands, result);
      checkLengths(each, operands, result);
    }
  });

  if (mixed.length === 0) return;

  test('agrees on each pair of dtypes', () => {
    for (const each of mixed) {
      checked(
        each,
        each.operands.map((operand) => unpack(operand, [SIDE])),
        [SIDE],
      );
    }
  });
});

repeatAtEachSimdLevel();
