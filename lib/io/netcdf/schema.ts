// What a header holds, and where that puts the data. The format is Unidata's "NetCDF Classic Format".
import { type ElementType, TYPES } from '../../core/dtype.js';
import { sizeOf } from '../../core/layout.js';

/** CDF-1, CDF-2 and CDF-5. */
export type NetCDFFormat = 'classic' | '64bit-offset' | 'cdf5';

export interface Format {
  readonly name: NetCDFFormat;
  readonly version: number;
  /** The width in the header of a count or a length, and of a position in the file. */
  readonly countBytes: number;
  readonly offsetBytes: number;
  /** The most that a dimension's length or the number of records may be. */
  readonly maxLength: number;
  readonly maxOffset: number;
  /** The most that a variable, or a record of one, may take unless it is the last in the file. */
  readonly maxSlabBytes: number;
  readonly lastTypeCode: number;
}

const CLASSIC: Format = {
  name: 'classic',
  version: 1,
  countBytes: 4,
  offsetBytes: 4,
  maxLength: 2 ** 31 - 1,
  maxOffset: 2 ** 31 - 1,
  maxSlabBytes: 2 ** 31 - 4,
  lastTypeCode: 6,
};
const UNBOUNDED = Number.MAX_SAFE_INTEGER;

export const FORMATS: readonly Format[] = [
  CLASSIC,
  {
    ...CLASSIC,
    name: '64bit-offset',
    version: 2,
    offsetBytes: 8,
    maxOffset: UNBOUNDED,
    maxSlabBytes: 2 ** 32 - 4,
  },
  {
    name: 'cdf5',
    version: 5,
    countBytes: 8,
    offsetBytes: 8,
    maxLength: UNBOUNDED,
    maxOffset: UNBOUNDED,
    maxSlabBytes: UNBOUNDED,
    lastTypeCode: 11,
  },
];

export const MAGIC = 'CDF';
export const RECORD_COUNT_POSITION = 4;
export const LIST_TAGS = { dimensions: 10, variables: 11, attributes: 12 };

export interface StoredType {
  readonly code: number;
  /** Characters are held as uint8. */
  readonly element: ElementType;
  /** Big-endian, in hexadecimal. */
  readonly defaultFill: string;
}

export const CHAR: StoredType = { code: 2, element: TYPES.uint8, defaultFill: '00' };

export const NUMERIC_TYPES: readonly StoredType[] = [
  { code: 1, element: TYPES.int8, defaultFill: '81' },
  { code: 3, element: TYPES.int16, defaultFill: '8001' },
  { code: 4, element: TYPES.int32, defaultFill: '80000001' },
  { code: 5, element: TYPES.float32, defaultFill: '7cf00000' },
  { code: 6, element: TYPES.float64, defaultFill: '479e000000000000' },
  { code: 7, element: TYPES.uint8, defaultFill: 'ff' },
  { code: 8, element: TYPES.uint16, defaultFill: 'ffff' },
  { code: 9, element: TYPES.uint32, defaultFill: 'ffffffff' },
  { code: 10, element: TYPES.int64, defaultFill: '8000000000000002' },
  { code: 11, element: TYPES.uint64, defaultFill: 'fffffffffffffffe' },
];

/** The dtypes that a variable or an attribute can have. */
export type NetCDFDType = `${'int' | 'uint'}${8 | 16 | 32 | 64}` | 'float32' | 'float64' | 'string';

export const dtypeOf = (type: StoredType) =>
  (type === CHAR ? 'string' : type.element.name) as NetCDFDType;

export interface Attribute {
  readonly type: StoredType;
  /** As in the file, without padding. */
  readonly bytes: Buffer;
}

export type Attributes = Map<string, Attribute>;

export interface Dimension {
  readonly name: string;
  readonly id: number;
  /** 0 for the unlimited one. */
  readonly length: number;
}

export interface Variable {
  readonly name: string;
  readonly type: StoredType;
  readonly dimensions: readonly Dimension[];
  readonly attributes: Attributes;
  /** Where its data, or its part of the first record, begins. */
  begin: number;
}

export interface Header {
  readonly format: Format;
  readonly dimensions: Map<string, Dimension>;
  readonly attributes: Attributes;
  readonly variables: Map<string, Variable>;
  recordCount: number;
}

/** Where the records lie. */
export interface RecordLayout {
  readonly variables: readonly Variable[];
  readonly begin: number;
  readonly bytes: number;
}

export const padded = (bytes: number) => Math.ceil(bytes / 4) * 4;

export const isUnlimited = (dimension: Dimension | undefined) => dimension?.length === 0;

export const hasRecords = (variable: Variable) => isUnlimited(variable.dimensions[0]);

/** The elements in a fixed variable, or in one record of another. */
export const slabSize = ({ dimensions }: Variable) =>
  sizeOf(dimensions.map(({ length }) => length || 1));

export const slabBytes = (variable: Variable) =>
  slabSize(variable) * variable.type.element.itemSize;

export function recordLayout(header: Header): RecordLayout {
  const variables = [...header.variables.values()].filter(hasRecords);
  const begin = variables.reduce((least, variable) => Math.min(least, variable.begin), Infinity);
  // The records of a lone variable follow each other without padding.
  const bytes =
    variables.length === 1
      ? slabBytes(variables[0])
      : variables.reduce((sum, variable) => sum + padded(slabBytes(variable)), 0);
  return { variables, begin, bytes };
}
