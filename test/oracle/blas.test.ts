// mdarray/blas against scipy.linalg.blas and scipy.linalg.lapack, over dtypes, options and layouts.
import { Complex, type MDArray, MDMatrix } from 'mdarray';
import * as blas from 'mdarray/blas';
import { BLAS_DTYPES, matrixIn, partsOf } from '../support/blas';
import { LAYOUTS } from '../support/layouts';
import { python } from './support/python';

interface Case {
  name: string;
  operands: MDArray<any>[];
  options: Record<string, any>;
  expected: any[];
}

const CASES = `
from itertools import product
from scipy.linalg import eig, get_blas_funcs, get_lapack_funcs

rng = np.random.default_rng(1)
is_complex = dtype.startswith('complex')
OPS, FLAGS = list(enumerate(['none', 'transpose', 'adjoint'])), [False, True]
alpha, beta = (0.5 - 2j, -1.5 + 1j) if is_complex else (0.5, -1.5)
result = []

def draw(*shape):
    values = rng.standard_normal(shape)
    return (values + 1j * rng.standard_normal(shape) if is_complex else values).astype(dtype)
def blas(name): return get_blas_funcs(name, dtype=dtype)
def lapack(name): return get_lapack_funcs(name, dtype=dtype)
asum = getattr(scipy.linalg.blas, dict(f='s', d='d', F='sc', D='dz')[np.dtype(dtype).char] + 'asum')
def stored(op, a): return a.T if op else a
def case(name, operands, *expected, **options):
    result.append(dict(name=name, operands=operands, options=options, expected=expected))

for m, n, k in [(1, 1, 1), (5, 3, 1), (3, 6, 4), (18, 17, 9)]:
    x, y, z, a = draw(n), draw(n), draw(m), draw(m, n)
    case('asum', [x], float(asum(x)))
    case('nrm2', [x], float(blas('nrm2')(x)))
    code = dict(f='s', d='d', F='c', D='z')[np.dtype(dtype).char]
    case('iamax', [x], int(getattr(scipy.linalg.blas, f'i{code}amax')(x)))
    rot = lapack('rot') if is_complex else blas('rot')
    case('rot', [x, y], *rot(x, y, 0.25, alpha), c=0.25, s=alpha)
    case('axpy', [x, y], blas('axpy')(x, y.copy(), a=alpha), alpha=alpha)
    case('scal', [x], blas('scal')(alpha, x.copy()), alpha=alpha)
    for conjugate in FLAGS:
        end = 'uc'[conjugate] if is_complex else ''
        case('dot', [x, y], blas('dot' + end)(x, y), conjugate=conjugate)
        case('ger', [z, y, a], blas('ger' + end)(alpha, z, y, a=a), alpha=alpha, conjugate=conjugate)
    both = dict(alpha=alpha, beta=beta)
    for i, op in OPS:
        s = stored(i, a)
        case('gemv', [s, x, z], blas('gemv')(alpha, s, x, beta, z, trans=i), trans=op, **both)
        for j, other in OPS:
            s, t = stored(i, draw(m, k)), stored(j, draw(k, n))
            case('gemm', [s, t, a], blas('gemm')(alpha, s, t, beta, a, i, j), transA=op, transB=other, **both)
    for (i, op), lower in product(OPS[:2], FLAGS):
        s, c = stored(i, draw(n, k)), draw(n, n)
        case('syrk', [s, c], blas('syrk')(alpha, s, beta, c, i, lower), trans=op, lower=lower, **both)
    for (i, op), lower in product(OPS[::2], FLAGS):
        s, c = stored(i, draw(n, k)), draw(n, n)
        herk = blas('herk' if is_complex else 'syrk')
        case('herk', [s, c], herk(0.5, s, -1.5, c, i, lower), trans=op, lower=lower, alpha=0.5, beta=-1.5)

    dominant = draw(n, n) / n + 2 * np.eye(n, dtype=dtype)
    for (i, op), right, lower, unit in product(OPS, FLAGS, FLAGS, FLAGS):
        b = stored(right, draw(n, k))
        for name in ['trmm', 'trsm']:
            case(name, [dominant, b], blas(name)(alpha, dominant, b, right, lower, i, unit), alpha=alpha,
                 side=['left', 'right'][right], lower=lower, trans=op, unitDiagonal=unit)

    lu, pivots, _ = lapack('getrf')(a)
    case('getrf', [a], pivots, lu)
    for reverse in FLAGS:
        swapped = lapack('laswp')(a, pivots, inc=-1 if reverse else 1)
        case('laswp', [a, pivots], swapped, reverse=reverse)
    lu, pivots, _ = lapack('getrf')(rng.permutation(dominant))
    case('getri', [lu, pivots], lapack('getri')(lu, pivots)[0])
    for b in [x, draw(n, k)]:
        for i, op in OPS:
            case('getrs', [lu, pivots, b], lapack('getrs')(lu, pivots, b, i)[0], trans=op)
        for lower in FLAGS:
            case('potrs', [dominant, b], lapack('potrs')(dominant, b, lower)[0], lower=lower)
    for lower in FLAGS:
        case('potrf', [dominant], lapack('potrf')(dominant, lower)[0], lower=lower)
        factor = lapack('potrf')(dominant, lower)[0]
        half = lapack('potri')(factor, lower)[0]
        case('potri', [factor], half + half.conj().T - np.diag(half.diagonal()), lower=lower)
    qr, tau, *_ = lapack('geqrf')(a)
    case('geqrf', [a], tau, qr)
    ormqr = lapack('unmqr' if is_complex else 'ormqr')
    for (i, op), right in product(OPS, FLAGS):
        c = stored(right, draw(m, k))
        # LAPACK has no plain transpose of a complex Q.
        turn = np.conj if i == 1 else np.asarray
        trans = 'N' if i == 0 else 'TC'[is_complex]
        applied = ormqr('LR'[right], trans, qr[:, :len(tau)], tau, turn(c), 64)[0]
        case('ormqr', [qr, tau, c], turn(applied), side=['left', 'right'][right], trans=op)
    for name, full in product(['gesvd', 'gesdd'], FLAGS):
        case(name, [a], *lapack(name)(a, full_matrices=full)[:3], fullMatrices=full)
    square = draw(n, n)
    pairs = [part.astype(np.result_type(dtype, 'complex64')) for part in eig(square, left=True)]
    case('geev', [square], *pairs, left=True)
`;

