// NetCDF-3 files: define one, write to it, open it.
import { dirname } from 'node:path';
import { types } from 'node:util';
import { checkChoice, checkFunction, checkOptions } from '../../core/arguments.js';
import { assemble } from '../../core/assemble.js';
import { mapEach, objectFrom, requireKey } from '../../core/engine-limits.js';
import { ArgumentError } from '../../core/errors.js';
import type { ReadOptions } from '../files/limits.js';
import { checkPath, type FilePath } from '../files/path.js';
import { writeInOrder } from '../files/replace.js';
import { OpenSource, type Source } from '../files/source.js';
import { decodeAttributes, named, type NetCDFAttribute } from './attributes.js';
import { Dataset } from './dataset.js';
import { type Draft, NetCDFDefinition } from './definition.js';
import { fillOf, repeated, requireSpace } from './filling.js';
import {
  dtypeOf,
  FORMATS,
  hasRecords,
  isUnlimited,
  type NetCDFDType,
  type NetCDFFormat,
  padded,
  slabBytes,
} from './schema.js';
import { Transaction } from './transaction.js';
import { NetCDFVariable } from './variable.js';
import { encodeHeader, placeVariables } from './write-header.js';

const FORMAT_NAMES = FORMATS.map(({ name }) => name);

/** What a callback did after an `await` would come too late. */
function checkFinished(operation: string, result: unknown): void {
  if (!types.isPromise(result)) return;
  // Its later calls fail for this same reason, which is reported here.
  result.catch(() => undefined);
  throw ArgumentError.of(operation, 'a synchronous callback', 'one that returned a promise');
}

function openDataset(operation: string, source: unknown, options?: ReadOptions): Dataset {
  const { limits } = checkOptions(operation, options, ['limits']);
  return new Dataset(new OpenSource(operation, source, limits));
}

/** An open NetCDF-3 file: CDF-1, CDF-2 or CDF-5. */
export class NetCDF {
  /** Which of the three formats it has. */
  readonly format: NetCDFFormat;
  /** The name of the dimension along which records are added, if it has one. */
  readonly unlimitedDimension: string | undefined;
  /** Its variables, by name. */
  readonly variables: Readonly<Record<string, NetCDFVariable>>;
  readonly #variables = new Map<string, NetCDFVariable>();
  readonly #dataset: Dataset;

