// Finds rows by their labels.
import { types } from 'node:util';
import { pushItem, requireKey } from '../core/engine-limits.js';
import { isMissing } from './intake.js';

/** @internal A value that equal labels share as a key of a Map: 1n is 1, and dates go by their time. */
export function keyOf(label: unknown): unknown {
  if (isMissing(label)) return null;
  if (typeof label === 'bigint') return Number.isSafeInteger(Number(label)) ? Number(label) : label;
  // Every time is a safe integer, so no other label has this key.
  return types.isDate(label) ? BigInt(label.getTime()) : label;
}

/** @internal The rows that agree in the first few levels, each group named by its first row. */
export class Lookup {
  /** The group of each row. */
  private readonly groups: Int32Array;
  /** The next row of the same group, or -1. */
  private readonly next: Int32Array;
  /** The groups by their group in the levels above, then by their label in this one. */
  private readonly children = new Map<number, Map<unknown, number>>();
  private readonly depth: number;
  readonly hasRepeats: boolean = false;

  constructor(
    labels: ArrayLike<unknown>,
    private readonly above?: Lookup,
  ) {
    this.depth = above ? above.depth + 1 : 0;
    this.groups = new Int32Array(labels.length);
    this.next = new Int32Array(labels.length).fill(-1);
    const last = new Int32Array(labels.length);

    for (let row = 0; row < labels.length; row++) {
      const parent = above ? above.groups[row] : 0;
      let siblings = this.children.get(parent);
      if (!siblings) {
        requireKey('index', this.children.size, 'distinct labels to search');
        this.children.set(parent, (siblings = new Map<unknown, number>()));
      }
      const key = keyOf(labels[row]);
      const group = siblings.get(key) ?? row;
      if (group === row) {
        requireKey('index', siblings.size, 'distinct labels to search');
        siblings.set(key, row);
      } else {
        this.next[last[group]] = row;
        this.hasRepeats = true;
      }
      this.groups[row] = group;
      last[group] = row;
    }
  }

  /** The first row whose labels begin as `tuple` does, or -1. */
  first(tuple: readonly unknown[]): number {
    const parent = this.above ? this.above.first(tuple) : 0;
    return this.children.get(parent)?.get(keyOf(tuple[this.depth])) ?? -1;
  }

  /** All such rows, in order. */
  all(tuple: readonly unknown[]): number[] {
    const rows: number[] = [];
    for (let row = this.first(tuple); row >= 0; row = this.next[row]) pushItem('index', rows, row);
    return rows;
  }
}
