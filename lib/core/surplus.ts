// Refuses the arguments that a public function does not declare, unless they ask for nothing.
import { describe } from './describe.js';
import { typeNamed } from './dtype.js';
import { ArgumentError } from './errors.js';
import { isPlainObject } from './plain-object.js';

type AnyFunction = (...args: never[]) => unknown;

/** What a function's `length` cannot say of how it is called. */
export interface Annotation {
  /** The most arguments, where a rest parameter or a default hides it from `length`. */
  readonly arity?: number;
  /** Its last argument is a list, which people tend to spread. */
  readonly takesList?: true;
  /** What it does anyway, as options that it does not take. A value may also come bare. */
  readonly implied?: Readonly<Record<string, unknown>>;
  /** The function that a method only passes its receiver on to. */
  readonly behind?: AnyFunction;
}

/** For a function that takes any number of arguments, or that checks their number itself. */
export const VARIADIC: Annotation = { arity: Infinity };
export const TAKES_SHAPE: Annotation = { takesList: true };

const annotations = new WeakMap<object, Annotation>();
let callbackIndex: unknown;

/** Annotates functions of a topic or a prototype, before they are installed. */
export function annotate<Owner extends object>(
  owner: Owner,
  byName: { readonly [Name in keyof Owner]?: Annotation },
): void {
  for (const [name, annotation] of Object.entries(byName)) {
    annotations.set(Reflect.get(owner, name) as object, annotation as Annotation);
  }
}

/** Returns `fn`, a function made from a table, with the most arguments that it takes. */
export function withArity<Fn extends AnyFunction>(arity: number, fn: Fn): Fn {
  annotations.set(fn, { arity });
  return fn;
}

/** The method that calls `fn` with the receiver for its first argument. */
export function methodOf<Self, Args extends unknown[], Result>(
  fn: (self: Self, ...args: Args) => Result,
): (this: Self, ...args: Args) => Result {
  const method = function (this: Self, ...args: Args): Result {
    return fn(this, ...args);
  };
  annotations.set(method, { arity: arityOf(fn) - 1, behind: fn });
  return method;
}

/** The most arguments that a function takes. */
export function arityOf(fn: AnyFunction): number {
  return annotations.get(fn)?.arity ?? fn.length;
}

/** Returns `index`, noted as what our own `forEach` or `map` passes after each element. */
export function asCallbackIndex<Index extends readonly number[]>(index: Index): Index {
  callbackIndex = index;
  return index;
}

/** Whether the arguments end in an item, its key and its collection, as a callback's do. */
function endsInCollection(args: readonly unknown[]): boolean {
  const [item, key, collection] = args.slice(-3);
  if (collection instanceof Set) return collection.has(item);
  if (collection instanceof Map) return Object.is(collection.get(key), item);
  const isList = Array.isArray(collection) || ArrayBuffer.isView(collection);
  return isList && Number.isInteger(key) && Object.is(Reflect.get(collection, key as number), item);
}

/** Whether the surplus was added by whatever called the function back, not by a person. */
export function isCallbackCall(args: readonly unknown[]): boolean {
  const last = args.at(-1);
  if (last instanceof Event || (last !== undefined && last === callbackIndex)) return true;
  return (args.length === 3 || args.length === 4) && endsInCollection(args);
}

/** Whether an option describes `subject`, an array of any kind. */
function isMet(name: string, value: unknown, subject: unknown): boolean {
  const { dtype, ndim } = (subject ?? {}) as { dtype?: unknown; ndim?: unknown };
  if (!('ndim' in Object(subject))) return false;
  if (name === 'dtype') return typeNamed(value)?.name === dtype;
  if (name === 'axis') return ndim === 1 && (value === 0 || value === -1);
  return name === 'order' && value === 'C';
}

function asksForNothing(
  args: readonly unknown[],
  position: number,
  subject: unknown,
  { implied = {} }: Annotation,
): boolean {
  const value = args[position];
  if (value === undefined) return true;
  if (!isPlainObject(value)) {
    const isImplied = Object.values(implied).includes(value);
    return isImplied || isMet('dtype', value, subject) || isMet('order', value, subject);
  }
  if (isPlainObject(args[position - 1])) return false;
  return Object.entries(value).every(
    ([name, wish]) => wish === undefined || implied[name] === wish || isMet(name, wish, subject),
  );
}

