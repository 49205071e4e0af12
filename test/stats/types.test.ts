// The types of the results, as the compiler sees them.
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/program';

const TYPE_OF_CALL = {
  'int8.sum()': 'number',
  'int64.product()': 'bigint',
  'int8.sum({ axis: 0 })': 'MDArray<"int64">',
  'complex64.max()': 'Complex',
  'complex64.variance({ keepDims: true })': 'MDArray<"float32">',
  'rational.sum()': 'Rational',
  'rational.mean({ skipNaN: true })': 'number',
  'int64.argmax({ axis: 0 })': 'MDArray<"int32">',
  'int8.any()': 'boolean',
  'int8.cumsum()': 'MDArray<"int64">',
  'float32.standardize()': 'MDArray<"float32">',
  'float32.moment(3, 0, { axis: [0] })': 'MDArray<"float32">',
  'float32.weightedRms([1], { legacy: true })': 'number',
  'int8.sumOfInversions()': 'number',
  'int8.sumOfInversions(0, 1)': 'number',
  'int8.sumOfInversions({ axis: 0 })': 'MDArray<"float64">',
  'int8.weightedSums([1], 0, 0)': 'MDArray<"float64">',
};

test('each call has the type of its result', () => {
  const calls = Object.keys(TYPE_OF_CALL);
  const dtypes = new Set(calls.map((call) => call.split('.')[0]));
  const text = [
    `import type { MDArray } from './lib/index.js';`,
    ...[...dtypes].map((dtype) => `declare const ${dtype}: MDArray<'${dtype}'>;`),
    ...calls.map((call) => `${call};`),
  ].join('\n');
  const file = path.join(ROOT, 'calls.ts');
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: ['node'] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? text : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const [source, checker] = [program.getSourceFile(file)!, program.getTypeChecker()];

  expect(program.getSemanticDiagnostics(source).map(({ messageText }) => messageText)).toEqual([]);
  const types = source.statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }, i) => [
      calls[i],
      checker.typeToString(checker.getTypeAtLocation(expression)),
    ]);
  expect(Object.fromEntries(types)).toEqual(TYPE_OF_CALL);
});
