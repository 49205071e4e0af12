// Short renderings of values for error messages. None of them runs the value's own code.

const MAX_CHARACTERS = 40;
const MAX_ITEMS = 8;

/** Renders a shape or an index. */
export function describeShape(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

/** Renders any value in a few words. */
export function describe(value: unknown): string {
  if (!Array.isArray(value)) return describeItem(value);
  const items = value.slice(0, MAX_ITEMS).map(describeItem);
  return `[${items.join(', ')}${value.length > MAX_ITEMS ? ', …' : ''}]`;
}

function describeItem(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(abridge(value));
    case 'bigint':
      return `${abridge(String(value))}n`;
    case 'function':
      return 'a function';
    case 'object':
      return value === null ? 'null' : describeObject(value);
    default:
      return String(value);
  }
}

function describeObject(value: object): string {
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name: string } } | null;
  const name = prototype?.constructor?.name ?? 'Object';
  return name === 'Object' ? 'an object' : `an instance of ${name}`;
}

function abridge(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}
