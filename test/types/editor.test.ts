// What a user's editor shows: hovers, errors, and the methods of an augmented class.
import path from 'node:path';
import ts from 'typescript';

const NODE16 = { module: ts.ModuleKind.Node16 };
const BUNDLER = { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };

const registry = ts.createDocumentRegistry();

/** A language service for a file in this folder that is never written, and that file's path. */
function open(name: string, text: string, options: ts.CompilerOptions = NODE16) {
  const file = path.join(__dirname, name);
  const read = (each: string) => (each === file ? text : ts.sys.readFile(each));
  const host: ts.LanguageServiceHost = {
    getCompilationSettings: () => ({
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2023.d.ts'],
      types: ['node'],
      strict: true,
      ...options,
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => '',
    getScriptSnapshot: (each) => ts.ScriptSnapshot.fromString(read(each)!),
    getCurrentDirectory: () => __dirname,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (each) => each === file || ts.sys.fileExists(each),
    readFile: read,
  };
  const service = ts.createLanguageService(host, registry);
  const errors = () =>
    service.getSemanticDiagnostics(file).map(({ start, messageText }) => ({
      line: text.slice(0, start).split('\n').length - 1,
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    }));
  return { service, file, errors };
}

/** A member, arguments for it, and words of its doc comment. */
const HOVERS = [
  ['a.sum', '()', 'sum'],
  ['a.variance', '({ ddof: 1 })', 'squared distance'],
  ['a.add', '(1)', 'this + other'],
  ['a.mul', '(a, { out: a })', 'this * other'],
  ['a.sqrt', '()', 'square root'],
  ['a.expInPlace', '()', 'in place'],
  ['a.round', '(2)', 'decimals'],
  ['a.clip', '(0, 1)', 'between'],
  ['a.concat', '(a)', 'end to end'],
  ['MDArray.double', '([2])', 'float64'],
  ['a.matmul', '(a)', 'matrix product'],
  ['lazy.add', '(a)', 'this + other'],
  ['lazy.mean', '()', 'mean'],
  ['yale.exp', '()', 'exponential'],
  ['yale.sum', '()', 'sum'],
  ['list.sub', '(list)', 'this - other'],
  ['list.max', '()', 'greatest'],
  ['values.median', '()', 'median|middle'],
  ['values.cumsum', '()', 'running sums'],
];

/** A mistake, and what its error must name. */
const MISTAKES = [
  ['a.add({})', 'Operand'],
  ['a.add()', 'arguments'],
  ['a.add(1, { into: a })', 'into'],
  ["a.add(1, { dtype: 'flaot32' })", 'float32'],
  ['a.addInPlace({})', 'Operand'],
  ['a.sqrt(2)', 'Options'],
  ['a.sum({ axes: 0 })', 'axes'],
  ["a.sum({ axis: '0' })", 'string'],
  ['a.sum(0)', 'StatisticOptions'],
  ["a.quantile('half')", 'string'],
  ['a.summ()', 'summ'],
  ["MDArray.zeros('flaot32', [2])", 'flaot32'],
  ['MDArray.zero([2])', 'zeros'],
  ["a.cast('x')", 'DTypeName'],
  ['a.reshape(2, 3)', 'arguments'],
  ["const single: MDArray<'float32'> = a.exp()", 'float64'],
  ['const total: number = a.sum({ axis: 0 })', 'number'],
  ['a.get(a)', 'number'],
  ['a.concat(1)', 'ArrayInput'],
  ['a.matmul(2)', 'ArrayInput'],
  ['words.sqrt()', 'NumericDType'],
  ['words.sum()', 'NumericDType'],
  ['a.not()', 'BitDType'],
  ['lazy.add({})', 'LazyOperand'],
  ['lazy.sum(0)', 'StatisticOptions'],
  ['yale.add({})', 'SparseOperand'],
  ['list.sum({ axes: 0 })', 'axes'],
  ['values.sum(0)', 'OverAll'],
];
const MOST_CHARACTERS = 440;
const MOST_LINES = 5;

const LINES = [
  "import { MDArray, StatList } from 'mdarray';",
  'const a = MDArray.double([2, 2]), words = MDArray.string([2]), values = new StatList();',
  'const lazy = a.lazy(), yale = a.toYale(), list = a.toList();',
  ...HOVERS.flatMap(([member, args]) => [`${member};`, `${member}${args};`]),
  ...MISTAKES.map(([mistake]) => `${mistake};`),
];
const TEXT = LINES.join('\n');
const { service, file, errors } = open('editor.ts', TEXT);
const ERRORS = errors();

test.each(HOVERS)('a hover on %s shows a signature and a comment', (member, args, words) => {
  for (const line of [`${member};`, `${member}${args};`]) {
    const info = service.getQuickInfoAtPosition(file, TEXT.indexOf(`\n${line}`) + member.length)!;
    const shown = ts.displayPartsToString(info.displayParts);
    expect(shown).toMatch(/^\(method\) \w+\.\w+(<.*>)?\(.*\): /s);
    expect(shown).not.toMatch(/Statistic(Of)?<|Unary|Binary|Results<|infer /);
    expect(shown.length).toBeLessThan(300);
    expect(ts.displayPartsToString(info.documentation)).toMatch(
      new RegExp(words.replace(/[+*]/, '\\$&')),
    );
  }
});

test.each(MISTAKES)('the error for %s is short, and to the point', (mistake, named) => {
  const found = ERRORS.filter(({ line }) => LINES[line] === `${mistake};`);
  expect(found).toEqual([{ line: expect.any(Number), message: expect.stringContaining(named) }]);
  const [{ message }] = found;
  const isShort = message.length <= MOST_CHARACTERS && message.split('\n').length <= MOST_LINES;
  expect(isShort ? '' : message).toBe('');
});

test('nothing else in that file is an error', () => {
  expect(ERRORS).toHaveLength(MISTAKES.length);
});

const AUGMENTATION = `
import { MDArray, MDMatrix, StatList } from 'mdarray';
import { DataFrame } from 'mdarray/frame';

declare module 'mdarray' {
  interface MDArray<D> { mine(): number; kind(): D }
  interface MDMatrix<D, N> { mine(): number }
  interface SparseMatrix<D> { mine(): number }
  interface SparseArray<D> { mine(): number }
  interface Expression<D> { mine(): number }
  interface StatList { mine(): number }
}
declare module 'mdarray/frame' {
  interface DataFrame<Row> { mine(): number }
  interface Series<T> { mine(): number }
}

MDArray.prototype.mine = function () { return this.size; };
const a = MDArray.double([2, 2]);
const frame = new DataFrame({ x: [1] });
export const kind: 'float64' = a.add(1).kind();
export const general: MDArray = a;
export const results: number[] = [
  a.add(1).mine(),
  a.reshape([4]).sum(),
  MDMatrix.fromMDArray(a).transpose().mine(),
  MDMatrix.fromMDArray(a).mdarray.mine(),
  a.toYale().mul(2).mine(),
  a.toList().abs().mine(),
  a.lazy().exp().mine(),
  new StatList().add(1).mine(),
  frame.head().mine(),
  frame.col('x').add(1).mine(),
];
// @ts-expect-error The classes have not become \`any\`.
a.add(1).yours();
`;

test.each([
  ['an ES module', 'augmentation.mts', NODE16],
  ['CommonJS', 'augmentation.cts', NODE16],
  ['a module for a bundler', 'augmentation.ts', BUNDLER],
])(
  '%s can add methods to the classes',
  (_, name, options) => {
    expect(open(name, AUGMENTATION, options).errors()).toEqual([]);
  },
  60_000,
);
