// Every example in the manual and in the doc comments compiles strictly, runs, and gives the results
// that it shows (claims.ts has the forms). EXAMPLES=lib/array,docs/lazy.md checks only those paths.
import { check } from './check';
import { allExamples, type Example, examplesOfPage, examplesOfSource } from './sources';

const only = process.env.EXAMPLES?.split(',');

const EXAMPLES = allExamples().filter(
  ({ file }) => only?.some((path) => file.startsWith(path)) ?? true,
);

/** A doc comment whose example starts on line 3. */
const inComment = (code: string) =>
  examplesOfSource('a.ts', `/**\n * @example\n${code.replace(/^/gm, ' * ')}\n * @throws X\n */`)[0];

const RIGHT = [
  'MDArray.from([[1, 2], [3, 4]]).flip(0); // => [[3, 4], [1, 2]]',
  'const dot = MDArray.from([1, 2]).div(3); // => [0.333…, 0.667…]\ndot.size; // => 2',
  'new DataFrame({ a: [1n, null] });\n// => [\n//   { a: 1n },\n//   { a: null },\n// ]',
  '({ z: new Complex(1, 2), tiny: 1 / 3e9 }); // => { z: { re: 1, im: 2 }, tiny: 3.33…e-10 }',
  'const dtype: DType = "int8"; // Types are in scope too.',
  'MDArray.zeros([2]).get(2); // throws IndexError',
  'await Promise.reject(new RangeError("too far")); // throws RangeError: too …',
  'for (const n of [1, 3]) console.log(1 / n);\n// prints:\n// 1\n// 0.33…',
].map(inComment);

const WRONG = [
  ['1;\nMDArray.from([1, 2]).sum(); // => 4', 'a.ts:4: expected 4, got 3'],
  ['MDArray.from([1, 2]); // => [[1, 2]]', 'a.ts:3: expected [[1, 2]], got [ 1, 2 ]'],
  ['MDArray.from([1, 2]); // => [1]', 'expected [1]'],
  ['MDArray.long([1], [1]); // => [1]', 'got [ 1n ]'],
  ['({ a: 1, b: 2 }); // => { a: 1 }', 'expected { a: 1 }'],
  ['new Date(0); // => new Date(1)', 'expected new Date(1)'],
  ['new Rational(1, 3); // => new Rational(2, 3)', 'expected new Rational(2, 3)'],
  ['1 / 3; // => 0.333', 'expected 0.333'],
  ['1 / 3; // => 0.335…', 'expected 0.335…'],
  ['const a = 1;\na; // => a', 'a.ts:4: a is not a literal'],
  ['2; // => 1, 2', 'is not a literal'],
  ['1;\nconst text: string = MDArray.from([1]).sum();', "a.ts:4: Type 'number' is not assignable"],
  ['[1].map(function (this) {\n  return this;\n});', "implicitly has an 'any' type"],
  ['1;\nconst = 1;', 'a.ts:4: Variable declaration expected'],
  ['1;\nMDArray.zeros([2]).get(2);', 'a.ts:4: IndexError'],
  ['MDArray.zeros([2]).get(1); // throws IndexError', 'got no error'],
  ['MDArray.zeros([2]).get(2); // throws ShapeError', 'got IndexError'],
  ['MDArray.zeros([2]).get(2); // throws IndexError: oops', 'got IndexError'],
  ['console.log(12); // prints 1', 'expected 1, got \n12'],
  ['() => {\n  1; // => 1\n};', 'a.ts:4: this is never reached'],
  ['if (Math.PI) 1; // => 1', 'follows nothing that has one'],
  ['process.emitWarning("careful");', 'wrote to stderr'],
  ['process.exit(0);', 'ended the process'],
  ...['3', '[1, 2]', 'true', 'float64', 'x is 3', 'the sum, 3', '=>3', '-> a', 'a ShapeError'].map(
    (comment) => [`1 + 2; // ${comment}`, 'looks like a result'],
  ),
  ['1 + 2; // => 3\n// and twice that is 6', 'a.ts:4: "and twice that is 6" looks like a result'],
].map(([code, problem]) => ({ ...inComment(code), problem }));

WRONG.push({
  ...examplesOfPage('a.md', '# Title\n\n```js\nMDArray.zeros([1]);\n```\n')[0],
  problem: "a.md:4: Cannot find name 'MDArray'",
});

let problems: Map<Example, string[]>;

beforeAll(async () => {
  problems = await check(only ? EXAMPLES : [...EXAMPLES, ...RIGHT, ...WRONG]);
}, 300_000);

test.each(EXAMPLES.map((example) => [`${example.file}:${example.line}`, example] as const))(
  'the example at %s is right',
  (_, example) => expect(problems.get(example)!.join('\n')).toBe(''),
);

if (only === undefined) {
  test.each(RIGHT)('the checker accepts $code', (example) => {
    expect(problems.get(example)).toEqual([]);
  });

  test.each(WRONG)('the checker refuses $code', (example) => {
    expect(problems.get(example)!.join('\n')).toContain(example.problem);
  });
}
