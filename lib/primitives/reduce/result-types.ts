// The dtypes of the statistics' results.
import { type ElementType, TYPES } from '../../core/dtype.js';

function realType(type: ElementType): ElementType {
  return type === TYPES.float32 || type === TYPES.complex64 ? TYPES.float32 : TYPES.float64;
}

/** The dtype of an array of results, by rule, for elements of a dtype. */
export const ARRAY_TYPES = {
  total(type): ElementType {
    if (type.kind === 'unsigned') return TYPES.uint64;
    return type.kind === 'bool' || type.kind === 'signed' ? TYPES.int64 : type;
  },
  element: (type) => type,
  mean: (type) => (type.kind === 'complex' ? type : realType(type)),
  real: realType,
  double: (): ElementType => TYPES.float64,
  count: (): ElementType => TYPES.int32,
  truth: (): ElementType => TYPES.bool,
} satisfies Record<string, (type: ElementType) => ElementType>;

export type ResultRule = keyof typeof ARRAY_TYPES;

/** The dtype through which a single result reaches JavaScript with all its digits. */
export function scalarType(rule: ResultRule, type: ElementType): ElementType {
  if (rule === 'truth') return TYPES.bool;
  const isExact = rule === 'total' || rule === 'element';
  if (type.kind === 'complex' && (isExact || rule === 'mean')) return TYPES.complex128;
  return isExact && (type.isBigInt || type.kind === 'rational') ? type : TYPES.float64;
}
