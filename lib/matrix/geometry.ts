// Rigid motions in three dimensions, as 4×4 matrices that act on columns [x, y, z, 1].
import { type ArrayInput, asArray, type DTypeOfInput, fromValues } from '../array/intake.js';
import { checkFinite } from '../core/arguments.js';
import { describe, describeShape } from '../core/describe.js';
import { TYPES } from '../core/dtype.js';
import { pushItem } from '../core/engine-limits.js';
import { DTypeError, LinAlgError, ShapeError } from '../core/errors.js';
import { Layout, sameShape } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { Rational } from '../core/rational.js';
import { annotate, isCallbackCall, refuseSurplus, VARIADIC } from '../core/surplus.js';
import { inexactType } from '../linalg/plan.js';
import { batchOf } from '../linalg/shapes.js';
import { checkLive } from '../linalg/views.js';
import { type MatrixDType, matrixOf, type MDMatrix, twinOf, typeOption } from './mdmatrix.js';
import type { AsMatrixDType, MatrixDTypeName, Named, RealOf } from './signatures.js';

/** A rotation by `angle` radians, from 0 to 2π, about the unit vector `axis`. */
export interface AngleVector<D extends MatrixDType = 'float64'> {
  /** In radians. */
  angle: number;
  /** The direction about which it turns. */
  axis: MDMatrix<D, 1>;
}

const TRANSFORM = new Layout([4, 4]);

// Wide enough for a rotation that was written down with three decimals.
const ROTATION_TOLERANCE = 0.01;

const identity = (): number[] => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

type Rotation = <
  Name extends Exclude<MatrixDTypeName, 'int' | 'int32' | 'long' | 'int64'> = 'float64',
>(
  angle: number,
  options?: { dtype?: Name },
) => MDMatrix<Named<Name>>;

/** The rotation that turns axis `from` towards axis `to`. */
function rotation(name: string, from: number, to: number): Rotation {
  return (angle, options) => {
    checkFinite(name, 'the angle', angle);
    const type = typeOption(name, options) ?? TYPES.float64;
    if (type.isInteger) throw DTypeError.of(name, 'a dtype that holds fractions', type.name);
    const elements = identity();
    elements[4 * from + from] = elements[4 * to + to] = Math.cos(angle);
    elements[4 * to + from] = Math.sin(angle);
    elements[4 * from + to] = 0 - Math.sin(angle);
    return matrixOf(fromValues(name, elements, type, TRANSFORM));
  };
}

/** The three shifts in a vector. Unlike lone arguments, they may be bigints or fractions. */
function shiftsIn(operation: string, vector: MDArray): unknown[] {
  if (!sameShape(vector.shape, [3])) {
    throw ShapeError.of(operation, 'a vector [x, y, z]', `shape ${describeShape(vector.shape)}`);
  }
  checkLive(operation, vector);
  return vector
    .toFlatArray()
    .map((shift, i) =>
      typeof shift === 'bigint' || shift instanceof Rational
        ? shift
        : checkFinite(operation, 'xyz'[i], shift),
    );
}

/**
 * A new 4×4 translation by a vector of three, which goes in its last column. It has the vector's
 * dtype unless one is given.
 * @example
 * MDMatrix.translation([4, 5, 6]).mult([1, 1, 1, 1]); // => [5, 6, 7, 1]
 * @throws ArgumentError unless the three are finite; ShapeError; DTypeError.
 */
function translation<Name extends MatrixDTypeName>(
  xyz: ArrayInput,
  options: { dtype: Name },
): MDMatrix<Named<Name>>;
function translation<Vector extends ArrayInput>(
  xyz: Vector,
): MDMatrix<AsMatrixDType<DTypeOfInput<Vector>>>;
/**
 * A new 4×4 translation, with `x`, `y` and `z` in its last column.
 * @throws ArgumentError unless they are finite; DTypeError.
 */
function translation<Name extends MatrixDTypeName = 'float64'>(
  x: number,
  y: number,
  z: number,
  options?: { dtype?: Name },
): MDMatrix<Named<Name>>;
function translation(...args: unknown[]): MDMatrix {
  const operation = 'translation';
  const vector =
    typeof args[0] === 'object' && args[0] !== null ? asArray(operation, args[0]) : undefined;
  const shifts = vector
    ? shiftsIn(operation, vector)
    : [0, 1, 2].map((i) => checkFinite(operation, 'xyz'[i], args[i]));
  const last = vector ? 1 : 3;
  const options = isCallbackCall(args) ? undefined : (args[last] as object | undefined);
  const type = typeOption(operation, options) ?? vector?.type ?? TYPES.float64;
  refuseSurplus(operation, args, last + 1, { dtype: type.name, ndim: 2 });
  const elements: unknown[] = identity();
  shifts.forEach((shift, i) => (elements[4 * i + 3] = shift));
  return twinOf(operation, fromValues(operation, elements, type, TRANSFORM));
}

