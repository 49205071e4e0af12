// Random formulas over random arrays, which can be computed eagerly or built as expressions.
import fc from 'fast-check';
import { Complex, MDArray } from '../../../lib';
import { METHODS } from '../../../lib/array/elementwise/functions';
import { REAL_DTYPES } from '../../support/elements';
import { LAYOUTS } from '../../support/layouts';
import { seededRandom } from '../../support/seeded-random';

export const DTYPES = [...REAL_DTYPES, 'complex64', 'complex128'];

/** An array of the formula's shape, less the axes and lengths that are left to broadcasting. */
export interface Leaf {
  dtype: string;
  layout: keyof typeof LAYOUTS;
  droppedAxes: number;
  unitAxis: number;
  seed: number;
}

/** Operands are scalars or count back through the leaves and earlier results, so some are shared. */
export interface Step {
  method: string;
  receiver: number;
  operands: ({ back: number } | { scalar: unknown })[];
  dtype: string | undefined;
}

export interface Formula {
  shape: number[];
  leaves: Leaf[];
  steps: Step[];
}

const mostly = <T>(usual: T, rare: fc.Arbitrary<T>, weight: number) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight }, rare);

export const leaves: fc.Arbitrary<Leaf> = fc.record({
  dtype: fc.constantFrom('float64', 'float64', 'float32', 'int32', ...DTYPES),
  layout: fc.constantFrom('contiguous', ...(Object.keys(LAYOUTS) as Leaf['layout'][])),
  droppedAxes: mostly(0, fc.integer({ min: 1, max: 2 }), 5),
  unitAxis: mostly(-1, fc.nat(2), 4),
  seed: fc.nat(1000),
});

const REAL_SCALARS = [2, 3, 1, 0, -0, -1, 0.5, -2.75, 300, 2 ** 40, NaN, Infinity];
const scalars = fc.constantFrom<unknown[]>(
  ...REAL_SCALARS,
  true,
  5n,
  2n ** 63n,
  new Complex(1, -2),
);
const operands = fc.oneof(
  { arbitrary: fc.record({ back: fc.nat(5) }), weight: 2 },
  fc.record({ scalar: scalars }),
);

export const ARITIES = new Map(METHODS.map(({ name, op }) => [name, op.arity]));

const steps: fc.Arbitrary<Step> = fc.record({
  method: fc.oneof(
    { arbitrary: fc.noBias(fc.constantFrom(...ARITIES.keys())), weight: 2 },
    fc.constantFrom('add', 'sub', 'mul', 'div'),
  ),
  receiver: mostly(0, fc.nat(5), 2),
  operands: fc.tuple(operands, operands),
  dtype: mostly<string | undefined>(undefined, fc.constantFrom(...DTYPES), 12),
});

export function formulas(shapes: fc.Arbitrary<number[]>): fc.Arbitrary<Formula> {
  return fc.record({
    shape: shapes,
    leaves: fc.array(leaves, { minLength: 1, maxLength: 4 }),
    steps: fc.array(steps, { minLength: 1, maxLength: 10 }),
  });
}

/** A prime, so that no block of the values repeats another. */
const PERIOD = 1031;
const SPECIALS = [0, -0, 1, -1, NaN, Infinity, -Infinity, 1e-310, 3e38, -4e18];

function randomNumbers(shape: number[], seed: number): MDArray<any> {
  const random = seededRandom(seed + 1);
  const values = new Float64Array(shape.reduce((a, b) => a * b, 1));
  // Half of the arrays are positive, so that they pass as integer divisors and exponents.
  const draw =
    seed % 2 === 0
      ? () => 1 + 9 * random()
      : () => (random() < 0.1 ? SPECIALS[Math.floor(random() * 10)] : 400 * (random() - 0.5) ** 3);
  const period = Math.min(PERIOD, values.length);
  for (let i = 0; i < period; i++) values[i] = draw();
  for (let done = period; done < values.length; done *= 2) values.copyWithin(done, 0, done);
  return MDArray.double(shape, values);
}

export function arrayOf(leaf: Leaf, whole: readonly number[]): MDArray<any> {
  const { dtype, layout, droppedAxes, unitAxis, seed } = leaf;
  const shape = whole.map((length, axis) => (axis === unitAxis ? 1 : length)).slice(droppedAxes);
  let values = randomNumbers(shape, seed);
  if (dtype === 'bool') values = values.gt(3);
  if (dtype.startsWith('complex')) {
    values = values.add(randomNumbers(shape, seed + 2).mul(new Complex(0, 1)));
  }
  const array = LAYOUTS[layout](dtype as any, shape);
  array.fill(values.cast(dtype as any));
  return array;
}

/** Runs a step on `values`, which are arrays or expressions. */
export function runStep({ method, receiver, operands, dtype }: Step, values: any[]): any {
  const countBack = (back: number) => values.at(-1 - (back % values.length));
  const args = operands.slice(0, ARITIES.get(method)! - 1).map((operand) => {
    if ('scalar' in operand) return operand.scalar;
    return method === 'round' ? operand.back - 2 : countBack(operand.back);
  });
  return countBack(receiver)[method](...args, dtype && { dtype });
}
