import { types } from 'node:util';
import { checkFunction } from '../arguments.js';
import { refuseSurplus } from '../surplus.js';
import { addToScope, Scope, within } from './scope-stack.js';
import { Storage } from './storage.js';

const MOST_SEARCHED = 1_000_000;

/**
 * Runs `body`, then disposes of every array that it allocated, except those that its result leads
 * to through properties, array items, maps and sets. Those pass to the enclosing scope. So do
 * all the others if the result leads to more than a million objects.
 *
 * If `body` returns a promise, disposal waits for it; arrays made after the first `await` are left
 * to the garbage collector. If `body` throws, all its arrays are disposed of.
 *
 * @example
 * const [a, b] = [MDArray.from([4, 6]), MDArray.from([1, 2])];
 * scope(() => a.sub(b).mul(a.sub(b)).sqrt()); // => [3, 4]
 * @throws ArgumentError if `body` is not a function; and whatever `body` throws.
 */
export function scope<Result>(body: () => Result): Result {
  refuseSurplus('scope', arguments, 1);
  checkFunction('scope', body);
  const opened = new Scope();
  const keep = <Value>(value: Value): Value => {
    close(opened, value);
    return value;
  };
  const fail = (error: unknown): never => {
    close(opened, undefined);
    throw error;
  };
  let result: Result;
  try {
    result = within(opened, body);
  } catch (error) {
    return fail(error);
  }
  return types.isPromise(result) ? (result.then(keep, fail) as Result) : keep(result);
}

function close(opened: Scope, result: unknown): void {
  const members = opened.close();
  if (members.length === 0) return;
  const kept = reachableFrom(result);
  for (const member of members) {
    if (member instanceof Storage && (kept?.has(member) ?? true)) {
      addToScope(member, member.length * member.type.itemSize);
    } else {
      member.dispose();
    }
  }
}

/** Gives up on a result that leads to too many objects. */
function reachableFrom(root: unknown): Set<object> | undefined {
  const reached = new Set<object>();
  const reach = (value: unknown): void => {
    if (typeof value === 'object' && value !== null && reached.size <= MOST_SEARCHED)
      reached.add(value);
  };
  reach(root);
  // A set's iterator also visits what is added meanwhile.
  for (const value of reached) {
    if (reached.size > MOST_SEARCHED) return undefined;
    if (ArrayBuffer.isView(value)) continue;
    if (value instanceof Storage) {
      if (value.type.kind === 'object') value.boxes.forEach(reach);
    } else if (Array.isArray(value) || types.isSet(value)) {
      (value as Set<unknown>).forEach(reach);
    } else if (types.isMap(value)) {
      for (const entry of value) entry.forEach(reach);
    } else {
      // By descriptor, so that no getter runs.
      for (const key of Reflect.ownKeys(value)) {
        reach(Reflect.getOwnPropertyDescriptor(value, key)?.value);
      }
    }
  }
  return reached;
}
