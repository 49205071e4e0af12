// Numbers as Fortran reads them from a field. Each parser gives undefined for what is not one.
import type { Field } from './fortran-format.js';

export type Parser<Value> = (text: string, field: Field) => Value | undefined;

const INTEGER = /^[+-]?\d{1,30}$/;
// An exponent of three digits takes the place of its letter, and old machines wrote "E 05".
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[EDQ] ?([+-]?\d{1,9})|[EDQ]?([+-] ?\d{1,9}))?$/i;
const NOT_FINITE = /^([+-]?)(?:(inf|infinity)|nan)$/i;

export const parseIndex: Parser<number> = (text) => (INTEGER.test(text) ? Number(text) : undefined);

export const parseReal: Parser<number> = (text, { decimals, scale }) => {
  const match: (string | undefined)[] | null = REAL.exec(text);
  if (!match) {
    const special = NOT_FINITE.exec(text);
    if (!special) return undefined;
    return special[2] ? Number(`${special[1]}Infinity`) : NaN;
  }
  const [, digits = '', exponent = match[3]?.replace(' ', '')] = match;
  const power = exponent === undefined ? -scale : Number(exponent);
  // Moving the exponent instead of multiplying leaves a single rounding.
  const value = Number(`${digits}e${digits.includes('.') ? power : power - decimals}`);
  return Number.isNaN(value) ? undefined : value;
};

export const parseInt64: Parser<bigint> = (text, field) => {
  if (INTEGER.test(text) && field.decimals === 0 && field.scale === 0) {
    const value = BigInt(text);
    return BigInt.asIntN(64, value) === value ? value : undefined;
  }
  const real = parseReal(text, field);
  return real !== undefined && Number.isSafeInteger(real) ? BigInt(real) : undefined;
};
