// The C++ side of the contract.
import { capital, number } from './kinds.mjs';
import { block, fill, notice } from './text.mjs';

const enumerator = (name) => `k${capital(name)}`;
const limitName = (name) => `k${name.toLowerCase().split('_').map(capital).join('')}`;

const CONSTANTS = {
  limit: ({ name, value }) =>
    `inline constexpr ${value < 2 ** 31 - 1 ? 'int' : 'int64_t'} ${limitName(name)} = ${value};`,
  enumeration: ({ name, members }) =>
    block(
      `enum class ${name} : uint8_t {`,
      members.map((each) => `${enumerator(each)},`),
      '};',
    ),
  bits: ({ name, members }) =>
    block(
      `enum ${name} : int32_t {`,
      members.map((each, i) => `${enumerator(each)} = 1 << ${i},`),
      '};',
    ),
  fields: ({ name, members }) =>
    block(`template <class T> struct ${name} {`, [`T ${members.join(', ')};`], '};'),
};

function header(source, includes, namespace, lines) {
  return `${notice(source)}
// clang-format off
#pragma once

${includes.map((include) => `#include ${include}`).join('\n')}

namespace ${namespace} {
${lines.join('\n')}
}  // namespace ${namespace}
`;
}

const structOf = ({ form, name }) => (form === 'binding' ? `${capital(name)}Call` : name);

// Members are initialized in the order of their declaration, which is thus the order of reading.
function struct(declaration) {
  const { form, members, result } = declaration;
  const items = Object.entries(members).flatMap(([name, { cpp, cppName, read }]) =>
    cpp ? `${cpp} ${cppName ?? name} = ${read};` : [],
  );
  const type = result === number ? 'double' : (result?.cppResult ?? result?.cpp ?? 'void');
  if (form === 'binding') items.push(`${type} run() const;`);
  return block(`struct ${structOf(declaration)} : Arguments {`, items, '};');
}

function bindings(declarations, includes) {
  const ofForm = (form) => declarations.filter((each) => each.form === form);
  const rows = ofForm('binding').map(
    (each) => `${each.isTask ? 'TASK' : 'BINDING'}(${each.name}, ${structOf(each)})`,
  );
  const headers = ofForm('handle').map(({ header }) => `"${header}"`);
  const all = ['"bindings/argument_reader.h"', ...includes, ...headers];
  return header('contract/', all, 'mdarray::bindings', [
    '// Hidden, so that a binding without its `run` fails to link.',
    '#pragma GCC visibility push(hidden)',
    ...[...ofForm('record'), ...ofForm('binding')].map(struct),
    '#pragma GCC visibility pop',
    fill(['#define MDARRAY_BINDINGS(BINDING, TASK)', ...rows], 2, 0).replaceAll('\n', ' \\\n'),
  ]);
}

/** The text of each file, by its path. An area has a header of its own, so a change rebuilds little. */
export function cppFiles(areas) {
  const files = {};
  for (const { name, namespace, declarations } of areas) {
    const lines = declarations.flatMap((each) => CONSTANTS[each.form]?.(each) ?? []);
    if (lines.length === 0) continue;
    const path = `native/contract/${name.replaceAll('-', '_')}.h`;
    const scope = namespace ? `mdarray::${namespace}` : 'mdarray';
    files[path] = header(`contract/${name}.mjs`, ['<cstdint>'], scope, lines);
  }
  const includes = Object.keys(files).map((path) => `"${path.slice('native/'.length)}"`);
  const declarations = areas.flatMap((area) => area.declarations);
  return { ...files, 'native/bindings/contract.h': bindings(declarations, includes) };
}
