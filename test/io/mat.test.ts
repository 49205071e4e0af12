import { readFileSync } from 'node:fs';
import {
  ArgumentError,
  Complex,
  DTypeError,
  FormatError,
  MDArray,
  MDMatrix,
  Rational,
  SparseMatrix,
} from 'mdarray';
import { readMat, writeMat } from 'mdarray/io';
import { temporaryFolder } from './support/folder';
import { expectOnlyFormatErrors } from './support/mutations';

const path = temporaryFolder()('a.mat');

/** Values in a form that toEqual can compare. */
function plain(value: any): unknown {
  if (value instanceof SparseMatrix) return { sparse: plain(value.toDense()) };
  if (value instanceof MDArray) return [value.dtype, value.shape, value.toFlatArray().map(plain)];
  if (value?.constructor !== Object) return value;
  return Object.entries(value).map(([name, field]) => [name, plain(field)]);
}

function written(variables: object, compress = false): Buffer {
  writeMat(path, variables, { compress });
  return readFileSync(path);
}

const VARIABLES = {
  cube: MDArray.seq('int16', [2, 3, 2]).transpose(),
  complex: MDArray.from([[new Complex(1, 2)], [new Complex(3, -4)]], { dtype: 'complex64' }),
  mask: MDArray.from([[true, false]]),
  empty: MDArray.zeros('uint8', [0, 3]),
  sparse: SparseMatrix.fromTriplets([3, 2], [2, 0], [0, 1], [5, 6]),
  text: 'é日😀',
  rows: MDArray.from(['aé', '😀d']),
  nested: {
    inner: { blank: '' },
    cell: MDArray.from(['a', 'b', {}, 'd'], { dtype: 'object', shape: [2, 2] }),
  },
  ['__proto__']: { ['__proto__']: 'a name' },
};

describe('writeMat', () => {
  test.each([false, true])('round trip with compress: %s', (compress) => {
    expect(plain(readMat(written(VARIABLES, compress)))).toEqual(plain(VARIABLES));
  });

  test.each([
    [2.5, ['float64', [1, 1], [2.5]]],
    [
      [1n, 2n],
      ['int64', [1, 2], [1n, 2n]],
    ],
    [Float32Array.of(1), ['float32', [1, 1], [1]]],
    [MDMatrix.fromMDArray(MDArray.seq('float64', [2, 1])), ['float64', [2, 1], [0, 1]]],
    [null, ['float64', [0, 0], []]],
    [
      ['a', 'bc'],
      ['string', [2], ['a ', 'bc']],
    ],
    [MDArray.from([[0, 3]], { dtype: 'int8' }).toList(), { sparse: ['float64', [1, 2], [0, 3]] }],
  ])('converts %#', (x, expected) => expect(plain(readMat(written({ x })).x)).toEqual(expected));

  test('refuses what MATLAB cannot hold, and leaves the old file whole', () => {
    const old = written({ x: 1 });
    const cycle: any = {};
    cycle.self = cycle;
    for (const variables of [{ 'a b': 1 }, { s: { '1a': 1 } }, cycle, [1]]) {
      expect(() => writeMat(path, variables)).toThrow(ArgumentError);
    }
    for (const x of [new Rational(1, 2), new Map(), () => 1]) {
      expect(() => writeMat(path, { first: 1, x })).toThrow(DTypeError);
    }
    expect(readFileSync(path)).toEqual(old);
  });
});

