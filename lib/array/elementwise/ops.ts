// The addon's table of operations, with the rules that pick the dtype in which each one runs.
import { addon, type Kernel } from '../../core/addon.js';
import { ELEMENT_TYPES, type ElementType, TYPES } from '../../core/dtype.js';
import { widerTypes } from '../../core/promotion.js';

declare module '../../core/addon.js' {
  interface Addon {
    /** `results` gives, by the id of the operands' dtype, the result's; or -1 for no loop. */
    describeOps(): { name: string; arity: number; results: Int8Array }[];
    elementwise: Kernel;
  }
}

/** A native loop: its operands are cast to `input`, and it writes `output`. */
export interface Loop {
  readonly input: ElementType;
  readonly output: ElementType;
}

export interface Op {
  readonly name: string;
  readonly id: number;
  readonly arity: number;
  /** By the id of the dtype in which the operands meet; undefined where that one is refused. */
  readonly loops: readonly (Loop | undefined)[];
  /** Whether it gives booleans from numbers. */
  readonly isPredicate: boolean;
}

type Rule = (type: ElementType) => ElementType | undefined;

const refuseBool: Rule = (type) => (type.kind === 'bool' ? undefined : type);

/** Where NumPy does not simply widen to the first dtype that has a loop. */
const RULES: Readonly<Record<string, Rule | undefined>> = {
  sub: refuseBool,
  neg: refuseBool,
  div: (type) => (type.kind === 'bool' || type.isInteger ? TYPES.float64 : type),
};

export const OPS: readonly Op[] = addon.describeOps().map(({ name, arity, results }, id) => {
  const rule = RULES[name] ?? ((type: ElementType): ElementType => type);
  const loops = ELEMENT_TYPES.map((type) => {
    const start = type.isNative ? rule(type) : undefined;
    const input = start && widerTypes(start).find((wider) => results[wider.id] >= 0);
    return input && { input, output: ELEMENT_TYPES[results[input.id]] };
  });
  return { name, id, arity, loops, isPredicate: loops[TYPES.float64.id]?.output === TYPES.bool };
});
