// A variable of an open file.
import { assemble } from '../../core/assemble.js';
import { allocate } from '../../core/create.js';
import type { ArrayInput } from '../../array/intake.js';
import type { MDArray } from '../../core/mdarray.js';
import { fillInPieces } from '../../array/pieces.js';
import { copyInto } from '../../primitives/copy.js';
import { checkFlag, checkOptions } from '../../core/arguments.js';
import { type AsyncOptions, inBackground } from '../../core/background/signal.js';
import { nowAndInTurns, type Steps } from '../../core/background/steps.js';
import { TYPES } from '../../core/dtype.js';
import { ArgumentError, ShapeError } from '../../core/errors.js';
import { Layout } from '../../core/layout.js';
import { scope } from '../../core/memory/scope.js';
import { type Range, wholeAxis } from '../../core/ranges.js';
import { decodeAttributes, named, type NetCDFAttribute } from './attributes.js';
import type { Dataset } from './dataset.js';
import { asReals, narrow } from './narrowing.js';
import { isPlain, pack, type Packing, packingOf, unpack } from './packing.js';
import { CHAR, dtypeOf, hasRecords, type NetCDFDType, type Variable } from './schema.js';
import { type NetCDFReadOptions, rangesToRead, rangesToWrite } from './selection.js';
import { toCharacters, toStrings } from './strings.js';
import type { Transaction } from './transaction.js';

/** How to write. */
export interface NetCDFWriteOptions {
  /** How far apart the elements go along each axis. Ones unless given. */
  stride?: readonly number[];
  /** Stores the values as they are: nothing is packed or masked, and text is given as bytes. */
  raw?: boolean;
}

type WriteInput = ArrayInput | number | bigint | string;

const READ_OPTIONS = ['region', 'origin', 'shape', 'stride', 'raw'] as const;

const countsOf = (ranges: readonly Range[]) => ranges.map(({ count }) => count);

/**
 * A variable of an open file. Unless `raw` is set, a variable of characters is read and written as
 * strings: its last dimension is their length, and selections leave that one out.
 */
export class NetCDFVariable {
  /** Its name in the file. */
  readonly name: string;
  /** The stored type; `'string'` for characters. */
  readonly dtype: NetCDFDType;
  /** The names of its dimensions. */
  readonly dimensions: readonly string[];
  readonly #dataset: Dataset;
  readonly #variable: Variable;
  readonly #transaction: Transaction | undefined;
  #packing: Packing | undefined;

  /** @internal */
  constructor(dataset: Dataset, variable: Variable, transaction: Transaction | undefined) {
    this.name = variable.name;
    this.dtype = dtypeOf(variable.type);
    this.dimensions = Object.freeze(variable.dimensions.map(({ name }) => name));
    this.#dataset = dataset;
    this.#variable = variable;
    this.#transaction = transaction;
  }

  /** The present length of each dimension. */
  get shape(): readonly number[] {
    return this.#dataset.shapeOf(this.#variable);
  }

