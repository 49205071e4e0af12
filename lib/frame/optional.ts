// The heavy packages, which users install only if they need them. No exported signature may name
// their types: our declarations must compile without them.
import { ArgumentError } from '../core/errors.js';

/** The optional peer dependencies, with the versions that package.json accepts. */
const VERSIONS = {
  'apache-arrow': '21',
  '@e965/xlsx': '0.20',
  vega: '6',
  'vega-lite': '6.4',
};

type OptionalPackage = keyof typeof VERSIONS;

/** Packages that are of use only together are installed by one command. */
const PLOTTING: readonly OptionalPackage[] = ['vega', 'vega-lite'];

/** Words the absence of `name`. Any other failure to load, even a missing dependency of it, stays. */
function explain(operation: string, name: OptionalPackage, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  const isNotFound = code === 'MODULE_NOT_FOUND' || code === 'ERR_MODULE_NOT_FOUND';
  if (!isNotFound || !message.includes(`'${name}'`)) return error;
  const wanted = (PLOTTING.includes(name) ? PLOTTING : [name]).map((n) => `${n}@${VERSIONS[n]}`);
  return new ArgumentError(
    `${operation}: expected the optional package ${name}, got none installed. ` +
      `Run: npm install ${wanted.join(' ')}`,
    { cause: error },
  );
}

/** Loads a CommonJS package. @throws ArgumentError with the command that installs it. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only callers may name it
export function requireOptional<Module>(operation: string, name: OptionalPackage): Module {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
    return require(name) as Module;
  } catch (error) {
    throw explain(operation, name, error);
  }
}

/** Loads an ES module. Rejects with an ArgumentError that has the command that installs it. */
export async function importOptional<Module>(
  operation: string,
  name: OptionalPackage,
): Promise<Module> {
  try {
    return (await import(name)) as Module;
  } catch (error) {
    throw explain(operation, name, error);
  }
}
