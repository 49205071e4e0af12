// A call of a native routine, described apart from running it.
import { allocate, allocateLater } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { convertInPieces, snapshotOfBoxes } from '../array/pieces.js';
import { copyAs } from '../primitives/copy.js';
import { addon, type Kernel } from '../core/addon.js';
import { checkOptions } from '../core/arguments.js';
import { callNativeAsync, type Task } from '../core/background/native-call.js';
import { type AsyncOptions, inBackground, type Signal } from '../core/background/signal.js';
import { atOnce, inTurns, nowAndInTurns, type Steps } from '../core/background/steps.js';
import { ROUTINES as TABLE } from '../core/contract/routines.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { Layout, sameShape } from '../core/layout.js';
import type { Storage } from '../core/memory/storage.js';
import { type Argument, callNative, callNativeDirectly } from '../core/native.js';
import { promote } from '../core/promotion.js';
import { checkStatus } from './status.js';

declare module '../core/addon.js' {
  interface Addon {
    /** Returns a status. */
    runRoutine: Kernel<number>;
    runRoutineAsync: Task;
  }
}

/** The number of each routine. */
export const ROUTINES = Object.fromEntries(
  Object.values(TABLE).map(({ name, number }) => [name, number]),
) as Record<keyof typeof TABLE, number>;
const OUTPUT_COUNTS = Object.values(TABLE).map(({ outputs }) => outputs.length);
const KERNELS = { now: addon.runRoutine, later: addon.runRoutineAsync };

/** A checked call with its outputs allocated, so that all that is left can run on any thread. */
export interface Plan<Result> {
  readonly routine: number;
  /** The type to compute in. The routine converts its inputs. */
  readonly type: ElementType;
  /** The routine's options, inputs and outputs. */
  readonly args: readonly (number | MDArray)[];
  /** Makes the result, once the outputs are filled. */
  readonly finish: () => Result;
  /** `finish` a little at a time, where it can take long. Exact work has no routine, only this. */
  readonly finishInSteps?: () => Steps<Result>;
}

const NO_ROUTINE = -1;

let plannedForBackground: string | undefined;

export function exactPlan<Result>(
  steps: Steps<MDArray>,
  wrap: (array: MDArray) => Result,
): Plan<Result> {
  return {
    routine: NO_ROUTINE,
    type: TYPES.rational,
    args: [],
    finish: () => wrap(atOnce(steps)),
    *finishInSteps() {
      return wrap(yield* steps);
    },
  };
}

const isBoxed = (arg: number | MDArray): arg is MDArray =>
  typeof arg !== 'number' && !arg.type.isNative;

/** The addon never sees fractions: it gets the nearest float64s. */
function nativeArguments(operation: string, args: Plan<unknown>['args']): Plan<unknown>['args'] {
  if (!args.some(isBoxed)) return args;
  return args.map((arg) => (isBoxed(arg) ? copyAs(operation, arg, TYPES.float64) : arg));
}

/** Returns the status. The commonest forms of call avoid the lists that `callNative` makes. */
function callRoutine(
  operation: string,
  routine: number,
  id: number,
  args: readonly (number | MDArray)[],
): number {
  const kernel = KERNELS.now;
  if (args.length === 2 || args.length === 3) {
    const first = args[0];
    const second = args[1];
    const third = args.length === 3 ? args[2] : undefined;
    if (typeof second !== 'number' && typeof third !== 'number') {
      if (typeof first !== 'number') {
        return callNativeDirectly(operation, kernel, routine, id, undefined, first, second, third);
      }
      if (third) return callNativeDirectly(operation, kernel, routine, id, first, second, third);
    }
  }
  return callNative(operation, kernel, routine, id, ...args);
}

/** Carries out a plan on this thread. */
export function run<Result>(operation: string, plan: Plan<Result>): Result {
  const { routine, type } = plan;
  if (routine === NO_ROUTINE) return plan.finish();
  const args = nativeArguments(operation, plan.args);
  checkStatus(operation, callRoutine(operation, routine, type.id, args));
  return plan.finish();
}

