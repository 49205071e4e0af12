// The codes of the level 5 MAT-file format, and the values that it stands for.
import type { MDArray } from '../../core/mdarray.js';
import { type ElementType, TYPES } from '../../core/dtype.js';
import type { SparseMatrix } from '../../sparse/matrix/sparse-matrix.js';

/** A variable, field or cell of a MAT-file. `null` stands for a value that only MATLAB can use. */
export type MatValue = MDArray | SparseMatrix | string | MatStruct | null;

/** The variables of a MAT-file, or the fields of a struct, by name. */
export interface MatStruct {
  [name: string]: MatValue;
}

export const HEADER_BYTES = 128;
export const VERSION_POSITION = 124;
export const LEVEL_5 = 0x0100;
export const TAG_BYTES = 8;
/** Data up to this size shares eight bytes with its tag. */
export const SMALL_BYTES = 4;

/** What a data element holds, numbers aside. */
export const TAG = { matrix: 14, compressed: 15, utf8: 16, utf16: 17, utf32: 18 } as const;

/** The classes of arrays, numeric ones aside. */
export const CLASS = {
  cell: 1,
  struct: 2,
  object: 3,
  char: 4,
  sparse: 5,
  function: 16,
  opaque: 17,
  classdef: 18,
} as const;

export const FLAG = { complex: 0x800, logical: 0x200 } as const;

/** Each type of number, with its code as a data element and as a class. */
export const NUMBERS: readonly { type: ElementType; tag: number; classCode: number }[] = [
  { type: TYPES.int8, tag: 1, classCode: 8 },
  { type: TYPES.uint8, tag: 2, classCode: 9 },
  { type: TYPES.int16, tag: 3, classCode: 10 },
  { type: TYPES.uint16, tag: 4, classCode: 11 },
  { type: TYPES.int32, tag: 5, classCode: 12 },
  { type: TYPES.uint32, tag: 6, classCode: 13 },
  { type: TYPES.float32, tag: 7, classCode: 7 },
  { type: TYPES.float64, tag: 9, classCode: 6 },
  { type: TYPES.int64, tag: 12, classCode: 14 },
  { type: TYPES.uint64, tag: 13, classCode: 15 },
];

/** The zeros that follow `length` bytes of data. */
export function paddingAfter(length: number): number {
  return (TAG_BYTES - (length % TAG_BYTES)) % TAG_BYTES;
}
