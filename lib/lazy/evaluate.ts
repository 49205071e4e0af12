// Runs a graph in one native call.
import { checkTarget } from '../array/elementwise/apply.js';
import { checkCast } from '../array/elementwise/plan.js';
import type { Signal } from '../core/background/signal.js';
import { InstructionKind } from '../core/contract/constants.js';
import { allocateLater } from '../core/create.js';
import type { MDArray } from '../core/mdarray.js';
import { type Application, FUSED, type Program } from '../primitives/fused.js';
import { apply, applyInto, applyIntoAsync } from '../primitives/primitive.js';
import { programFor } from './compile.js';
import { formOf } from './form.js';
import type { Node } from './nodes.js';

/** A program with its arrays. */
export class Executable {
  readonly program: Program;
  readonly inputs: readonly MDArray[];

  constructor(operation: string, root: Node) {
    const { steps, nodes, arrays, constants } = formOf(operation, root);
    const code = programFor(operation, steps);
    const applications = code.origins.map((step) =>
      nodes[step].kind === InstructionKind.apply ? (nodes[step].detail as Application) : undefined,
    );
    this.program = { code, constants, applications, type: root.type, layout: root.layout };
    this.inputs = arrays;
  }

  evaluate(operation: string, out: unknown): MDArray {
    const { program, inputs } = this;
    if (out === undefined) return apply(operation, FUSED, { program, isNew: true }, inputs);
    const target = checkTarget(operation, out, program.layout);
    checkCast(operation, program.type, target.type);
    applyInto(operation, FUSED, { program, isNew: false }, inputs, target);
    return target;
  }

  async evaluateAsync(operation: string, signal: Signal): Promise<MDArray> {
    const params = { program: this.program, isNew: true };
    const result = FUSED.result(operation, params, this.inputs, allocateLater);
    await applyIntoAsync(operation, FUSED, params, this.inputs, result, signal);
    return result;
  }
}