function surplusError(
  operation: string,
  args: readonly unknown[],
  arity: number,
  { takesList }: Annotation,
): ArgumentError {
  const first = args.slice(arity).find((argument) => argument !== undefined);
  if (isPlainObject(first)) {
    const keys = describe(Object.keys(first)).slice(1, -1);
    return ArgumentError.of(operation, 'no options there', `an object with ${keys || 'no keys'}`);
  }
  const spread = args.slice(arity - 1);
  if (takesList && spread.every((argument) => typeof argument === 'number')) {
    return ArgumentError.of(operation, `one list, ${describe(spread)}`, 'separate numbers');
  }
  const expected = ['no arguments', 'one argument'][arity] ?? `at most ${arity} arguments`;
  return ArgumentError.of(operation, expected, `a further one, ${describe(first)}`);
}

/**
 * Checks the arguments past the first `arity`. Options such as a dtype are held against `subject`,
 * the receiver or the result. It is for constructors, and for an arity that depends on the form of
 * the call; {@link strict} serves the rest.
 * @throws ArgumentError
 */
export function refuseSurplus(
  operation: string,
  given: ArrayLike<unknown>,
  arity: number,
  subject?: unknown,
  annotation: Annotation = {},
): void {
  if (given.length <= arity) return;
  const args = Array.from(given);
  if (isCallbackCall(args)) return;
  if (args.every((_, i) => i < arity || asksForNothing(args, i, subject, annotation))) return;
  throw surplusError(operation, args, arity, annotation);
}

/** Whether a factory was handed to `Array.from` or the like, which adds only an index. */
export function isMappedFactory(receiver: unknown, args: readonly unknown[]): boolean {
  const [item, index] = args;
  const isPair = receiver === undefined && args.length === 2 && Number.isInteger(index);
  // Two numbers are more likely a shape that lacks its brackets.
  return isPair && typeof item !== 'number';
}

function namesDType(value: unknown): boolean {
  return typeNamed(isPlainObject(value) ? value.dtype : value) !== undefined;
}

function makesArrays(type: unknown): boolean {
  return typeof type === 'function' && 'ndim' in Object(type.prototype);
}

function callWithSurplus(
  name: string,
  fn: AnyFunction,
  isStatic: boolean,
  receiver: unknown,
  ...args: unknown[]
): unknown {
  const check = (subject: unknown): void => {
    refuseSurplus(name, args, arityOf(fn), subject, annotations.get(fn));
  };
  const call = (): unknown => Reflect.apply(fn, receiver, args);
  if (name === 'toJSON' && args.length === 1 && typeof args[0] === 'string') return call();
  if (name.endsWith('Async') || fn.constructor.name === 'AsyncFunction') {
    return new Promise((resolve) => {
      check(receiver);
      resolve(call());
    });
  }
  if (isStatic && isMappedFactory(receiver, args)) return call();
  // Only the result can tell whether it has a dtype that was asked for. Making it changes nothing.
  const asksDType = args.slice(arityOf(fn)).some(namesDType);
  if (!asksDType || !isStatic || !makesArrays(receiver)) check(receiver);
  const result = call();
  if (asksDType && (isStatic || 'dtype' in Object(result))) check(result);
  return result;
}

/**
 * The public form of `fn`, which refuses surplus arguments. `fn.length` must count all of its
 * parameters, unless it is annotated. An asynchronous function rejects instead of throwing.
 */
export function strict<Fn extends AnyFunction>(fn: Fn, name = fn.name, isStatic = false): Fn {
  const { arity = fn.length, behind } = annotations.get(fn) ?? {};
  if (arity === Infinity) return fn;
  const { [name]: checked } = {
    [name](this: unknown, ...args: never[]): unknown {
      if (args.length <= arity) {
        return behind ? behind(this as never, ...args) : fn.apply(this, args);
      }
      // While the list is only spread, V8 need not make it.
      return callWithSurplus(name, fn, isStatic, this, ...args);
    },
  };
  return Object.defineProperty(checked, 'length', { value: arity }) as Fn;
}
