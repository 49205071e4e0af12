// The members of a saved file, read by name.
import { constants, isUtf8 } from 'node:buffer';
import { jsonReading } from '../../array/json.js';
import { MDArray } from '../../core/mdarray.js';
import { describe, describeShape } from '../../core/describe.js';
import { TYPES } from '../../core/dtype.js';
import { mapList } from '../../core/engine-limits.js';
import { requireDecoded } from '../../core/engine-text.js';
import { type FormatError, MDArrayError, MemoryError } from '../../core/errors.js';
import { bytesOf } from '../files/bytes.js';
import type { OpenSource } from '../files/source.js';
import { decodeNpy } from '../numpy/decode.js';
import { SUFFIX } from '../numpy/files.js';
import { listMembers, type Member } from '../zip/directory.js';
import { readMember } from '../zip/member.js';
import { JSON_SUFFIX } from './manifest.js';

export class Archive {
  readonly source: OpenSource;
  readonly #members: Map<string, Member>;

  constructor(source: OpenSource) {
    this.source = source;
    this.#members = new Map(
      mapList(source.operation, listMembers(source), (member) => [member.name, member] as const),
    );
  }

  has(name: string): boolean {
    return this.#members.has(name + SUFFIX);
  }

  error(name: string, expected: string, got: string): FormatError {
    return this.source.error(`member ${describe(name + SUFFIX)}`, expected, got);
  }

  /** The array called `name`, in whichever of the two forms it has. */
  elements(name: string): MDArray {
    const jsonName = name + JSON_SUFFIX;
    if (!this.has(jsonName)) return this.#array(name);
    const array = this.#array(jsonName);
    if (array.type !== TYPES.uint8 || array.size > constants.MAX_STRING_LENGTH) {
      throw this.#unfit(jsonName, 'bytes that fit in one string', array);
    }
    const { operation } = this.source;

    const bytes = bytesOf(operation, array);
    if (!isUtf8(bytes)) throw this.error(jsonName, 'UTF-8', 'other bytes');
    requireDecoded(operation, bytes);
    const text = bytes.toString();
    array.dispose();
    return this.assemble('an array as JSON', () => jsonReading.fromJSON(text));
  }

  integers(name: string, rank = 1): MDArray {
    const array = this.#array(name);
    if (array.type.isInteger && array.ndim === rank) return array;
    throw this.#unfit(name, `a ${rank}-D array of integers`, array);
  }

  text(name: string): string {
    const array = this.#array(name);
    if (array.type === TYPES.string && array.ndim === 0) return array.get() as string;
    throw this.#unfit(name, 'one string', array);
  }

  /** Runs a factory on what was read. If it refuses its arguments, the file is at fault. */
  assemble<Value>(expected: string, make: () => Value): Value {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof MDArrayError) || error instanceof MemoryError) throw error;
      const reason = error.message.replace(/^\S+: /, '');
      throw this.source.error('its members', expected, `one that is not valid (${reason})`);
    }
  }

  #array(name: string): MDArray {
    const member = this.#members.get(name + SUFFIX);
    if (!member) throw this.error(name, 'an array', 'no such member');
    const value = readMember(this.source, member, decodeNpy);
    if (value instanceof MDArray) return value;
    throw this.error(name, 'an array', 'a structured dtype');
  }

  #unfit(name: string, expected: string, array: MDArray): FormatError {
    return this.error(name, expected, `${array.dtype} of shape ${describeShape(array.shape)}`);
  }
}
