import { Complex, expr, type Expression, MDArray } from 'mdarray';
import { typeOf } from './expect.js';

const doubles = MDArray.double([2]).lazy();
const floats = MDArray.float([2]).lazy();
const bytes = MDArray.byte([2]).lazy();
const flags = MDArray.boolean([2]).lazy();

// Results have the dtypes of the eager methods
typeOf(doubles).is<Expression<'float64'>>();
typeOf(floats.mul(2).add(bytes)).is<Expression<'float32'>>();
typeOf(floats.add(doubles)).is<Expression<'float64'>>();
typeOf(bytes.add(MDArray.int([2]))).is<Expression<'int32'>>();
typeOf(bytes.add([1, 2])).is<Expression<'float64'>>();
typeOf(bytes.div(bytes)).is<Expression<'float64'>>();
typeOf(bytes.sqrt()).is<Expression<'float32'>>();
typeOf(bytes.and([1, 2])).is<Expression<'int8'>>();
typeOf(bytes.compare(bytes)).is<Expression<'int8'>>();
typeOf(floats.ldexp(MDArray.long([2]).lazy())).is<Expression<'float32'>>();
typeOf(floats.mul(new Complex(0, 1)).abs()).is<Expression<'float32'>>();
typeOf(floats.gt(doubles).and(flags)).is<Expression<'bool'>>();
typeOf(flags.square()).is<Expression<'int8'>>();
typeOf(floats.round().round(2)).is<Expression<'float32'>>();
typeOf(floats.clip(null, doubles)).is<Expression<'float64'>>();
typeOf(bytes.add(1, { dtype: 'short' })).is<Expression<'int16'>>();
typeOf(bytes.sqrt({ dtype: 'float64' })).is<Expression<'float64'>>();

// Evaluation
typeOf(floats.exp().eval()).is<MDArray<'float32'>>();
typeOf(floats.eval({ out: MDArray.double([2]) })).is<MDArray<'float64'>>();
typeOf(floats.evalAsync()).is<Promise<MDArray<'float32'>>>();
typeOf(floats.sum()).is<number>();
typeOf(MDArray.long([2]).lazy().max()).is<bigint>();
typeOf(flags.any()).is<boolean>();

// Templates
typeOf(expr`${doubles} + ${[1, 2]} * ${2n}`).is<Expression>();
typeOf(expr<'bool'>`${doubles} > 1`.eval()).is<MDArray<'bool'>>();
typeOf(expr<'float64'>`${doubles} ** 2`.sum()).is<number>();
export const general: Expression = floats;

// @ts-expect-error An expression is immutable.
doubles.addInPlace(1);
// @ts-expect-error `out` belongs to `eval`.
doubles.add(1, { out: MDArray.double([2]) });
// @ts-expect-error An operand is missing.
doubles.add();
// @ts-expect-error Eager methods take no expressions.
MDArray.double([2]).add(doubles);
// @ts-expect-error The dtypes differ.
export const mistyped: Expression<'float64'> = floats;
// @ts-expect-error Not a dtype.
void expr<'real'>`1`;
// @ts-expect-error Not an operand.
void expr`${{}} + 1`;
// @ts-expect-error A template tag takes no string.
expr('1 + 1');
