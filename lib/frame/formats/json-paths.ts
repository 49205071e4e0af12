// Paths such as '$.{index}.person.age', which place a column's cell within the record of its row.
import { describe } from '../../core/describe.js';
import { mapList, MEMBER_BYTES } from '../../core/engine-limits.js';
import { ArgumentError } from '../../core/errors.js';
import { requireHeap } from '../../core/memory/heap.js';
import { type Fields, isFields, keysOf, put } from './json-value.js';

/** A key, or the name of the column whose cell is the key. */
interface Step {
  text: string;
  isPlaceholder: boolean;
}

/** @internal The steps for each column. */
export type Paths = ReadonlyMap<string, readonly Step[]>;

/** @internal The placeholder for the label of the row. */
export const INDEX = 'index';

const STEP = /\.\{([^{}]+)\}|\.([^.[\]{}*]+)|\['([^']*)'\]|\["([^"]*)"\]/gy;
const MAX_STEPS = 64;

function parsePath(operation: string, path: unknown): Step[] {
  const steps = typeof path === 'string' ? [...path.slice(1).matchAll(STEP)] : [];
  const isWhole = path === `$${steps.map(([text]) => text).join('')}`;
  if (!isWhole || steps.length === 0 || steps.length > MAX_STEPS) {
    const expected = `a path of 1 to ${MAX_STEPS} steps, such as $.{index}.person['first name']`;
    throw ArgumentError.of(operation, expected, describe(path));
  }
  return steps.map((step) => ({ text: step.slice(1).join(''), isPlaceholder: Boolean(step[1]) }));
}

/** @internal */
export function checkPaths(operation: string, paths: unknown): Paths {
  if (!isFields(paths)) throw ArgumentError.of(operation, 'an object of paths', describe(paths));
  return new Map(Object.entries(paths).map(([name, path]) => [name, parsePath(operation, path)]));
}

const placeholdersIn = (steps: readonly Step[]) =>
  steps.filter((step) => step.isPlaceholder).map((step) => step.text);

/** @internal The names in braces. */
export function placeholdersOf(paths: Paths): Set<string> {
  return new Set([...paths.values()].flatMap(placeholdersIn));
}

/** @internal Nests a flat record. Columns with no path stay at the top, unless they serve as keys. */
export function nest(operation: string, paths: Paths, flat: Fields, label: string): Fields {
  const record: Fields = {};
  const branches = new Set<unknown>();
  const placeholders = placeholdersOf(paths);
  const keyOf = ({ text, isPlaceholder }: Step) => {
    if (!isPlaceholder) return text;
    return text === INDEX ? label : String(flat[text]);
  };
  for (const name of keysOf(operation, flat)) {
    if (!paths.has(name) && name !== INDEX && placeholders.has(name)) continue;
    const keys = paths.get(name)?.map(keyOf) ?? [name];
    let node = record;
    for (const [depth, key] of keys.entries()) {
      const isLast = depth === keys.length - 1;
      if (!Object.hasOwn(node, key)) {
        put(operation, node, key, isLast ? flat[name] : {});
        if (!isLast) branches.add(node[key]);
      } else if (isLast || !branches.has(node[key])) {
        const came = `two cells at ${describe(keys.slice(0, depth + 1))} in row ${label}`;
        throw ArgumentError.of(operation, 'paths that give each cell its own place', came);
      }
      node = node[key] as Fields;
    }
  }
  return record;
}

interface Match {
  /** The key that each placeholder stands for. */
  bound: ReadonlyMap<string, string>;
  value: unknown;
}

function matches(operation: string, start: Match, steps: readonly Step[]): Match[] {
  const follow = ({ bound, value }: Match, { text, isPlaceholder }: Step): Match[] => {
    if (!isFields(value)) return [];
    const key = isPlaceholder ? bound.get(text) : text;
    if (key !== undefined) return Object.hasOwn(value, key) ? [{ bound, value: value[key] }] : [];
    return mapList(operation, keysOf(operation, value), (own) => ({
      bound: new Map(bound).set(text, own),
      value: value[own],
    }));
  };
  return steps.reduce((found, step) => found.flatMap((match) => follow(match, step)), [start]);
}

/** @internal The way back: a flat record for each set of keys that the placeholders match. */
export function flatten(
  operation: string,
  paths: Paths,
  record: Fields,
): { flat: Fields; label?: string }[] {
  const start: Match = { bound: new Map(), value: record };
  const found = [...paths.values()].flatMap((steps) =>
    mapList(operation, matches(operation, start, steps), ({ bound }) => ({ bound, top: steps[0] })),
  );
  const used = new Set(
    found.map(({ bound, top }) => (top.isPlaceholder ? bound.get(top.text) : top.text)),
  );
  // Paths with fewer placeholders give cells that several rows share.
  const most = found.reduce((size, { bound }) => Math.max(size, bound.size), 0);
  const fullest = found.map(({ bound }) => bound).filter(({ size }) => size === most);
  const rows = new Map(
    mapList(operation, fullest, (bound) => [JSON.stringify([...bound].sort()), bound] as const),
  );
  const others = keysOf(operation, record).filter((key) => !used.has(key));
  return (rows.size > 0 ? [...rows.values()] : [start.bound]).map((bound) => {
    requireHeap(operation, MEMBER_BYTES * (others.length + paths.size));
    const flat: Fields = {};
    const cells = [...paths].map(([name, steps]) => {
      return [name, matches(operation, { bound, value: record }, steps).at(0)] as const;
    });
    const keys = new Map([...bound, ...cells.flatMap(([, match]) => [...(match?.bound ?? [])])]);
    for (const [name, key] of keys) if (name !== INDEX) put(operation, flat, name, key);
    for (const key of others) put(operation, flat, key, record[key]);
    for (const [name, match] of cells) put(operation, flat, name, match?.value);
    return { flat, label: keys.get(INDEX) };
  });
}
