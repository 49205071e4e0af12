// The one call that serves every routine.
import { Complex } from '../core/complex.js';
import { describe } from '../core/describe.js';
import type { ElementType } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import type { Strided } from '../core/native.js';
import type { Routine } from '../core/routine.js';
import { applyInto } from '../primitives/primitive.js';
import { ROUTINE } from '../primitives/routine.js';

export const ZERO = new Complex(0);
export const ONE = new Complex(1);

/** Returns alpha or beta. Only complex operands take a complex one. */
export function checkFactor(
  routine: string,
  name: string,
  value: unknown,
  type: ElementType,
  fallback?: Complex,
): Complex {
  if (value === undefined && fallback) return fallback;
  if (typeof value === 'number') return new Complex(value);
  const isComplex = type.kind === 'complex';
  if (isComplex && value instanceof Complex) return value;
  const expected = `${name} to be a number${isComplex ? ' or a Complex' : ''}`;
  throw DTypeError.of(routine, expected, describe(value));
}

/** Runs a routine in `type`. */
export function call<Options, Input extends string, Output extends string>(
  routine: Routine<Options, Input, Output>,
  type: ElementType,
  options: NoInfer<Options>,
  operands: Readonly<Record<NoInfer<Input | Output>, Strided>>,
): void {
  const inputs = routine.listInputs<Strided>(operands);
  const params = { routine, type, options: routine.encodeOptions(options) };
  applyInto(routine.name, ROUTINE, params, inputs, routine.listWritten<Strided>(operands));
}
