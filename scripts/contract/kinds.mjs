// What the files of contract/ are written in. Each of their exports is a limit (a number), an
// `enumeration`, `bits`, `fields`, a `record`, a `handle`, a `binding` or a `task`, and keeps its name in both
// languages. `namespace` names the C++ namespace, within mdarray, of a file's limits and enums.
//
// The kind of an argument has:
//   ts     its type in TypeScript
//   write  given its expression, the calls of ArgumentWriter (lib/core/argument-writer.ts) that send it
//   cpp    its type in C++
//   read   the expression that takes it from `in` (native/bindings/argument_reader.h)
// A bound or a count is a number, or else C++ text, which may name the arguments before it.

export const kind = (ts, write, cpp, read) => ({ ts, write, cpp, read });

const asNumber = (value) => `.number(${value})`;
const asId = (value) => `.number(${value}.id)`;

export const number = kind('number', asNumber, 'double', 'in.number()');
export const flag = kind('boolean', (value) => `.flag(${value})`, 'bool', 'in.flag()');
export const word = kind('bigint', (value) => `.word(${value})`, 'uint64_t', 'in.word()');
export const dtype = kind('ElementType', asId, 'DType', 'in.dtype()');
/** A row of native/kernels/elementwise/op_table.h. */
export const op = kind('{ id: number; arity: number }', asId, 'const Op&', 'in.op()');
/** A set of axes, with a bit for each. */
export const axes = kind('number', asNumber, 'uint32_t', 'in.bits()');

export const integer = (least, most) =>
  kind('number', asNumber, most < 2 ** 16 ? 'int' : 'int64_t', `in.integer(${least}, ${most})`);

const strided = (cpp, read) =>
  kind('Strided', (value, isOutput) => `.${isOutput ? 'output' : 'array'}(${value})`, cpp, read);

/** Of any native dtype, and with any strides. */
export const array = strided('ArrayView', 'in.array()');

/** A contiguous array of one C++ type, which is const unless it is an `output`. */
export function span(type) {
  const of = (element) => strided(`std::span<${element}>`, `in.span<${element}>()`);
  return { ...of(`const ${type}`), asOutput: of(type) };
}

/**
 * `count` adjacent elements of `dtype`, in a binding whose arguments `pack` can take. If the last
 * is read only `when` something holds, it is otherwise null.
 */
export const elements = (dtype, count, when) =>
  kind(
    'Strided',
    (value) => `.elements(${value})`,
    'std::byte*',
    when
      ? `${when} ? in.elements(${dtype}, ${count}) : nullptr`
      : `in.elements(${dtype}, ${count})`,
  );

const asArrays = (value, isOutput) => `.${isOutput ? 'outputs' : 'arrays'}(${value})`;

/** `count` arrays, which must be no more than `most`. */
export const arrays = (count, most) =>
  kind('readonly Strided[]', asArrays, `ArrayList<${most}>`, `ArrayList<${most}>(in, ${count})`);

/** A last list of 'number' or 'Strided'. The binding reads it from `in`, as it knows the length. */
export const rest = (item) =>
  kind(`readonly ${item}[]`, item === 'number' ? (value) => `.numbers(${value})` : asArrays);

/** Marks what the binding writes to. An output of a `task` is new, and is filled whole. */
export const output = (given) =>
  Object.create(given.asOutput ?? given, {
    isOutput: { value: true },
    write: { value: (value) => given.write(value, true) },
  });

/** A declaration that is also a kind. The generator gives it its `name` and `qualifiedName`. */
function named(form, members, kindOf) {
  const self = { form, members };
  for (const part of ['ts', 'cpp', 'read']) {
    Object.defineProperty(self, part, { get: () => kindOf(self)[part] });
  }
  return Object.assign(self, { write: (value) => kindOf(self).write(value) });
}

export const capital = (name) => name[0].toUpperCase() + name.slice(1);

/** An enum class in C++, and in TypeScript a union of names, with an object of their numbers. */
export const enumeration = (...names) =>
  named('enumeration', names, ({ name, qualifiedName }) =>
    kind(
      `c.${name}`,
      (value) => `.number(c.${name}[${value}])`,
      qualifiedName,
      `in.choice(${qualifiedName}::k${capital(names.at(-1))})`,
    ),
  );

/** Bits to combine, the lowest first. */
export const bits = (...names) => ({ form: 'bits', members: names });

/** Numbers that lie side by side in an array: a struct in C++, and offsets in TypeScript. */
export const fields = (...names) => ({ form: 'fields', members: names });

/** Arguments that several bindings take together. */
export const record = (members) =>
  named('record', members, ({ name }) =>
    kind(name, (value) => `.record(write${name}, ${value})`, name, `${name}{{in}}`),
  );

/** A native object of the C++ `type` that `header` defines, which outlives the call that gives it. */
export const handle = (type, header) =>
  Object.assign(
    named('handle', undefined, ({ name }) =>
      kind(
        `Handle<'${name}'>`,
        (value) => `.handle(${value})`,
        `const ${type}&`,
        `in.handle<${type}>()`,
      ),
    ),
    { header, cppResult: `std::shared_ptr<const ${type}>` },
  );

/** A function of the addon. Its `result` is `number`, `flag`, an enumeration, a handle or none. */
export const binding = (members, result) => ({ form: 'binding', members, result });

/** A binding that can also run in the background, as `…Async`. */
export function task(members, result) {
  if (Object.values(members).some(({ form, isOutput }) => form === 'record' && isOutput)) {
    throw new Error('the outputs of a task must be marked array by array');
  }
  return { ...binding(members, result), isTask: true };
}
