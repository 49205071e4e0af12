// What the built declarations say of the public functions and classes.
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/program';

export interface Parameter {
  name: string;
  isOptional: boolean;
  /** Whether it stands for any number of arguments. */
  isRest: boolean;
}

/** The members of a class or interface: the parameters of each overload, or none for a property. */
export type Members = Map<string, Parameter[][]>;

const files = ['', 'io', 'frame', 'blas'].map((folder) => join(ROOT, 'dist', folder, 'index.d.ts'));
const program = ts.createProgram(files, {
  strict: true,
  module: ts.ModuleKind.Node16,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  types: [],
});
const checker = program.getTypeChecker();

/** A rest parameter of a tuple type is spelt out, once for each tuple of a union. */
function overloadsOf(signature: ts.Signature): Parameter[][] {
  let overloads: Parameter[][] = [[]];
  for (const symbol of signature.parameters) {
    const declaration = symbol.valueDeclaration as ts.ParameterDeclaration | undefined;
    const { name } = symbol;
    let forms = [[{ name, isOptional: declaration?.questionToken !== undefined, isRest: false }]];
    if (declaration?.dotDotDotToken) {
      const declared = checker.getTypeOfSymbol(symbol);
      const type = checker.getBaseConstraintOfType(declared) ?? declared;
      forms = (type.isUnion() ? type.types : [type]).map((each) => {
        if (!checker.isTupleType(each)) return [{ name, isOptional: false, isRest: true }];
        const { elementFlags, labeledElementDeclarations } = (each as ts.TupleTypeReference).target;
        return elementFlags.map((flags, i) => ({
          name: labeledElementDeclarations?.[i]?.name.getText() ?? name,
          isOptional: (flags & ts.ElementFlags.Optional) !== 0,
          isRest: (flags & ts.ElementFlags.Variable) !== 0,
        }));
      });
    }
    overloads = overloads.flatMap((before) => forms.map((form) => [...before, ...form]));
  }
  return overloads;
}

const isOurs = (symbol?: ts.Symbol) =>
  symbol?.declarations?.some((each) => !each.getSourceFile().fileName.includes('node_modules')) ??
  true;

function membersOf(type: ts.Type): Members {
  const symbols = type.getProperties().filter((each) => each.name !== 'prototype' && isOurs(each));
  return new Map(
    symbols
      .filter(({ name }) => !name.startsWith('#'))
      .map((symbol) => [
        // The checker calls a well-known symbol `__@iterator@12`.
        symbol.name.replace(/^__(@\w+)@\d+$/, '$1'),
        checker.getTypeOfSymbol(symbol).getCallSignatures().flatMap(overloadsOf),
      ]),
  );
}

/** The functions and constructors that the entry points export. */
export const FUNCTIONS: Members = new Map();
export const CONSTRUCTORS: Members = new Map();
/** By the name of an exported class. */
export const STATICS = new Map<string, Members>();
/** By the name of an exported class or interface. */
export const INSTANCES = new Map<string, Members>();

for (const file of files) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  for (const alias of checker.getExportsOfModule(module)) {
    const { name, flags, declarations = [] } = alias;
    const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    if (name.endsWith('Error')) continue;
    if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
      INSTANCES.set(name, membersOf(checker.getDeclaredTypeOfSymbol(symbol)));
    }
    const isTypeOnly = declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
    if (isTypeOnly || !(symbol.flags & ts.SymbolFlags.Value)) continue;
    const type = checker.getTypeOfSymbol(symbol);
    if (type.getCallSignatures().length > 0) {
      FUNCTIONS.set(name, type.getCallSignatures().flatMap(overloadsOf));
      continue;
    }
    STATICS.set(name, membersOf(type));
    const usable = type.getConstructSignatures().filter(({ declaration }) => {
      const modifiers = declaration && ts.getCombinedModifierFlags(declaration);
      return modifiers === ts.ModifierFlags.None;
    });
    if (usable.length > 0) CONSTRUCTORS.set(name, usable.flatMap(overloadsOf));
  }
}
