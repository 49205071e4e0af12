import { Complex, DTypeError, FormatError, MDArray, Rational } from 'mdarray';

const ODD = [NaN, -0, Infinity, -Infinity, 5e-324];

// These texts are the stored format: a later release must still read them.
const STORED: [() => MDArray, string][] = [
  [() => MDArray.from([[true], [false]]), '"bool","shape":[2,1],"data":[true,false]'],
  [() => MDArray.seq('int8', [2, 2]).transpose(), '"int8","shape":[2,2],"data":[0,2,1,3]'],
  [() => MDArray.from(2n ** 64n - 1n), '"uint64","shape":[],"data":["18446744073709551615"]'],
  [
    () => MDArray.from(ODD),
    '"float64","shape":[5],"data":["NaN","-0","Infinity","-Infinity",5e-324]',
  ],
  [() => MDArray.from([new Complex(1, NaN)]), '"complex128","shape":[1],"data":[[1,"NaN"]]'],
  [() => MDArray.from([new Rational(-1, 3)]), '"rational","shape":[1],"data":["-1/3"]'],
  [() => MDArray.string([0, 2]), '"string","shape":[0,2],"data":[]'],
  [
    () => MDArray.structure([3], ['NaN', [NaN, 1n, undefined], { at: new Date(5) }]),
    '"object","shape":[3],"data":["NaN",[{"number":"NaN"},{"bigint":"1"},{"undefined":null}],{"entries":[["at",{"date":5}]]}]',
  ],
];

test.each(STORED)('writes and reads %#', (make, fields) => {
  const text = `{"version":1,"dtype":${fields}}`;
  const array = make();
  expect(JSON.stringify(array)).toBe(text);
  for (const read of [MDArray.fromJSON(text), MDArray.fromJSON(array.toJSON())]) {
    expect([read.dtype, read.shape, read.toFlatArray()]).toEqual([
      array.dtype,
      array.shape,
      array.toFlatArray(),
    ]);
  }
});

test('nested arrays and odd keys survive', () => {
  const value = JSON.parse('{"__proto__": 1}');
  const [inner, odd]: any = MDArray.fromJSON(
    JSON.stringify(MDArray.structure([2], [MDArray.arange(2), value])),
  );
  expect([inner.toArray(), Object.keys(odd)]).toEqual([[0, 1], ['__proto__']]);
});

test('what would be lost is refused', () => {
  const circular = MDArray.structure([1]);
  for (const value of [() => 1, new Map(), circular]) {
    expect(() => circular.set(0, value).toJSON()).toThrow(DTypeError);
  }
});

test.each([
  '{',
  'null',
  '{"version":2,"dtype":"int8","shape":[1],"data":[1]}',
  '{"version":1,"dtype":"int9","shape":[1],"data":[1]}',
  '{"version":1,"dtype":"int8","shape":[1000000000],"data":[1]}',
  '{"version":1,"dtype":"float64","shape":[1],"data":[null]}',
  '{"version":1,"dtype":"string","shape":[1],"data":[1]}',
  '{"version":1,"dtype":"object","shape":[1],"data":[{"x":1}]}',
])('%s is a FormatError', (text) => expect(() => MDArray.fromJSON(text)).toThrow(FormatError));
