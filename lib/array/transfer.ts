// Moves elements from one array to another.
import { addon, type Kernel } from '../core/addon.js';
import { stretch } from '../core/broadcast.js';
import { castElement } from '../core/cast-element.js';
import { Cursor } from '../core/cursor.js';
import type { DType, ElementType } from '../core/dtype.js';
import { Storage } from '../core/memory/storage.js';
import { callNative, scalarOperand, type Strided } from '../core/native.js';
import { allocate } from './create.js';
import type { MDArray } from './mdarray.js';

declare module '../core/addon.js' {
  interface Addon {
    copy: Kernel;
  }
}

/** Broadcasts `from` over `to`, casting as it goes. The two may overlap. */
export function copyInto(operation: string, to: Strided, from: Strided): void {
  if (to.storage.type.isNative && from.storage.type.isNative) {
    callNative(operation, addon.copy, to, from);
  } else {
    copyValues(operation, to, from);
  }
}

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
    copyInto(operation, to, { storage: staged, layout: packed, offset: 0 });
    return;
  }
  const values = target.values(operation);
  const writer = new Cursor(to);
  const spread = new Cursor({ layout: stretch(packed, to.layout.shape), offset: 0 });
  for (let i = 0; i < to.layout.size; i++) {
    values[writer.advance()] = staged.read(operation, spread.advance());
  }
}

/** Sets every element to one that has been through `toElement`. */
export function fillWith(operation: string, to: Strided, element: unknown): void {
  copyInto(operation, to, scalarOperand(to.storage.type, element));
}

/** A row-major copy in `type`. */
export function copyAs<D extends DType>(
  operation: string,
  array: MDArray,
  type: ElementType<D>,
): MDArray<D> {
  const copy = allocate(operation, type, array.layout);
  copyInto(operation, copy, array);
  return copy;
}
