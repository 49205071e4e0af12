import { Complex, MDMatrix } from 'mdarray';
import {
  axpy,
  dot,
  geev,
  gemm,
  geqrf,
  gesdd,
  getrf,
  getrs,
  herk,
  ormqr,
  rot,
  rotg,
  scal,
  syrk,
} from 'mdarray/blas';
import { typeOf } from './expect.js';

const doubles = MDMatrix.eye(2);
const floats = MDMatrix.eye('float32', 2);
const complexes = MDMatrix.eye('complex64', 2);
declare const vector: MDMatrix<'float64', 1>;
declare const maybe: boolean;

typeOf(dot(vector, vector)).is<number>();
typeOf(dot(complexes, complexes)).is<Complex>();
typeOf(axpy(vector, vector)).is<MDMatrix<'float64', 1>>();
typeOf(gemm(complexes, complexes, complexes, { beta: new Complex(0, 1) })).is<
  MDMatrix<'complex64'>
>();
typeOf(getrf(floats)).is<MDMatrix<'int32', 1>>();
typeOf(getrs(doubles, getrf(doubles), vector)).is<MDMatrix<'float64', 1>>();
typeOf(geqrf(floats)).is<MDMatrix<'float32', 1>>();

typeOf(ormqr(doubles, geqrf(doubles), vector)).is<MDMatrix<'float64', 1>>();
typeOf(rotg(3, 4).s).is<number>();
typeOf(rotg(3, new Complex(0, 4)).s).is<Complex>();
typeOf(rot(vector, vector, rotg(3, 4))[1]).is<MDMatrix<'float64', 1>>();

typeOf(gesdd(complexes).s).is<MDMatrix<'float32', 1>>();
typeOf(gesdd(complexes).u).is<MDMatrix<'complex64'>>();
typeOf(gesdd(doubles, { vectors: false }).u).is<undefined>();
typeOf(gesdd(doubles, { vectors: maybe }).vh).is<MDMatrix<'float64'> | undefined>();
typeOf(geev(doubles).values).is<MDMatrix<'complex128', 1>>();
typeOf(geev(doubles).left).is<undefined>();
typeOf(geev(floats, { left: true }).left).is<MDMatrix<'complex64'>>();

// @ts-expect-error Operands share one dtype.
gemm(doubles, floats, doubles);
// @ts-expect-error BLAS has no integers.
getrf(MDMatrix.eye('int32', 2));
// @ts-expect-error A real vector takes a real factor.
scal(vector, { alpha: new Complex(0, 1) });
// @ts-expect-error There is no default factor to scale by.
scal(vector);
// @ts-expect-error A real vector takes a real sine.
rot(vector, vector, rotg(3, new Complex(0, 4)));
// @ts-expect-error herk takes real factors.
herk(complexes, complexes, { alpha: new Complex(0, 1) });
// @ts-expect-error syrk does not conjugate.
syrk(complexes, complexes, { trans: 'adjoint' });
