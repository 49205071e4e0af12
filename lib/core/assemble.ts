// The means by which classes are assembled from topics.
import { methodOf, strict } from './surplus.js';

type Method = (...args: never[]) => unknown;

/** A module that lists topics: each export is an object of methods. */
type Topics = Readonly<Record<string, object>>;

/** The methods of all the topics that a module lists, for a class's interface to extend. */
export type Members<List> = {
  [Name in keyof List]: (topic: List[Name]) => void;
}[keyof List] extends (all: infer All) => void
  ? All
  : never;

function define(target: object, key: string | symbol, method: Method, isStatic: boolean): void {
  // The runtime calls the methods that have symbols for names, with what arguments it likes.
  const value = typeof key === 'string' ? strict(method, key, isStatic) : method;
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

function complete(target: object, topics: Topics, isStatic: boolean): void {
  for (const key of Reflect.ownKeys(target)) {
    const own: unknown = Object.getOwnPropertyDescriptor(target, key)!.value;
    const isMethod = typeof own === 'function' && key !== 'constructor';
    if (isMethod) define(target, key, own as Method, isStatic);
  }
  for (const topic of Object.values(topics)) {
    for (const key of Reflect.ownKeys(topic)) {
      if (Object.hasOwn(target, key)) throw new Error(`${String(key)} is defined twice`);
      define(target, key, Reflect.get(topic, key) as Method, isStatic);
    }
  }
}

/**
 * Completes a public class: installs its topics' methods as the class would its own, and makes
 * every method, its own too, refuse surplus arguments.
 * @throws Error if a name is taken, which is a fault in the library.
 */
export function assemble(
  type: { readonly prototype: object },
  topics: Topics = {},
  statics: Topics = {},
): void {
  complete(type.prototype, topics, false);
  complete(type, statics, true);
}

/** A topic's methods, each made by {@link methodOf} from its namesake among `functions`. */
export function methodsOf<Topic>(
  functions: NoInfer<Record<keyof Topic, (...args: never) => unknown>>,
): Topic {
  const entries = Object.entries(functions as Record<string, (self: unknown) => unknown>);
  return Object.fromEntries(entries.map(([name, fn]) => [name, methodOf(fn)])) as Topic;
}

/**
 * A class as its users see it: they can test with `instanceof`, but only its factories make
 * instances. The declarations of the class itself would offer a constructor with no parameters.
 */
export type MadeByFactories<Instance> = (abstract new (...args: never) => Instance) & {
  readonly prototype: Instance;
};
