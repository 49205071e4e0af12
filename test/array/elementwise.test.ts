import { DTypeError, MDArray } from '../../lib';
import {
  REAL_DTYPES,
  type RealDType,
  expectValues,
  isFloat,
  itemSize,
  storedAs,
  valuesOf,
} from '../support/elements';
import {
  BLOCK_LENGTH,
  LAYOUTS,
  THREADED_BYTES,
  VECTOR_LENGTHS,
  around,
  laidOut,
  randomArray,
} from '../support/layouts';
import { seededRandom } from '../support/seeded-random';
import { repeatAtEachSimdLevel } from '../support/simd-levels';
import { withEachThreadCount } from '../support/threads';

interface Op {
  formula: (...operands: any[]) => any;
  /** The result's dtype for operands of one dtype, or undefined where they are refused. */
  result: (dtype: RealDType) => RealDType | undefined;
  /** Error allowed in units of epsilon: 2 ULP of ours and 1 of Math's. */
  epsilons?: number;
}

const same = (dtype: RealDType) => dtype;
const numeric = (dtype: RealDType) => (dtype === 'bool' ? undefined : dtype);
const inexact = (dtype: RealDType) =>
  dtype === 'float32' || itemSize(dtype) <= 2 ? 'float32' : 'float64';
const comparison = (formula: (a: any, b: any) => boolean): Op => ({
  formula,
  result: () => 'bool',
});

const OPS: Record<string, Op> = {
  add: { formula: (a, b) => a + b, result: same },
  sub: { formula: (a, b) => a - b, result: numeric },
  mul: { formula: (a, b) => a * b, result: same },
  div: { formula: (a, b) => a / b, result: (dtype) => (isFloat(dtype) ? dtype : 'float64') },
  neg: { formula: (a) => -a, result: numeric },
  sqrt: { formula: Math.sqrt, result: inexact },
  exp: { formula: Math.exp, result: inexact, epsilons: 3 },
  log: { formula: Math.log, result: inexact, epsilons: 3 },
  eq: comparison((a, b) => a === b),
  ne: comparison((a, b) => a !== b),
  gt: comparison((a, b) => a > b),
  ge: comparison((a, b) => a >= b),
  lt: comparison((a, b) => a < b),
  le: comparison((a, b) => a <= b),
};

const { contiguous } = LAYOUTS;
const random = seededRandom();
const vector = (dtype: RealDType, length: number) =>
  randomArray(contiguous, dtype, [length], random);

function expectedValues(name: string, dtype: RealDType, operands: any[], shape: number[]) {
  const { formula, result } = OPS[name];
  const type = result(dtype)!;
  // Integers are worked on as bigints, which wrap to any width without having been rounded.
  const working = isFloat(type) ? type : isFloat(dtype) || type === 'bool' ? dtype : 'int64';
  const [a, b] = operands.map((operand) => storedAs(working, valuesOf(operand, shape)));
  const exact = a.map((value, i) => formula(value, b?.[i]));
  const isNarrow = working === 'int64' && type !== 'bool' && itemSize(type) < 8;
  return storedAs(type, isNarrow ? exact.map((value) => value & 0xffffffffn) : exact);
}

/** Runs the op, on as many of the operands as it takes, and compares it with its formula. */
function check(
  name: string,
  candidates: any[],
  { shape = candidates[0].shape, dtype = candidates[0].dtype, out = undefined as any } = {},
) {
  const { formula, result: resultType, epsilons = 0 } = OPS[name];
  const operands = candidates.slice(0, formula.length);
  const label = [...operands, ...(out ? [out] : [])]
    .map((array) => `${array.dtype}[${array.shape}] by [${array.strides}]`)
    .join(', ');
  const type = out?.dtype ?? resultType(dtype);
  const expected = storedAs(type, expectedValues(name, dtype, operands, shape));

  const result = operands[0][name](...operands.slice(1), ...(out ? [{ out }] : []));
  expect(`${result.dtype}[${result.shape}]`).toBe(`${type}[${shape}]`);
  const tolerance = epsilons * (type === 'float32' ? 2 ** -23 : 2 ** -52);
  expectValues(valuesOf(out ?? result), expected, `${name}(${label})`, tolerance);
}

describe.each(Object.keys(OPS))('%s', (name) => {
  const { formula, result } = OPS[name];

  test.each(REAL_DTYPES)('on %s, at lengths around the vector widths', (dtype) => {
    if (result(dtype) === undefined) {
      const operands: any[] = [vector(dtype, 3), vector(dtype, 3)].slice(0, formula.length);
      return expect(() => operands[0][name](...operands.slice(1))).toThrow(DTypeError);
    }
    for (const n of VECTOR_LENGTHS) check(name, [vector(dtype, n), vector(dtype, n)]);
    const [scalar, many] = [randomArray(contiguous, dtype, [], random), vector(dtype, 131)];
    check(name, [scalar, scalar]);
    check(name, [many, scalar]);
    if (formula.length === 2) check(name, [scalar, many], { shape: [131] });
  });

  test.each(['float32', 'float64'] as const)('on the special values of %s', (dtype) => {
    const [tiny, huge] = dtype === 'float32' ? [2 ** -149, 2 ** 127] : [2 ** -1074, 2 ** 1023];
    const values = [0, 1, tiny, huge, Infinity, NaN].flatMap((x) => [x, -x]);
    const pairs = [values.flatMap(() => values), values.flatMap((x) => values.map(() => x))];
    check(
      name,
      pairs.map((side) => laidOut(contiguous, dtype, [side.length], side)),
    );
  });

  test.each(Object.entries(LAYOUTS))('on %s arrays', (_, layout) => {
    for (const dtype of ['int8', 'float64'] as const) {
      for (const shape of [[], [2, 0, 3], [67], [3, 4, 5], [3, 50]]) {
        const operands = [0, 1].map(() => randomArray(layout, dtype, shape, random));
        check(name, operands);
        check(name, operands, { out: layout(result(dtype)!, shape) });
      }
    }
  });
});

