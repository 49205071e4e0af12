// The accuracy test that every family of functions shares.
//
//   MDARRAY_ULP_TABLE=1      prints the worst errors, as rows of a table
//   MDARRAY_ULP_SAMPLES=n    draws n arguments from each range
import { MDArray, info } from '../../../lib';
import { seededRandom } from '../../support/seeded-random';
import { repeatAtEachSimdLevel } from '../../support/simd-levels';
import { worstError } from './reference';
import { FORMATS, type Floats, type Format, type Sampler } from './samples';

export interface MathFunction {
  /** The method of MDArray. */
  name: string;
  /** A Python expression for the function, which sees the names of mpmath. */
  reference: string;
  /** Ranges within the domain: a sampler, or one for each operand. */
  ranges(format: Format): (Sampler | Sampler[])[];
  /** Rows of arguments followed by the exact result, as C's Annex F gives it. */
  specials(format: Format): number[][];
}

const MAX_ULPS = 2;
const SAMPLES = Number(process.env.MDARRAY_ULP_SAMPLES ?? 2000);

const drawFrom = (ranges: (Sampler | Sampler[])[], format: Format, random: () => number) =>
  ranges.flatMap((range) =>
    Array.from({ length: SAMPLES }, () => [range].flat().map((draw) => draw(random, format))),
  );

const columnsOf = (rows: number[][], format: Format) =>
  rows[0].map((_, i) => format.Elements.from(rows, (row) => row[i]));

function testFunction({ name, reference, ...cases }: MathFunction, format: Format): void {
  const random = seededRandom();
  const samples = drawFrom(cases.ranges(format), format, random);
  const specials = cases.specials(format).map((row) => [...format.Elements.from(row)]);
  const specialArguments = specials.map((row) => row.slice(0, -1));

  function evaluate(rows: number[][]): Floats {
    const [first, ...rest] = columnsOf(rows, format).map((values) => MDArray.wrap(values) as any);
    return first[name](...rest).toTypedArray();
  }

  test(`is within ${MAX_ULPS} ULP of mpmath`, () => {
    const operands = columnsOf(samples, format);
    const { ulps, index } = worstError(reference, format.dtype, operands, evaluate(samples));
    const at = operands.map((values) => values[index]).join(', ');
    const row = `| ${name} | ${format.dtype} | ${info().simd} | ${ulps.toFixed(2)} | ${at} |`;
    if (process.env.MDARRAY_ULP_TABLE) process.stdout.write(`${row}\n`);
    if (!(ulps <= MAX_ULPS)) throw new Error(`${name}(${at}) is off by ${ulps} ULP`);
  });

  test('gives the special values of C', () => {
    const results = evaluate(specialArguments);
    expect(specialArguments.map((row, i) => [...row, results[i]])).toEqual(specials);
  });

  test('gives results that do not depend on neighbouring elements', () => {
    // Every third lane is special, which sends each vector's other lanes down any slow path too.
    const mixed = samples.flatMap((row, i) =>
      i % 2 === 0 ? [row] : [row, specialArguments[Math.floor(random() * specials.length)]],
    );
    const alone = evaluate(samples);
    const amongSpecials = evaluate(mixed).filter((_, i) => i % 3 !== 2);
    const swayed = samples.filter((_, i) => !Object.is(alone[i], amongSpecials[i]));
    expect(swayed.slice(0, 5)).toEqual([]);
  });
}

/** Declares the tests of each function, in both float dtypes and at every SIMD level. */
export function describeAccuracy(functions: MathFunction[]): void {
  describe.each(functions)('$name', (subject) => {
    describe.each(FORMATS)('in $dtype', (format) => testFunction(subject, format));
  });
  repeatAtEachSimdLevel();
}
