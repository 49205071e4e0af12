// Lists what declaration files promise, one line for each name or signature. It asks the type
// checker, so a member is listed under its class whichever file or interface contributes it.
import ts from 'typescript';
import { root } from '../project.mjs';

const { NodeBuilderFlags, SignatureKind, SymbolFlags, SyntaxKind } = ts;

export const SUPPORTING = 'Types that are mentioned above, but not exported';

export const COMPILER_OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Node16,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  types: ['node'],
  typeRoots: [`${root}node_modules/@types`],
  strict: true,
  // Otherwise the order of a union depends on which of its parts the checker met first.
  stableTypeOrdering: true,
};
const WHOLE_TYPES =
  NodeBuilderFlags.NoTruncation |
  NodeBuilderFlags.IgnoreErrors |
  NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  NodeBuilderFlags.UseSingleQuotesForStringLiteralType;
const NAMED_TYPE = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias;

const printer = ts.createPrinter({ removeComments: true });
const NO_FILE = ts.createSourceFile('', '', ts.ScriptTarget.Latest);

const byName = (a, b) => Number(a.name > b.name) - Number(a.name < b.name);

function isHidden(declaration) {
  if (declaration === undefined) return false;
  if (declaration.name && ts.isPrivateIdentifier(declaration.name)) return true;
  const modifiers = ts.getCombinedModifierFlags(declaration);
  return (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;
}

function isReadonly({ flags, declarations = [] }) {
  if (flags & SymbolFlags.GetAccessor) return !(flags & SymbolFlags.SetAccessor);
  return declarations.some((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Readonly);
}

class Surface {
  /** Our own symbols that the lines so far refer to. */
  mentioned = new Set();
  /** Symbols that have their lines already. */
  listed = new Set();
  undocumented = new Set();

  constructor(files) {
    this.program = ts.createProgram(files, COMPILER_OPTIONS);
    this.checker = this.program.getTypeChecker();
    // The checker spells out unions such as DType, so that a new dtype would change every line.
    this.unions = files
      .flatMap((file) => this.exportedSymbols(file))
      .map((alias) => [alias.name, this.checker.getDeclaredTypeOfSymbol(this.resolve(alias))])
      .filter(([name, type]) => type.isUnion() && name.endsWith('DType'))
      .map(([name, type]) => [name, type.types.map(({ value }) => `'${value}'`).join(' | ')])
      .sort(([, a], [, b]) => b.length - a.length);
  }

  exportedSymbols(file) {
    const module = this.checker.getSymbolAtLocation(this.program.getSourceFile(file));
    return this.checker.getExportsOfModule(module).toSorted(byName);
  }

  resolve(symbol) {
    return symbol.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  isOurs(symbol) {
    return (symbol?.declarations ?? []).some((declaration) => {
      const file = declaration.getSourceFile();
      return (
        !this.program.isSourceFileDefaultLibrary(file) && !file.fileName.includes('/node_modules/')
      );
    });
  }

  /** Prints a node on one line, and notes the types that it names. */
  text(node) {
    const visit = (child) => {
      if (ts.isIdentifier(child)) {
        // The checker's own nodes have no place in a file, and carry their symbols.
        const found = child.pos < 0 ? child.symbol : this.checker.getSymbolAtLocation(child);
        const symbol = found && this.resolve(found);
        const isQueried = child.pos >= 0 && ts.isTypeQueryNode(child.parent);
        if (this.isOurs(symbol) && (symbol.flags & NAMED_TYPE || isQueried)) {
          this.mentioned.add(symbol);
        }
      }
      ts.forEachChild(child, visit);
    };
    visit(node);
    return printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile() ?? NO_FILE)
      .replace(/import\([^)]*\)\./g, '')
      .replace(/\s+/g, ' ')
      .replace(/;$/, '');
  }

  /** The same for a node that the checker has made. */
  shortText(node) {
    return this.unions.reduce(
      (text, [name, union]) => text.replaceAll(union, name),
      this.text(node),
    );
  }

  typeText(type) {
    return this.shortText(this.checker.typeToTypeNode(type, undefined, WHOLE_TYPES));
  }

  signatures(prefix, type, kind) {
    const syntax = SyntaxKind.CallSignature;
    return this.checker
      .getSignaturesOfType(type, kind)
      .filter(({ declaration }) => !isHidden(declaration))
      .map((each) =>
        this.checker.signatureToSignatureDeclaration(each, syntax, undefined, WHOLE_TYPES),
      )
      .map((node) => prefix + this.shortText(node));
  }

  checkComment(name, symbol) {
    const hasComment = (each) => each.getDocumentationComment(this.checker).length > 0;
    if (hasComment(symbol)) return;
    // A method that is declared as `typeof f` has the comments of f's signatures.
    const type = this.checker.getTypeOfSymbol(symbol);
    if (!type.getCallSignatures().some(hasComment)) this.undocumented.add(name);
  }

  /** A function has a line for each overload, and any other value one line. */
  value(name, symbol) {
    const type = this.checker.getTypeOfSymbol(symbol);
    const label = name + (symbol.flags & SymbolFlags.Optional ? '?' : '');
    const callable = type.getNonNullableType();
    const isFunction = callable.symbol?.flags & (SymbolFlags.Function | SymbolFlags.Method);
    if (isFunction) return this.signatures(label, callable, SignatureKind.Call);
    return [`${label}: ${this.typeText(type)}${isReadonly(symbol) ? ' (readonly)' : ''}`];
  }

  members(owner, separator, type) {
    const properties = this.checker
      .getPropertiesOfType(type)
      .filter((each) => each.name !== 'prototype' && !isHidden(each.valueDeclaration))
      .filter((each) => each.declarations === undefined || this.isOurs(each))
      .map((symbol) => ({ name: owner + separator + this.checker.symbolToString(symbol), symbol }))
      .sort(byName);
    for (const { name, symbol } of properties) this.checkComment(name, symbol);
    return [
      ...this.signatures(`new ${owner}`, type, SignatureKind.Construct),
      ...this.signatures(owner, type, SignatureKind.Call),
      ...this.checker
        .getIndexInfosOfType(type)
        .map((index) => `${owner}[${this.typeText(index.keyType)}]: ${this.typeText(index.type)}`),
      ...properties.flatMap(({ name, symbol }) => this.value(name, symbol)),
    ];
  }

  typeLines(symbol) {
    const { name } = symbol;
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    const declaration =
      symbol.declarations.find(ts.isClassDeclaration) ??
      symbol.declarations.find((each) => !ts.isVariableDeclaration(each));
    const parameters = declaration.typeParameters?.map((each) => this.text(each)).join(', ');
    const heading = `type ${name}${parameters ? `<${parameters}>` : ''}`;
    if (ts.isTypeAliasDeclaration(declaration)) {
      // A class that is assembled from topics is exported as an alias with the same name.
      if (type.symbol?.name !== name) return [`${heading} = ${this.text(declaration.type)}`];
      this.listed.add(type.symbol);
    }
    const bases = ts.isClassDeclaration(declaration) ? (declaration.heritageClauses ?? []) : [];
    const heritage = bases.map((clause) => ` ${this.text(clause).trim()}`).join('');
    return [heading + heritage, ...this.members(name, '#', type)];
  }

  valueLines(symbol) {
    const type = this.checker.getTypeOfSymbol(symbol);
    const isClass = type.getProperties().some(({ name }) => name === 'prototype');
    if (!isClass) return this.value(symbol.name, symbol);
    return [`class ${symbol.name}`, ...this.members(symbol.name, '.', type)];
  }

  exportsOf(file) {
    return this.exportedSymbols(file).flatMap((alias) => {
      const symbol = this.resolve(alias);
      const isTypeOnly = alias.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
      this.listed.add(symbol);
      this.checkComment(alias.name, symbol);
      return [
        ...(alias.name === symbol.name ? [] : [`${alias.name} = ${symbol.name}`]),
        ...(symbol.flags & SymbolFlags.Value && !isTypeOnly ? this.valueLines(symbol) : []),
        ...(symbol.flags & NAMED_TYPE ? this.typeLines(symbol) : []),
      ];
    });
  }

  /** The types that are mentioned but not exported. Listing one may mention more. */
  supportingTypes() {
    const entries = [];
    for (const symbol of this.mentioned) {
      if (this.listed.has(symbol)) continue;
      const isType = symbol.flags & NAMED_TYPE;
      const lines = isType ? this.typeLines(symbol) : this.valueLines(symbol);
      entries.push({ name: `${symbol.name} ${lines.join()}`, lines });
    }
    return entries.sort(byName).flatMap(({ lines }) => lines);
  }
}

/**
 * Gives the lines under a heading for each of `entryPoints`, a map from names to .d.ts files, and
 * the exported names that have no doc comment.
 */
export function describeSurface(entryPoints) {
  const surface = new Surface([...entryPoints.values()]);
  const sections = new Map([...entryPoints].map(([name, file]) => [name, surface.exportsOf(file)]));
  const undocumented = [...surface.undocumented];
  sections.set(SUPPORTING, surface.supportingTypes());
  return { sections, undocumented };
}
