// JavaScript's operators and the template's functions, as the elementwise methods that they call.
import { METHODS } from '../../array/elementwise/functions.js';

/** What an operator or a function does. */
export interface Action {
  /** The name of an elementwise method, or `where`. */
  readonly method: string;
  /** Whether it takes the truth of its operands in place of their values. */
  readonly isLogical?: boolean;
  /** The operator itself, for operands that are all numbers or all bigints. */
  readonly fold?: (a: number, b: number) => number | boolean;
}

export interface Operator extends Action {
  /** A higher one binds tighter. */
  readonly precedence: number;
}

export interface Callable extends Action {
  readonly fewestArguments: number;
  readonly mostArguments: number;
}

const EQUAL: Action = { method: 'eq', fold: (a, b) => a === b };
const UNEQUAL: Action = { method: 'ne', fold: (a, b) => a !== b };

/** From the loosest to the tightest. */
const LEVELS: readonly Record<string, Action>[] = [
  { '||': { method: 'or', isLogical: true } },
  { '&&': { method: 'and', isLogical: true } },
  { '|': { method: 'or', fold: (a, b) => a | b } },
  { '^': { method: 'xor', fold: (a, b) => a ^ b } },
  { '&': { method: 'and', fold: (a, b) => a & b } },
  { '==': EQUAL, '===': EQUAL, '!=': UNEQUAL, '!==': UNEQUAL },
  {
    '<': { method: 'lt', fold: (a, b) => a < b },
    '<=': { method: 'le', fold: (a, b) => a <= b },
    '>': { method: 'gt', fold: (a, b) => a > b },
    '>=': { method: 'ge', fold: (a, b) => a >= b },
  },
  {
    '<<': { method: 'shiftLeft', fold: (a, b) => a << b },
    '>>': { method: 'shiftRightSigned', fold: (a, b) => a >> b },
    '>>>': { method: 'shiftRightUnsigned', fold: (a, b) => a >>> b },
  },
  {
    '+': { method: 'add', fold: (a, b) => a + b },
    '-': { method: 'sub', fold: (a, b) => a - b },
  },
  {
    '*': { method: 'mul', fold: (a, b) => a * b },
    // The quotient of bigints keeps its fraction, as that of integer arrays does.
    '/': { method: 'div', fold: (a: unknown, b: unknown) => Number(a) / Number(b) },
    '%': { method: 'rem', fold: (a, b) => a % b },
  },
  { '**': { method: 'pow', fold: (a, b) => a ** b } },
];

function rowsOf(level: Record<string, Action>, precedence: number): [string, Operator][] {
  return Object.entries(level).map(([symbol, action]) => [symbol, { ...action, precedence }]);
}

export const CONDITIONAL: Operator = { method: 'where', precedence: 0 };

export const INFIX = new Map(LEVELS.flatMap((level, i) => rowsOf(level, i + 1)));

/** The method of unary `+`, which changes nothing. */
export const IDENTITY = 'identity';

export const PREFIX = new Map(
  rowsOf(
    {
      '+': { method: IDENTITY },
      '-': { method: 'neg', fold: (a) => -a },
      '~': { method: 'not', fold: (a) => ~a },
      '!': { method: 'not', isLogical: true },
    },
    LEVELS.length + 1,
  ),
);

/** The methods whose last operand may be left out. */
const OPTIONAL_LAST = new Set(['round', 'clip']);

function callable(method: string, arity: number): [string, Callable] {
  const fewestArguments = OPTIONAL_LAST.has(method) ? arity - 1 : arity;
  return [method, { method, fewestArguments, mostArguments: arity }];
}

export const FUNCTIONS = new Map([
  ...METHODS.map(({ name, op }) => callable(name, op.arity)),
  callable('where', 3),
]);
