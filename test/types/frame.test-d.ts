import { MDArray, type MDMatrix } from 'mdarray';
import { DataFrame, type Json, MultiIndex, Series } from 'mdarray/frame';
import { typeOf } from './expect.js';

// A Series has the type of its values
const ages = new Series([31, null, 7]);
typeOf(ages).is<Series<number>>();
typeOf(new Series(new Float32Array(2))).is<Series<number>>();
typeOf(new Series(MDArray.long([2]))).is<Series<bigint>>();
typeOf(ages.get(0)).is<number | null>();
typeOf(ages.toArray()).is<(number | null)[]>();
typeOf(ages.replaceMissing(0)).is<Series<number>>();
typeOf(ages.add(ages).div(2)).is<Series<number>>();
typeOf(ages.gt(3).and(ages.lt(9)).not()).is<Series<boolean>>();
typeOf(ages.sum() + ages.max() + ages.quantile(0.5) + ages.correlation(ages)).is<number>();
typeOf(new Series([1n]).sum()).is<bigint>();
typeOf(new Series(['a']).min()).is<string | null>();

// A frame has the type of its records
const people = new DataFrame({ name: ['Ann'], age: [31, null], height: MDArray.double([1]) });
typeOf(people.toRecords()[0].age).is<number | null>();
typeOf(people.dropMissing().toRecords()[0].age).is<number>();
typeOf(people.col('name')).is<Series<string>>();
typeOf(people.filter((row) => row.height > 1).head()).is<typeof people>();
typeOf(people.concat(people)).is<typeof people>();
typeOf(people.withColumn('tall', (row) => row.height > 2).col('tall')).is<Series<boolean>>();
typeOf(people.withColumn('age', ['old']).col('age')).is<Series<string>>();
typeOf(people.withColumn('town', 'Oslo').toRecords()[0].name).is<string>();
typeOf(people.describe().col('age')).is<Series<number>>();
typeOf(people.toMatrix()).is<MDMatrix<'float64'>>();
// @ts-expect-error The column was left out.
typeOf(people.select('name', 'age').toRecords()[0].height);
// @ts-expect-error A column is a list.
new DataFrame({ age: 31 });

interface Sale {
  price: number;
  note?: string;
}
declare const sales: Sale[];
typeOf(DataFrame.fromRecords(sales).toRecords()[0].note).is<string | null>();

// Any frame passes for one whose columns are unknown
export const frames: DataFrame[] = [people, DataFrame.fromRecords(sales), new DataFrame([[1]])];
typeOf(frames[0].col('any').mean()).is<number>();

const nested = new DataFrame({ a: [1] }, { index: new MultiIndex([['x', 1]]) });
typeOf(nested.row('x', 1)).is<Series>();
typeOf(nested.row<DataFrame>('x')).is<DataFrame>();
typeOf(nested.col('a').get<Series>('x')).is<Series>();

// Only the columns that are named lose their gaps
const gaps = new DataFrame({ x: [1, null], y: ['a', null] });
typeOf(gaps.replaceMissing({ x: 0 }).toRecords()[0].x).is<number>();
typeOf(gaps.replaceMissing({ x: 0 }).toRecords()[0].y).is<string | null>();
typeOf(gaps.replaceMissing(gaps.mean()).toRecords()[0].x).is<number | null>();
typeOf(gaps.replaceMissing(0).toRecords()[0].y).is<string | number>();
typeOf(gaps.replaceMissing(new Date()).toRecords()[0].x).is<number | Date>();

// Users can add methods and formats, and ours stay
declare module 'mdarray/frame' {
  interface DataFrame<Row> {
    firstRecord(): Row;
  }
  interface Series<T> {
    firstValue(): T;
  }
  interface Formats {
    width: { to(frame: DataFrame, options: { unit: string }): number };
  }
}
typeOf(people.head().firstRecord().name).is<string>();
typeOf(people.col('name').head().firstValue()).is<string>();
typeOf(people.to('width', { unit: 'px' })).is<number>();
typeOf(people.to('csv')).is<string>();
typeOf(people.to('json', { orient: 'values' })).is<Json[][]>();
