// Usage: node examples/pivot-chart.mjs [sales.csv [chart.svg]]
// Totals Price by Manager and Rep over Product, prints the table, and draws it as bars.
// Drawing needs two optional packages: npm install vega vega-lite
import { DataFrame } from 'mdarray/frame';

/** Sixty made-up deals. */
function sampleCsv() {
  const people = ['North,Rep A', 'North,Rep B', 'South,Rep C', 'South,Rep D'];
  const products = ['Hardware', 'Software', 'Support'];
  const deals = Array.from({ length: 60 }, (_, deal) => {
    const price = 1000 * (1 + ((deal * deal) % 37));
    return [people[deal % people.length], products[deal % products.length], price].join(',');
  });
  return Buffer.from(['Manager,Rep,Product,Price', ...deals].join('\n'));
}

const [source = sampleCsv(), output = 'pivot-chart.svg'] = process.argv.slice(2);

const totals = DataFrame.read(source, { format: 'csv' }).pivotTable({
  index: ['Manager', 'Rep'],
  columns: 'Product',
  values: 'Price',
  agg: 'sum',
});
console.log(totals);

const chart = totals.plot({ type: 'bar' }, (spec) => {
  spec.title = 'Sales by product';
  spec.encoding.y.title = 'Total price';
});
await chart.save(output);
console.log(`Wrote ${output}`);
