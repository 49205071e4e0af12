// Usage: node scripts/api/compare.mjs RELEASED_DIST
// Makes up calls of each method of the released array classes, with inferred and with explicit type
// arguments, and lists those that dist/ now refuses or gives another type.
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { fail, report, root } from '../project.mjs';
import { COMPILER_OPTIONS } from './surface.mjs';

const FILE = join(root, 'calls.ts');
const MIXED = "'int8' | 'uint8' | 'float32'";
const RECEIVERS = [
  'typeof MDArray',
  'typeof MDMatrix',
  "MDArray<'float64'>",
  `MDArray<${MIXED}>`,
  'MDArray',
  `Expression<${MIXED}>`,
  `SparseArray<${MIXED}>`,
  `SparseMatrix<${MIXED}>`,
  "MDMatrix<'int32' | 'float32', number>",
  'StatList',
];
/** An argument has the first of these types that suits it. */
const ARGUMENTS = [
  "MDArray<'int8' | 'uint8'>",
  '1',
  "'float'",
  'number[]',
  '{ axis: 0 }',
  "{ out: MDArray<'float64'> }",
  "{ dtype: 'float' }",
  '() => never',
  "'float64'",
  'never',
];

/** For the options whose types are generic, which nothing suits. */
const OPTIONS = new Map([
  ['OutOptions', "{ out: MDArray<'float64'> }"],
  ['DTypeOptions', "{ dtype: 'float' }"],
]);

function compile(dist, calls) {
  const classes = 'Expression, MDArray, MDMatrix, SparseArray, SparseMatrix, StatList';
  const text = [
    `import { ${classes} } from '${join(dist, 'index.js')}'; declare function a<T>(): T;`,
    ...calls,
  ].join('\n');
  const host = ts.createCompilerHost(COMPILER_OPTIONS);
  host.readFile = (path) => (path === FILE ? text : ts.sys.readFile(path));
  const program = ts.createProgram([FILE], COMPILER_OPTIONS, host);
  const file = program.getSourceFile(FILE);
  const checker = program.getTypeChecker();
  const errors = new Map(
    program
      .getSemanticDiagnostics(file)
      .map(({ start, code }) => [file.getLineAndCharacterOfPosition(start).line - 1, code]),
  );
  const types = file.statements.slice(2).map((each) => checker.getTypeAtLocation(each.expression));
  return { checker, types, errors };
}

const valueOf = (type) => `a<${type}>()`;

function callsOf(dist) {
  const values = [...RECEIVERS, ...ARGUMENTS].map((type) => `${valueOf(type)};`);
  const { checker, types } = compile(dist, values);
  const suiting = (type) =>
    ARGUMENTS.find((_, i) => checker.isTypeAssignableTo(types[RECEIVERS.length + i], type));
  const constraintOf = (type) => checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
  const forms = (receiver, signature) => {
    const argumentAt = (i) => {
      const type = checker.getParameterType(signature, i);
      const options = OPTIONS.get(type.symbol?.name);
      return valueOf(options ?? suiting(type.isTypeParameter() ? constraintOf(type) : type));
    };
    const least = signature.minArgumentCount;
    const counts = ts.hasRestParameter(signature.declaration) ? [0, 1, 2] : [0];
    const lists = counts.map((more) =>
      Array.from({ length: least + more }, (_, i) => argumentAt(i)),
    );
    const [, dtype, rank] = /<(.*?)(?:, (.*))?>/.exec(receiver) ?? [];
    const own = { D: dtype, N: rank, Self: receiver };
    const explicit = signature.typeParameters?.map(
      (each) => own[each.symbol.name] ?? suiting(constraintOf(each)),
    );
    const prefixes = explicit && receiver !== 'MDArray' ? ['', `<${explicit}>`] : [''];
    return prefixes.flatMap((prefix) => lists.map((args) => `${prefix}(${args})`));
  };
  const calls = RECEIVERS.flatMap((receiver, i) =>
    types[i].getProperties().flatMap((member) =>
      checker
        .getTypeOfSymbol(member)
        .getCallSignatures()
        .flatMap((signature) => forms(receiver, signature))
        .map((form) => `${valueOf(receiver)}.${member.name}${form};`),
    ),
  );
  return [...new Set(calls)].filter((call) => !call.includes('__@'));
}

/** The type of each call, in a form that does not depend on the names of unions; or its error. */
function outcomes(dist, calls) {
  const { checker, types, errors } = compile(dist, calls);
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
  const show = (type, depth = 0) => {
    if (type.isUnion())
      return type.types
        .map((each) => show(each, depth))
        .sort()
        .join(' | ');
    const args = type.target && depth < 3 ? checker.getTypeArguments(type) : [];
    if (args.length === 0) return checker.typeToString(type, undefined, flags);
    return `${type.symbol?.name ?? ''}<${args.map((each) => show(each, depth + 1))}>`;
  };
  return types.map((type, i) => (errors.has(i) ? `error ${errors.get(i)}` : show(type)));
}

if (process.argv.length !== 3) fail('compare: expected the path of a released dist folder');
const released = resolve(process.argv[2]);
const calls = callsOf(released);
const [before, after] = [released, join(root, 'dist')].map((dist) => outcomes(dist, calls));
const served = calls.map((_, i) => i).filter((i) => !before[i].startsWith('error'));
const differing = served.filter((i) => before[i] !== after[i]);
for (const i of differing) console.log(`${calls[i]}  was ${before[i]}, and is ${after[i]}`);
report(`${differing.length} of the ${served.length} calls that compiled have changed`);