describe('the walk', () => {
  // Short rows are gathered, long ones read in place, and transposed ones cut into tiles.
  const SHAPES = [
    [BLOCK_LENGTH + 1],
    [23, 47],
    [23, 48],
    [33, 257],
    [2, BLOCK_LENGTH + 1],
    [5, 1, 7, 49],
  ];

  describe.each(Object.entries(LAYOUTS))('into a %s array', (_, outLayout) => {
    test.each(Object.entries(LAYOUTS))('reads a %s one, and writes nowhere else', (_, layout) => {
      for (const shape of SHAPES) {
        const a = randomArray(layout, 'float64', shape, random);
        const out = outLayout('float64', shape);
        check('sub', [a, randomArray(contiguous, 'float32', shape, random)], { out });
        const nonzero = (values: any) => values.filter((value: number) => value !== 0).length;
        expect(nonzero(out.data)).toBe(nonzero(valuesOf(out)));
      }
    });
  });

  test.each([
    { a: [5, 1], b: [70], shape: [5, 70] },
    { a: [400, 3], b: [3], shape: [400, 3] },
    { a: [400, 3], b: [400, 1], shape: [400, 3] },
    { a: [3, 1, 50], b: [4, 1], shape: [3, 4, 50] },
    { a: [1, 1], b: [1100], shape: [1, 1100] },
    { a: [0, 1], b: [5], shape: [0, 5] },
  ])('broadcasts $a with $b', ({ a, b, shape }) => {
    for (const layout of Object.values(LAYOUTS)) {
      const [x, y] = [a, b].map((own) => randomArray(layout, 'int32', own, random));
      check('sub', [x, y], { shape });
      check('lt', [y, x], { shape });
      check('neg', [y.broadcastTo(shape)]);
    }
  });

  test.each([
    ['bool', 'int8', 'int8'],
    ['int8', 'uint8', 'int16'],
    ['int16', 'uint16', 'int32'],
    ['int32', 'uint32', 'int64'],
    ['uint8', 'uint64', 'uint64'],
    ['int16', 'float32', 'float32'],
    ['int32', 'float32', 'float64'],
    ['int64', 'uint64', 'float64'],
  ] as const)('converts %s and %s to %s', (a, b, dtype) => {
    for (const n of around(64, BLOCK_LENGTH)) {
      check('mul', [vector(a, n), vector(b, n)], { dtype });
    }
  });

  test('converts results to the dtype of out', () => {
    for (const layout of Object.values(LAYOUTS)) {
      const operands = [vector('float64', 1100), vector('float64', 1100)];
      check('add', operands, { out: layout('float32', [1100]) });
      check('gt', operands, { out: layout('int32', [1100]) });
    }
  });

  test('takes any non-zero byte of a bool for true', () => {
    const a = laidOut(contiguous, 'bool', [4], [0, 2, 128, 255]);
    const b = laidOut(contiguous, 'bool', [4], [0, 1, 128, 2]);
    for (const name of ['add', 'mul', 'eq', 'gt']) check(name, [a, b]);
  });
});

describe.each([5, 3000, THREADED_BYTES / 4])('an out of %d elements that overlaps', (n) => {
  test.each([
    ['its operand exactly', '1:', '1:'],
    ['an operand one element behind', ':-1', '1:'],
    ['an operand one element ahead', '1:', ':-1'],
    ['its own reverse', ':0:-1', '1:'],
    ['one broadcast element', '2:3', '1:'],
  ])('%s gets what a separate one would', (_, from, to) => {
    const memory = vector('float64', n + 1);
    const out = memory.view(to);
    check('sub', [out, memory.view(from)], { out });
  });

  test('its own transpose gets what a separate one would', () => {
    const side = Math.ceil(Math.sqrt(n));
    const out = randomArray(contiguous, 'float64', [side, side], random);
    check('sub', [out, out.transpose()], { out });
  });

  test('itself is read before it is written', () => {
    const memory = new Float64Array(n + 1);
    MDArray.wrap(memory, [2, n], { strides: [1, 1] }).addInPlace(1);
    expect(memory.every((value) => value === 1)).toBe(true);
  });
});

describe('threads', () => {
  test.each([
    ['add', 'float64', 1],
    ['add', 'int16', 1],
    ['le', 'float32', 1],
    ['div', 'float64', 2],
    ['sqrt', 'float32', 3],
    ['exp', 'float64', 4],
  ] as const)('share %s on %s rightly from the length where they join in', (name, dtype, cost) => {
    const threshold = Math.ceil(THREADED_BYTES / itemSize(dtype) / cost);
    const [a, b] = [vector(dtype, threshold + 1), vector(dtype, threshold + 1)];
    for (const n of around(threshold)) check(name, [a.view(`:${n}`), b.view(`:${n}`)]);
  });

  test.each(Object.entries(LAYOUTS))('change no bit of a result from a %s array', (_, layout) => {
    const a = randomArray(layout, 'float64', [131, 301], random);
    const b = randomArray(contiguous, 'float64', [131, 301], random);
    check('div', [a, b]);
    for (const compute of [() => a.div(b), () => a.exp(), () => a.log(), () => a.lt(b)]) {
      const [alone, ...shared] = withEachThreadCount(() => valuesOf(compute()));
      for (const values of shared) expectValues(values, alone, String(compute));
    }
  });
});

repeatAtEachSimdLevel();
