import { FormatError } from 'mdarray';
import { seededRandom } from '../../support/seeded-random';

const WORDS = [
  '\xff\xff\xff\xff',
  '\x7f\xff\xff\xff',
  '\xff\xff\xff\x7f',
  '\0\0\0\0',
  '\0\0\0\x01',
  '\x01\0\0\0',
];
const TEXTS = ['-1', '0', '99999999999', '2000000000', '1e999', '\n', '"', '(', ' ', '__proto__'];

function mutate(sample: Buffer, random: () => number): Buffer {
  const below = (limit: number) => Math.floor(random() * limit);
  const pick = (choices: string[]) => Buffer.from(choices[below(choices.length)], 'latin1');
  // Headers hold most of the structure.
  const at = below(random() < 0.5 ? Math.min(sample.length, 256) : sample.length);
  const splice = (start: number, length: number, bytes: Uint8Array) =>
    Buffer.concat([sample.subarray(0, start), bytes, sample.subarray(start + length)]);
  return [
    () => sample.subarray(0, at),
    () => splice(at, 1, Uint8Array.of(below(256))),
    () => splice(at, 1, Uint8Array.of(sample[at] ^ (1 << below(8)))),
    () => splice(at & ~3, 4, pick(WORDS)),
    () => splice(at, below(3), pick(TEXTS)),
    () => splice(at, 1 + below(16), Buffer.alloc(0)),
    () => splice(at, 0, sample.subarray(at, at + below(32))),
  ][below(7)]();
}

/** Damages `sample` in seeded ways, and expects `read` to give only results and FormatErrors. */
export function expectOnlyFormatErrors(
  sample: Uint8Array,
  read: (bytes: Buffer) => unknown,
  rounds = 500,
): void {
  const random = seededRandom(sample.length);
  read(Buffer.from(sample));
  let refusals = 0;
  for (let round = 0; round < rounds; round++) {
    let bytes = mutate(Buffer.from(sample), random);
    if (round % 3 === 0) bytes = mutate(bytes, random);
    try {
      read(bytes);
    } catch (error) {
      if (!(error instanceof FormatError)) {
        throw new Error(
          `Round ${round}, on ${bytes.toString('base64')}: ${(error as Error).stack}`,
          { cause: error },
        );
      }
      refusals++;
    }
  }
  expect(refusals).toBeGreaterThan(0);
}
