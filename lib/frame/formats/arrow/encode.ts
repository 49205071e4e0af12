// Arrow's buffers from columns. They are copies: a Table can be written to, and a frame cannot.
import type * as Arrow from 'apache-arrow';
import { mapList } from '../../../core/engine-limits.js';
import { DTypeError, MemoryError } from '../../../core/errors.js';
import type { MDArray } from '../../../index.js';
import { type Column, entriesOf } from '../../column.js';
import { usedTexts } from '../../elements.js';

const NUMBERS = {
  int8: 'Int8',
  int16: 'Int16',
  int32: 'Int32',
  int64: 'Int64',
  uint8: 'Uint8',
  uint16: 'Uint16',
  uint32: 'Uint32',
  uint64: 'Uint64',
  float32: 'Float32',
  float64: 'Float64',
} as const;
const MOST_TEXT_BYTES = 2 ** 31 - 1;

function packBits(vector: MDArray<'bool'>): Uint8Array {
  const flags = entriesOf(vector);
  const bits = new Uint8Array(Math.ceil(flags.length / 64) * 8);
  for (let i = 0; i < flags.length; i++) bits[i >>> 3] |= flags[i] << (i & 7);
  return bits;
}

function packText(place: string, texts: readonly string[]) {
  const size = texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  if (size > MOST_TEXT_BYTES) throw MemoryError.of(place, 'under 2 GiB of text', `${size} bytes`);
  const data = Buffer.alloc(size);
  const valueOffsets = new Int32Array(texts.length + 1);
  for (const [i, text] of texts.entries()) {
    valueOffsets[i + 1] = valueOffsets[i] + data.write(text, valueOffsets[i]);
  }
  return { length: texts.length, data, valueOffsets };
}

/** `place` names the operation and the column. @throws DTypeError for a dtype that Arrow lacks. */
export function encodeColumn(
  arrow: typeof Arrow,
  place: string,
  column: Column,
  keepsCodes: boolean,
): Arrow.Data {
  const { dtype, length, values, valid, dictionary } = column;
  const { makeData } = arrow;
  const cells = {
    length,
    nullCount: length - column.count(),
    nullBitmap: valid && packBits(valid),
  };
  if (dictionary) {
    const text = new arrow.Utf8();
    if (!keepsCodes) {
      const texts = mapList(place, entriesOf(values as MDArray<'int32'>), (code) =>
        code < 0 ? '' : dictionary[code],
      );
      return makeData({ ...cells, type: text, ...packText(place, texts) });
    }
    // The strings of rows that were filtered out must not reach a file.
    const { codes, used } = usedTexts(place, column);
    return makeData({
      ...cells,
      type: new arrow.Dictionary(text, new arrow.Int32()),
      data: codes.map((code) => Math.max(code, 0)),
      dictionary: new arrow.Vector([makeData({ type: text, ...packText(place, used) })]),
    });
  }
  if (dtype === 'bool') {
    return makeData({
      ...cells,
      type: new arrow.Bool(),
      data: packBits(values as MDArray<'bool'>),
    });
  }
  if (dtype === 'date') {
    const times = entriesOf(values as MDArray<'float64'>);
    const data = new BigInt64Array(length).map((_, row) => BigInt(Math.trunc(times[row]) || 0));
    return makeData({ ...cells, type: new arrow.TimestampMillisecond('UTC'), data });
  }
  if (!column.isNumeric) throw DTypeError.of(place, 'numbers, booleans, text or dates', dtype);
  const type = new arrow[NUMBERS[dtype as keyof typeof NUMBERS]]() as Arrow.Int32;
  return makeData({ ...cells, type, data: (values as MDArray<'int32'>).toTypedArray() });
}
