import { readFileSync, writeFileSync } from 'node:fs';
import { ArgumentError, DTypeError, FormatError, MDArray, MDMatrix } from 'mdarray';
import { type NpyFields, readNpy, readNpz, writeNpy, writeNpz } from 'mdarray/io';
import { zipSync } from 'fflate';
import { crc32, portableCrc32 } from '../../lib/io/zip/checksum';
import { temporaryFolder } from './support/folder';
import { expectOnlyFormatErrors } from './support/mutations';

const inFolder = temporaryFolder();

function npy(descr: string, shape: string, hex = '', fortran = 'False'): Buffer {
  const text = `{'descr': ${descr}, 'fortran_order': ${fortran}, 'shape': ${shape}, }\n`;
  const lead = Buffer.from('\x93NUMPY\x01\0\0\0', 'latin1');
  lead.writeUInt16LE(text.length, 8);
  return Buffer.concat([lead, Buffer.from(text, 'latin1'), Buffer.from(hex, 'hex')]);
}

function expectRefusal(read: () => unknown, message: RegExp): void {
  expect(read).toThrow(FormatError);
  expect(read).toThrow(message);
}

const PLAIN = npy("'>i2'", '(2L, 3L)', '000100020003000400050006', 'True');
const RECORDS = npy(
  "[(('title', u'__proto__'), '|u1', (2,)), ('', '|V1'), ('\\xe9', [('s', '<U1'), ('t', '>m8[ms]')])]",
  '(1,)',
  '0102ff' + '41000000' + '00000000000005dc',
);

describe('readNpy', () => {
  test('reads a Python 2 header, big-endian data and Fortran order', () => {
    expect(readNpy(PLAIN).toArray()).toEqual([
      [1, 3, 5],
      [2, 4, 6],
    ]);
  });

  test('reads nested, padded and titled fields of any name', () => {
    const fields = readNpy<NpyFields>(RECORDS) as any;
    expect(Object.keys(fields)).toEqual(['__proto__', 'é']);
    expect(fields.__proto__.toArray()).toEqual([[1, 2]]);
    expect([fields.é.s.get(0), fields.é.t.get(0)]).toEqual(['A', 1.5]);
    expect(readNpy<any>(RECORDS, { raw: true }).é.t.get(0)).toBe(1500n);
  });

  test('takes any byte but 0 for true', () => {
    expect(readNpy(npy("'|b1'", '(3,)', '00ff02')).toTypedArray()).toEqual(Uint8Array.of(0, 1, 1));
  });

  test.each([
    [npy("'|O'", '(1,)'), /pickled/],
    [npy("[('a', '|O')]", '(1,)'), /pickled/],
    [npy("'<f16'", '(0,)'), /long double/],
    [npy("'<f8'", '(4000000000,)'), /the bytes, byte \d+: expected 32000000000 bytes/],
    [npy("'<f8'", '(0, 99999999999)'), /2\^32 elements/],
    [npy("'<f8'", '(-1,)'), /shape/],
    [npy("'<U99999999999999999'", '(1,)'), /possible size/],
    [npy("'<U0'", '(4000000000,)'), /maxExpandedBytes/],
    [npy("'<U1'", '(1,)', 'ffffffff'), /code point/],
    [npy('['.repeat(1000), '()'), /maxDepth/],
    [npy("__import__('os')", '()'), /Python literal/],
    [Buffer.from('\x93NUMPY\x04\0', 'latin1'), /got 4\.0/],
    [Buffer.from('\x93NUMPY\x02\0\xff\xff\xff\xff', 'latin1'), /maxHeaderBytes/],
    [zipSync({}), /readNpz/],
  ])('refuses bad file %#', (bytes, message) => expectRefusal(() => readNpy(bytes), message));

  test('survives mutations', () => {
    for (const sample of [PLAIN, RECORDS]) expectOnlyFormatErrors(sample, readNpy, 1000);
  });
});

describe('readNpz', () => {
  const stored = Buffer.from(zipSync({ 'a.npy': PLAIN, note: Uint8Array.of(7) }, { level: 0 }));
  const deflated = Buffer.from(zipSync({ 'a.npy': npy("'|u1'", '(9999,)', '00'.repeat(9999)) }));

  test('gives other members as bytes', () => {
    const { a, note } = readNpz(stored);
    expect([a.shape, note.toArray()]).toEqual([[2, 3], [7]]);
    expect(readNpz(zipSync({}))).toEqual({});
  });

  test('verifies checksums', () => {
    const damaged = Buffer.from(stored);
    damaged[stored.indexOf(PLAIN) + PLAIN.length - 1] ^= 1;
    expectRefusal(() => readNpz(damaged), /member "a.npy": expected the checksum/);
  });

  test.each([crc32, portableCrc32])('sums to the check value of CRC-32', (sum) => {
    expect(sum(Buffer.from('56789'), sum(Buffer.from('1234'), 0))).toBe(0xcbf43926);
  });

  test('limits expansion, whether it is claimed or hidden', () => {
    const limits = { maxExpandedBytes: 5000 };
    const claiming = (size: number) => {
      const bytes = Buffer.from(deflated);
      bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
      return bytes;
    };
    expectRefusal(() => readNpz(claiming(2 ** 31)), /maxExpandedBytes/);
    expectRefusal(() => readNpz(claiming(10), { limits }), /maxExpandedBytes/);
    expectRefusal(() => readNpz(claiming(10)), /expected 10 bytes/);
  });

  test('survives mutations', () => {
    for (const sample of [stored, deflated]) expectOnlyFormatErrors(sample, readNpz);
  });
});

describe('writing', () => {
  test('keeps views, matrices and lists', () => {
    const a = MDArray.from([
      [1, 2],
      [3, 4],
    ]);
    for (const value of [
      a.row(1),
      a.transpose(),
      MDMatrix.fromMDArray(a),
      ['😀\0x', '\ud800', ''],
    ]) {
      writeNpy(inFolder('a.npy.gz'), value);
      expect(readNpy(inFolder('a.npy.gz')).toArray()).toEqual(
        Array.isArray(value) ? value : value.toArray(),
      );
    }
  });

  test.each([false, true])('keeps an array of several pieces, with compress %s', (compress) => {
    const large = MDArray.zeros([2 ** 21 + 1])
      .set(0, 1)
      .set(-1, 2);
    writeNpz(inFolder('a.npz'), { ['__proto__']: [5], large }, { compress });
    const arrays = readNpz(inFolder('a.npz'));
    expect(Object.keys(arrays)).toEqual(['__proto__', 'large']);
    expect(arrays.large.equals(large)).toBe(true);
  });

  test('refuses what it would lose, and leaves the old file', () => {
    const path = inFolder('old');
    writeFileSync(path, 'old');
    expect(() => writeNpy(path, ['a\0'])).toThrow(DTypeError);
    expect(() => writeNpz(path, { a: [1], b: MDArray.zeros('rational', [1]) })).toThrow(/save/);
    expect(() => writeNpz(path, { 'a\0': [1] })).toThrow(ArgumentError);
    expect(() => writeNpz(path, MDArray.zeros([1]) as never)).toThrow(ArgumentError);
    expect(() => writeNpz(path, {}, { level: 1 } as never)).toThrow(ArgumentError);
    expect(readFileSync(path, 'utf8')).toBe('old');
  });
});
