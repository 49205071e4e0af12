// Arrays as the operands of native calls.
import { ELEMENT_TYPES, type ElementType } from './dtype.js';
import { type Layout, SCALAR_LAYOUT } from './layout.js';
import { Storage } from './memory/storage.js';

/** What a kernel needs to know of an array. */
export interface Strided {
  readonly storage: Storage;
  readonly layout: Layout;
  readonly offset: number;
}

const SLOT_COUNT = 3;
const scalarSlots: (Strided | undefined)[] = Array.from({
  length: SLOT_COUNT * ELEMENT_TYPES.length,
});

/**
 * A reused array of one element, to carry a scalar into or out of a call. Each of the three slots
 * keeps its value until the next call that uses it.
 */
export function scalarSlot(type: ElementType, slot = 0): Strided {
  return (scalarSlots[SLOT_COUNT * type.id + slot] ??= {
    storage: Storage.unpooled('scalar', type, 1),
    layout: SCALAR_LAYOUT,
    offset: 0,
  });
}

/** A {@link scalarSlot} that holds `element`. */
export function scalarOperand(type: ElementType, element: unknown, slot = 0): Strided {
  const operand = scalarSlot(type, slot);
  operand.storage.write('scalar', 0, element);
  return operand;
}
