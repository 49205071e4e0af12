// Collects the header of a new file, and checks each part as it comes.
import { asArray, asView } from '../../array/intake.js';
import { checkInteger, checkOptions } from '../../core/arguments.js';
import { assemble } from '../../core/assemble.js';
import { describe } from '../../core/describe.js';
import { checkDType, TYPES } from '../../core/dtype.js';
import { requireKey } from '../../core/engine-limits.js';
import { ArgumentError, DTypeError, ShapeError } from '../../core/errors.js';
import { checkRank, MAX_ELEMENTS } from '../../core/layout.js';
import { refuseSurplus } from '../../core/surplus.js';
import { type AttributeInput, encodeAttribute, named } from './attributes.js';
import {
  CHAR,
  type Dimension,
  dtypeOf,
  hasRecords,
  type Header,
  isUnlimited,
  type NetCDFDType,
  NUMERIC_TYPES,
  slabSize,
  type StoredType,
  type Variable,
} from './schema.js';

/** A stored type, by any of its names. `'char'` takes the dimensions exactly as they are given. */
export type NetCDFTypeName =
  NetCDFDType | 'byte' | 'short' | 'int' | 'long' | 'float' | 'double' | 'char';

/** A header in the making, for as long as the callback of `NetCDF.define` runs. */
export interface Draft extends Header {
  isOpen: boolean;
}

const MAX_NAME_BYTES = 256;
const NAME = /^[\w\u{80}-\u{10ffff}][^/\p{Cc}\p{Cs}]*(?<! )$/u;
// Readers expect these to be of the variable's type, and those to be fractions.
const LIKE_THE_VARIABLE = /^(_FillValue|missing_value|valid_(min|max|range))$/;
const FRACTIONAL = /^(scale_factor|add_offset)$/;

function checkName(operation: string, draft: Draft, name: unknown): string {
  if (!draft.isOpen) {
    throw ArgumentError.of(operation, 'a call within NetCDF.define', 'one after its end');
  }
  const composed = typeof name === 'string' ? name.normalize() : '';
  if (Buffer.byteLength(composed) <= MAX_NAME_BYTES && NAME.test(composed)) return composed;
  const expected =
    `a name of up to ${MAX_NAME_BYTES} bytes that begins with a letter, a digit or _, ` +
    'without /, control characters or a final space';
  throw ArgumentError.of(operation, expected, describe(name));
}

function checkUnused(operation: string, items: Map<string, unknown>, name: string): void {
  if (items.has(name)) throw ArgumentError.of(operation, 'a new name', `${describe(name)} again`);
}

function checkType(operation: string, { format }: Draft, name: unknown): StoredType {
  if (name === 'char' || name === 'string') return CHAR;
  const element = checkDType(operation, name);
  const type = NUMERIC_TYPES.find((each) => each.element === element);
  if (type && type.code <= format.lastTypeCode) return type;
  const advice = type ? `, which needs {format: 'cdf5'}` : '';
  throw DTypeError.of(operation, `a type of the format '${format.name}'`, element.name + advice);
}

function naturalTypeName(operation: string, name: string, value: unknown, owner?: Variable) {
  if (typeof value === 'string') return 'string';
  if (owner && owner.type !== CHAR && LIKE_THE_VARIABLE.test(name)) return dtypeOf(owner.type);
  const array = asArray(operation, value);
  const isUntyped = array.type === TYPES.float64 && !asView(operation, value);
  if (!isUntyped || FRACTIONAL.test(name)) return array.dtype;
  const isInt32 = (each: number) => Object.is(each, each | 0);
  return (array.toFlatArray() as number[]).every(isInt32) ? 'int32' : 'float64';
}

function setAttribute(
  draft: Draft,
  owner: Variable | undefined,
  given: { name: unknown; value: unknown; type: unknown },
): void {
  const operation = 'setAttribute';
  const name = checkName(operation, draft, given.name);
  const typeName = given.type ?? naturalTypeName(operation, name, given.value, owner);
  const attribute = encodeAttribute(operation, given.value, checkType(operation, draft, typeName));
  if (owner && name === '_FillValue') {
    const { type } = owner;
    if (attribute.type !== type || attribute.bytes.length !== type.element.itemSize) {
      const expected = `one ${type === CHAR ? 'character' : dtypeOf(type)} as the _FillValue`;
      throw DTypeError.of(
        operation,
        expected,
        `${describe(given.value)} as ${dtypeOf(attribute.type)}`,
      );
    }
  }
  const { attributes } = owner ?? draft;
  requireKey(operation, attributes.size, 'attributes');
  attributes.set(name, attribute);
}

