// The scopes that are open, and the storage that has been allocated in each.
import { addon } from '../addon.js';

// Beyond this a scope holds its members weakly, so that a long loop inside it still frees them.
const STRONG_BYTES = 4 * 2 ** 20;
const LEAST_CHARGE = 512;
const FEW_WATCHES = 1024;

/** What a scope can dispose of. */
export interface Member {
  dispose(): void;
}

export class Scope {
  #strong: Member[] = [];
  #strongBytes = 0;
  #watches: number[] = [];
  #pruneAt = FEW_WATCHES;

  add(member: Member, bytes: number): void {
    this.#strong.push(member);
    this.#strongBytes += Math.max(bytes, LEAST_CHARGE);
    if (this.#strongBytes < STRONG_BYTES) return;
    if (this.#watches.length >= this.#pruneAt) {
      const survivors = this.#takeWatched();
      this.#pruneAt = Math.max(FEW_WATCHES, 2 * survivors.length);
      this.#strong = this.#strong.concat(survivors);
    }
    for (const held of this.#strong) this.#watches.push(addon.watch(held));
    this.#strong = [];
    this.#strongBytes = 0;
  }

  /** Returns the members that are still alive. Call it once, when the scope ends. */
  close(): Member[] {
    return this.#strong.concat(this.#takeWatched());
  }

  #takeWatched(): Member[] {
    const alive: Member[] = [];
    for (const watch of this.#watches.splice(0)) {
      const member = addon.watched(watch);
      addon.unwatch(watch);
      if (member) alive.push(member as Member);
    }
    return alive;
  }
}

let current: Scope | undefined;

/** Adds `member` to the innermost open scope, if there is one. */
export function addToScope(member: Member, bytes: number): void {
  current?.add(member, bytes);
}

/** Runs `body` with `scope` as the innermost one. */
export function within<Result>(scope: Scope | undefined, body: () => Result): Result {
  const outer = current;
  current = scope;
  try {
    return body();
  } finally {
    current = outer;
  }
}

/** Runs `body` outside every scope: for storage that an older object will keep, such as a cache. */
export function unscoped<Result>(body: () => Result): Result {
  return within(undefined, body);
}
