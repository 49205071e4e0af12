// The TypeScript side of the contract.
import { capital } from './kinds.mjs';
import { block, fill, notice } from './text.mjs';

function numbers(name, members, numberOf) {
  const items = members.map((member, i) => `${member}: ${numberOf(i)},`);
  return block(`export const ${name} = {`, items, '} as const;');
}

const CONSTANTS = {
  limit: ({ name, value }) => `export const ${name} = ${value};`,
  enumeration: ({ name, members }) =>
    `${numbers(name, members, (i) => i)}\nexport type ${name} = keyof typeof ${name};`,
  bits: ({ name, members }) => numbers(name, members, (i) => `1 << ${i}`),
  fields: ({ name, members }) => numbers(name, [...members, 'length'], (i) => i),
};

const typesOf = (members) => Object.entries(members).map(([name, { ts }]) => `${name}: ${ts};`);
const writesOf = (members) =>
  Object.entries(members).map(([name, { write }]) => write(`a.${name}`));

function record({ name, members }) {
  const head = `const write${name} = (w: Writer, a: ${name}) => w`;
  const writes = fill([head, ...writesOf(members)], 2, 0, '');
  return `${block(`export interface ${name} {`, typesOf(members), '}')}\n${writes};`;
}

/** The statement that writes the arguments between `start` and `end`, and gives the result. */
function send(start, writes, end, result) {
  const [open, close] = result?.members ? [`${result.name}Names[`, '];'] : ['', ';'];
  return fill([`${result ? 'return ' : ''}${open}${start}`, ...writes, end + close], 6, 4, '');
}

const valueOf = (write) => write.replace('.flag(', '(+').replace(/^[^(]*\((.*)\)$/, '$1');

/** For a binding with `elements`. It has a call site of its own, which V8 can make a direct one. */
function sendPacked(name, writes, result) {
  const arrays = writes.filter((write) => write.startsWith('.elements(')).map(valueOf);
  const memories = arrays.map((_, i) => `memory${i}`);
  return `${arrays.map((array, i) => `    const ${memories[i]} = ${array}.storage.memory(operation);`).join('\n')}
${fill(`const numbers = pack(${writes.map(valueOf).join(', ')});`.split(' '), 6, 4)}
    try { ${result ? 'return ' : ''}kernels.${name}(numbers, ${memories.join(', ')}); }
    catch (error) { throw fromAddonError(operation, error); }`;
}

/** For a binding whose arguments `callDirectly` can take, the statement that tries it first. */
function sendDirectly(name, writes, result) {
  if (writes.join('').replace(/\(.*?\)/g, '') !== '.number.number.numbers.arrays.outputs')
    return '';
  const values = writes.map(valueOf);
  const [inputs, outputs] = values.slice(-2);
  const call = `callDirectly(operation, kernels.${name}, ${values.join(', ')})`;
  return `    if (${outputs}.length === 1 && (${inputs}.length === 1 || ${inputs}.length === 2)) {
${fill(`return ${result.members ? `${result.name}Names[${call}]` : call};`.split(' '), 8, 6)}
    }\n`;
}

function call({ name, members, result, isTask }) {
  const type = result?.ts ?? 'void';
  const writes = isTask ? [`.record(write${capital(name)}, a)`] : writesOf(members);
  const head = isTask
    ? `  ${name}(operation: string, a: ${capital(name)}): ${type} {`
    : block(`${name}(operation: string, a: {`, typesOf(members), `}): ${type} {`, 2);
  const body = writes.some((write) => write.startsWith('.elements('))
    ? sendPacked(name, writes, result)
    : send('begin(operation)', writes, `.call(kernels.${name})`, result);
  const now = `${head}\n${sendDirectly(name, writesOf(members), result)}${body}\n  },`;
  if (!isTask) return now;
  const start = `.start(kernels.${name}, tasks.${name}Async, ...options)`;
  return `${now}
${fill([`async ${name}Async(operation: string, a: ${capital(name)},`, `...options: JobOptions): Promise<${type}> {`], 6, 2)}
${send('await new Job(operation)', writes, start, result)}
  },`;
}

function calls(declarations) {
  const bindings = declarations.filter(({ form }) => form === 'binding');
  const tasks = bindings.filter(({ isTask }) => isTask);
  const records = declarations.filter(({ form }) => form === 'record');
  const returned = new Set(bindings.flatMap(({ result }) => (result?.members ? result.name : [])));
  return `${notice('contract/')}
// Each call throws ArgumentError if an array is disposed, and MemoryError.
import { addon, type Handle, type Kernel, type Task } from '../addon.js';
import { begin, callDirectly, fromAddonError, pack, type Writer } from '../argument-writer.js';
import { Job, type JobOptions } from '../background/job.js';
import type { ElementType } from '../dtype.js';
import type { Strided } from '../native.js';
import * as c from './constants.js';

// A copy, as V8 keeps the addon's own object as a dictionary.
const kernels = { ...addon } as unknown as Record<keyof typeof native, Kernel<never>>;
const tasks = addon as unknown as Record<keyof typeof native, Task>;

${[...returned].map((name) => `const ${name}Names = Object.keys(c.${name}) as c.${name}[];`).join('\n')}

${[...records, ...tasks.map((task) => ({ ...task, name: capital(task.name) }))].map(record).join('\n')}

export const native = {
${bindings.map(call).join('\n')}
};
`;
}

/** The text of each file, by its path. */
export function typeScriptFiles(areas) {
  const declarations = areas.flatMap((area) => area.declarations);
  const constants = declarations.flatMap((each) => CONSTANTS[each.form]?.(each) ?? []);
  return {
    'lib/core/contract/constants.ts': `${notice('contract/')}\n${constants.join('\n')}\n`,
    'lib/core/contract/calls.ts': calls(declarations),
  };
}
