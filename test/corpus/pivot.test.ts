import { join } from 'node:path';
import { DataFrame } from 'mdarray/frame';
import { expectTable, pandas, type Table } from '../oracle/support/pandas';

test("the sales funnel by Manager and Rep over Product is pandas' pivot table", async () => {
  const path = join(process.env.MDARRAY_CORPUS!, 'csv/sales-funnel.csv');
  const keys = { index: ['Manager', 'Rep'], columns: 'Product' };
  const variants = [
    { values: 'Price', agg: 'mean' },
    { values: 'Price', agg: 'sum' },
    { values: ['Quantity', 'Price'], agg: 'sum' },
    { values: 'Status', agg: 'count' },
  ] as const;
  const tables = pandas<Table[]>(
    `
    sales = pd.read_csv(path)
    result = [table(sales.pivot_table(values=v['values'], aggfunc=v['agg'], **keys)) for v in variants]
    `,
    { path, keys, variants },
  );
  const sales = await DataFrame.read(path);
  variants.forEach((variant, i) =>
    expectTable(sales.pivotTable({ ...keys, ...variant }), tables[i]),
  );
});
