// Every primitive passes the seam, with all that it reads among its inputs. So a program that was
// recorded there can be replayed on other values, as a compiler would.
import { MDArray, MDMatrix, Random } from 'mdarray';
import { viewOf } from '../../lib/core/create';
import { Storage } from '../../lib/core/memory/storage';
import { applyInto, intercept } from '../../lib/primitives/primitive';

type Call = Parameters<typeof applyInto<unknown, any[], any>>;

/** An array may yet be reshaped in place. */
const view = (array: any) => (array instanceof MDArray ? viewOf(array, array.layout) : array);

/** A scalar's slot is reused, so a record needs a copy of its own. */
function kept(input: any) {
  if (input instanceof MDArray || input.storage.length > 1) return view(input);
  const storage = Storage.unpooled('record', input.storage.type, 1);
  storage.write('record', 0, input.storage.read('record', 0));
  return { ...input, storage };
}

function record<Result>(body: () => Result): { result: Result; calls: Call[] } {
  const calls: Call[] = [];
  const result = intercept((operation, primitive, params, inputs, out) => {
    const target = Array.isArray(out) ? out.map(view) : view(out);
    calls.push([operation, primitive, params, inputs.map(kept), target] as Call);
    applyInto(operation, primitive, params, inputs, out);
  }, body);
  return { result, calls };
}

const values = (seed: number): any => MDArray.random([4, 4], { seed }).add(MDMatrix.eye(4));
const matrix = (x: any): any => MDMatrix.fromMDArray(x);
const sparse: any = MDArray.seq([4, 4]).toYale();

const PROGRAMS: Record<string, (x: any) => MDArray> = {
  arithmetic: (x) => x.mul(2).add(x.transpose()).clip(0.5, 3).cast('float32').pow(2),
  'updates in place': (x) => {
    const y = x.copy();
    y.view('1:-1, 1:-1').fill(x.view(':2, 2:')).mulInPlace(3);
    return y.assign([0, 5], x.view('0, :2'));
  },
  choices: (x) => MDArray.where(x.gt(0.5), x, 0),
  joins: (x) => MDArray.stack([x.concat(x, 1), x.tile([1, 2])]).repeat(2, 0),
  ordering: (x) => x.take(x.argsort()).add(x.sort()).add(x.sort().searchSorted(x.flatten())),
  reductions: (x) =>
    x
      .sum({ axis: 0 })
      .add(x.variance({ axis: 1 }))
      .add(x.argmax({ axis: 0 })),
  statistics: (x) =>
    x
      .skew({ axis: 0 })
      .add(x.median({ axis: 1 }))
      .add(x.cumsum({ axis: 1 })),
  products: (x) => x.matmul(x.transpose()).add(sparse.mult(x)),
  routines: (x) => matrix(x).solve(matrix(x).inverse()).mult(matrix(x).qr().r).mdarray,
  expressions: (x) =>
    x
      .lazy()
      .exp()
      .add(x)
      .eval()
      .add(x.lazy().square().sum({ axis: 0 })),
};

test.each(Object.entries(PROGRAMS))('a record of %s serves for other values', (_, program) => {
  const input = values(1);
  const { result, calls } = record(() => program(input));
  const expected = program(values(2));
  expect(result.equals(expected)).toBe(false);
  input.fill(values(2));
  for (const call of calls) applyInto(...call);
  expect(result.toArray()).toEqual(expected.toArray());
});

test('a replayed draw moves its stream on', () => {
  const random = new Random(42);
  const { result, calls } = record(() => random.uniform([1]));
  applyInto(...calls[0]);
  // The second value of NumPy's default_rng(42).
  expect(result.toArray()).toEqual([0.4388784397520523]);
});

test('a call is one primitive, and a view is none', () => {
  const x = values(1);
  const { calls } = record(() => x.transpose().view('1:').exp().mean({ axis: 0 }));
  expect(calls.map(([operation, { name }]) => [operation, name])).toEqual([
    ['exp', 'elementwise'],
    ['mean', 'reduce'],
  ]);
});

test('a rule gives shape and dtype without computing', () => {
  const x = values(1);
  const [[operation, primitive, params, inputs]] = record(() => x.gt(x.row(0))).calls;
  const make: any = (_: string, { name }: any, { shape }: any) => [name, shape];
  expect(primitive.result(operation, params, inputs, make)).toEqual(['bool', [4, 4]]);
});

test('a background call reaches an interceptor at once', async () => {
  const column = MDArray.ones([2000, 1]);
  const { result, calls } = record(() => column.matmulAsync(column.transpose()));
  expect(calls.map(([, { name }]) => name)).toEqual(['matmul']);
  expect((await result).sum()).toBe(2000 ** 2);
});

test('interceptors nest, and end with their bodies', () => {
  const x = values(1);
  const outer = record(() => record(() => x.neg()));
  expect([outer.calls.length, outer.result.calls.length]).toEqual([1, 1]);
  const refuse = () => {
    throw new Error('refused');
  };
  expect(() => intercept(refuse, () => x.neg())).toThrow('refused');
  expect(x.neg().get(0, 0)).toBe(-x.get(0, 0));
});
