// Sweeps the whole public API, as the built declarations list it. For each overload of each function
// it finds a call that succeeds, and then shows that one more argument or option makes it fail.
import { rmSync } from 'node:fs';
import { MDArrayError } from 'mdarray';
import { CONSTRUCTORS, FUNCTIONS, INSTANCES, type Parameter, STATICS } from './declarations';
import { candidatesFor, EXPORTS, FOLDER, FOREIGN, type Receiver, RECEIVERS } from './samples';

// Jest cannot load Vega, an ES module.
jest.mock('../../lib/frame/plot/render', () => ({ renderSvg: async () => '' }));

interface Callable {
  title: string;
  overloads: Parameter[][];
  receivers: Receiver[];
  call(receiver: any, args: unknown[]): unknown;
}

const methodsOf = (title: string, members: Map<string, Parameter[][]>, receivers: Receiver[]) =>
  [...members]
    .filter(([name, overloads]) => overloads.length > 0 && !name.startsWith('@'))
    .map(([name, overloads]): Callable => {
      const call = (receiver: any, args: unknown[]) => receiver[name](...args);
      return { title: title + name, overloads, receivers, call };
    });

const CALLABLES: Callable[] = [
  ...methodsOf('', FUNCTIONS, [(use) => use(EXPORTS)]),
  ...methodsOf('', CONSTRUCTORS, [(use) => use(undefined)]).map((each) => ({
    ...each,
    title: `new ${each.title}`,
    call: (_: unknown, args: unknown[]) => new EXPORTS[each.title](...args),
  })),
  ...[...STATICS].flatMap(([name, all]) =>
    methodsOf(`${name}.`, all, [(use) => use(EXPORTS[name])]),
  ),
  ...[...INSTANCES]
    .filter(([name]) => !FOREIGN.test(name))
    .flatMap(([name, all]) => methodsOf(`${name}#`, all, RECEIVERS[name] ?? [])),
];

type Makers = (() => unknown)[];

/** The lists of arguments to try, of which the earlier take the earlier candidates. */
function* argumentLists(parameters: Parameter[]): Generator<Makers> {
  const choices = parameters.map(({ name, isOptional, isRest }): Makers[] => {
    const singles = candidatesFor(name).map((make) => [make]);
    if (isRest) return [...singles, ...singles.map(([make]) => [make, make])];
    return isOptional && name !== 'options' ? [[() => undefined], ...singles] : singles;
  });
  function* costing(total: number, from: number): Generator<Makers> {
    if (from === choices.length && total === 0) yield [];
    for (const [cost, first] of choices
      .at(from)
      ?.slice(0, total + 1)
      .entries() ?? []) {
      for (const rest of costing(total - cost, from + 1)) yield [...first, ...rest];
    }
  }
  const most = choices.reduce((sum, { length }) => sum + length, 0);
  for (let total = 0; total <= most; total++) yield* costing(total, 0);
}

/** What a call throws, or undefined. `change` may alter its arguments. */
type Attempt = (change?: (args: any[]) => unknown[]) => Promise<unknown>;

/** A sparse matrix refuses `exp` and the like, but only once it has accepted their arguments. */
const WOULD_BE_DENSE = /toList\(\)/;

const MOST_TRIES = 400;

async function validCall({ receivers, call }: Callable, parameters: Parameter[]) {
  let tries = 0;
  for (const makers of argumentLists(parameters)) {
    if (++tries > MOST_TRIES) break;
    for (const withReceiver of receivers) {
      const attempt: Attempt = async (change = (args) => args) => {
        const args = change(makers.map((make) => make()));
        try {
          await withReceiver((receiver) => call(receiver, args));
          return undefined;
        } catch (error) {
          return WOULD_BE_DENSE.test(String(error)) ? undefined : error;
        }
      };
      if ((await attempt()) === undefined) return attempt;
    }
  }
  return undefined;
}

/** These count their indices, and so take no `undefined`. */
const TAKES_INDICES = /#(get|set)$/;
/** An object is a value like any other as `fold`'s initial one. */
const TAKES_ANY_VALUE = /#fold$/;

