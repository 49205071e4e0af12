import { CellKind as Kind } from '../../core/contract/constants.js';

export { Kind };

export const NUMBER = Kind.integer | Kind.long | Kind.float;
export const VALUE = NUMBER | Kind.bool | Kind.date;
export const BLANK = Kind.empty | Kind.missingOrText;

export const DECIMAL_MARKS = [undefined, '.', ','] as const;
export const DATE_ORDERS = [undefined, 'dmy', 'mdy', 'ymd'] as const;

export type { CellFormat as Slot } from '../../core/contract/constants.js';
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