function planForBackground<Result>(operation: string, makePlan: () => Plan<Result>): Plan<Result> {
  const outer = plannedForBackground;
  plannedForBackground = operation;
  try {
    return makePlan();
  } finally {
    plannedForBackground = outer;
  }
}

/** A guess at the work beyond reading the arrays, in the time that an element takes to read. */
function arithmeticCost({ routine, args }: Plan<unknown>): number {
  const arrays = args.filter((arg) => typeof arg !== 'number');
  const sides = arrays[0].shape.slice(-2);
  if (routine === ROUTINES.multiply) return (arrays[2].size * sides[sides.length - 1]) / 32;
  return (arrays.reduce((sum, array) => sum + array.size, 0) * Math.min(...sides)) / 8;
}

/** Runs a plan's routine on another thread. Its operands may go as soon as this returns. */
async function callRoutineAsync(
  operation: string,
  plan: Plan<unknown>,
  signal: Signal,
): Promise<number> {
  const { routine, type, args } = plan;
  const [outputCount, cost] = [OUTPUT_COUNTS[routine], arithmeticCost(plan)];
  const call = (all: readonly Argument[]): Promise<number> =>
    callNativeAsync(operation, KERNELS, [routine, type.id, ...all], outputCount, signal, cost);
  if (!args.some(isBoxed)) return call(args);
  // Fractions are converted in later turns, through which the other operands must last too.
  const pins: Storage[] = [];
  try {
    const taken = args.map(async (arg, i): Promise<Argument> => {
      if (typeof arg === 'number' || i >= args.length - outputCount) return arg;
      if (arg.type.isNative) {
        pins.push(arg.storage.pin(operation));
        return { storage: pins[pins.length - 1], layout: arg.layout, offset: arg.offset };
      }
      const fractions = snapshotOfBoxes(operation, arg);
      return nowAndInTurns(convertInPieces(operation, fractions, TYPES.float64), signal);
    });
    return await call(await Promise.all(taken));
  } finally {
    for (const pin of pins) pin.dispose();
  }
}

/**
 * Makes a plan now, and carries it out on another thread. Every error is a rejection. `makePlan`
 * gets the options other than `signal`; if it does not take them, there may be none.
 */
export function runAsync<Options extends object, Result>(
  operation: string,
  options: (Options & AsyncOptions) | undefined,
  makePlan: (operation: string, options: Options | undefined) => Plan<Result>,
): Promise<Result> {
  return inBackground(operation, options, async (rest: Options | undefined, signal) => {
    if (makePlan.length < 2) checkOptions<AsyncOptions>(operation, rest, ['signal']);
    const plan = planForBackground(operation, () => makePlan(operation, rest));
    if (plan.routine === NO_ROUTINE) return inTurns(plan.finishInSteps!(), signal);
    checkStatus(operation, await callRoutineAsync(operation, plan, signal));
    return plan.finishInSteps ? nowAndInTurns(plan.finishInSteps(), signal) : plan.finish();
  });
}

/** The type in which elements of `type` are factored. */
export function inexactType(type: ElementType): ElementType {
  return type.isInteger ? TYPES.float64 : promote(type, TYPES.float32);
}

/** `a` itself if it has its {@link inexactType}, or else a copy that does. */
export function asInexact(operation: string, a: MDArray): MDArray {
  const type = inexactType(a.type);
  return type === a.type ? a : copyAs(operation, a, type);
}

/** The type of the parts of a float or complex type. */
export function realType(type: ElementType): ElementType {
  return type.itemSize / type.parts === 4 ? TYPES.float32 : TYPES.float64;
}

/** An output of `shape`. It shares `likely`'s layout if it can, which tiny matrices notice. */
export function output(
  operation: string,
  type: ElementType,
  shape: readonly number[],
  likely?: Layout,
): MDArray {
  const fits = likely !== undefined && sameShape(likely.shape, shape);
  const layout = fits ? likely : Layout.of(operation, shape);
  return (operation === plannedForBackground ? allocateLater : allocate)(operation, type, layout);
}
