import fc from 'fast-check';
import { ArgumentError, Complex, DTypeError, expr, MDArray, MDMatrix } from '../../lib';
import { ARITIES } from './support/formulas';
import { expectSameBits } from './support/same-bits';

/** A template whose text is made here: each `#` is one of the values. */
function template(text: string, ...values: any[]) {
  const parts = text.split('#');
  return expr(Object.assign(parts, { raw: parts }), ...values);
}

const valuesOf = (expression: { eval(): MDArray<any> }) => expression.eval().toFlatArray();

const a = MDArray.double([4], [3, -7.5, 0, 2]);
const b = MDArray.double([4], [4, 2, 0, -5]);

describe('operators', () => {
  test('make an expression of arrays', () => {
    expect(valuesOf(expr`sqrt(${a}*${a} + ${b}**2) > 5`)).toEqual([false, true, false, true]);
  });

  /** Random text without parentheses but its own, so that precedence decides. */
  function texts(prefixes: string[], infixes: string[]) {
    return fc.letrec<{ text: string; operand: string }>((tie) => ({
      operand: fc.oneof(
        { maxDepth: 3 },
        { arbitrary: fc.constantFrom('#', '#', '#', '1', '2', '3'), weight: 4 },
        tie('text').map((text) => `(${text})`),
        fc.tuple(fc.constantFrom(...prefixes), tie('operand')).map((pair) => pair.join(' ')),
      ),
      text: fc
        .tuple(
          tie('operand'),
          fc.array(fc.tuple(fc.constantFrom(...infixes), tie('operand')), { maxLength: 4 }),
        )
        .map(([first, rest]) => [first, ...rest.flat()].join(' ')),
    })).text;
  }

  /** JavaScript itself is the reference. Booleans count as 0 and 1 on both sides. */
  function expectAsJavaScript(text: string, dtype: 'int32' | 'float64', pool: number[]): void {
    const numbers = text
      .split('#')
      .slice(1)
      .map((_, i) => pool[i % pool.length]);
    let next = 0;
    const expected = Number(
      new Function(`return ${text.replace(/#/g, () => `(${numbers[next++]})`)}`)(),
    );
    const arrays = numbers.map((number) => MDArray.double([1], [number]).cast(dtype));
    const [actual] = valuesOf(template(text, ...arrays));
    expect(Number(actual) + 0).toBe(expected + 0);
  }

  test.each([
    ['float64', ['-', '+'], ['+', '-', '*', '/', '%']],
    ['int32', ['-', '~'], ['+', '-', '&', '|', '^', '& 7 << 2 |', '>> 1 ^', '>>> 1 >> 31 &']],
  ] as const)('group as in JavaScript: %s', (dtype, prefixes, infixes) => {
    const pools = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 5 });
    const property = fc.property(texts([...prefixes], [...infixes]), pools, (text, pool) =>
      expectAsJavaScript(text, dtype, pool),
    );
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  test('take every pair of levels as JavaScript does', () => {
    const symbols = '** * / % + - << >> >>> < <= > >= == != & ^ |'.split(' ');
    for (const first of symbols) {
      for (const second of symbols) {
        const text = `7 ${first} 3 ${second} 2`;
        const expected = Number(new Function(`return ${text}`)());
        expect([text, Number(valuesOf(template(text))[0])]).toEqual([text, expected]);
      }
    }
  });

  test.each([
    '# ** # ** 2',
    '2 ** -# * #',
    '(-#) ** 2 - -(# ** 2)',
    '# < # == # >= #',
    '# === # || # !== # && !#',
    '# < 0 || # > 0 && # > 9',
    '# > 0 ? # : # > 0 ? 10 : 20',
    '# ? # - 3 ? 1 : 2 : 3',
    '# < 0 || # < 0 ? # + 1 : # * 2',
    '1 + (# ? 2 : 3) * #',
  ])('%s', (text) => {
    for (const pool of [
      [2, 3],
      [0, 2, 4],
      [4, 4, 0, 1],
      [-2, 2, 1],
    ]) {
      expectAsJavaScript(text, 'float64', pool);
    }
  });

  test('% has the sign of the dividend', () => {
    expect(valuesOf(expr`${a} % -2`)).toEqual([1, -1.5, 0, 0]);
  });

  test('&&, || and ! give booleans for any dtype', () => {
    const [p, q] = [MDArray.int([4], [0, 0, 2, 2]), MDArray.double([4], [0, NaN, -0, 0.5])];
    expect(valuesOf(expr`${p} && ${q}`)).toEqual([false, false, false, true]);
    expect(valuesOf(expr`${p} || ${q}`)).toEqual([false, true, true, true]);
    expect(valuesOf(expr`!${p.cast('complex64')}`)).toEqual([true, true, false, false]);
    expect(valuesOf(expr`!!${p.cast('uint64')} && 4`)).toEqual([false, false, true, true]);
    expect(valuesOf(expr`${p} || !0`)).toEqual([true, true, true, true]);
    expect(() => expr`${p} & ${q}`.eval()).toThrow(DTypeError);
  });
});

