// What every kernel knows of an array.
import { enumeration } from '../scripts/contract/kinds.mjs';

export const MAX_RANK = 32;
export const MAX_ELEMENTS = 2 ** 32;

// prettier-ignore
export const DType = enumeration(
  'bool', 'int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64',
  'float32', 'float64', 'complex64', 'complex128',
);
