import { FormatError } from 'mdarray';
import { readPcd } from 'mdarray/io';
import { expectOnlyFormatErrors } from './support/mutations';

const HEADER = `# .PCD v0.7
VERSION 0.7
FIELDS x _ id pair
SIZE 4 1 8 2
TYPE F U U I
COUNT 1 3 1 2
WIDTH 1
HEIGHT 2
VIEWPOINT 1 2 3 0 1 0 0
POINTS 2
`;
const ASCII = `${HEADER}DATA ascii\n0.1 0 0 0 18446744073709551615 -1 2\nnan 7 3 -32768\n`;
const CLOUD = {
  width: 1,
  height: 2,
  viewpoint: [1, 2, 3, 0, 1, 0, 0],
  fields: {
    x: ['float32', [Math.fround(0.1), NaN]],
    id: ['uint64', [2n ** 64n - 1n, 7n]],
    pair: [
      'int16',
      [
        [-1, 2],
        [3, -32768],
      ],
    ],
  },
};

const join = (...parts: (string | ArrayBufferView)[]) =>
  Buffer.concat(
    parts.map((part) =>
      Buffer.from(typeof part === 'string' ? Buffer.from(part) : new Uint8Array(part.buffer)),
    ),
  );
const PADDING = new Uint8Array(3);
const BINARY = join(
  `${HEADER}DATA binary\n`,
  ...[Float32Array.of(0.1), PADDING, BigUint64Array.of(2n ** 64n - 1n), Int16Array.of(-1, 2)],
  ...[Float32Array.of(NaN), PADDING, BigUint64Array.of(7n), Int16Array.of(3, -32768)],
);
const COMPRESSED = join(
  `${HEADER}DATA binary_compressed\n`,
  Uint32Array.of(29, 32),
  // Nine literal bytes, seven repeats of the last, and sixteen literal bytes.
  ...[Uint8Array.of(8), Float32Array.of(0.1, NaN), Uint8Array.of(255), Uint8Array.of(5 << 5, 0)],
  ...[Uint8Array.of(15), BigUint64Array.of(7n), Int16Array.of(-1, 2, 3, -32768)],
);

function contents(bytes: string | Buffer) {
  const cloud = readPcd(Buffer.from(bytes));
  const fields = Object.entries(cloud.fields).map(([name, a]) => [name, [a.dtype, a.toArray()]]);
  return { ...cloud, fields: Object.fromEntries(fields) };
}

test.each(
  Object.entries({
    ascii: ASCII,
    binary: BINARY,
    compressed: COMPRESSED,
    'CR LF': ASCII.replaceAll('\n', '\r\n'),
    CR: ASCII.replaceAll('\n', '\r'),
    'blank lines and tabs': ASCII.replaceAll('\n', ' \n\n ').replaceAll(' ', '\t'),
    'lower case': ASCII.toLowerCase(),
    'no last line end': ASCII.trimEnd(),
    'a byte-order mark': `\ufeff${ASCII}`,
    'UTF-16': Buffer.from(`\ufeff${ASCII}`, 'utf16le'),
    'UTF-16 with no mark': Buffer.from(ASCII, 'utf16le').swap16(),
  }),
)('reads the same cloud: %s', (_, bytes) => expect(contents(bytes)).toEqual(CLOUD));

test.each(['\n', '\r\n', '\r'])('binary data may begin with a line feed after %j', (end) => {
  const text = ['FIELDS a', 'SIZE 1', 'TYPE U', 'POINTS 2', 'DATA binary', '\n\r'].join(end);
  expect(contents(text).fields.a).toEqual(['uint8', [10, 13]]);
});

test('fills in what an old header leaves out, and takes any name', () => {
  const cloud = contents('COLUMNS __proto__\nPOINTS 3\nDATA ascii\n-1.5e2\n-inf\n1.#QNAN');
  expect(cloud).toMatchObject({ width: 3, height: 1, viewpoint: [0, 0, 0, 1, 0, 0, 0] });
  expect(Object.entries(cloud.fields)).toEqual([
    ['__proto__', ['float32', [-150, -Infinity, NaN]]],
  ]);
});

test('rounds doubles correctly', () => {
  const words = ['0.3', '-123456.789012345', '0.1234567890123456789', '5.', '.5', '-0', '1e-320'];
  const text = `FIELDS a\nSIZE 8\nPOINTS ${words.length}\nDATA ascii\n${words.join('\n')}`;
  expect(contents(text).fields.a).toEqual(['float64', words.map(Number)]);
});

test('keeps the bits of a colour that is packed in a signalling NaN', () => {
  const { rgb } = readPcd(
    join('FIELDS rgb\nPOINTS 1\nDATA binary\n', Uint32Array.of(0xff801020)),
  ).fields;
  const { buffer, byteOffset } = rgb.data;
  expect(new Uint32Array(buffer, byteOffset, 1)[0]).toBe(0xff801020);
});

test.each(['ascii', 'binary', 'binary_compressed'])('reads an empty %s cloud', (data) => {
  expect(contents(`FIELDS x\nWIDTH 0\nDATA ${data}\n`).fields).toEqual({ x: ['float32', []] });
});

test.each([
  [ASCII.replace('-32768', '32768'), /line 13, value 4: expected a number of type int16/],
  [ASCII.replace('0.1', '0,1'), /line 12, value 1: .* got "0,1"/],
  [ASCII.replace('nan 7', 'nan'), /line 13: expected 4 values.*got 3/],
  [`${ASCII}1 2 3 4\n`, /line 14: expected 2 points, got more/],
  [ASCII.replace('POINTS 2', 'POINTS 3'), /line 10: expected WIDTH times HEIGHT/],
  [ASCII.replace('SIZE 4', 'SIZE 2'), /line 5: expected TYPE/],
  [ASCII.replace('id', 'x'), /"x" twice/],
  ['FIELDS x\nPOINTS 4000000000\nDATA ascii\n1', /only 1 more bytes/],
  ['FIELDS x\nPOINTS 4000000000\nDATA binary\n1', /16000000000 bytes of points/],
  [COMPRESSED.subarray(0, -1), /29 bytes of compressed points/],
])('refuses bad input %#', (bytes, message) => {
  expect(() => contents(bytes)).toThrow(FormatError);
  expect(() => contents(bytes)).toThrow(message);
});

test.each(['maxExpandedBytes', 'maxHeaderBytes'])('keeps to %s', (limit) => {
  expect(() => readPcd(COMPRESSED, { limits: { [limit]: 31 } })).toThrow(limit);
});

test.each([Buffer.from(ASCII), BINARY, COMPRESSED])('survives mutations %#', (sample) => {
  expectOnlyFormatErrors(sample, readPcd);
});
