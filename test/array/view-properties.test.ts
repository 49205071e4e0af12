// Any chain of views must pick the elements that the same steps pick from plain nested lists.
import fc from 'fast-check';
import { MDArray } from 'mdarray';

interface Model {
  shape: number[];
  at: (index: number[]) => number;
}

const sizeOf = (shape: number[]) => shape.reduce((a, b) => a * b, 1);
const unravel = (flat: number, shape: number[]) =>
  shape.map((length, axis) => Math.floor(flat / sizeOf(shape.slice(axis + 1))) % length);
const ravel = (index: number[], shape: number[]) =>
  index.reduce((flat, i, axis) => flat * shape[axis] + i, 0);
const valuesOf = ({ shape, at }: Model) =>
  Array.from({ length: sizeOf(shape) }, (_, flat) => at(unravel(flat, shape)));

/** Splits `size` into factors, as the dice say. */
function factor(size: number, dice: number[]): number[] {
  const shape = [];
  let rest = size;
  for (const die of dice) {
    const divisors = [1, 2, 3, 4, 5, 6].filter((d) => rest % d === 0);
    shape.push(divisors[die % divisors.length]);
    rest /= shape.at(-1)!;
  }
  return [...shape, rest];
}

type Step = (array: any, model: Model, dice: number[]) => [any, Model];

const STEPS: Record<string, Step> = {
  transpose(array, { shape, at }, dice) {
    const [a, b] = dice.map((die) => die % shape.length);
    const swap = (list: number[]) => list.with(a, list[b]).with(b, list[a]);
    return [array.transpose(a, b), { shape: swap(shape), at: (index) => at(swap(index)) }];
  },
  flip(array, { shape, at }, [die]) {
    const axis = die % shape.length;
    const mirror = (index: number[]) => index.with(axis, shape[axis] - 1 - index[axis]);
    return [array.flip(axis), { shape, at: (index) => at(mirror(index)) }];
  },
  view(array, { shape, at }, [die, first, gap]) {
    const axis = die % shape.length;
    const [start, step] = [first % 3, 1 + (gap % 2)];
    const kept = [...Array(shape[axis]).keys()].filter(
      (i) => i >= start && (i - start) % step === 0,
    );
    const view = array.view(...Array(axis).fill(':'), `${start}::${step}`);
    const pick = (index: number[]) => at(index.with(axis, kept[index[axis]]));
    return [view, { shape: shape.with(axis, kept.length), at: pick }];
  },
  broadcast(array, { shape, at }, [die]) {
    const axis = die % (shape.length + 1);
    const wider = shape.toSpliced(axis, 0, 2);
    const view = array.expandDims(axis).broadcastTo(wider);
    return [view, { shape: wider, at: (index) => at(index.toSpliced(axis, 1)) }];
  },
  reshape(array, { shape, at }, [count, ...dice]) {
    const target = factor(sizeOf(shape), dice.slice(0, count % 4));
    const pick = (index: number[]) => at(unravel(ravel(index, target), shape));
    return [array.reshape(target), { shape: target, at: pick }];
  },
};

const shapes = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 3 });
const dice = fc.array(fc.nat(59), { minLength: 4, maxLength: 4 });
const chains = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), dice), { maxLength: 5 });

test.each(['int32', 'object'] as const)('chains of views and reshapes on %s', (dtype) => {
  const holds = (shape: number[], chain: [string, number[]][]) => {
    let array: any = MDArray.seq(dtype, shape);
    let model: Model = { shape, at: (index) => ravel(index, shape) };
    for (const [name, roll] of chain) [array, model] = STEPS[name](array, model, roll);
    const expected = valuesOf(model).join();
    expect(array.shape).toEqual(model.shape);
    expect([array.toFlatArray().join(), array.flatten().toArray().join()]).toEqual([
      expected,
      expected,
    ]);
  };
  fc.assert(fc.property(shapes, chains, holds), { seed: 7, numRuns: 1000 });
});

test('reshape is a view exactly when evenly spaced strides exist', () => {
  const holds = (shape: number[], chain: [string, number[]][], roll: number[]) => {
    let array: any = MDArray.seq('int32', shape);
    let model: Model = { shape, at: (index) => ravel(index, shape) };
    for (const [name, each] of chain.filter(([name]) => name !== 'reshape')) {
      [array, model] = STEPS[name](array, model, each);
    }
    fc.pre(array.size > 0);
    // Each value is its own position in storage.
    const [reshaped, { shape: target, at }] = STEPS.reshape(array, model, roll);
    const origin = target.map(() => 0);
    const strides = target.map((length, axis) =>
      length > 1 ? at(origin.with(axis, 1)) - at(origin) : 0,
    );
    const linear = (index: number[]) =>
      index.reduce((sum, i, axis) => sum + i * strides[axis], at(origin));
    expect(reshaped.isView()).toBe(
      `${valuesOf({ shape: target, at: linear })}` === `${valuesOf(model)}`,
    );
  };
  fc.assert(fc.property(shapes, chains, dice, holds), { seed: 7, numRuns: 1000 });
});
