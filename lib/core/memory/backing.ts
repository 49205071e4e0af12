// What holds the elements of a Storage.
import type { TypedArray } from '../typed-arrays.js';
import type { Lease } from './leases.js';

interface Memory<Kind, Holder> {
  readonly kind: Kind;
  /** What the addon takes, together with `byteOffset`. */
  readonly memory: Holder;
  readonly byteOffset: number;
}

/** A buffer that only the library can reach: an ordinary one, or a block that is in no pool. */
export type Private = Memory<'buffer', ArrayBuffer>;

/** A typed array that users hold, and so can detach or shrink at any time. */
export type Exposed = Memory<'exposed', TypedArray>;

export type Backing =
  | Lease
  | Private
  | Exposed
  | { readonly kind: 'boxes'; readonly values: unknown[] }
  | { readonly kind: 'pending' | 'disposed' };

/** The output of a background call, before it has its memory. */
export const PENDING: Backing = { kind: 'pending' };
export const DISPOSED: Backing = { kind: 'disposed' };

export const privateBuffer = (memory: ArrayBuffer): Private => ({
  kind: 'buffer',
  memory,
  byteOffset: 0,
});

export const exposed = (memory: TypedArray): Exposed => ({
  kind: 'exposed',
  memory,
  byteOffset: 0,
});