  /** A copy of its attributes, by name. */
  get attributes(): Record<string, NetCDFAttribute> {
    return decodeAttributes(this.#variable.attributes);
  }

  /**
   * The stored type of an attribute.
   * @throws ArgumentError if there is none of that name.
   */
  attributeType(name: string): NetCDFDType {
    return dtypeOf(named('attributeType', 'an attribute', this.#variable.attributes, name).type);
  }

  /**
   * Reads all of the variable, or a part of it, into a new array. The attributes `scale_factor`,
   * `add_offset` and `_Unsigned` are applied. A declared `_FillValue` or `missing_value` becomes NaN,
   * so integers that declare one are read as float64.
   *
   * @example
   * NetCDF.define('log.nc', (nc) => {
   *   nc.addDimension('time', 0).addVariable('t', 'double', ['time']);
   * });
   * NetCDF.write('log.nc', (nc) => nc.variable('t').write([280, 281, 282]));
   * const file = NetCDF.open('log.nc');
   * file.variable('t').read({ origin: [1], shape: [2] }); // => [281, 282]
   * file.variable('t').read({ region: '0:2:2' }); // => [280, 282]
   * file.close();
   * @throws IndexError; ShapeError; ArgumentError if closed; FormatError if the file has shrunk.
   */
  read(options?: NetCDFReadOptions): MDArray {
    const { ranges, raw } = this.#select('read', options);
    return this.#read('read', ranges, countsOf(ranges), raw);
  }

  /** Like {@link read}, but off the main thread. It finishes even if the file is closed meanwhile. */
  readAsync(options?: NetCDFReadOptions & AsyncOptions): Promise<MDArray> {
    const operation = 'readAsync';
    return inBackground(operation, options, async (rest, signal) => {
      const { ranges, raw } = this.#select(operation, rest);
      const all = this.#withCharacters(ranges);
      const stored = await this.#dataset.readAsync(
        operation,
        this.#variable,
        all,
        countsOf(all),
        signal,
      );
      if (raw) return stored;
      return nowAndInTurns(this.#decodeInPieces(operation, stored, countsOf(ranges)), signal);
    });
  }

  /**
   * Reads what {@link read} would, one index of the first axis at a time: each is a new array
   * without that axis.
   * @throws ShapeError for a variable without axes; and what {@link read} throws.
   */
  records(options?: NetCDFReadOptions): IterableIterator<MDArray> {
    const { ranges, raw } = this.#select('records', options);
    if (ranges.length === 0) {
      throw ShapeError.of('records', 'a variable with an axis', `the scalar ${this.name}`);
    }
    return this.#eachRecord(ranges, raw);
  }

  /**
   * Stores `data` in the file from `origin` on (zeros unless given), undoing what {@link read}
   * applies. Leading axes of length 1 may be left out. Writing past the last record adds records,
   * in which all else holds fill values.
   * @throws ArgumentError outside `NetCDF.write`, or for too long a string; IndexError; ShapeError;
   * DTypeError for a value that the stored type cannot hold.
   */
  write(data: WriteInput, origin?: readonly number[], options?: NetCDFWriteOptions): void {
    const operation = 'write';
    const transaction = this.#transaction;
    const { stride, raw: givenRaw } = checkOptions(operation, options, ['stride', 'raw']);
    const raw = checkFlag(operation, 'raw', givenRaw);
    if (!transaction) {
      throw ArgumentError.of(operation, 'a file from NetCDF.write', 'one opened for reading');
    }
    scope(() => {
      const values = this.#encode(operation, data, raw);
      const shape = this.#isText(raw) ? values.shape.slice(0, -1) : values.shape;
      const { maxLength } = this.#dataset.header.format;
      const ranges = rangesToWrite(
        operation,
        { shape, origin, stride },
        this.#lengths(raw),
        hasRecords(this.#variable) ? maxLength : undefined,
      );
      this.#dataset.checkOpen(operation);
      transaction.write(operation, this.#variable, this.#withCharacters(ranges), values);
    });
  }

  #isText(raw: boolean): boolean {
    return !raw && this.#variable.type === CHAR;
  }

  /** The bytes in each string. 0 where no fixed dimension gives it, and each has one character. */
  get #textWidth(): number {
    return this.#variable.dimensions.at(-1)?.length ?? 0;
  }

  /** The lengths of the axes that a selection covers. */
  #lengths(raw: boolean): readonly number[] {
    return this.#isText(raw) && this.#textWidth > 0 ? this.shape.slice(0, -1) : this.shape;
  }

  #withCharacters(ranges: Range[]): Range[] {
    const isComplete = ranges.length === this.dimensions.length;
    return isComplete ? ranges : [...ranges, wholeAxis(this.#textWidth)];
  }

  #select(operation: string, options: NetCDFReadOptions | undefined) {
    this.#dataset.checkOpen(operation);
    const given = checkOptions(operation, options, READ_OPTIONS);
    const raw = checkFlag(operation, 'raw', given.raw);
    return { ranges: rangesToRead(operation, given, this.#lengths(raw)), raw };
  }

  #read(operation: string, ranges: Range[], shape: number[], raw: boolean): MDArray {
    const all = this.#withCharacters(ranges);
    const storedShape = all === ranges ? shape : [...shape, this.#textWidth];
    const stored = this.#dataset.read(operation, this.#variable, all, storedShape);
    return raw ? stored : this.#decode(operation, stored, shape);
  }

  *#eachRecord([{ start, count, step }, ...rest]: Range[], raw: boolean): Generator<MDArray> {
    for (let i = 0; i < count; i++) {
      const record = { start: start + i * step, count: 1, step: 1 };
      yield this.#read('records', [record, ...rest], countsOf(rest), raw);
    }
  }

  #decode(operation: string, stored: MDArray, shape: number[]): MDArray {
    if (this.#variable.type === CHAR) return toStrings(operation, stored, shape);
    return unpack(operation, stored, this.#packingFor(operation));
  }

  *#decodeInPieces(operation: string, stored: MDArray, shape: number[]): Steps<MDArray> {
    const packing = this.#variable.type === CHAR ? undefined : this.#packingFor(operation);
    if (packing && isPlain(packing)) return stored;
    const decoded = allocate(operation, packing?.unpacked ?? TYPES.string, new Layout(shape));
    yield* fillInPieces(decoded, stored, (to, from) => {
      const piece = this.#decode(operation, from.copy(), [...to.shape]);
      copyInto(operation, to, piece);
      piece.dispose();
    });
    stored.dispose();
    return decoded;
  }

  #packingFor(operation: string): Packing {
    return (this.#packing ??= packingOf(operation, this.#variable));
  }

  #encode(operation: string, data: unknown, raw: boolean): MDArray {
    const { element } = this.#variable.type;
    if (raw) return narrow(operation, asReals(operation, data, element), element);
    if (this.#isText(raw)) return toCharacters(operation, data, this.#textWidth || 1);
    return pack(operation, data, this.#packingFor(operation));
  }
}

assemble(NetCDFVariable);
