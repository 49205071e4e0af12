import { expectValues } from './expect.mjs';
import { DTYPES, EPSILON, FLOATS, lengthsOf, sample, specials, stored, wrap } from './samples.mjs';

const total = (values) => values.reduce((a, b) => a + b);

export function reductions() {
  for (const dtype of DTYPES) {
    for (const n of [...lengthsOf(dtype), 1031]) {
      const isFloat = FLOATS.includes(dtype);
      // Sums of sixteenths are exact in any order.
      const values = sample(dtype, n).map((x) => (isFloat ? Math.round(16 * x) / 16 + 0 : x));
      const [array, list] = [wrap(values), [...values]];
      const expectResult = (name, expected, tolerance) =>
        expectValues(`${name} of ${n} ${dtype}`, [array[name]()], [expected], tolerance);

      const sorted = values.toSorted();
      expectResult('min', sorted[0]);
      expectResult('max', sorted[n - 1]);
      expectResult('argmin', list.indexOf(sorted[0]));
      expectResult('argmax', list.indexOf(sorted[n - 1]));
      expectResult('countNonzero', list.filter(Boolean).length);
      expectResult('any', list.some(Boolean));
      expectResult('all', list.every(Boolean));
      expectResult('sum', dtype.endsWith('int64') ? stored(dtype, [total(list)])[0] : total(list));

      const numbers = list.map(Number);
      const mean = total(numbers) / n;
      const tolerance = dtype === 'float32' ? 4 * EPSILON.float32 : 1e-12;
      expectResult('mean', mean, tolerance);
      expectResult('variance', total(numbers.map((x) => (x - mean) ** 2)) / n, tolerance);
    }
  }
}

export function reductionsByAxis() {
  for (const dtype of DTYPES) {
    const width = lengthsOf(dtype).at(-1);
    const values = stored(
      dtype,
      sample('uint8', 3 * width).map((x) => x % 100),
    );
    const columns = Array.from({ length: width }, (_, j) =>
      [0, 1, 2].map((i) => Number(values[i * width + j])),
    );
    const formulas = { sum: total, min: (x) => Math.min(...x), max: (x) => Math.max(...x) };
    for (const [name, formula] of Object.entries(formulas)) {
      const result = wrap(values, [3, width])[name]({ axis: 0 }).toFlatArray().map(Number);
      expectValues(`${name} of columns of ${dtype}`, result, columns.map(formula));
    }
  }
}

export function nanInEachLane() {
  for (const dtype of FLOATS) {
    const n = lengthsOf(dtype).at(-1);
    for (let at = 0; at < n; at++) {
      const values = sample(dtype, n).with(at, NaN);
      const array = wrap(values);
      expectValues(
        `NaN at ${at} of ${dtype}`,
        [array.min(), array.max(), array.sum(), array.argmax(), array.max({ skipNaN: true })],
        [NaN, NaN, NaN, at, values.toSorted()[n - 2]],
      );
    }
  }
}

export function sortingAndSelection() {
  for (const dtype of DTYPES) {
    for (const n of [1, 3, 7, 9, 15, 17, 33, 65, 129, 257, 2049]) {
      const values = sample(dtype, n);
      const [array, sorted, label] = [wrap(values), values.toSorted(), `of ${n} ${dtype}`];
      expectValues(`sort ${label}`, array.sort(), sorted);
      expectValues(`median ${label}`, [array.median()], [Number(sorted[(n - 1) / 2])]);
      expectValues(`argsort ${label}`, array.take(array.argsort()), sorted);
      const positive = values.filter((x) => x > 0);
      expectValues(`select ${label}`, array.select(array.gt(0)), positive);
    }
  }
  for (const dtype of FLOATS) {
    const values = specials(dtype).filter((x) => x !== 0);
    expectValues(`sort of special ${dtype}`, wrap(values).sort(), values.toSorted());
  }
}
