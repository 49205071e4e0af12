// The graph behind an expression. Dtypes and shapes are settled, by the eager rules, as it is built.
import { viewOf } from '../core/create.js';
import { isBoxed, unboxed } from '../array/elementwise/boxed.js';
import type { Guard, Op } from '../array/elementwise/ops.js';
import { commonType, planOp, Scalar, withoutIdleBounds } from '../array/elementwise/plan.js';
import type { MDArray } from '../core/mdarray.js';
import { choiceAsElement } from '../array/rearrange/where.js';
import { broadcastTogether } from '../core/broadcast.js';
import { type ElementType, TYPES } from '../core/dtype.js';
import { naturalType } from '../core/elements.js';
import { DTypeError } from '../core/errors.js';
import { type Layout, SCALAR_LAYOUT } from '../core/layout.js';
import { promote, promoteScalar } from '../core/promotion.js';

/** As in native/kernels/fuse/program.h. */
export const Kind = { load: 0, constant: 1, cast: 2, where: 3, apply: 4 } as const;

/** An operation of the op table, under the name by which it was called. */
export interface Application {
  readonly operation: string;
  readonly op: Op;
  readonly guard: Guard | undefined;
}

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
  return new Node(Kind.load, array.type, array.layout.packed, [], viewOf(array, array.layout));
}

function constantNode(type: ElementType, element: unknown): Node {
  return new Node(Kind.constant, type, SCALAR_LAYOUT, [], element);
}

function castNode(node: Node, type: ElementType): Node {
  return node.type === type ? node : new Node(Kind.cast, type, node.layout, [node]);
}

function commonLayout(operation: string, terms: readonly Term[]): Layout {
  let layout = SCALAR_LAYOUT;
  for (const term of terms) {
    if (!(term instanceof Node)) continue;
    layout = layout.rank === 0 ? term.layout : broadcastTogether(operation, layout, term.layout);
  }
  return layout;
}

const isBoxedScalar = (term: Term): term is Scalar => term instanceof Scalar && isBoxed(term);

export function applyNode(
  operation: string,
  op: Op,
  terms: readonly Term[],
  wanted: ElementType | undefined,
): Node {
  const layout = commonLayout(operation, terms);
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
  const { input, output, guard } = plan.loop;
  const operands = plan.operands.map((term) =>
    term instanceof Scalar ? constantNode(input, term.value) : castNode(term, input),
  );
  // The plan has checked a scalar already.
  const isChecked = plan.operands[1] instanceof Scalar;
  const application: Application = { operation, op: plan.op, guard: isChecked ? undefined : guard };
  return castNode(new Node(Kind.apply, output, layout, operands, application), plan.type);
}

function choiceType(a: Term, b: Term): ElementType {
  if (a instanceof Node) {
    return b instanceof Node ? promote(a.type, b.type) : promoteScalar(a.type, b.value);
  }
  if (b instanceof Node) return promoteScalar(b.type, a.value);
  return promote(naturalType(a.value) ?? TYPES.object, naturalType(b.value) ?? TYPES.object);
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
  return new Node(Kind.where, type, commonLayout('where', operands), operands);
}
