// Random expressions give what the eager methods give, which other tests hold against NumPy.
import fc from 'fast-check';
import { MDArray, MDArrayError } from '../../lib';
import { around, BLOCK_LENGTH, THREADED_BYTES } from '../support/layouts';
import { withEachThreadCount } from '../support/threads';
import { ARITIES, arrayOf, type Formula, formulas, leaves, runStep } from './support/formulas';
import { expectSameBits } from './support/same-bits';

const lengths = (...choices: number[]) => fc.constantFrom(...choices).map((length) => [length]);

const small = fc.oneof(
  fc.array(fc.integer({ min: 1, max: 6 }), { maxLength: 4 }),
  lengths(...around(8, 16, 64)),
);
const ofBlocks = fc.oneof(
  lengths(...around(BLOCK_LENGTH / 4, BLOCK_LENGTH / 2, BLOCK_LENGTH, 2 * BLOCK_LENGTH)),
  fc.constantFrom([3, BLOCK_LENGTH + 1], [BLOCK_LENGTH + 1, 3], [37, 41], [5, 17, 31]),
);
const threaded = fc.oneof(
  lengths(...around(THREADED_BYTES / 16, THREADED_BYTES / 8, THREADED_BYTES / 4), 140_001),
  fc.constantFrom([3, 20_011], [20_011, 3], [257, 263]),
);
const empty = fc.constantFrom([0], [0, 3], [2, 0, 4]);
const modest = fc.oneof(small, ofBlocks);
const anySize = fc.oneof({ arbitrary: modest, weight: 6 }, threaded, empty);

const runs = (numRuns: number) => ({ seed: 11, numRuns });

/** The result, or the library's error. */
function attempt<T>(compute: () => T): T | MDArrayError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof MDArrayError) return error;
    throw error;
  }
}

const codeOf = (outcome: unknown) => (outcome instanceof MDArrayError ? outcome.code : 'no error');

const methodsRun = new Set<string>();

/** Takes each step both ways. One that eager code refuses must fail alike, and is left out. */
function bothWays({ shape, leaves, steps }: Formula): { eager: MDArray<any>; lazy: any } {
  const arrays = leaves.map((leaf) => arrayOf(leaf, shape));
  const expressions = arrays.map((array) => array.lazy());
  for (const step of steps) {
    const result = attempt(() => runStep(step, arrays));
    if (result instanceof MDArrayError) {
      expect(codeOf(attempt(() => runStep(step, expressions).eval()))).toBe(result.code);
      continue;
    }
    arrays.push(result);
    expressions.push(runStep(step, expressions));
    methodsRun.add(step.method);
  }
  return { eager: arrays.at(-1)!, lazy: expressions.at(-1) };
}

function evaluatesAlike(formula: Formula): void {
  const { eager, lazy } = bothWays(formula);
  expectSameBits(lazy.eval(), eager);
}

test('every method, in any mix of dtypes and layouts', () => {
  fc.assert(fc.property(formulas(modest), evaluatesAlike), runs(800));
  expect([...ARITIES.keys()].filter((name) => !methodsRun.has(name))).toEqual([]);
});

test('a scalar -0 keeps its sign beside integers', () => {
  const integers = MDArray.int([1], [3]);
  expect([integers.div(-0).get(0), integers.lazy().div(-0).max()]).toEqual([-Infinity, -Infinity]);
});

test('empty arrays', () => {
  fc.assert(fc.property(formulas(empty), evaluatesAlike), runs(50));
});

test('any number of threads', () => {
  const holds = (formula: Formula) => {
    const { eager, lazy } = bothWays(formula);
    withEachThreadCount(() => expectSameBits(lazy.eval(), eager));
  };
  fc.assert(fc.property(formulas(threaded), holds), runs(25));
});

test('out, of any dtype and layout', () => {
  const property = fc.property(formulas(anySize), leaves, (formula, target) => {
    const { eager, lazy } = bothWays(formula);
    const [out, expected] = [arrayOf(target, formula.shape), arrayOf(target, formula.shape)];
    // `conj` twice would change the dtype of booleans, and `maximum` refuses complex numbers.
    const stored = attempt(() =>
      eager.dtype.startsWith('complex')
        ? eager.conj().conj({ out: expected })
        : eager.maximum(eager, { out: expected }),
    );
    const returned = attempt(() => lazy.eval({ out }));
    if (stored instanceof MDArrayError) expect(returned).toBeInstanceOf(MDArrayError);
    else expect(returned).toBe(out);
    expectSameBits(out, expected);
  });
  fc.assert(property, runs(150));
});

test('evalAsync', async () => {
  const property = fc.asyncProperty(formulas(anySize), async (formula) => {
    const { eager, lazy } = bothWays(formula);
    expectSameBits(await lazy.evalAsync(), eager);
  });
  await fc.assert(property, runs(60));
});

const partsOf = (value: any): number[] =>
  typeof value === 'object' ? [value.re, value.im] : [value];

/** A sum may be added up in another order, which moves it by a few roundings of its terms. */
function expectSameSum(actual: unknown, expected: unknown, terms: MDArray<any>, count: number) {
  const isSingle = terms.dtype === 'float32' || terms.dtype === 'complex64';
  const magnitude = Number(terms.cast('complex128').abs().sum());
  // Whether the partial sums overflow depends on their order too.
  if (Number.isFinite(magnitude) && magnitude > (isSingle ? 1e38 : 1e307)) return;
  const bound = (16 * (isSingle ? 2 ** -23 : Number.EPSILON) * magnitude) / count;
  expect(typeof actual).toBe(typeof expected);
  partsOf(expected).forEach((part, i) => {
    const got = partsOf(actual)[i];
    if (Number.isFinite(part) && Number.isFinite(got)) {
      expect(Math.abs(got - part) > bound ? got : part).toBe(part);
    } else {
      expect(got).toBe(part);
    }
  });
}

test.each(['sum', 'mean', 'min', 'max', 'any', 'all'])('%s', (reduction) => {
  const holds = (formula: Formula) => {
    const { eager, lazy } = bothWays(formula);
    const expected = attempt(() => (eager as any)[reduction]());
    const actual = attempt(() => lazy[reduction]());
    expect(codeOf(actual)).toBe(codeOf(expected));
    if (expected instanceof MDArrayError) return;
    if (reduction === 'mean') expectSameSum(actual, expected, eager, eager.size);
    else if (reduction === 'sum') expectSameSum(actual, expected, eager, 1);
    else expect(actual).toEqual(expected);
  };
  fc.assert(fc.property(formulas(anySize), holds), runs(60));
});
