import { binding, flag, integer } from '../scripts/contract/kinds.mjs';

export const MAX_THREADS = 256;

/** Only tests want more threads than there are processors. */
export const setThreads = binding({ count: integer(1, MAX_THREADS), mayExceedProcessors: flag });
