// Matches the labels of two operands.
import { ArgumentError, ShapeError } from '../core/errors.js';
import { MDArray } from '../index.js';
import type { Column } from './column.js';
import { compact, elementsOf, rowsWhere } from './elements.js';
import { Labels } from './labels.js';
import { keyOf } from './lookup.js';
import { stackKeys } from './stacking.js';

function haveSameCells(a: Column, b: Column): boolean {
  if (a === b) return true;
  const isComparable = a.dtype === b.dtype && a.dictionary === b.dictionary && !a.isBoxed;
  if (isComparable && !a.valid && !b.valid) return a.values.equals(b.values);
  const others = b.cells();
  return a.toArray().every((cell, row) => keyOf(cell) === keyOf(others[row]));
}

/** @internal Whether the same labels come in the same order. */
export function areSame(a: Labels, b: Labels): boolean {
  if (a.length !== b.length || a.depth !== b.depth) return false;
  if (a === b || (a.isRange && b.isRange)) return true;
  const others = b.levels;
  return a.levels.every((level, depth) => haveSameCells(level, others[depth]));
}

function checkDepths(operation: string, a: Labels, b: Labels): void {
  if (a.depth === b.depth) return;
  throw ShapeError.of(operation, 'labels with as many levels', `${a.depth} and ${b.depth} levels`);
}

/**
 * @internal Where each of `wanted` is in `labels`, or -1.
 * @throws ArgumentError if `labels` repeat; ShapeError if the levels differ in number.
 */
export function positionsIn(operation: string, labels: Labels, wanted: Labels): Int32Array {
  const positions = new Int32Array(wanted.length).fill(-1);
  if (labels.length === 0 || wanted.length === 0) return positions;
  checkDepths(operation, labels, wanted);
  const lookup = labels.isRange ? undefined : labels.lookup();
  if (lookup?.hasRepeats) {
    const expected = 'labels that are distinct, or the same on both sides';
    throw ArgumentError.of(operation, expected, 'repeated ones');
  }
  const levels = wanted.levels.map((level) => level.cells());
  return positions.map((_, row) => {
    const tuple = levels.map((level) => level[row]);
    return lookup ? lookup.first(tuple) : (labels.find(tuple)[0] ?? -1);
  });
}

/** @internal Gives a function that rearranges columns under `labels` to lie under `wanted`. */
export function aligner(operation: string, labels: Labels, wanted: Labels): (c: Column) => Column {
  if (areSame(labels, wanted)) return (column) => column;
  const positions = positionsIn(operation, labels, wanted);
  return (column) => column.take(positions);
}

/** @internal One or more lists of labels, end to end. */
export function stackLabels(operation: string, lists: readonly Labels[]): Labels {
  const parts = lists.filter((labels) => labels.length > 0);
  if (parts.length <= 1) return parts[0] ?? lists[0];
  for (const part of parts) checkDepths(operation, parts[0], part);
  const levels = parts.map((part) => part.levels);
  const levelAt = (depth: number) => levels.map((part) => part[depth]);
  return Labels.of(
    parts[0].names.map((_, depth) => stackKeys(operation, levelAt(depth))),
    parts[0].names.map((name, i) =>
      parts.every((part) => part.names[i] === name) ? name : undefined,
    ),
  );
}

/** @internal The labels of `a`, then those that only `b` has. */
export function union(operation: string, a: Labels, b: Labels): Labels {
  if (areSame(a, b)) return a;
  if (a.isRange && b.isRange) return a.length > b.length ? a : b;
  const added = MDArray.wrap(positionsIn(operation, a, b)).lt(0);
  return stackLabels(operation, [a, b.take(rowsWhere(added))]);
}

/** Level by level, with missing labels last. Labels of mixed types stay as they are. */
function sorted(labels: Labels): Labels {
  if (labels.levels.some((level) => level.dtype === 'object')) return labels;
  let order = MDArray.seq('int32', [labels.length]);
  for (const level of labels.levels.toReversed()) {
    const keys = level.take(order);
    const present = compact(keys, keys.valid);
    const ranking = (present.dictionary ? elementsOf(present) : present.values).argsort();
    order = keys.valid
      ? order.select(keys.valid).take(ranking).concat(order.select(keys.valid.not()))
      : order.take(ranking);
  }
  return labels.take(order);
}

/** @internal The labels on which two operands meet: those of both, sorted if they differ. */
export function meet(operation: string, a: Labels, b: Labels): Labels {
  if (areSame(a, b)) return a;
  const all = union(operation, a, b);
  return all.isRange ? all : sorted(all);
}
