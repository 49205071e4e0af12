import * as arrow from 'apache-arrow';
import { DTypeError, FormatError, IndexError } from 'mdarray';
import { DataFrame, MultiIndex, Series } from 'mdarray/frame';
import { decodeLz4 } from '../../../lib/frame/formats/arrow/lz4';
import { temporaryFolder } from '../../io/support/folder';
import { expectOnlyFormatErrors } from '../../io/support/mutations';
import { everyKind, hostileFrame, typedCells } from '../support/typed-cells';

const inFolder = temporaryFolder();
const read = (bytes: Uint8Array, options = {}) =>
  DataFrame.read(bytes, { format: 'arrow', ...options });

describe.each([
  ['every kind', everyKind],
  ['hostile text', hostileFrame],
  ['no rows', () => everyKind().takeRows(new Int32Array(0))],
  ['no columns', () => new DataFrame({})],
])('%s', (_, make) => {
  test.each([false, true])('survives a file (stream with dictionaries: %s)', (stream) => {
    make().write(inFolder('a.arrow'), { stream, dictionary: stream });
    expect(typedCells(DataFrame.read(inFolder('a.arrow')))).toEqual(typedCells(make()));
  });

  test('survives a Table', () => {
    expect(typedCells(DataFrame.from('arrow', make().to('arrow')))).toEqual(typedCells(make()));
  });
});

test.each(['int8', 'int16', 'uint8', 'uint16', 'uint32', 'uint64', 'float32'] as const)(
  'keeps %s',
  (dtype) => {
    const frame = new DataFrame({ a: new Series([1, null, 100], { dtype }) });
    expect(typedCells(read(frame.serialize('arrow')))).toEqual(typedCells(frame));
  },
);

test.each([false, true])('reads chunks sliced off a byte boundary (codes: %s)', (dictionary) => {
  const [a, b] = [everyKind(), everyKind().takeRows(Int32Array.of(1, 0, 2, 3, 3))];
  const [first, second] = [a, b].map((frame) => frame.to('arrow', { dictionary }) as arrow.Table);
  const table = first.concat(second, first).slice(1, 12);
  const expected = a.takeRows(Int32Array.of(1, 2, 3, 1, 0, 2, 3, 3, 0, 1, 2));
  expect(typedCells(DataFrame.from('arrow', table))).toEqual(typedCells(expected));
});

test('shares no memory with a Table', () => {
  const frame = new DataFrame({ a: [1, 2] });
  const table = frame.to('arrow') as arrow.Table;
  const back = DataFrame.from('arrow', table);
  table.getChild('a')!.set(0, 9);
  expect([frame.toRecords()[0], back.toRecords()[0]]).toEqual([{ a: 1 }, { a: 1 }]);
});

test('writes no text of rows that were left out', () => {
  const frame = new DataFrame({ a: ['secret', 'x', 'x'] }).takeRows(Int32Array.of(1, 2));
  expect(Buffer.from(frame.serialize('arrow', { dictionary: true })).includes('secret')).toBe(
    false,
  );
  expect(read(frame.serialize('arrow')).columns).toEqual(['a']);
});

test('carries row labels as columns', () => {
  const index = new MultiIndex(
    [
      ['a', 1],
      ['b', 2],
    ],
    { names: ['k', 'n'] },
  );
  const frame = new DataFrame({ v: [5, 6] }, { index });
  const back = read(frame.serialize('arrow'), { index: ['k', 'n'] });
  expect([back.index, back.columns]).toEqual([index.toArray(), ['v']]);
  expect(read(frame.serialize('arrow', { index: false })).columns).toEqual(['v']);
});

test('refuses types that the other side lacks, unless they are left out', () => {
  const list = new arrow.List(new arrow.Field('item', new arrow.Int32()));
  const table = new arrow.Table({
    list: arrow.vectorFromArray([[1, 2, 3]], list),
    n: arrow.vectorFromArray([7]),
  });
  const bytes = arrow.tableToIPC(table);
  expect(() => read(bytes)).toThrow(/column "list".*got List/);
  expect(read(bytes, { columns: ['n'] }).toRecords()).toEqual([{ n: 7 }]);
  expect(() => read(bytes, { columns: ['m'] })).toThrow(IndexError);
  expect(() => new DataFrame({ a: [{}] }).to('arrow')).toThrow(DTypeError);
});

test('counts cells that take no room against the limit', () => {
  const nulls = arrow.makeVector(arrow.makeData({ type: new arrow.Null(), length: 1e6 }));
  const bytes = arrow.tableToIPC(new arrow.Table({ nulls }));
  expect(read(bytes).shape).toEqual([1e6, 1]);
  expect(() => read(bytes, { limits: { maxExpandedBytes: 1e6 } })).toThrow(/maxExpandedBytes/);
});

test('refuses every truncation of a file', () => {
  const bytes = new DataFrame({ a: [1] }).serialize('arrow');
  for (let end = 0; end < bytes.length; end++) {
    expect(() => read(bytes.subarray(0, end))).toThrow(FormatError);
  }
});

test.each([false, true])(
  'damage gives only FormatErrors (stream with dictionaries: %s)',
  (stream) => {
    const bytes = everyKind().serialize('arrow', { stream, dictionary: stream });
    expectOnlyFormatErrors(bytes, (damaged) =>
      read(damaged, { limits: { maxExpandedBytes: 1e6 } }),
    );
  },
);

test('LZ4 repeats overlapping matches, and refuses one from before the start', () => {
  const frame = (distance: number) =>
    Uint8Array.of(
      4,
      0x22,
      0x4d,
      0x18,
      0x60,
      0x40,
      0x82,
      7,
      0,
      0,
      0,
      0x21,
      97,
      98,
      distance,
      0,
      0x10,
      99,
      0,
      0,
      0,
      0,
    );
  const reserve = jest.fn();
  expect(Buffer.from(decodeLz4(frame(2), reserve)).toString()).toBe('abababac');
  expect(reserve).toHaveBeenCalledWith(8);
  expect(() => decodeLz4(frame(3), reserve)).toThrow(/outside/);
});