describe('scalars', () => {
  test.each([
    ['1_000.5', 1000.5],
    ['.5e+1', 5],
    ['5.', 5],
    ['1E-2', 0.01],
    ['0xFe-1', 253],
    ['0b1_01 + 0o17', 20],
    ['-0', -0],
    ['-Infinity', -Infinity],
    ['NaN', NaN],
    ['true', true],
    ['!false', true],
    ['0x7fff_ffff_ffff_ffffn', 2n ** 63n - 1n],
    ['2n ** 64n - 1n', 2n ** 64n - 1n],
    ['7n / 2n', 3.5],
    ['2n * 3', 6n],
    ['hypot(3, 4)', 5],
    ['and(6, 3)', 2],
    ['or(6, 3)', 7],
    ['xor(6, 3n)', 5n],
    ['not(6)', -7],
    ['shiftLeft(1, 40)', 2 ** 40],
    ['shiftRightSigned(-8, 1)', -4],
    ['shiftRightUnsigned(-1, 1)', 2n ** 63n - 1n],
    ['0 ? 1 : 2', 2],
  ])('%s', (text, value) => {
    expect(valuesOf(template(text))).toEqual([value]);
  });

  test('have bits only if they are whole', () => {
    expect(() => expr`and(6.5, 3)`).toThrow(DTypeError);
    expect(() => expr`and(6, 3.5)`).toThrow(DTypeError);
  });

  test('stay weak through arithmetic among themselves', () => {
    const [single, bytes] = [a.cast('float32'), MDArray.byte([1], [5])];
    expectSameBits(expr`${single} * (1 / sqrt(${4}))`.eval(), single.mul(0.5));
    expectSameBits(expr`-2 * 3 + ${bytes}`.eval(), bytes.sub(6));
    expectSameBits(expr`${single} * -${new Complex(1, 2)}`.eval(), single.mul(new Complex(-1, -2)));
    expectSameBits(expr`${a} > 0 ? ${single} : 0`.eval(), MDArray.where(a.gt(0), single, 0));
  });

  test.each(['1n % 0n', '2n ** -1n', '9n ** 999999999n', '1n >> -99999999999n', '1n >>> 1n'])(
    '%s is refused',
    (text) => expect(() => template(text)).toThrow(ArgumentError),
  );
});

describe('functions', () => {
  test.each([...ARITIES])('%s', (name, arity) => {
    const x: any = MDArray.int([3], [1, 2, 3]);
    const others = [2, 3].slice(0, arity - 1);
    expectSameBits(template(`${name}(${['#', ...others]})`, x).eval(), x[name](...others));
  });

  test('take a scalar first, and optional arguments', () => {
    expectSameBits(expr`rsub(1, ${a})`.eval(), a.sub(1));
    expectSameBits(expr`atan2(1, ${a})`.eval(), MDArray.ones('float64', [4]).atan2(a));
    expectSameBits(expr`round(${a}) + clip(${b}, 0)`.eval(), a.round().add(b.clip(0)));
    expectSameBits(expr`clip(${a}, ${null}, 1)`.eval(), a.clip(null, 1));
    expect(valuesOf(expr`ldexp(3, ${MDArray.int([2], [1, 2])})`)).toEqual([6, 12]);
    expect(valuesOf(expr`where(${a}, ${b}, 9)`)).toEqual([4, 2, 9, -5]);
  });
});

