// What a primitive is, and the one seam through which every one of them runs.
import type { Signal } from '../core/background/signal.js';
import { allocate } from '../core/create.js';
import type { ElementType } from '../core/dtype.js';
import type { Layout } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import { scalarSlot, type Strided } from '../core/native.js';

/** Makes an array whose elements are yet to be written. */
export type Allocator = (operation: string, type: ElementType, layout: Layout) => MDArray;

/** Where a primitive may write its result: in any strided memory, such as a scalar's slot. */
export type Target<Result> = Result extends MDArray
  ? Strided
  : { readonly [Key in keyof Result]: Strided };

/**
 * An operation that touches elements. All else is built from these and from views.
 *
 * `Params` is plain data that holds no array. Every array that the primitive reads is among its
 * `Inputs`, and every one that it writes is in its `Result`: an array, or a list of them. A result
 * that is updated in place is an input too. `operation` names the user's call in errors.
 */
export interface Primitive<
  Params,
  Inputs extends readonly (Strided | MDArray)[],
  Result = MDArray,
> {
  readonly name: string;
  /** The rule for the result's shape and dtype. It gets its arrays from `make`. */
  result(operation: string, params: Params, inputs: Inputs, make: Allocator): Result;
  /** Writes the result, and throws for any fault that only the elements show. */
  run(operation: string, params: Params, inputs: Inputs, out: Target<Result>): void;
}

/** A primitive that can also run on another thread. */
export interface BackgroundPrimitive<
  Params,
  Inputs extends readonly Strided[],
  Result = MDArray,
> extends Primitive<Params, Inputs, Result> {
  runAsync(
    operation: string,
    params: Params,
    inputs: Inputs,
    out: Target<Result>,
    signal: Signal,
  ): Promise<void>;
}

/**
 * Stands in for {@link applyInto}, which it calls to pass a primitive on. An input or output that is
 * a scalar's slot keeps its value only until the next call, and an array may be reshaped in place.
 */
export type Interceptor = typeof applyInto;

let interceptor: Interceptor | undefined;

function under<Result>(next: Interceptor | undefined, body: () => Result): Result {
  const previous = interceptor;
  interceptor = next;
  try {
    return body();
  } finally {
    interceptor = previous;
  }
}

/** Runs `body` with every primitive handed to `handle`. Interceptors nest, the innermost first. */
export function intercept<Result>(handle: Interceptor, body: () => Result): Result {
  const outer = interceptor;
  const passOutwards: Interceptor = (...call) => {
    under(outer, () => {
      handle(...call);
    });
  };
  return under(passOutwards, body);
}

/** The seam: runs a primitive into `out`, which the caller has checked. */
export function applyInto<Params, Inputs extends readonly Strided[], Result>(
  operation: string,
  primitive: Primitive<Params, Inputs, Result>,
  params: Params,
  inputs: NoInfer<Inputs>,
  out: Target<Result>,
): void {
  if (interceptor === undefined) primitive.run(operation, params, inputs, out);
  else interceptor(operation, primitive, params, inputs, out);
}

/** Runs a primitive into a new result. */
export function apply<Params, Inputs extends readonly Strided[], Result>(
  operation: string,
  primitive: Primitive<Params, Inputs, Result>,
  params: Params,
  inputs: NoInfer<Inputs>,
): Result {
  const result = primitive.result(operation, params, inputs, allocate);
  applyInto(operation, primitive, params, inputs, result as Target<Result>);
  return result;
}

/** Runs a primitive whose result is one element of `type`, and reads that into JavaScript. */
export function applyAndRead<Params, Inputs extends readonly Strided[]>(
  operation: string,
  primitive: Primitive<Params, Inputs>,
  params: Params,
  inputs: NoInfer<Inputs>,
  type: ElementType,
): unknown {
  const slot = scalarSlot(type);
  applyInto(operation, primitive, params, inputs, slot);
  return slot.storage.read(operation, 0);
}

/** {@link applyInto} on another thread. An interceptor gets the call at once, like any other. */
export async function applyIntoAsync<Params, Inputs extends readonly Strided[], Result>(
  operation: string,
  primitive: BackgroundPrimitive<Params, Inputs, Result>,
  params: Params,
  inputs: NoInfer<Inputs>,
  out: Target<Result>,
  signal: Signal,
): Promise<void> {
  if (interceptor === undefined) return primitive.runAsync(operation, params, inputs, out, signal);
  for (const { storage } of [out].flat() as Strided[]) {
    if (storage.isPending) storage.obtainMemory(operation);
  }
  interceptor(operation, primitive, params, inputs, out);
}
