// The primitive that copies and casts.
import { stretch } from '../core/broadcast.js';
import { castElement } from '../core/cast-element.js';
import { native } from '../core/contract/calls.js';
import { Cursor } from '../core/cursor.js';
import type { DType, ElementType } from '../core/dtype.js';
import type { MDArray } from '../core/mdarray.js';
import { Storage } from '../core/memory/storage.js';
import { scalarOperand, type Strided } from '../core/native.js';
import { apply, applyInto, type Primitive } from './primitive.js';

function copyValues(operation: string, to: Strided, from: Strided): void {
  const [source, target] = [from.storage, to.storage];
  const { size, packed } = from.layout;
  // All are read and cast before any is written: the two may overlap, and a cast may fail.
  const staged = Storage.unpooled(operation, target.type, size);
  const reader = new Cursor(from);
  for (let i = 0; i < size; i++) {
    const value = source.read(operation, reader.advance());
    const isSame = source.type === target.type;
    staged.write(
      operation,
      i,
      isSame ? value : castElement(operation, value, source.type, target.type),
    );
  }
  if (target.type.isNative) {
    COPY.run(operation, target.type, [{ storage: staged, layout: packed, offset: 0 }], to);
    return;
  }
  const values = target.values(operation);
  const writer = new Cursor(to);
  const spread = new Cursor({ layout: stretch(packed, to.layout.shape), offset: 0 });
  for (let i = 0; i < to.layout.size; i++) {
    values[writer.advance()] = staged.read(operation, spread.advance());
  }
}

/** Broadcasts its input over its output, casting as it goes. The two may overlap. */
export const COPY: Primitive<ElementType, [from: Strided]> = {
  name: 'copy',
  result: (operation, type, [from], make) => make(operation, type, from.layout),
  run(operation, type, [from], to) {
    if (type.isNative && from.storage.type.isNative) native.copy(operation, { to, from });
    else copyValues(operation, to, from);
  },
};

export function copyInto(operation: string, to: Strided, from: Strided): void {
  applyInto(operation, COPY, to.storage.type, [from], to);
}

/** Sets every element to one that has been through `toElement`. */
export function fillWith(operation: string, to: Strided, element: unknown): void {
  copyInto(operation, to, scalarOperand(to.storage.type, element));
}

/** A row-major copy in `type`. */
export function copyAs<D extends DType>(
  operation: string,
  array: Strided,
  type: ElementType<D>,
): MDArray<D> {
  return apply(operation, COPY, type, [array]) as MDArray<D>;
}
