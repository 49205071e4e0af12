// Runs the examples in the folders that it is given, one after another, with the checks that
// claims.ts put into them. Each folder gets a problems.json when its example has ended.
import fs from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { Complex, Rational } from 'mdarray';

class Rounded {
  constructor(whole, fraction, exponent = 0) {
    this.value = Number(`${whole}.${fraction}e${exponent}`);
    this.unit = 10 ** (exponent - fraction.length);
  }
}

// The example's own names are out of scope here, so a result cannot be compared with itself.
function evaluate(literal) {
  const code = literal.replace(
    /(-?\d+)\.(\d+)…(?:e([-+]?\d+))?/g,
    (_, whole, fraction, exponent) => `new Rounded('${whole}', '${fraction}', ${exponent})`,
  );
  // The brackets refuse "1, 2", which would otherwise mean 2.
  const body = `return [${code}]`;
  const values = new Function('Rounded', 'Complex', 'Rational', body)(Rounded, Complex, Rational);
  if (values.length !== 1) throw new SyntaxError('expected one literal');
  return values[0];
}

/** Arrays, matrices and series become nested lists, and frames their records. */
function plain(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (value.toRecords) return plain(value.toRecords());
  if (value.toArray) return plain(value.toArray());
  if (value.toDense) return plain(value.toDense());
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, plain);
  if (Object.getPrototypeOf(value)?.constructor.name !== 'Object' && 'toString' in value) {
    return value;
  }
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
}

const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });

function matches(actual, expected) {
  if (expected instanceof Rounded) {
    return typeof actual === 'number' && Math.abs(actual - expected.value) < expected.unit;
  }
  if (typeof expected !== 'object' || expected === null) {
    // 0 stands for either zero, and -0 only for itself.
    return expected === 0 && 1 / expected > 0 ? actual === 0 : Object.is(actual, expected);
  }
  if (typeof actual !== 'object' || actual === null) return false;
  if (Array.isArray(actual) !== Array.isArray(expected)) return false;
  const keys = Object.keys(expected);
  // Dates, maps and promises keep their contents out of their keys.
  if (keys.length === 0) return show(actual) === show(expected);
  return (
    keys.length === Object.keys(actual).length &&
    keys.every((key) => key in actual && matches(actual[key], expected[key]))
  );
}

function fits(text, pattern, wildcard) {
  const escaped = pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', wildcard);
  return new RegExp(`^${escaped}$`).test(text);
}

let printed = '';
let warned = '';
process.stdout.write = (text) => Boolean((printed += text));
process.stderr.write = (text) => Boolean((warned += text));

async function problemsOf(folder) {
  const { line, claims } = JSON.parse(fs.readFileSync(join(folder, 'claims.json'), 'utf8'));
  const problems = [];
  const unreached = new Set(claims);
  const judge = (id, actual, isRight) => {
    const { line, expected } = claims[id];
    unreached.delete(claims[id]);
    try {
      if (isRight(expected)) return;
      problems.push({ line, message: `expected ${expected}, got ${actual}` });
    } catch (error) {
      problems.push({ line, message: `${expected} is not a literal: ${error.message}` });
    }
  };
  globalThis.$claims = {
    value(id, value) {
      const actual = plain(value);
      judge(id, show(actual), (expected) => matches(actual, evaluate(expected)));
      return value;
    },
    listen: () => (printed = ''),
    printed(id) {
      const text = printed.replace(/ +$/gm, '').trimEnd();
      judge(id, `\n${text}`, (expected) => fits(text, expected, '\\d*'));
    },
    threw(id, error) {
      const text = error ? `${error.name}: ${error.message}` : 'no error';
      judge(id, text, (expected) => expected === error?.name || fits(text, expected, '[^]*'));
    },
  };

  process.chdir(folder);
  warned = '';
  try {
    await import(pathToFileURL(join(folder, 'program.mjs')));
    await setImmediate(); // Warnings come a tick late.
    if (warned !== '') problems.push({ line, message: `wrote to stderr: ${warned}` });
    for (const { line } of unreached) problems.push({ line, message: 'this is never reached' });
  } catch (error) {
    const place = /example\.m[jt]s:(\d+)/.exec(error?.stack);
    problems.push({ line: Number(place?.[1] ?? line), message: String(error) });
  }
  return problems;
}

for (const folder of process.argv.slice(2)) {
  fs.writeFileSync(join(folder, 'problems.json'), JSON.stringify(await problemsOf(folder)));
}
