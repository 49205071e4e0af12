// The reductions that are exact on rationals, which live in JavaScript storage.
import type { MDArray } from '../../core/mdarray.js';
import { Cursor } from '../../core/cursor.js';
import { listOf } from '../../core/engine-limits.js';
import { Layout } from '../../core/layout.js';
import type { Strided } from '../../core/native.js';
import { Rational } from '../../core/rational.js';
import { type Lanes, runsAlong } from './lanes.js';

/** Visits the elements lane after lane. */
export function laneCursor({ layout: { shape, strides }, offset }: Strided, lanes: Lanes): Cursor {
  const axes = shape.map((_, axis) => axis);
  axes.sort((a, b) => Number(runsAlong(lanes, a)) - Number(runsAlong(lanes, b)));
  const reordered = (list: readonly number[]): number[] => axes.map((axis) => list[axis]);
  return new Cursor({ layout: new Layout(reordered(shape), reordered(strides)), offset });
}

/** Returns a function that gives the next lane each time that it is called. */
export function laneReader(operation: string, array: MDArray, lanes: Lanes): () => Rational[] {
  const values = array.storage.values(operation);
  const cursor = laneCursor(array, lanes);
  return () => listOf(operation, lanes.length, () => values[cursor.advance()] as Rational);
}

function placeOfExtreme(lane: Rational[], sign: number): number {
  return lane.reduce((best, x, i) => (sign * x.compare(lane[best]) > 0 ? i : best), 0);
}

const isNonzero = (x: Rational): boolean => x.numerator !== 0n;

export const RATIONAL_REDUCTIONS: Record<string, ((lane: Rational[]) => unknown) | undefined> = {
  sum: (lane) => lane.reduce((a, b) => a.add(b), new Rational(0)),
  product: (lane) => lane.reduce((a, b) => a.mul(b), new Rational(1)),
  min: (lane) => lane[placeOfExtreme(lane, -1)],
  max: (lane) => lane[placeOfExtreme(lane, 1)],
  argmin: (lane) => placeOfExtreme(lane, -1),
  argmax: (lane) => placeOfExtreme(lane, 1),
  any: (lane) => lane.some(isNonzero),
  all: (lane) => lane.every(isNonzero),
  countNonzero: (lane) => lane.filter(isNonzero).length,
};
