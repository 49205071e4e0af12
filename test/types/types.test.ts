// The *.test-d.ts files beside this one are a strict user's code. They see the built declarations,
// which are checked too. One compiler serves all the tests, for it takes long to start.
import path from 'node:path';
import ts from 'typescript';
import { MDArray } from '../../lib';
import { elementwise, METHODS } from '../../lib/array/elementwise/functions';
import { ELEMENT_TYPES } from '../../lib/core/dtype';

const DTYPES = ELEMENT_TYPES.map(({ name }) => name);
const arrays = Object.fromEntries(
  DTYPES.map((dtype) => [dtype, MDArray.from([dtype === 'string' ? 'a' : 1], { dtype })]),
);

const CALLS = [
  ...METHODS.flatMap(({ name, op }) =>
    DTYPES.map(
      (dtype) => `${dtype}.${name}(${op.takesCount ? 1 : Array(op.arity - 1).fill(dtype)})`,
    ),
  ),
  'int8.pow(0.5)',
  'uint8.and([1])',
  'bool.or([1])',
  'bool.or([true])',
  'int64.compare(uint64)',
  'int8.compare(float32)',
  'int8.clip(null, 2.5)',
  'uint8.clip(int8, 2)',
  'uint8.clip(1)',
  'float32.ldexp(int64)',
  'float32.round()',
  'int8.roundInPlace(1)',
  'int8.clipInPlace(0, 1)',
  'float64.round({ out: float32 })',
  "int8.round(1, { dtype: 'float' })",
];

/** Undefined if the dtypes are refused. */
function dtypeAtRunTime(call: string): string | undefined {
  try {
    return new Function(...DTYPES, `return ${call}`)(...Object.values(arrays)).dtype;
  } catch (error: any) {
    if (error.name === 'DTypeError') return undefined;
    throw error;
  }
}

// A file of those calls, which is never written. The compiler is asked only for their types.
const PROBE = path.join(__dirname, 'elementwise-probe.ts');
const SOURCE = [
  '// @ts-nocheck',
  "import type { MDArray } from 'mdarray';",
  "import type { Elementwise } from '../../dist/array/elementwise/declarations.js';",
  `declare const ${DTYPES.map((dtype) => `${dtype}: MDArray<'${dtype}'>`)};`,
  'declare const declared: Elementwise;',
  'declared;',
  ...CALLS.map((call) => `${call}.dtype;`),
].join('\n');

const { config } = ts.readConfigFile(path.join(__dirname, 'tsconfig.json'), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, __dirname);
const host = ts.createCompilerHost(options);
host.readFile = (name) => (name === PROBE ? SOURCE : ts.sys.readFile(name));
const program = ts.createProgram([...fileNames, PROBE], options, host);
const checker = program.getTypeChecker();
const [declared, ...results] = program
  .getSourceFile(PROBE)!
  .statements.filter(ts.isExpressionStatement)
  .map(({ expression }) => checker.getTypeAtLocation(expression));

test('the declarations give results their types', () => {
  expect(fileNames).toContain(path.join(__dirname, 'array.test-d.ts'));
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
}, 300_000);

test('the declared elementwise methods are the installed ones, and each has a comment', () => {
  const members = declared.getProperties();
  expect(members.map(({ name }) => name).sort()).toEqual(Object.keys(elementwise).sort());
  const bare = members.filter((member) => member.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

test('each elementwise result has the dtype that its type says', () => {
  const outcomes = CALLS.map((call, i) => ({
    call,
    actual: dtypeAtRunTime(call),
    declared: checker.typeToString(results[i]),
  })).filter(({ actual }) => actual !== undefined);
  expect(outcomes.length).toBeGreaterThan(CALLS.length / 2);
  expect(outcomes.filter(({ actual, declared }) => declared !== `"${actual}"`)).toEqual([]);
});
