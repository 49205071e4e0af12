// What an expression promises beyond its values: when it reads, how deep it goes, what it holds.
import { ArgumentError, MDArray, ShapeError } from '../../lib';
import { inNewProcess } from '../support/program';
import { expectSameBits } from './support/same-bits';

const ramp = (length: number) =>
  MDArray.double(
    [length],
    Float64Array.from({ length }, (_, i) => i),
  );

describe('operands', () => {
  test('are read at each evaluation', () => {
    const a = MDArray.double([2], [1, 2]);
    const typed = new Float64Array([10, 20]);
    const total = a.lazy().add(typed);
    a.fill(5);
    expect(total.eval().toFlatArray()).toEqual([15, 25]);
    typed[0] = 0;
    expect(total.sum()).toBe(30);
  });

  test('are checked at each evaluation, and a failed one writes nothing', () => {
    const divisors = MDArray.ones('int32', [5000]);
    const quotients = MDArray.ones('int32', [5000]).lazy().floorDiv(divisors.lazy().abs());
    expect(quotients.sum()).toBe(5000);
    divisors.view('-1:').fill(0);
    const out = MDArray.zeros('int32', [5000]);
    expect(() => quotients.eval({ out })).toThrow(ArgumentError);
    expect(out.any()).toBe(false);
  });

  test('are refused once disposed', async () => {
    const a = ramp(100_000);
    const doubled = a.lazy().mul(2);
    a.dispose();
    expect(() => doubled.eval()).toThrow(ArgumentError);
    await expect(doubled.evalAsync()).rejects.toThrow(ArgumentError);
  });

  test('must broadcast', () => {
    expect(() => ramp(2).lazy().add(ramp(3)).eval()).toThrow(ShapeError);
  });

  test.each([
    [':', ':'],
    [':-1', '1:'],
    ['1:', ':-1'],
    ['::-1', ':'],
    [':1', ':'],
  ])('may overlap out: %s into %s', (from, to) => {
    const [lazy, eager] = [ramp(70_000), ramp(70_000)];
    const source = lazy.view(from);
    const formula = source.lazy().inc().mul(source);
    formula.eval({ out: lazy.view(to) });
    eager.view(to).fill(eager.view(from).inc().mul(eager.view(from)));
    expectSameBits(lazy, eager);
  });
});

test('building on an expression leaves it as it was', () => {
  const doubled = ramp(3).lazy().mul(2);
  expect(doubled.add(1).eval().toFlatArray()).toEqual([1, 3, 5]);
  expect(doubled.eval().toFlatArray()).toEqual([0, 2, 4]);
});

describe('10,000 operations', () => {
  const x = ramp(1500);

  test('in a chain', () => {
    let chain = x.lazy();
    for (let i = 1; i <= 10_000; i++) chain = chain.add(i);
    expectSameBits(chain.eval(), x.add(50_005_000));
    expect(chain.min()).toBe(50_005_000);
  });

  test('nested to the right, each with an array of its own', async () => {
    let nest = x.lazy();
    for (let i = 1; i <= 10_000; i++) nest = MDArray.double([1], [i]).lazy().add(nest);
    expectSameBits(await nest.evalAsync(), x.add(50_005_000));
  });

  test('that each use the last result twice', () => {
    let shared = x.lazy();
    for (let i = 0; i < 5000; i++) shared = shared.add(shared).div(2);
    expectSameBits(shared.eval(), x);
  });
});

test('extra memory does not grow with the array', () => {
  const growth = inNewProcess(({ MDArray }, peakMemory) => {
    function peakAfter(length: number, isLazy: boolean): number {
      const [a, b] = [whole.view(`:${length}`), integers.view(`:${length}`)];
      const start = isLazy ? a.lazy() : a;
      const formula = start.mul(b).add(start.square()).sqrt().sub(start.div(b));
      if (isLazy) formula.eval({ out: target.view(`:${length}`) });
      formula.sum();
      return peakMemory();
    }
    const size = 4_000_000;
    const [whole, target] = [MDArray.ones('float64', [size]), MDArray.ones('float64', [size])];
    const integers = MDArray.ones('int16', [size]);
    const [before, lazy] = [peakAfter(size / 20, true), peakAfter(size, true)];
    return { lazy: (lazy - before) / size, eager: (peakAfter(size, false) - lazy) / size };
  });
  // In bytes for each element. The eager figure shows that a temporary would be seen.
  expect(growth.lazy).toBeLessThan(1);
  expect(growth.eager).toBeGreaterThan(8);
});
