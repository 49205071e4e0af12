// Turns the declarations that tsc emits into those that are published. In the source, a class gets
// its methods as `Members<typeof topics>`, and many share one type. An editor shows only the name of
// such a type, and at a call no doc comment, so here each is written out as a method.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const { EmitHint, NodeBuilderFlags, SyntaxKind } = ts;

const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Node16,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  types: ['node'],
  strict: true,
};
const WHOLE_TYPES =
  NodeBuilderFlags.NoTruncation |
  NodeBuilderFlags.IgnoreErrors |
  NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;

/** The classes that functions such as `load` return unions of. */
const ARRAY_CLASS = '(?:MDArray|MDMatrix|SparseArray|SparseMatrix)';
const RECEIVER = new RegExp(
  String.raw`\(this: ${ARRAY_CLASS}(?:<(?:(D)(?: & \w+)?|\w*DType)(?:, number)?>)?(?=[,)])`,
);

const printer = ts.createPrinter({ removeComments: true });

const declarationsIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => /\.d\.m?ts$/.test(name));

const commentOf = (declaration) =>
  declaration && ts.getJSDocCommentsAndTags(declaration).findLast(ts.isJSDoc)?.getText();

/**
 * A call on a union must suit the `this` of all its members at once, and nothing is of two classes.
 * So a method that several have asks of its receiver only what it infers from it: the dtype.
 */
const loosened = (line) =>
  line.replace(RECEIVER, (_, dtype) => `(this: { readonly dtype: ${dtype ?? 'string'} }`);

/** Each `Members<…>` that a class in `file` has, with the name of the interface to replace it. */
function memberListsIn(checker, file) {
  const lists = [];
  const visit = (node) => {
    const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
    if (!node.typeArguments || name?.text !== 'Members') return ts.forEachChild(node, visit);
    const owner = ts.findAncestor(node, (each) => each.name !== undefined);
    if (ts.isTypeAliasDeclaration(owner)) return;
    const suffix = ts.isVariableDeclaration(owner) ? 'Statics' : 'Methods';
    const members = checker.getTypeAtLocation(node).getProperties();
    lists.push({ node, name: owner.name.text + suffix, members });
  };
  visit(file);
  return lists;
}

/** Prints the nodes that the checker makes for use in `file`, and notes the imports they need. */
class Writer {
  /** The file of each imported name. */
  imports = new Map();

  constructor(checker, file, folder) {
    Object.assign(this, { checker, file, folder });
  }

  specifier(home) {
    const path = relative(dirname(this.file.fileName), home.fileName).replace(/d\.ts$/, 'js');
    return path.startsWith('.') ? path : `./${path}`;
  }

  resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** How this file can refer to a symbol. */
  nameOf(found) {
    const symbol = this.resolve(found);
    const { name } = symbol;
    const declaration = symbol.declarations?.[0];
    const home = declaration?.getSourceFile();
    const isOurs = home?.fileName.startsWith(this.folder) && home.locals.has(name);
    if (!isOurs || home === this.file || ts.isTypeParameterDeclaration(declaration)) return name;
    const local = this.file.locals.get(name);
    if (local && this.resolve(local) === symbol) return name;
    if (!local && !this.imports.has(name)) this.imports.set(name, home);
    return this.imports.get(name) === home ? name : `import('${this.specifier(home)}').${name}`;
  }

  print(node) {
    const visit = (child) => {
      const name = child.typeName ?? child.exprName;
      if (name?.symbol) name.escapedText = this.nameOf(name.symbol);
      ts.forEachChild(child, visit);
    };
    visit(node);
    return printer.printNode(EmitHint.Unspecified, node, this.file);
  }

  /** The lines that declare one method. Overloads without a comment show that of the first. */
  linesOf(member) {
    const declaration = member.declarations?.[0];
    const name = declaration?.name?.getText() ?? member.name;
    const signatures = this.checker.getTypeOfSymbol(member).getCallSignatures();
    if (signatures.length === 0) throw new Error(`${name} is in a topic, but is not a method`);
    return signatures.flatMap((signature, i) => {
      const kind = SyntaxKind.CallSignature;
      const node = this.checker.signatureToSignatureDeclaration(
        signature,
        kind,
        undefined,
        WHOLE_TYPES,
      );
      const comment = (i === 0 && commentOf(declaration)) || commentOf(signature.declaration);
      return [comment ?? [], name + this.print(node)].flat();
    });
  }

  /** The file's text, with an interface for each of its lists of members. */
  rewrite(lists, isShared) {
    let { text } = this.file;
    for (const { node, name, members } of lists.toReversed()) {
      const lines = members.flatMap((member) =>
        isShared(member) ? this.linesOf(member).map(loosened) : this.linesOf(member),
      );
      text = text.slice(0, node.getStart()) + name + text.slice(node.end);
      text += `export interface ${name} {\n    ${lines.join('\n    ')}\n}\n`;
    }
    const imports = [...this.imports].map(
      ([name, home]) => `import type { ${name} } from '${this.specifier(home)}';\n`,
    );
    // tsc has checked the shared types. To check each copy again would cost users many seconds.
    return (lists.length > 0 ? '// @ts-nocheck\n' : '') + imports.join('') + text;
  }
}

/** Writes to the folder `to` what is published of the declarations in the folder `from`. */
export function publishDeclarations(from, to) {
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => {
    const text = readFileSync(path, 'utf8');
    // A module's own types are exported, since its methods will name them from another file.
    return path.startsWith(from) ? text.replace(/^(?=interface |type )/gm, 'export ') : text;
  };
  const paths = declarationsIn(from).map((name) => join(from, name));
  const program = ts.createProgram(paths, OPTIONS, host);
  const checker = program.getTypeChecker();
  const files = paths.map((path) => program.getSourceFile(path));
  const lists = files.map((file) => memberListsIn(checker, file));
  const arrayMethods = lists
    .flat()
    .filter(({ name }) => new RegExp(`^${ARRAY_CLASS}Methods$`).test(name))
    .flatMap(({ members }) => members.map(({ name }) => name));
  const isShared = ({ name }) => arrayMethods.indexOf(name) !== arrayMethods.lastIndexOf(name);

  mkdirSync(to, { recursive: true });
  for (const name of declarationsIn(to)) rmSync(join(to, name));
  files.forEach((file, i) => {
    const path = join(to, relative(from, file.fileName));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, new Writer(checker, file, from).rewrite(lists[i], isShared));
  });
}
