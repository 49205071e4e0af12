// The arrays that the fields of a cloud are read into.
import { allocate } from '../../core/create.js';
import type { MDArray } from '../../core/mdarray.js';
import { mapList } from '../../core/engine-limits.js';
import { Layout } from '../../core/layout.js';
import type { Field, Header } from './header.js';

/** An array for each field that is not padding. The caller must write every element. */
export function allocateColumns(operation: string, header: Header): Map<Field, MDArray> {
  const { fields, points } = header;
  return new Map(
    mapList(operation, withoutPadding(fields), (field): [Field, MDArray] => {
      const shape = field.count === 1 ? [points] : [points, field.count];
      return [field, allocate(operation, field.type, new Layout(shape))];
    }),
  );
}

export function withoutPadding(fields: readonly Field[]): Field[] {
  return fields.filter((field) => !field.isPadding);
}