async function faultsOf(callable: Callable): Promise<string[]> {
  const { title, overloads } = callable;
  const longest = Math.max(...overloads.map(({ length }) => length));
  const isVariadic = overloads.flat().some(({ isRest }) => isRest) || TAKES_INDICES.test(title);
  const distinct = new Map(overloads.map((each) => [each.map(({ name }) => name).join(), each]));
  const faults: string[] = [];
  for (const [names, parameters] of distinct) {
    const fault = (what: string) => faults.push(`${title}(${names}): ${what}`);
    const attempt = await validCall(callable, parameters);
    if (!attempt) {
      fault('no valid call was found; add what it needs to samples.ts');
      continue;
    }
    const isLongest = parameters.length === longest;
    const surplus = isLongest && !isVariadic ? [{ unknown: 1 }, 7, [7]] : [{ unknown: 1 }];
    for (const extra of isLongest || !TAKES_ANY_VALUE.test(title) ? surplus : []) {
      const error = await attempt((args) => [...args, extra]);
      if (!(error instanceof MDArrayError)) fault(`${JSON.stringify(extra)} gave ${error}`);
    }
    if (isLongest && !isVariadic && (await attempt((args) => [...args, undefined]))) {
      fault('a trailing undefined was refused');
    }
    const place = parameters.findIndex(({ name }) => name === 'options' || name === 'settings');
    if (place < 0) continue;
    const error = await attempt((args) => args.with(place, { ...args[place], unknown: 1 }));
    if (!/^ArgumentError: .*unknown/.test(String(error))) fault(`an unknown option gave ${error}`);
  }
  return faults;
}

beforeAll(() => {
  jest.spyOn(console, 'log').mockImplementation();
  // Most of the time would go to the stack traces of calls that fail.
  Error.stackTraceLimit = 0;
});
afterAll(() => rmSync(FOLDER, { recursive: true }));

test('no public call ignores a surplus argument or an unknown option', async () => {
  const faults: string[] = [];
  for (const callable of CALLABLES) faults.push(...(await faultsOf(callable)));
  expect(faults).toEqual([]);
  const titles = ['new Series', 'load', 'gemm', 'MDArray.from', 'MDArray#add', 'GroupBy#sum'];
  expect(CALLABLES.map(({ title }) => title)).toEqual(expect.arrayContaining(titles));
}, 300_000);

/** The names of an object's own functions, and those of its class. */
function installedOn(object: object): string[] {
  const prototype = typeof object === 'function' ? null : Object.getPrototypeOf(object);
  const owners = prototype === null || prototype === Object.prototype ? [object] : [prototype];
  return owners
    .flatMap((owner) =>
      Reflect.ownKeys(owner).filter(
        (key) => typeof Object.getOwnPropertyDescriptor(owner, key)!.value === 'function',
      ),
    )
    .map((key) => (typeof key === 'string' ? key : key.description!.replace(/^\w+\./, '@')))
    .filter((name) => name !== 'constructor' && name !== '@util.inspect.custom');
}

const declaredIn = (members: Map<string, Parameter[][]>) =>
  [...members].flatMap(([name, overloads]) => (overloads.length > 0 ? [name] : []));

/** Methods that the declarations leave out, being marked as internal. */
const INTERNAL: Record<string, string[]> = {
  Expression: ['executable'],
  SparseArray: ['contents', 'replace'],
  SparseMatrix: ['csr'],
  Series: ['takeRows'],
  'Series.': ['of'],
  DataFrame: ['takeColumns', 'takeRows'],
  'DataFrame.': ['of'],
  GroupBy: ['rowsOf', 'rowsWhere', 'run', 'statistic', 'tasksFor'],
};

describe('the declared methods are the installed ones', () => {
  test.each(Object.keys(RECEIVERS))('%s', async (name) => {
    const installed = (await RECEIVERS[name][0](installedOn)) as string[];
    const declared = [...declaredIn(INSTANCES.get(name)!), ...(INTERNAL[name] ?? [])];
    expect(installed.sort()).toEqual(declared.sort());
  });

  test.each([...STATICS.keys()])('the statics of %s', (name) => {
    const declared = [...declaredIn(STATICS.get(name)!), ...(INTERNAL[`${name}.`] ?? [])];
    expect(installedOn(EXPORTS[name]).sort()).toEqual(declared.sort());
  });
});
