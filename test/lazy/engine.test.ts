import { ArgumentError, DTypeError, MDArray } from '../../lib';
import { programFor } from '../../lib/lazy/compile';
import type { Expression } from '../../lib/lazy/expression';
import { applyMethod } from '../../lib/lazy/operations';
import { formOf } from '../../lib/lazy/form';

const programOf = ({ node }: Expression) => programFor('test', formOf('test', node).steps);
const add = (a: unknown, b: unknown) => applyMethod('add', [a, b]);

describe('the compiler', () => {
  const [a, b] = [MDArray.from([1, 2, 3]), MDArray.from([4, 5])];

  it('compiles a form once, whatever its arrays and scalars', () => {
    expect(programOf(add(a, 1))).toBe(programOf(add(b, 7)));
    expect(programOf(add(a, 1))).not.toBe(programOf(add(1, a)));
  });

  it('forgets old forms', () => {
    const first = programOf(add(a, 1));
    for (let i = 0, chain = b.lazy() as Expression; i < 400; i++)
      programOf((chain = add(chain, b)));
    expect(programOf(add(a, 1))).not.toBe(first);
  });

  it('computes equal subexpressions once', () => {
    expect(programOf(add(add(a, 2), add(a, 2))).origins).toHaveLength(4);
  });

  it('needs few registers for a chain that leans right', () => {
    let chain: Expression = a.lazy();
    for (let i = 0; i < 1000; i++) chain = add(add(a.copy(), i), chain);
    const [, registers] = programOf(chain).numbers;
    expect(registers).toBeLessThanOrEqual(5);
  });

  it('refuses more arrays than a call can take', () => {
    let chain: Expression = a.lazy();
    for (let i = 0; i < 25_000; i++) chain = add(chain, a.copy());
    expect(() => chain.eval()).toThrow(ArgumentError);
  });

  it('refuses dtypes in JavaScript storage', () => {
    expect(() => MDArray.from(['a']).lazy()).toThrow(DTypeError);
  });
});

it('streams a large result, and sums it', () => {
  const count = 1_000_003;
  const odd = add(applyMethod('mul', [MDArray.arange(count).cast('float64'), 2]), 1);
  expect(
    odd
      .eval()
      .eq(MDArray.arange(1, 2 * count, 2))
      .all(),
  ).toBe(true);
  expect(odd.sum()).toBe(count ** 2);
});
