// How much a file may make a reader do.
import { constants } from 'node:buffer';
import { checkInteger, checkOptions } from '../../core/arguments.js';

/** Bounds on what a small file can expand to. A file past one is a FormatError. */
export interface Limits {
  /** The most bytes that a file's compressed or implied data may expand to: 1 GiB by default. */
  maxExpandedBytes?: number;
  /** The most bytes that a header may have: 16 MiB by default. */
  maxHeaderBytes?: number;
  /** How deep structures may nest. 64 unless given, and at most 500. */
  maxDepth?: number;
}

/** The options that every reader takes. */
export interface ReadOptions {
  /** Bounds on what a file may make the reader allocate. */
  limits?: Limits;
}

const DEFAULTS: Required<Limits> = {
  maxExpandedBytes: 2 ** 30,
  maxHeaderBytes: 2 ** 24,
  maxDepth: 64,
};
// Readers recurse, and must stay within JavaScript's stack.
const CEILINGS: Required<Limits> = {
  maxExpandedBytes: Infinity,
  maxHeaderBytes: constants.MAX_STRING_LENGTH,
  maxDepth: 500,
};
const NAMES = Object.keys(DEFAULTS) as (keyof Limits)[];

export function checkLimits(operation: string, limits: Limits | undefined): Required<Limits> {
  const given = checkOptions(operation, limits, NAMES);
  const checked = { ...DEFAULTS };
  for (const name of NAMES) {
    checked[name] = checkInteger(operation, name, given[name] ?? DEFAULTS[name], 1, CEILINGS[name]);
  }
  return checked;
}
