// Puts a graph in order, and parts its form from the arrays and scalars that fill it.
import { Complex } from '../core/complex.js';
import { InstructionKind, MAX_INSTRUCTIONS } from '../core/contract/constants.js';
import { ArgumentError } from '../core/errors.js';
import { sameShape } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { Application } from '../primitives/fused.js';
import { opNamed } from '../primitives/ops.js';
import type { Node } from './nodes.js';

// Each is an argument of the native call, and so takes room on the stack.
const MOST_ARRAYS = 25_000;

/** A step is its kind, dtype, op, guard and three earlier steps, with NONE for what it lacks. */
export const STEP_LENGTH = 7;
export const NONE = -1;

export interface Form {
  /** Operands come before their uses, and the result is last. */
  readonly steps: number[];
  /** The node of each step. */
  readonly nodes: Node[];
  /** For each load in turn its array, and for each constant two numbers. */
  readonly arrays: MDArray[];
  readonly constants: number[];
}

function constantParts({ type, detail }: Node): [number, number] {
  if (detail instanceof Complex) return [detail.re, detail.im];
  if (!type.isBigInt) return [Number(detail), 0];
  const bits = BigInt.asUintN(64, detail as bigint);
  return [Number(bits >> 32n), Number(BigInt.asUintN(32, bits))];
}

function isSameSource(a: Node, b: Node): boolean {
  if (a.kind !== b.kind || a.type !== b.type) return false;
  if (a.kind === InstructionKind.constant) return Object.is(a.detail, b.detail);
  const [first, second] = [a.detail as MDArray, b.detail as MDArray];
  return (
    first.offset === second.offset &&
    sameShape(first.layout.shape, second.layout.shape) &&
    sameShape(first.layout.strides, second.layout.strides)
  );
}

// Enough for a stencil, and keeps thousands of slices of one array from being compared in pairs.
const MOST_COMPARED = 32;

class FormWriter implements Form {
  readonly steps: number[] = [];
  readonly nodes: Node[] = [];
  readonly arrays: MDArray[] = [];
  readonly constants: number[] = [];
  readonly positions = new Map<Node, number>();
  /** The steps that load from each storage, or that hold each scalar. */
  readonly #sourceSteps = new Map<unknown, number[]>();

  add(node: Node): void {
    const position = this.nodes.length;
    const { kind, type, operands } = node;
    if (operands.length === 0 && !this.#addSource(node)) return;
    const loop = kind === InstructionKind.apply ? (node.detail as Application).loop : undefined;
    const guard = loop?.guard ? opNamed(loop.guard.comparison).id : NONE;
    this.steps.push(kind, type.id, loop?.op.id ?? NONE, guard);
    for (let i = 0; i < 3; i++) {
      this.steps.push(i < operands.length ? this.positions.get(operands[i])! : NONE);
    }
    this.nodes.push(node);
    this.positions.set(node, position);
  }

  /** Returns false if an earlier step serves for this one. */
  #addSource(node: Node): boolean {
    const array = node.kind === InstructionKind.load ? (node.detail as MDArray) : undefined;
    const key = array?.storage ?? node.detail;
    const earlier = this.#sourceSteps.get(key) ?? [];
    const same = earlier.find((step) => isSameSource(this.nodes[step], node));
    if (same !== undefined) {
      this.positions.set(node, same);
      return false;
    }
    if (earlier.push(this.nodes.length) > MOST_COMPARED) earlier.shift();
    this.#sourceSteps.set(key, earlier);
    if (array) this.arrays.push(array);
    else this.constants.push(...constantParts(node));
    return true;
  }
}

/** @throws ArgumentError for a graph past the limits. */
export function formOf(operation: string, root: Node): Form {
  const form = new FormWriter();
  const path = [root];
  while (path.length > 0) {
    const node = path[path.length - 1];
    let neediest: Node | undefined;
    for (const operand of node.operands) {
      if (operand.need > (neediest?.need ?? -1) && !form.positions.has(operand)) neediest = operand;
    }
    if (neediest) path.push(neediest);
    else form.add(path.pop()!);
    if (form.nodes.length > MAX_INSTRUCTIONS || form.arrays.length > MOST_ARRAYS) {
      const limits = `at most ${MAX_INSTRUCTIONS} steps on ${MOST_ARRAYS} arrays`;
      throw ArgumentError.of(operation, `an expression of ${limits}`, 'a larger one');
    }
  }
  return form;
}
