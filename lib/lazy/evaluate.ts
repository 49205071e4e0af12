// Runs a graph in one native call.
import { checkTarget } from '../array/elementwise/apply.js';
import { checkCast } from '../array/elementwise/plan.js';
import { addon, type Kernel } from '../core/addon.js';
import { callNativeAsync, type Task } from '../core/background/native-call.js';
import type { Signal } from '../core/background/signal.js';
import { allocate, allocateLater } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { type Argument, callNativeWith } from '../core/native.js';
import { guardError } from '../primitives/elementwise.js';
import { type Program, programFor } from './compile.js';
import { type Form, formOf } from './form.js';
import type { Application, Node } from './nodes.js';

declare module '../core/addon.js' {
  interface Addon {
    evaluateFused: Kernel<number>;
    evaluateFusedAsync: Task;
  }
}

/** A program with its arrays and scalars. */
export class Executable {
  readonly #form: Form;
  readonly #program: Program;

  constructor(
    operation: string,
    readonly root: Node,
  ) {
    this.#form = formOf(operation, root);
    this.#program = programFor(this.#form.steps);
  }

  /** Calls a kernel that takes the program and then `rest`, and returns its answer. */
  call(operation: string, kernel: Kernel<number>, rest: readonly Argument[]): number {
    const answer = callNativeWith(operation, kernel, this.#argumentsWith(rest));
    this.#checkGuards(answer);
    return answer;
  }

  evaluate(operation: string, out: unknown): MDArray {
    const { type, layout } = this.root;
    const isNew = out === undefined;
    const target = isNew ? allocate(operation, type, layout) : checkTarget(operation, out, layout);
    checkCast(operation, type, target.type);
    this.call(operation, addon.evaluateFused, [Number(isNew), target]);
    return target;
  }

  async evaluateAsync(operation: string, signal: Signal): Promise<MDArray> {
    const result = allocateLater(operation, this.root.type, this.root.layout);
    const kernels = { now: addon.evaluateFused, later: addon.evaluateFusedAsync };
    const args = this.#argumentsWith([1, result]);
    this.#checkGuards(await callNativeAsync(operation, kernels, args, 1, signal));
    return result;
  }

  #argumentsWith(rest: readonly Argument[]): Argument[] {
    return (this.#program.code as readonly Argument[]).concat(this.#form.sources, rest);
  }

  /** Takes a kernel's answer: the instruction whose guard failed, or else a negative number. */
  #checkGuards(failure: number): void {
    if (failure < 0) return;
    const node = this.#form.nodes[this.#program.origins[failure]];
    const { operation, loop } = node.detail as Application;
    throw guardError(operation, loop.guard!);
  }
}