const asFactor = (value: any) => (value.re === undefined ? value : new Complex(value.re, value.im));

/** An eigenvector is fixed only up to a factor of modulus 1. This gives each that of its model. */
function alignPhases(vectors: MDMatrix<any>, models: MDArray<any>): void {
  for (let j = 0; j < vectors.columns; j++) {
    const [column, model] = [vectors.mdarray, models].map((a) =>
      MDMatrix.fromMDArray(a.view(`:, ${j}`)),
    );
    const { re, im } = blas.dot<'complex128'>(column, model, { conjugate: true });
    const modulus = Math.hypot(re, im);
    blas.scal<'complex128', number>(column, { alpha: new Complex(re / modulus, im / modulus) });
  }
}

function resultsOf({ name, operands, options, expected }: Case, turn: number): any[] {
  // Neighbouring operands get equal layouts in the first turns, and unequal ones later.
  const layouts = Object.values(LAYOUTS);
  const step = Math.floor(turn / layouts.length);
  const matrices = operands.map((a, i) => matrixIn(layouts[(turn + i * step) % layouts.length], a));
  const entries = Object.entries(options).map(([key, value]) => [key, asFactor(value)]);
  const result = (blas as any)[name](...matrices, Object.fromEntries(entries));
  if (name === 'getrf' || name === 'geqrf') return [result, matrices[0]];
  if (name === 'geev') {
    alignPhases(result.left, expected[1]);
    alignPhases(result.right, expected[2]);
  }
  return /^(gesvd|gesdd|geev|rot)$/.test(name) ? Object.values(result) : [result];
}

test.each(BLAS_DTYPES)('every routine agrees with SciPy in %s', (dtype) => {
  const cases = python<Case[]>(CASES, { dtype });
  expect(new Set([...cases.map(({ name }) => name), 'rotg'])).toEqual(new Set(Object.keys(blas)));
  const epsilon = dtype === 'float32' || dtype === 'complex64' ? 2 ** -23 : 2 ** -52;
  const faults: string[] = [];
  for (const item of cases) {
    const wanted = item.expected.map(partsOf);
    for (let turn = 0; turn < 10; turn++) {
      resultsOf(item, turn).forEach((actual, i) => {
        const { dtype, shape } = item.expected[i];
        const bound = 200 * epsilon * Math.max(1, ...wanted[i].map(Math.abs));
        const isAlike =
          !(actual instanceof MDMatrix) ||
          (actual.dtype === dtype && actual.shape.join() === shape.join());
        const isClose = partsOf(actual).every((x, at) => Math.abs(x - wanted[i][at]) <= bound);
        if (isAlike && isClose) return;
        faults.push(`${item.name} ${JSON.stringify(item.options)} [${shape}] ${i}, turn ${turn}`);
      });
    }
  }
  expect(faults.slice(0, 12)).toEqual([]);
});

test('rotg agrees with SciPy', () => {
  const cases = python<any[][]>(`
from itertools import product
from scipy.linalg.blas import drotg, zrotg

def case(rotg, a, b):
    c, s = rotg(a, b)
    return [a, b, c.real, s, c.real * a + s * b]
reals = [0.0, 1.0, -1.0, 0.3, -7.5, 1e200, -3e200, 1e-200]
complexes = [1 + 0j, -2j, 0.3 - 4j, -5 + 2j]
result = [case(drotg, *pair) for pair in product(reals, reals)]
result += [case(zrotg, *pair) for pair in product(complexes, complexes + [0j])]
`);
  for (const [a, b, ...expected] of cases) {
    const { c, s, r } = blas.rotg(asFactor(a), asFactor(b));
    [c, s, r].forEach((actual, i) => {
      const wanted = partsOf(asFactor(expected[i]));
      const error = Math.hypot(...partsOf(actual).map((part, at) => part - wanted[at]));
      expect(error).toBeLessThanOrEqual(4 * Number.EPSILON * Math.hypot(...wanted));
    });
  }
});

// LAPACK's answer to the workspace query, 32 for each column, wraps around to less than it needs.
test('geqrf factors a matrix of more than 2^27 columns', () => {
  const a = MDMatrix.zeros('float32', [2, 2 ** 27 + 1]);
  a.set(1, 0, 1).set(1, -1, 2);
  // The reflection that takes (0, 1) to (−1, 0) takes (0, 2) to (−2, 0).
  expect(blas.geqrf(a).get(0)).toBe(1);
  expect([a.get(0, 0), a.get(0, -1)]).toEqual([-1, -2]);
  a.dispose();
});