export const transforms = {
  /** A new 4×4 right-handed rotation about x, in radians. @throws ArgumentError; DTypeError */
  xRotation: rotation('xRotation', 1, 2),
  /** A new 4×4 right-handed rotation about y, in radians. @throws ArgumentError; DTypeError */
  yRotation: rotation('yRotation', 2, 0),
  /** A new 4×4 right-handed rotation about z, in radians. @throws ArgumentError; DTypeError */
  zRotation: rotation('zRotation', 0, 1),
  translation,
};

annotate(transforms, { translation: VARIADIC });

function realElements(operation: string, a: MDArray): number[] {
  if (a.type.kind === 'complex') throw DTypeError.of(operation, 'a real matrix', a.dtype);
  checkLive(operation, a);
  return a.cast('float64').toFlatArray();
}

const dot = (u: number[], v: number[]): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];

function isRotation([u, v, w]: number[][]): boolean {
  const cross = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const errors = [dot(u, u) - 1, dot(v, v) - 1, dot(u, v), ...cross.map((x, i) => x - w[i])];
  return errors.every((error) => Math.abs(error) <= ROTATION_TOLERANCE);
}

/**
 * The elements of a rotation give the matrix 4·q·qᵀ, each row of which is a multiple of q. The one
 * with the largest diagonal element is far from zero at any angle (Shepperd's method).
 */
function quaternionOf([[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]]: number[][]): number[] {
  const multiples = [
    [1 + xx + yy + zz, zy - yz, xz - zx, yx - xy],
    [zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx],
    [xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy],
    [yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz],
  ];
  const diagonal = multiples.map((row, i) => row[i]);
  const best = multiples[diagonal.indexOf(Math.max(...diagonal))];
  const length = Math.hypot(...best) * (best[0] < 0 ? -1 : 1);
  return best.map((part) => part / length + 0);
}

export const geometry = {
  /**
   * The unit quaternion [w, x, y, z], with w ≥ 0, of a 3×3 rotation or of the one in a 4×4
   * transform, as a new vector. A stack gives a matrix with a row for each.
   * @example
   * const { angle, axis } = MDMatrix.zRotation(0.5).quaternion().angleVector();
   * angle; // => 0.500…
   * axis; // => [0, 0, 1]
   * @throws ShapeError; DTypeError if complex; LinAlgError unless it is a rotation to within 0.01.
   */
  quaternion<D extends MatrixDType, N extends number>(
    this: MDMatrix<D, N>,
  ): MDMatrix<RealOf<D>, N extends 3 ? number : 1> {
    const operation = 'quaternion';
    const { mdarray: a, rows: n } = this;
    if (n !== this.columns || (n !== 3 && n !== 4)) {
      throw ShapeError.of(operation, 'a 3×3 or 4×4 matrix', `shape ${describeShape(a.shape)}`);
    }
    const elements = realElements(operation, a);
    const parts: number[] = [];
    for (let first = 0; first < elements.length; first += n * n) {
      // Homogeneous coordinates may carry a common factor.
      const scale = n === 4 ? elements[first + 15] : 1;
      const rows = [first, first + n, first + 2 * n].map((start) =>
        elements.slice(start, start + 3).map((x) => x / scale),
      );
      if (!isRotation(rows)) throw LinAlgError.of(operation, 'a rotation', describe(rows));
      for (const part of quaternionOf(rows)) pushItem(operation, parts, part);
    }
    return matrixOf(
      fromValues(operation, parts, inexactType(a.type), new Layout([...batchOf(a), 4])),
    );
  },

  /**
   * The angle and a new axis of the quaternion [w, x, y, z], whose length does not matter. With no
   * rotation, the axis is [1, 0, 0].
   * @throws ShapeError unless it is a vector of 4; DTypeError if complex; LinAlgError if it is zero
   * or not finite.
   */
  angleVector<D extends MatrixDType>(this: MDMatrix<D>): AngleVector<RealOf<D>> {
    const operation = 'angleVector';
    const q = this.mdarray;
    if (q.size !== 4 || (this.rows !== 4 && this.columns !== 4)) {
      throw ShapeError.of(operation, 'a vector [w, x, y, z]', `shape ${describeShape(q.shape)}`);
    }
    const parts = realElements(operation, q);
    const largest = Math.max(...parts.map(Math.abs));
    if (largest === 0 || !Number.isFinite(largest)) {
      throw LinAlgError.of(operation, 'a finite quaternion other than 0', describe(parts));
    }
    const [w, ...vector] = parts.map((part) => part / largest);
    const sine = Math.hypot(...vector);
    const axis = sine === 0 ? [1, 0, 0] : vector.map((part) => part / sine);
    return {
      // Unlike acos(w), this keeps its digits at small angles.
      angle: 2 * Math.atan2(sine, w),
      axis: matrixOf(fromValues(operation, axis, inexactType(q.type), new Layout([3]))),
    };
  },
};
