// The form of a row in the table of linear-algebra routines, which contract/routines.mjs defines.
import type { Kind } from './dtype.js';

/** A complex option. */
export interface Parts {
  readonly re: number;
  readonly im: number;
}

export interface RoutineInput<Name extends string = string> {
  readonly name: Name;
  /** A target is overwritten. It has the routine's dtype; an input may have any. */
  readonly role: 'input' | 'target';
  /**
   * A letter for each of the last axes. Equal letters stand for equal lengths, and `p` for the
   * lesser of `m` and `n`. An input of rank 1 lacks its axis with a capital letter, and so do the
   * later operands.
   */
  readonly axes: string;
}

export interface RoutineOutput<Name extends string = string> {
  readonly name: Name;
  /** A plain output is row-major. */
  readonly role: 'output' | 'stridedOutput';
  readonly axes: string;
  /** The routine's own dtype, its real or complex counterpart, or int32. */
  readonly dtype: 'same' | 'real' | 'complex' | 'index';
}

/** A call sends `number`, the dtype to compute in, the options, the inputs and the outputs. */
export interface Routine<Options, Input extends string, Output extends string> {
  readonly name: string;
  readonly number: number;
  /** The kinds of dtype that it computes in. */
  readonly kinds: readonly Kind[];
  readonly inputs: readonly RoutineInput<Input>[];
  readonly outputs: readonly RoutineOutput<Output>[];
  // These turn names into places and back. A loop over the names would slow a call on tiny matrices.
  encodeOptions(options: Options): number[];
  listInputs<T>(inputs: Readonly<Record<Input, T>>): T[];
  /** The targets, and then the outputs. */
  listWritten<T>(operands: Readonly<Record<Input | Output, T>>): T[];
  nameOutputs<T>(outputs: readonly T[]): Record<Output, T>;
}

export const routine = <Options, Input extends string, Output extends string>(
  row: Routine<Options, Input, Output>,
): Routine<Options, Input, Output> => row;

const inputOf =
  (role: RoutineInput['role']) =>
  <Name extends string>(name: Name, axes: string): RoutineInput<Name> => ({ name, role, axes });

const outputOf =
  (role: RoutineOutput['role']) =>
  <Name extends string>(
    name: Name,
    axes: string,
    dtype: RoutineOutput['dtype'] = 'same',
  ): RoutineOutput<Name> => ({ name, role, axes, dtype });

export const input = inputOf('input');
export const target = inputOf('target');
export const output = outputOf('output');
export const stridedOutput = outputOf('stridedOutput');