describe('a big-endian file', () => {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const element = (tag: number, data: Buffer) =>
    Buffer.concat([words(tag, data.length), data, Buffer.alloc(-data.length & 7)]);
  const hex = (tag: number, digits: string) => element(tag, Buffer.from(digits, 'hex'));
  const name = (text: string) => element(1, Buffer.from(text));
  const matrix = (flags: number, ...parts: Buffer[]) =>
    element(14, Buffer.concat([element(6, words(flags, 0)), ...parts]));
  const array = (flags: number, shape: number[], ...parts: Buffer[]) =>
    matrix(flags, element(5, words(...shape)), name('x'), ...parts);
  const file = (...variables: Buffer[]) =>
    Buffer.concat([Buffer.from(`${'MATLAB'.padEnd(124)}\x01\0MI`), ...variables]);
  const indices = (...values: number[]) => element(5, words(...values));
  const letter = (code: string) => array(4, [1, 1], hex(16, code));

  test.each<[string, Buffer, unknown]>([
    [
      'narrow storage',
      array(6, [2, 2], hex(3, 'ffff000200030004')),
      ['float64', [2, 2], [-1, 3, 2, 4]],
    ],
    ['a small element', array(9, [1, 2], words(0x20002, 0x07080000)), ['uint8', [1, 2], [7, 8]]],
    [
      'complex integers',
      array(0x808, [1, 1], hex(1, '01'), hex(1, 'ff')),
      ['complex128', [1, 1], [new Complex(1, -1)]],
    ],
    ['Latin-1', array(4, [1, 1], hex(2, 'e9')), 'é'],
    ['UTF-16', array(4, [1, 2], hex(17, 'd83dde00')), '😀'],
    ['UTF-32', array(4, [1, 1], hex(18, '0001f600')), '😀'],
    ['UTF-8 counted in bytes', array(4, [1, 2], hex(16, 'c3a9')), 'é'],
    ['UTF-8 counted in UTF-16 units', array(4, [1, 2], hex(16, 'f09f9880')), '😀'],
    [
      'logical bytes tagged as doubles',
      array(0x205, [2, 1], indices(1), indices(0, 1), hex(9, '01')),
      { sparse: ['bool', [2, 1], [false, true]] },
    ],
    [
      'a cell with no contents',
      array(1, [1, 1], hex(14, '')),
      ['object', [1, 1], [['float64', [0, 0], []]]],
    ],
    [
      'an object',
      array(3, [1, 1], name('c'), indices(2), name('a\0a\0'), letter('70'), letter('71')),
      [
        ['a', 'p'],
        ['_1_a', 'q'],
      ],
    ],
  ])('with %s', (_, variable, expected) =>
    expect(plain(readMat(file(variable)).x)).toEqual(expected),
  );

  test('is read past function handles and opaque objects', () => {
    const handle = matrix(16, indices(1, 1), name('f'), hex(14, ''));
    const opaque = matrix(17, name('t'), name('MCOS'), name('table'));
    const subsystem = matrix(9, indices(1, 1), name(''), hex(2, '00'));
    expect(readMat(file(handle, opaque, letter('61'), subsystem))).toEqual({
      f: null,
      t: null,
      x: 'a',
    });
  });

  test.each([
    [Buffer.concat([words(1000, 1, 1, 0, 2), Buffer.alloc(10)]), /version 4; .*-v7/],
    [Buffer.from(`${'MATLAB 7.3'.padEnd(124)}\0\x02IM`), /version 7\.3, which is HDF5; .*-v7/],
    [file(array(6, [60000, 60000], hex(2, '01'))), /byte 184: expected 3600000000 values/],
    [file(array(1, [60000, 60000])), /3600000000 nested arrays/],
    [file(array(2, [60000, 60000], indices(1), name(''))), /maxExpandedBytes/],
    [file(array(4, [2e9, 0], name(''))), /maxExpandedBytes/],
    [file(array(5, [2e9, 0], indices(), indices(0), hex(9, ''))), /maxExpandedBytes/],
    [file(array(5, [2, 1], indices(2), indices(0, 1), hex(2, '01'))), /row index below 2/],
    [file(letter('61')).subarray(0, -1), /a file that ends at byte/],
  ])('is refused %#', (bytes, message) => {
    expect(() => readMat(bytes)).toThrow(FormatError);
    expect(() => readMat(bytes)).toThrow(message);
  });
});

test('nesting is read up to maxDepth', () => {
  let value: unknown = 'core';
  for (let depth = 0; depth < 500; depth++) value = { a: value };
  const bytes = written({ value });
  expect(JSON.stringify(readMat(bytes, { limits: { maxDepth: 500 } }))).toBe(
    JSON.stringify({ value }),
  );
  expect(() => readMat(bytes, { limits: { maxDepth: 499 } })).toThrow(/maxDepth/);
});

test.each([false, true])('readMat survives mutations with compress: %s', (compress) => {
  const read = (bytes: Buffer) => readMat(bytes, { limits: { maxExpandedBytes: 2 ** 22 } });
  expectOnlyFormatErrors(written(VARIABLES, compress), read, compress ? 300 : 1500);
});
