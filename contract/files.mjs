// What the readers and writers of files share.
import { binding, enumeration, integer, output, span } from '../scripts/contract/kinds.mjs';

const range = { descriptor: integer(0, 2 ** 31 - 1), position: integer(0, 2 ** 53) };
const bytes = span('uint8_t');

export const ReadOutcome = enumeration('failed', 'ascii', 'other');

/** Fills `bytes` on all threads. */
export const readRange = binding({ ...range, bytes: output(bytes) }, ReadOutcome);

/** Asks for the disk space that `bytes` will take, which makes a large write faster. */
export const reserveRange = binding({ ...range, bytes });

export const swapBytes = binding({ log2ItemSize: integer(1, 3), bytes: output(bytes) });
