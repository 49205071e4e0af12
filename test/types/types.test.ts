// The *.test-d.ts files beside this one are a strict user's code. They see the built declarations,
// which are checked too. One compiler serves all the tests, for it takes long to start.
import path from 'node:path';
import ts from 'typescript';
import { MDArray, StatList } from '../../lib';
import { elementwise, METHODS } from '../../lib/array/elementwise/functions';
import { ELEMENT_TYPES } from '../../lib/core/dtype';

const DTYPES = ELEMENT_TYPES.map(({ name }) => name);
const arrays = Object.fromEntries(
  DTYPES.map((dtype) => [dtype, MDArray.from([dtype === 'string' ? 'a' : 1], { dtype })]),
);

const operandsOf = ({ op }: (typeof METHODS)[number], operand: string) =>
  op.takesCount ? 1 : Array(op.arity - 1).fill(operand);

const STATISTICS = ['sum', 'min', 'mean', 'variance', 'median', 'rms', 'argmax', 'any', 'cumsum'];
const SCALARS = ['1', '0.5', '1n', 'true'];

/** Calls that throw for a dtype only if the receiver's is at fault. */
const ON_RECEIVER = DTYPES.flatMap((dtype) => [
  ...METHODS.filter(({ op }) => op.arity === 1).flatMap(({ name, op }) => [
    `${dtype}.${name}()`,
    ...(op.isPredicate ? [] : [`${dtype}.${name}InPlace()`]),
  ]),
  ...STATISTICS.map((name) => `${dtype}.${name}({ axis: 0 })`),
  `${dtype}.standardize()`,
  `${dtype}.lazy()`,
]);

const CALLS = [
  ...ON_RECEIVER,
  ...METHODS.filter(({ op }) => op.arity > 1).flatMap((row) =>
    DTYPES.flatMap((dtype) => [
      `${dtype}.${row.name}(${operandsOf(row, dtype)})`,
      ...(row.op.isPredicate ? [] : [`${dtype}.${row.name}InPlace(${operandsOf(row, dtype)})`]),
    ]),
  ),
  ...DTYPES.flatMap((dtype) =>
    [...DTYPES, ...SCALARS].flatMap((other) => [
      `${dtype}.add(${other})`,
      `MDArray.where(true, ${other}, ${dtype})`,
    ]),
  ),
  'int8.add(new StatList([1]))',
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
  // In-place calls change their arrays.
  const copies = DTYPES.map((dtype) => (call.includes(dtype) ? arrays[dtype].copy() : undefined));
  const run = new Function('MDArray', 'StatList', ...DTYPES, `return ${call}`);
  try {
    return run(MDArray, StatList, ...copies).dtype;
  } catch (error: any) {
    if (error.name === 'DTypeError') return undefined;
    throw error;
  }
}

// A file of those calls, which is never written. Some of them must not compile.
const PROBE = path.join(__dirname, 'elementwise-probe.ts');
const SOURCE = [
  "import { MDArray, StatList } from 'mdarray';",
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
const probe = program.getSourceFile(PROBE)!;
const [declared, ...results] = probe.statements
  .filter(ts.isExpressionStatement)
  .map(({ expression }) => checker.getTypeAtLocation(expression));

test('the declarations give results their types', () => {
  expect(fileNames).toContain(path.join(__dirname, 'array.test-d.ts'));
  const errors = ts.getPreEmitDiagnostics(program).filter(({ file }) => file !== probe);
  expect(ts.formatDiagnostics(errors, host)).toBe('');
}, 300_000);

test('every type that a written-out method names exists', () => {
  const files = program.getSourceFiles().filter(({ text }) => text.startsWith('// @ts-nocheck'));
  const missing = new Set<string>();
  const visit = (node: ts.Node): void => {
    const isName = ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node);
    if (isName || ts.isTypeQueryNode(node)) {
      const name = ts.isImportTypeNode(node) ? node.qualifier : node.getChildAt(isName ? 0 : 1);
      const found = name && checker.getSymbolAtLocation(name);
      const isAlias = found && found.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(found) : found;
      if (name && !symbol?.declarations?.length) missing.add(name.getText());
    }
    ts.forEachChild(node, visit);
  };
  files.forEach(visit);
  expect(files.length).toBeGreaterThan(5);
  expect([...missing]).toEqual([]);
});

test('a call compiles if it runs, and not if the dtype of its receiver is refused', () => {
  const lines = SOURCE.split('\n');
  const refused = new Set(
    program
      .getSemanticDiagnostics(probe)
      .map(({ start }) => lines[probe.getLineAndCharacterOfPosition(start!).line]),
  );
  const compiles = (call: string) => !refused.has(`${call}.dtype;`);
  expect(CALLS.filter((call) => !compiles(call) && dtypeAtRunTime(call))).toEqual([]);
  expect(ON_RECEIVER.filter((call) => compiles(call) && !dtypeAtRunTime(call))).toEqual([]);
}, 300_000);

test('the declared elementwise methods are the installed ones, and each has a comment', () => {
  const members = declared.getProperties();
  expect(members.map(({ name }) => name).sort()).toEqual(Object.keys(elementwise).sort());
  const bare = members.filter((member) => member.getDocumentationComment(checker).length === 0);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

test('each result has the dtype that its type says', () => {
  const outcomes = CALLS.map((call, i) => ({
    call,
    actual: dtypeAtRunTime(call),
    declared: checker.typeToString(results[i]),
  })).filter(({ actual }) => actual !== undefined);
  expect(outcomes.length).toBeGreaterThan(CALLS.length / 2);
  expect(outcomes.filter(({ actual, declared }) => declared !== `"${actual}"`)).toEqual([]);
});
