// ESLint rules for the layers of lib/. docs/architecture.md gives the reasons.
import { posix, relative, sep } from 'node:path';
import { root } from './project.mjs';

/** From the lowest. A module may import from its own folder and from those on earlier lines. */
const LAYERS = [
  ['core'],
  ['primitives'],
  ['array'],
  ['stats'],
  ['linalg'],
  ['lazy', 'matrix'],
  ['sparse'],
  ['mdarray'],
  ['index'],
  ['blas', 'io'],
  ['frame'],
];

/** MDArray's interface is made of the types of topics from all the layers. */
const INTERFACE = { from: 'core/mdarray', to: 'mdarray' };

const ADDON = /^core\/(addon|contract\/calls)$/;
/** Besides the primitives: the runtime, parsers of files, and the structure of sparse matrices. */
const ADDON_CALLERS = /^(core\/|primitives\/|io\/|sparse\/matrix\/kernels$)/;

/** Such as 'array/axes'. */
const moduleOf = (file) =>
  relative(`${root}lib`, file)
    .replaceAll(sep, '/')
    .replace(/\.m?ts$/, '');
const folderOf = (module) => module.split('/')[0];
const rankOf = (module) => LAYERS.findIndex((folders) => folders.includes(folderOf(module)));

function faultOf(from, to, node) {
  if (rankOf(from) < 0) return `${folderOf(from)} is in no layer`;
  const isTypeOnly = (node.importKind ?? node.exportKind) === 'type';
  if (isTypeOnly && from === INTERFACE.from && folderOf(to) === INTERFACE.to) return undefined;
  if (folderOf(to) !== folderOf(from) && rankOf(to) >= rankOf(from)) {
    return `${folderOf(from)} may not import from ${folderOf(to)}, which is not below it`;
  }
  if (ADDON.test(to) && !isTypeOnly && !ADDON_CALLERS.test(from)) {
    return 'only a primitive may call the addon';
  }
  // Another entry point must load the main one, which gives the classes their methods.
  if (node.specifiers?.length === 0 && to !== 'index') return 'an import must bind a name';
  return undefined;
}

const imports = {
  create(context) {
    const from = moduleOf(context.filename);
    const check = (node) => {
      const path = node.source?.value;
      if (!path?.startsWith('.')) return;
      const to = posix.join(posix.dirname(from), path).replace(/\.js$/, '');
      const message = faultOf(from, to, node);
      if (message) context.report({ node, message });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check,
      'TSModuleDeclaration[id.type="Literal"]': (node) =>
        context.report({
          node,
          message: 'add a topic to the class instead of augmenting a module',
        }),
    };
  },
};

/** Logic calls functions. The methods and statics that topics give MDArray are for users. */
const functionsOnly = {
  create: (context) => ({
    'CallExpression > MemberExpression.callee[computed=false]'(node) {
      const type = context.sourceCode.parserServices.getTypeAtLocation(node.object);
      const member = type.getProperty(node.property.name);
      const isState = member?.declarations?.[0]
        .getSourceFile()
        .fileName.endsWith('/array-state.ts');
      if (node.object.name === 'MDArray' || (type.symbol?.name === 'MDArray' && !isState)) {
        context.report({ node, message: `call the function behind ${node.property.name}` });
      }
    },
  }),
};

export default { rules: { imports, 'functions-only': functionsOnly } };
