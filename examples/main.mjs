// Usage: npm start [-- table.csv]
// Reads a table, describes its columns, fits the last one to the others, and times a product.
import { resolve } from 'node:path';
import { info, MDArray, MDMatrix } from 'mdarray';
import { readCsv } from 'mdarray/io';

/** A year of made-up days, on which sales are about 40 + 3·temperature − 5·price. */
function sampleCsv() {
  const lines = Array.from({ length: 365 }, (_, day) => {
    const date = new Date(Date.UTC(2025, 0, 1 + day)).toISOString().slice(0, 10);
    const temperature = 12 - 10 * Math.cos(day / 58) + 4 * Math.random();
    const price = 2 + Math.random();
    const sales = 40 + 3 * temperature - 5 * price + Math.random() - 0.5;
    return [date, temperature, price, sales].join(',');
  });
  return Buffer.from(['date,temperature,price,sales', ...lines].join('\n'));
}

// npm runs scripts in the package's folder, and keeps the caller's in INIT_CWD.
const path = process.argv[2] && resolve(process.env.INIT_CWD ?? '', process.argv[2]);
const table = readCsv(path ?? sampleCsv(), { header: true });
const [rows, columns] = table.shape;

console.log(`${path ?? 'A generated sample'}: ${rows} rows, ${columns} columns`);
console.table(
  Array.from({ length: columns }, (_, j) => {
    const column = table.column(j); // A view: nothing is copied.
    const statistics = ['min', 'mean', 'max', 'standardDeviation'];
    return Object.fromEntries(
      statistics.map((name) => [name, Number(column[name]({ skipNaN: true }).toPrecision(7))]),
    );
  }),
);

// Fit the last column to an intercept and the other columns, on the rows with no empty cell.
const [completeRows] = table.isFinite().all({ axis: 1 }).nonzero();
if (completeRows.size === 0) {
  console.error('No row is complete, so there is nothing to fit.');
  process.exit(1);
}
const complete = table.take(completeRows, 0);
const design = MDArray.ones(complete.shape);
design.view(':, 1:').fill(complete.view(':, :-1'));
const observed = complete.column(-1);

const { x, rank } = MDMatrix.fromMDArray(design).lstsq(observed);
const errors = observed.sub(design.matmul(x));
console.log(`\nThe last column, from an intercept and the others (rank ${rank}):`);
x.print({ precision: 4 });
console.log(`R² = ${(1 - errors.variance() / observed.variance()).toFixed(6)}`);

const n = 2000;
const [a, b] = [0, 1].map(() => MDArray.random([n, n]));
const start = performance.now();
a.matmul(b);
const milliseconds = performance.now() - start;
const gigaflops = (2 * n ** 3) / milliseconds / 1e6;
console.log(
  `\nA ${n}×${n} product: ${milliseconds.toFixed(0)} ms, ${gigaflops.toFixed(0)} GFLOP/s\n`,
);

console.log(info());
