import type { Steps } from '../../core/background/steps.js';

/** `Buffer.concat` into the room that `allocate` gives, with a pause between pieces. */
export function* joinPieces(
  pieces: readonly Buffer[],
  allocate: (length: number) => Buffer,
): Steps<Buffer> {
  const joined = allocate(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let position = 0;
  for (const piece of pieces) {
    if (pieces.length > 1) yield;
    position += piece.copy(joined, position);
  }
  return joined;
}
