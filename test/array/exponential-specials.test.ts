import { MDArray } from '../../lib';
import { FORMATS } from '../oracle/accuracy/samples';
import { EXPONENTIAL_SPECIALS } from '../support/exponential-specials';
import { repeatAtEachSimdLevel } from '../support/simd-levels';

describe.each(FORMATS)('in $dtype', (format) => {
  const arrayOf = (values: number[]): any => MDArray.wrap(format.Elements.from(values));
  const rounded = (rows: number[][]) => rows.map((row) => [...format.Elements.from(row)]);

  test.each(Object.entries(EXPONENTIAL_SPECIALS))('%s has the special values of C', (name, of) => {
    const rows = rounded(of(format));
    const operands = rows.map((row) => row.slice(0, -1));
    const [first, ...rest] = operands[0].map((_, i) => arrayOf(operands.map((row) => row[i])));
    const results = first[name](...rest).toTypedArray();
    expect(operands.map((row, i) => [...row, results[i]])).toEqual(rows);
  });

  test('pow has them for a scalar exponent too', () => {
    const rows = rounded(EXPONENTIAL_SPECIALS.pow(format));
    const power = (x: number, y: number) => arrayOf([x, x]).pow(y).toTypedArray()[1];
    expect(rows.map(([x, y]) => [x, y, power(x, y)])).toEqual(rows);
  });

  test('pow is exact where a whole power fits', () => {
    const wrong = [];
    for (let base = 2; base <= 300; base++) {
      const exact = [1];
      while (exact.at(-1)! * base < 2 / format.epsilon) exact.push(exact.at(-1)! * base);
      const results = arrayOf([base])
        .pow(arrayOf([...exact.keys()]))
        .toTypedArray();
      if (exact.some((value, i) => results[i] !== value)) wrong.push(base);
    }
    expect(wrong).toEqual([]);
  });
});

repeatAtEachSimdLevel();