describe('what is interpolated', () => {
  test('may be an expression, a matrix, a typed array or a list', () => {
    const matrix = MDMatrix.from([[1], [2]]);
    const sum = expr`${expr`${[10, 20]} * 2`} + ${matrix} + ${new Int8Array([1, 2])}`;
    expect(valuesOf(sum)).toEqual([22, 43, 23, 44]);
    expect(valuesOf(expr`${[1, 2]} + ${[3, 4]}`)).toEqual([4, 6]);
    expect(valuesOf(expr`${MDArray.int([2], [6, 6])} & ${[3, 4]}`)).toEqual([2, 4]);
    expect(valuesOf(expr`${a}`)).toEqual(a.toFlatArray());
  });

  test('is never text', () => {
    expect(() => expr`${a} * ${'2 + 1'}`.eval()).toThrow(DTypeError);
    expect(() => expr`${a} ${'+'} 1`).toThrow(ArgumentError);
    expect(() => expr`${'sqrt'}(${a})`).toThrow(ArgumentError);
    expect(() => expr`1${0}`).toThrow(ArgumentError);
  });

  test.each([undefined, null, {}, Math.sqrt, Symbol('s')])('cannot be %p', (value) => {
    for (const text of ['#', '1 + #', '!#', '# ? 1 : 2', '1 ? 2 : #']) {
      expect(() => template(text, value).eval()).toThrow(DTypeError);
    }
  });

  test('differs from call to call of one template', () => {
    const scaled = (x: MDArray, factor: number) => valuesOf(expr`${x} * -${factor}`);
    expect([scaled(a, 2)[0], scaled(b, 3)[0]]).toEqual([-6, -12]);
  });
});

test('a template is parsed once', () => {
  let reads = 0;
  const raw = ['', ' + 1'];
  const strings = Object.freeze(
    Object.defineProperty([...raw], 'raw', { get: () => (reads++, raw) }),
  ) as any;
  expr(strings, a);
  const atFirst = reads;
  expect(valuesOf(expr(strings, b))).toEqual([5, 3, 1, -4]);
  expect(reads).toBe(atFirst);
});

describe('errors', () => {
  test('show the place', () => {
    expect(() => expr`${a} + * 2`).toThrow(
      'expr: expected an operand, got "*" at line 1, column 8\n  ${…} + * 2\n         ^',
    );
    expect(() => template('1 +\n\tfoo(2)\n+ 3')).toThrow(
      'expr: expected a known function, got "foo" at line 2, column 2\n   foo(2)\n   ^',
    );
  });

  test('show only the nearby part of a long line', () => {
    const run = () => template(`${'1 + '.repeat(500)}@${' + 1'.repeat(500)}`);
    expect(run).toThrow(/column 2001\n {2}….{40}@.{39}…\n {43}\^$/);
  });

  test.each([
    ['', 1, 'an operand, got the end'],
    ['(1', 3, 'an operator or ")"'],
    ['1)', 2, 'an operator, got ")"'],
    ['1 2', 3, 'an operator'],
    ['1, 2', 2, 'an operator'],
    ['1 ? 2', 6, 'an operator or ":"'],
    ['(1 ? 2) : 3', 7, 'an operator or ":"'],
    ['1 : 2', 3, 'an operator'],
    ['1 = 2', 3, 'an operator'],
    ['1 ?? 2', 3, 'an operator'],
    ['--1', 1, 'an operand'],
    ['-2 ** 2', 4, 'parentheses'],
    ['x + 1', 1, 'an operand (variables'],
    ['sqrt 2', 6, '"(" after sqrt'],
    ['sqrt()', 6, 'an operand'],
    ['1 + sqrt(1, 2)', 5, '1 argument for sqrt, got 2'],
    ['clip(1)', 1, '2 or 3 arguments'],
    ...['2x', '010', '1__0', '1_', '1.5n', '1e', '0x', '0b2'].map((text) => [text, 1, 'a number']),
    ...['constructor', '__proto__', 'toString', 'eval', 'sum', 'addInPlace', 'identity'].map(
      (name) => [`${name}(1)`, 1, 'a known function'],
    ),
  ] as [string, number, string][])('%p', (text, column, expected) => {
    expect(() => template(text)).toThrow(ArgumentError);
    expect(() => template(text)).toThrow(`expr: expected ${expected}`);
    expect(() => template(text)).toThrow(`column ${column}\n`);
  });

  test.each([['1 + 1'], [undefined], [['1']], [{ raw: [1] }], [{ raw: ['', ''] }]])(
    'refuse a plain call with %p',
    (argument) => expect(() => expr(argument as any)).toThrow(ArgumentError),
  );
});

test.each([
  ['terms', `#${' + 1'.repeat(20_000)}`, 20_003],
  ['parentheses', `${'('.repeat(50_000)}#${')'.repeat(50_000)}`, 3],
  ['calls', `${'abs('.repeat(20_000)}#${')'.repeat(20_000)}`, 3],
  ['signs', `${'- '.repeat(20_001)}#`, -3],
  ['conditions', `${'0 ? 1 : '.repeat(10_000)}#`, 3],
])('tens of thousands of %s do not overflow the stack', (_, text, first) => {
  expect(valuesOf(template(text, a))[0]).toBe(first);
});
