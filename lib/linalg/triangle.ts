// The upper and lower triangles of matrices.
import { where } from '../array/rearrange/where.js';
import { checkInteger } from '../core/arguments.js';
import { allocate } from '../core/create.js';
import { TYPES } from '../core/dtype.js';
import { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { ROUTINES } from '../core/contract/routines.js';
import { fillWith } from '../primitives/copy.js';
import { planRoutine } from './plan.js';
import { sidesOf } from './shapes.js';
import { checkLive } from './views.js';

export type Side = 'lower' | 'upper';

/** A copy with zeros beyond a diagonal, which counts upwards from the main one. */
export function triangle(operation: string, a: MDArray, side: Side, diagonal = 0): MDArray {
  const sides = sidesOf(operation, a);
  checkInteger(operation, 'the diagonal', diagonal);
  if (a.type.isNative) {
    const options = { upper: side === 'upper', diagonal };
    return planRoutine(operation, ROUTINES.triangle, { a }, options, a.type).run().part;
  }
  checkLive(operation, a);
  const all = allocate(operation, TYPES.bool, new Layout(sides));
  fillWith(operation, all, true);
  return where(triangle(operation, all, side, diagonal), a, 0);
}
