// Work that is described once, and then done either at once or in the background.
import { checkOptions } from '../core/arguments.js';
import { type AsyncOptions, inBackground, type Signal } from '../core/background/signal.js';
import { atOnce, inTurns, type Steps } from '../core/background/steps.js';
import { allocate, allocateLater } from '../core/create.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import type { Strided } from '../core/native.js';
import type { Routine } from '../core/routine.js';
import {
  type Allocator,
  applyInto,
  applyIntoAsync,
  type BackgroundPrimitive,
  type Target,
} from '../primitives/primitive.js';
import { ROUTINE } from '../primitives/routine.js';

/** Either method may be called, once, before the operands change. */
export interface Plan<Result> {
  /** `make` stands in for the usual way to allocate a primitive's result. */
  run(make?: Allocator): Result;
  /** The operands may be disposed of as soon as this returns. */
  runAsync(signal: Signal): Promise<Result>;
}

/** One call of a primitive, whose result `finish` hands over. */
export class PrimitivePlan<
  Params,
  Inputs extends readonly Strided[],
  Made,
  Result,
> implements Plan<Result> {
  constructor(
    private readonly operation: string,
    private readonly primitive: BackgroundPrimitive<Params, Inputs, Made>,
    private readonly params: Params,
    private readonly inputs: Inputs,
    private readonly finish: (made: Made) => Result,
  ) {}

  run(make: Allocator = allocate): Result {
    const { operation, primitive, params, inputs } = this;
    const made = primitive.result(operation, params, inputs, make);
    applyInto(operation, primitive, params, inputs, made as Target<Made>);
    return this.finish(made);
  }

  async runAsync(signal: Signal): Promise<Result> {
    const { operation, primitive, params, inputs } = this;
    const made = primitive.result(operation, params, inputs, allocateLater);
    await applyIntoAsync(operation, primitive, params, inputs, made as Target<Made>, signal);
    return this.finish(made);
  }
}

/** Work on fractions, which are JavaScript values: its background is between turns of the loop. */
export function planExact<Result>(
  steps: Steps<MDArray>,
  finish: (made: MDArray) => Result,
): Plan<Result> {
  return {
    run: () => finish(atOnce(steps)),
    runAsync: (signal) => inTurns(steps, signal).then(finish),
  };
}

/** A routine that gives its outputs by name. It computes in `type`, or as its first input is factored. */
export function planRoutine<Options, Input extends string, Output extends string>(
  operation: string,
  routine: Routine<Options, Input, Output>,
  inputs: Record<NoInfer<Input>, MDArray>,
  options: NoInfer<Options>,
  type?: ElementType,
): Plan<Record<Output, MDArray>> {
  const list = routine.listInputs(inputs);
  const params = {
    routine,
    type: type ?? inexactType(list[0].type),
    options: routine.encodeOptions(options),
  };
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is an arrow function.
  return new PrimitivePlan(operation, ROUTINE, params, list, routine.nameOutputs<MDArray>);
}

/** {@link inBackground} for a call whose only option is `signal`. */
export function withSignal<Result>(
  operation: string,
  options: AsyncOptions | undefined,
  work: (signal: Signal) => Promise<Result>,
): Promise<Result> {
  return inBackground(operation, options, (rest: AsyncOptions | undefined, signal) => {
    checkOptions(operation, rest, ['signal']);
    return work(signal);
  });
}

/** The type in which elements of `type` are factored. */
export function inexactType(type: ElementType): ElementType {
  const { kind } = type;
  const isExact = type.isInteger || kind === 'bool' || kind === 'rational';
  return isExact ? TYPES.float64 : type;
}
