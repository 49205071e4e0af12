// The graph behind an expression. Dtypes and shapes are settled, by the eager rules, as it is built.
import { isBoxed, unboxed } from '../array/elementwise/boxed.js';
import { commonType, planOp, Scalar, withoutIdleBounds } from '../array/elementwise/plan.js';
import { choiceAsElement, choiceType } from '../array/rearrange/where.js';
import { broadcastAll } from '../core/broadcast.js';
import { InstructionKind } from '../core/contract/constants.js';
import { viewOf } from '../core/create.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { DTypeError } from '../core/errors.js';
import { type Layout, SCALAR_LAYOUT } from '../core/layout.js';
import type { MDArray } from '../core/mdarray.js';
import type { Application } from '../primitives/fused.js';
import type { Op } from '../primitives/ops.js';

export class Node {
  /** About how many registers it takes to compute, if the needier operands go first. */
  readonly need: number;

  constructor(
    readonly kind: number,
    readonly type: ElementType,
    readonly layout: Layout,
    readonly operands: readonly Node[],
    /** The array of a load, the element of a constant, or an {@link Application}. */
    readonly detail?: unknown,
  ) {
    let need = operands.length === 0 ? 0 : 1;
    let most = -1;
    for (const operand of operands) {
      need = Math.max(need, operand.need === most ? most + 1 : operand.need);
      most = Math.max(most, operand.need);
    }
    this.need = need;
  }
}

export type Term = Node | Scalar;

function checkNative(operation: string, type: ElementType): void {
  if (type.isNative) return;
  throw DTypeError.of(operation, 'a dtype in native storage, as lazy expressions need', type.name);
}

export function loadNode(operation: string, array: MDArray): Node {
  checkNative(operation, array.type);
  // A view of its own, since the array may yet be reshaped in place.
  return new Node(
    InstructionKind.load,
    array.type,
    array.layout.packed,
    [],
    viewOf(array, array.layout),
  );
}

function constantNode(type: ElementType, element: unknown): Node {
  return new Node(InstructionKind.constant, type, SCALAR_LAYOUT, [], element);
}

function castNode(node: Node, type: ElementType): Node {
  return node.type === type ? node : new Node(InstructionKind.cast, type, node.layout, [node]);
}

const isBoxedScalar = (term: Term): term is Scalar => term instanceof Scalar && isBoxed(term);

export function applyNode(
  operation: string,
  op: Op,
  terms: readonly Term[],
  wanted: ElementType | undefined,
): Node {
  const layout = broadcastAll(operation, terms);
  let call = withoutIdleBounds({ op, operands: terms });
  if (call.operands.some(isBoxedScalar)) {
    checkNative(operation, commonType(call));
    const operands = call.operands.map((term) =>
      term instanceof Scalar ? (unboxed(operation, term) as Scalar) : term,
    );
    call = { op: call.op, operands };
  }
  const plan = planOp(operation, call, wanted);
  checkNative(operation, plan.type);
  const { input, output } = plan.loop;
  const operands = plan.operands.map((term) =>
    term instanceof Scalar ? constantNode(input, term.value) : castNode(term, input),
  );
  const application: Application = { operation, loop: plan.loop };
  return castNode(
    new Node(InstructionKind.apply, output, layout, operands, application),
    plan.type,
  );
}

export function whereNode(mask: Node, a: Term, b: Term): Node {
  const type = choiceType(a, b);
  checkNative('where', type);
  const choices = [a, b].map((term) =>
    term instanceof Node
      ? castNode(term, type)
      : constantNode(type, choiceAsElement(term.value, type)),
  );
  const operands = [castNode(mask, TYPES.bool), ...choices];
  return new Node(InstructionKind.where, type, broadcastAll('where', operands), operands);
}