/** A variable that is being defined. */
export interface NetCDFVariableDefinition {
  /**
   * Like {@link NetCDFDefinition.setAttribute}, but `_FillValue`, `missing_value` and the valid
   * range take the variable's type.
   */
  setAttribute(name: string, value: AttributeInput, type?: NetCDFTypeName): this;
}

/** What the callback of `NetCDF.define` describes a file with. */
export class NetCDFDefinition {
  readonly #draft: Draft;

  /** @internal */
  constructor(draft: Draft) {
    this.#draft = draft;
  }

  /**
   * Adds a dimension. A length of 0 makes it the unlimited one, along which records are added.
   * @throws ArgumentError for a bad or used name, a bad length or a second unlimited dimension.
   */
  addDimension(name: string, length: number): this {
    const operation = 'addDimension';
    const { dimensions } = this.#draft;
    const dimension = this.#newDimension(operation, name, length);
    if (isUnlimited(dimension) && [...dimensions.values()].some(isUnlimited)) {
      throw ArgumentError.of(operation, 'one unlimited dimension', `a second, ${describe(name)}`);
    }
    dimensions.set(dimension.name, dimension);
    return this;
  }

  /**
   * Adds a variable over the named dimensions, or a scalar if there are none. A `'string'` needs
   * `maxLength`, in bytes of UTF-8. It gets a last dimension of that length, named `<name>_strlen`.
   *
   * @example
   * NetCDF.define('stations.nc', (nc) => {
   *   nc.addDimension('station', 3).addVariable('name', 'string', ['station'], { maxLength: 16 });
   * });
   * @throws ArgumentError for a bad, used or unknown name; DTypeError for a type that the format
   * lacks; ShapeError unless the unlimited dimension comes first.
   */
  addVariable(
    name: string,
    type: NetCDFTypeName,
    dimensions?: readonly string[],
    options?: { maxLength?: number },
  ): NetCDFVariableDefinition {
    const operation = 'addVariable';
    const draft = this.#draft;
    const { maxLength } = checkOptions(operation, options, ['maxLength']);
    const ownName = checkName(operation, draft, name);
    checkUnused(operation, draft.variables, ownName);
    const axes = this.#findDimensions(operation, dimensions);
    if (type === 'string') {
      const width = checkInteger(operation, 'maxLength', maxLength, 1);
      const known = draft.dimensions.get(`${ownName}_strlen`);
      const isKnown = known?.length === width;
      axes.push(isKnown ? known : this.#newDimension(operation, `${ownName}_strlen`, width));
    } else if (maxLength !== undefined) {
      throw ArgumentError.of(operation, `maxLength only for a 'string'`, describe(type));
    }
    checkRank(operation, axes.length);
    const variable: Variable = {
      name: ownName,
      type: checkType(operation, draft, type),
      dimensions: axes,
      attributes: new Map(),
      begin: 0,
    };
    const most = hasRecords(variable) ? MAX_ELEMENTS : 2 ** 50;
    if (slabSize(variable) > most) {
      const expected = `at most ${most} elements in the fixed dimensions`;
      throw ShapeError.of(operation, expected, String(slabSize(variable)));
    }

    requireKey(operation, draft.variables.size, 'variables');
    for (const axis of axes) draft.dimensions.set(axis.name, axis);
    draft.variables.set(ownName, variable);
    return {
      setAttribute(attributeName, value, attributeType) {
        refuseSurplus('setAttribute', arguments, 3);
        setAttribute(draft, variable, { name: attributeName, value, type: attributeType });
        return this;
      },
    };
  }

  /**
   * Sets an attribute of the file. Without `type`, an array keeps its dtype, whole numbers are
   * int32 and others float64.
   * @throws ArgumentError for a bad name; DTypeError for a value that the type cannot hold.
   */
  setAttribute(name: string, value: AttributeInput, type?: NetCDFTypeName): this {
    setAttribute(this.#draft, undefined, { name, value, type });
    return this;
  }

  #newDimension(operation: string, given: unknown, length: unknown): Dimension {
    const { dimensions, format } = this.#draft;
    const name = checkName(operation, this.#draft, given);
    checkUnused(operation, dimensions, name);
    const checked = checkInteger(operation, 'a length', length, 0, format.maxLength);
    requireKey(operation, dimensions.size, 'dimensions');
    return { name, id: dimensions.size, length: checked };
  }

  #findDimensions(operation: string, names: unknown = []): Dimension[] {
    if (!Array.isArray(names)) {
      throw ArgumentError.of(operation, 'a list of dimensions', describe(names));
    }
    const { dimensions } = this.#draft;
    const found = Array.from(names, (name) => named(operation, 'a dimension', dimensions, name));
    if (found.slice(1).some(isUnlimited)) {
      throw ShapeError.of(operation, 'the unlimited dimension first', describe(names));
    }
    return found;
  }
}

assemble(NetCDFDefinition);
