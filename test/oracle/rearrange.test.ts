import { MDArray, Random } from '../../lib';
import { LAYOUTS } from '../support/layouts';
import { python } from './support/python';

interface Inputs {
  a: MDArray;
  b: MDArray;
  mask: MDArray;
  indices: MDArray;
}

// By the NumPy expression that must give the same.
const CASES: Record<string, (inputs: Inputs) => MDArray> = {
  'a.take(indices)': ({ a, indices }) => a.take(indices),
  'a.take(indices, 0)': ({ a, indices }) => a.take(indices, 0),
  'a.take(indices, 1)': ({ a, indices }) => a.take(indices, 1),
  'a.take(indices, -1)': ({ a, indices }) => a.take(indices, -1),
  'a[mask]': ({ a, mask }) => a.select(mask),
  'a[mask[..., 0]]': ({ a, mask }) => a.select(mask.slice(2, 0)),
  'np.where(mask, a, b[0])': ({ a, b, mask }) => MDArray.where(mask, a, b.slice(0, 0)),
  'np.concatenate([a, b, a], 1)': ({ a, b }) => a.concat([b, a], 1),
  'np.hstack([a, b])': ({ a, b }) => a.hconcat(b),
  'np.vstack([a[0], b[0, 0]])': ({ a, b }) => a.view(0).vconcat(b.view(0, 0)),
  'np.dstack([a, b[..., 0]])': ({ a, b }) => a.dconcat(b.slice(2, 0)),
  'np.stack([a, b], 2)': ({ a, b }) => MDArray.stack([a, b], 2),
  'np.tile(a, (2, 1, 1, 2))': ({ a }) => a.tile([2, 1, 1, 2]),
  'a.repeat(2, 1)': ({ a }) => a.repeat(2, 1),
  'a.repeat([2, 0, 1], 0)': ({ a }) => a.repeat([2, 0, 1], 0),
  'np.int32(mask.nonzero())': ({ mask }) => MDArray.stack(mask.nonzero()),
  'np.meshgrid(a[0, 0], a[0, :, 0], a[:, 0, 0])[1]': ({ a }) =>
    MDArray.meshgrid([a.view('0, 0'), a.view('0, :, 0'), a.view(':, 0, 0')])[1],
  'assigned(a, mask, b[mask])': ({ a, b, mask }) => a.assign(mask, b.select(mask)),
  'assigned(a, np.s_[:, indices], b.take(-1 - indices, 1))': ({ a, b, indices }) =>
    a.assign(indices, b.take(indices.rsub(-1), 1), 1),
};

const SHAPE = [3, 5, 71];

test('rearranging agrees with NumPy at every width and layout', () => {
  const random = new Random(1);
  const runs = Object.values(LAYOUTS).flatMap((layout) =>
    (['int8', 'uint16', 'float32', 'int64', 'complex128'] as const).map((dtype) => {
      const values = MDArray.random(dtype, SHAPE, { seed: random });
      const inputs = {
        b: layout('int8', SHAPE).fill(random.integers(0, 99, SHAPE)),
        mask: layout('bool', SHAPE).fill(random.uniform(SHAPE).lt(0.3)),
        indices: layout('int16', [2, 4]).fill(random.integers(-3, 3, [2, 4])),
      };
      const results = Object.values(CASES).map((run) =>
        run({ ...inputs, a: layout(dtype as 'int8', SHAPE).fill(values) }),
      );
      return [{ ...inputs, a: values }, results];
    }),
  );
  const compared = python(
    `
    def assigned(a, places, values):
        a = a.copy()
        a[places] = values
        return a

    result = 0
    for inputs, results in runs:
        for code, actual in zip(codes, results):
            expected = eval(code, {"np": np, "assigned": assigned, **inputs})
            np.testing.assert_array_equal(actual, expected, err_msg=code, strict=True)
            result += 1
    `,
    { runs, codes: Object.keys(CASES) },
  );
  expect(compared).toBe(runs.length * Object.keys(CASES).length);
});
