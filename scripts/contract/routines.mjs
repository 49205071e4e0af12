// The table of linear-algebra routines, in C++ and in TypeScript.
import { table } from '../../contract/routines.mjs';
import { capital } from './kinds.mjs';
import { fill, notice } from './text.mjs';

const { options, routines, blasRoutines } = table;
const NOTICE = notice('contract/routines.mjs');

const constant = (name) => `k${capital(name)}`;
const quoted = (name) => `'${name}'`;
const lines = (items, line) => items.map(line).join('\n');
const commas = (items, item) => items.map(item).join(', ');

const KINDS = {
  bool: 'kBools',
  signed: 'kSigned',
  unsigned: 'kUnsigned',
  float: 'kFloats',
  complex: 'kComplex',
};

/** The numbers that an option travels as. */
function encoded(name) {
  const { ts, form, name: type } = options[name];
  if (form === 'enumeration') return `c.${type}[o.${name}]`;
  if (ts === 'Parts') return `o.${name}.re, o.${name}.im`;
  return ts === 'boolean' ? `Number(o.${name})` : `o.${name}`;
}

const rowsOf = (table, scope) =>
  Object.entries(table).map(([name, row]) => {
    const operands = Object.entries(row.operands).map(([name, operand]) => ({ name, ...operand }));
    const inputs = operands.filter(({ dtype }) => dtype === undefined);
    const outputs = operands.filter(({ dtype }) => dtype !== undefined);
    const defaults = { kinds: ['float', 'complex'], options: [], function: name };
    return { ...defaults, ...row, name, scope, inputs, outputs };
  });

/** Every routine, in the order of its number. */
const rows = [...rowsOf(routines, ''), ...rowsOf(blasRoutines, 'inplace::')];
const operandsOf = ({ inputs, outputs }) => [...inputs, ...outputs];
const names = (operands) => commas(operands, ({ name }) => name);

const cppDeclarations = (scope) =>
  lines(
    rows.filter((row) => row.scope === scope && row.function === row.name),
    ({ name, inputs, outputs }) =>
      `Function ${name};  // (${names(inputs)})${outputs.length ? ` → (${names(outputs)})` : ''}`,
  );

function cppCase(row, number) {
  if (row.options.length === 0) return [];
  const reads = row.options.map((name) => `options.${name} = ${options[name].read};`);
  return fill([`case ${number}:`, ...reads, 'break;'], 6, 4);
}

const cppHeader = () => `${NOTICE}
// clang-format off
#pragma once

#include <complex>

#include "contract/routines.h"

namespace mdarray::linalg {

inline constexpr int kRoutineCount = ${rows.length};
inline constexpr int kMaxOperands = ${Math.max(...rows.map((row) => operandsOf(row).length))};

// A call sets those that its routine takes.
struct Options {
${lines(Object.keys(options), (name) => `  ${options[name].cpp} ${name}{};`)}
};

template <class Reader>
void readOptions(int routine, Reader& in, Options& options) {
  switch (routine) {
${rows.flatMap(cppCase).join('\n')}
    default: break;
  }
}

struct Arguments;
using Function = Status(const Arguments&);

${cppDeclarations('')}

namespace inplace {
${cppDeclarations('inplace::')}
}  // namespace inplace

}  // namespace mdarray::linalg
`;

function cppRow(row) {
  const operands = commas(
    operandsOf(row),
    ({ role, axes, dtype = 'same' }) =>
      `{${constant(role)}, "${axes}"${dtype === 'same' ? '' : `, Element::${constant(dtype)}`}}`,
  );
  const kinds = row.kinds.map((kind) => KINDS[kind]).join(' | ');
  return `{${row.scope}${row.function}, ${kinds}, ${operandsOf(row).length}, {{${operands}}}},`;
}

const cppTable = () => `${NOTICE}
// clang-format off
#include "linalg/routine.h"

namespace mdarray::linalg {

using enum Role;

constinit const Routine kRoutines[kRoutineCount] = {
${lines(rows, (row) => `    ${cppRow(row)}`)}
};

}  // namespace mdarray::linalg
`;

function tsRow(row, number) {
  const { name, doc, kinds, inputs, outputs } = row;
  const operand = ({ name, role, axes, dtype }) =>
    `${role}('${name}', '${axes}'${dtype && dtype !== 'same' ? `, '${dtype}'` : ''})`;
  const union = (operands) => operands.map(({ name }) => quoted(name)).join(' | ') || 'never';
  const fields = row.options.map((option) => `${option}: ${options[option].ts}`).join('; ');
  const types = `${fields ? `{ ${fields} }` : 'undefined'}, ${union(inputs)}, ${union(outputs)}`;
  const list = (operands) => `(o) => [${commas(operands, ({ name }) => `o.${name}`)}]`;
  const written = operandsOf(row).filter(({ role }) => role !== 'input');
  const named = commas(outputs, (output, i) => `${output.name}: list[${i}]`);
  return `${doc ? `  /** ${doc} */\n` : ''}  ${name}: routine<${types}>({
    name: '${name}', number: ${number}, kinds: [${commas(kinds, quoted)}],
    inputs: [${commas(inputs, operand)}], outputs: [${commas(outputs, operand)}],
    encodeOptions: (${fields && 'o'}) => [${commas(row.options, encoded)}], listInputs: ${list(inputs)}, listWritten: ${list(written)}, nameOutputs: (${named && 'list'}) => ({ ${named} }),
  }),`;
}

const tsTable = () => `${NOTICE}
import { input, output, type Parts, routine, stridedOutput, target } from '../routine.js';
import * as c from './constants.js';

export const ROUTINES = {
${lines(rows, (row, number) => tsRow(row, number))}
};
`;

/** The text of each generated file, by its path. */
export const routineFiles = () => ({
  'native/linalg/routine_table.h': cppHeader(),
  'native/linalg/routine_table.cpp': cppTable(),
  'lib/core/contract/routines.ts': tsTable(),
});