  private constructor(dataset: Dataset, transaction?: Transaction) {
    if (!(dataset instanceof Dataset)) {
      throw ArgumentError.of('NetCDF', 'a call of NetCDF.open', '`new`');
    }
    const { format, dimensions, variables } = dataset.header;
    const { operation } = dataset.source;
    for (const [name, variable] of variables) {
      requireKey(operation, this.#variables.size, 'variables');
      this.#variables.set(name, new NetCDFVariable(dataset, variable, transaction));
    }
    this.format = format.name;
    this.unlimitedDimension = [...dimensions.values()].find(isUnlimited)?.name;
    this.variables = Object.freeze(objectFrom(operation, this.#variables));
    this.#dataset = dataset;
  }

  /**
   * Makes a file with the dimensions, variables and attributes that `describe` adds. The variables
   * hold fill values, and there are no records yet: add the data with {@link NetCDF.write}. An old
   * file is replaced atomically, and stays as it was if anything throws.
   *
   * @example
   * NetCDF.define('weather.nc', (nc) => {
   *   nc.addDimension('time', 0).addDimension('station', 3);
   *   nc.addVariable('t', 'float', ['time', 'station']).setAttribute('units', 'K');
   * });
   * @throws ArgumentError for variables too large for the format or the disk; what `describe` throws.
   */
  static define(
    path: FilePath,
    describe: (nc: NetCDFDefinition) => unknown,
    options?: { format?: NetCDFFormat },
  ): void {
    const operation = 'NetCDF.define';
    const folder = dirname(checkPath(operation, path));
    checkFunction(operation, describe);
    const { format } = checkOptions(operation, options, ['format']);
    const draft: Draft = {
      format: FORMATS[FORMAT_NAMES.indexOf(checkChoice(operation, 'format', format, FORMAT_NAMES))],
      dimensions: new Map(),
      attributes: new Map(),
      variables: new Map(),
      recordCount: 0,
      isOpen: true,
    };
    try {
      checkFinished(operation, describe(new NetCDFDefinition(draft)));
    } finally {
      draft.isOpen = false;
    }
    placeVariables(operation, draft);
    const fixed = [...draft.variables.values()].filter((variable) => !hasRecords(variable));
    const dataBytes = fixed.reduce((sum, variable) => sum + slabBytes(variable), 0);
    requireSpace(operation, folder, dataBytes);
    writeInOrder(operation, path, (append) => {
      append(encodeHeader(operation, draft));
      for (const variable of fixed) {
        for (const piece of repeated(fillOf(variable), padded(slabBytes(variable)))) append(piece);
      }
    });
  }

  /**
   * Opens a file, lets `change` write to it in place, closes it, and returns the result of `change`.
   * If `change` throws or a write fails, every byte is put back. If the process is killed, the file
   * still opens, with the records from before the last ones that were begun. Values that were being
   * overwritten may then be old or new.
   *
   * @example
   * NetCDF.define('log.nc', (nc) => {
   *   nc.addDimension('time', 0).addVariable('t', 'double', ['time']);
   * });
   * NetCDF.write('log.nc', (nc) => {
   *   nc.variable('t').write([280, 281]);
   * });
   * @throws FormatError; ArgumentError for a compressed file; what `change` throws.
   */
  static write<Result>(
    path: FilePath,
    change: (nc: NetCDF) => Result,
    options?: ReadOptions,
  ): Result {
    const operation = 'NetCDF.write';
    checkFunction(operation, change);
    const dataset = openDataset(operation, checkPath(operation, path), options);
    let transaction: Transaction | undefined;
    try {
      transaction = new Transaction(operation, dataset);
      const result = change(new NetCDF(dataset, transaction));
      checkFinished(operation, result);
      transaction.commit();
      return result;
    } catch (error) {
      transaction?.rollBack();
      throw error;
    } finally {
      dataset.close();
      transaction?.close();
    }
  }

  /**
   * Opens a file for reading, and reads only its header. Close it when done.
   *
   * @example
   * NetCDF.define('log.nc', (nc) => {
   *   nc.addDimension('time', 0).addVariable('t', 'double', ['time']);
   * });
   * const file = NetCDF.open('log.nc');
   * file.dimensions; // => { time: 0 }
   * file.close();
   * @throws FormatError for a damaged, truncated or NetCDF-4 file.
   */
  static open(source: Source, options?: ReadOptions): NetCDF {
    const dataset = openDataset('NetCDF.open', source, options);
    try {
      return new NetCDF(dataset);
    } catch (error) {
      dataset.close();
      throw error;
    }
  }

  /** The present length of each dimension, by name. */
  get dimensions(): Record<string, number> {
    const { dimensions, recordCount } = this.#dataset.header;
    return objectFrom(
      'dimensions',
      mapEach(
        'dimensions',
        dimensions,
        ([name, { length }]) => [name, length || recordCount] as const,
      ),
    );
  }

  /** A copy of the file's own attributes, by name. */
  get attributes(): Record<string, NetCDFAttribute> {
    return decodeAttributes(this.#dataset.header.attributes);
  }

  /**
   * The stored type of one of the file's own attributes.
   * @throws ArgumentError if there is none of that name.
   */
  attributeType(name: string): NetCDFDType {
    const { attributes } = this.#dataset.header;
    return dtypeOf(named('attributeType', 'an attribute', attributes, name).type);
  }

  /**
   * The variable of that name.
   * @throws ArgumentError if there is none.
   */
  variable(name: string): NetCDFVariable {
    return named('variable', 'a variable', this.#variables, name);
  }

  /** Ends reading and writing. Arrays that were read stay valid. Closing twice does nothing. */
  close(): void {
    this.#dataset.close();
  }

  /** The same as {@link close}, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }
}

assemble(NetCDF);
