// Singular values, eigenvalues and what follows from them, against SciPy in double precision.
import { MDArray } from 'mdarray';
import { adjoint, as, error, expectSmall, INEXACT, noise } from '../matrix/support/spectral';
import { python } from './support/python';

const SHAPES = [
  [3, 3],
  [8, 5],
  [6, 8],
  [9, 9],
  [70, 20],
  [20, 70],
  [130, 130],
];

const cases = INEXACT.flatMap((dtype) =>
  SHAPES.map(([m, n]) => {
    const square = noise(dtype, [n, n]);
    const [a, g, h] = [noise(dtype, [m, n]), square, square.add(adjoint(square))].map((values) =>
      as(dtype, values),
    );
    return { dtype, m, n, a, g, h };
  }),
);

let answers: any[];
beforeAll(() => {
  answers = python(
    `
    from scipy import linalg, optimize

    def answer(a, g, h, ours):
        a, g, h = (x.astype(complex) for x in (a, g, h))
        values, left, right = linalg.eig(g, left=True)
        order = optimize.linear_sum_assignment(abs(ours[:, None] - values))[1]
        return dict(
            s=linalg.svdvals(a), pinv=linalg.pinv(a), rank=int(np.linalg.matrix_rank(a)),
            cond=float(np.linalg.cond(a)), norm2=float(linalg.norm(a, 2)),
            eigh=linalg.eigvalsh(h), eig=values[order],
            sensitivity=float(1 / abs((left.conj() * right).sum(0)).min()))

    result = [answer(*case) for case in cases]
    `,
    { cases: cases.map(({ a, g, h }) => [a.mdarray, g.mdarray, h.mdarray, g.eig().values]) },
  );
});

test.each(cases)('$dtype, $m × $n', (item) => {
  const { dtype, a, g, h } = item;
  const expected = answers[cases.indexOf(item)];
  const relative = (actual: number, wanted: number) =>
    error(dtype, MDArray.from([actual]), MDArray.from([wanted]));
  expect(a.rank()).toBe(expected.rank);
  expectSmall({
    s: error(dtype, a.svd().s, expected.s),
    singularValues: error(dtype, a.singularValues(), expected.s),
    norm2: relative(a.norm2(), expected.norm2),
    cond: relative(a.cond(), expected.cond) / expected.cond,
    pinv: error(dtype, a.pinv(), expected.pinv) / expected.cond,
    eigh: error(dtype, h.eigh().values, expected.eigh),
    eig: error(dtype, g.eig().values, expected.eig) / expected.sensitivity,
  });
});
