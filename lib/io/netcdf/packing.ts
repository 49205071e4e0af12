// The conventions by which stored numbers stand for others: scale, offset, gaps and _Unsigned.
import type { MDArray } from '../../core/mdarray.js';
import { copyAs } from '../../primitives/copy.js';
import { checkDType, type ElementType, holds, TYPES } from '../../core/dtype.js';
import { requireList } from '../../core/engine-limits.js';
import { decodePadded } from '../files/bytes.js';
import { numbersOf } from './attributes.js';
import { asReals, narrow } from './narrowing.js';
import { CHAR, type Variable } from './schema.js';

// Up to this many markers, a vectorised pass for each beats a lookup of every element.
const FEW_MARKERS = 16;
// A marker is in several lists and a Set at once.
const MARKER_BYTES = 96;

export interface Packing {
  readonly stored: ElementType;
  /** What the stored bits mean: the same type, or its unsigned twin. */
  readonly meant: ElementType;
  /** The type that users see. */
  readonly unpacked: ElementType;
  readonly isScaled: boolean;
  readonly scale: number;
  readonly offset: number;
  /** The values of `meant` that mark a gap. The first is the one to write. */
  readonly markers: readonly (number | bigint)[];
}

export function packingOf(operation: string, { type, attributes }: Variable): Packing {
  const stored = type.element;
  const numbers = (name: string): MDArray[] => {
    const attribute = attributes.get(name);
    const isNumeric = attribute && attribute.type !== CHAR && attribute.bytes.length > 0;
    return isNumeric ? [numbersOf(operation, attribute)] : [];
  };
  const unsigned = attributes.get('_Unsigned');
  const isUnsigned =
    unsigned !== undefined && /^true$/i.test(decodePadded(operation, unsigned.bytes));
  const meant =
    isUnsigned && stored.kind === 'signed' ? checkDType(operation, `u${stored.name}`) : stored;

  const marking = [...numbers('_FillValue'), ...numbers('missing_value')];
  for (const { size } of marking) requireList(operation, size, MARKER_BYTES);
  const markers = marking
    .map((list) =>
      list.type === stored || !meant.isInteger ? copyAs(operation, list, meant) : list,
    )
    .flatMap((list) => list.toFlatArray() as (number | bigint)[])
    .filter((value) => !meant.isInteger || (Number.isInteger(Number(value)) && holds(meant, value)))
    .map((value) => (meant.isBigInt ? BigInt(value) : Number(value)));

  const [scales, offsets] = [numbers('scale_factor'), numbers('add_offset')];
  const factors = [...scales, ...offsets];
  const isScaled = factors.length > 0;
  const fitsSingle = stored === TYPES.float32 || stored.itemSize <= 2;
  let unpacked = meant;
  if (isScaled && fitsSingle && factors.every((factor) => factor.type === TYPES.float32)) {
    unpacked = TYPES.float32;
  } else if (isScaled || (meant.isInteger && markers.length > 0)) {
    unpacked = TYPES.float64;
  }
  const scale = Number(scales.at(0)?.get(0) ?? 1);
  const offset = Number(offsets.at(0)?.get(0) ?? 0);
  return { stored, meant, unpacked, isScaled, scale, offset, markers: [...new Set(markers)] };
}

/** Changes the type of an array that nothing else holds. */
function convert(operation: string, array: MDArray, type: ElementType): MDArray {
  if (array.type === type) return array;
  const converted = copyAs(operation, array, type);
  array.dispose();
  return converted;
}

function findGaps(values: MDArray, markers: Packing['markers']): MDArray<'bool'> | undefined {
  if (markers.length > FEW_MARKERS) {
    const lookup = new Set<unknown>(markers);
    return values.map((value) => lookup.has(value), { dtype: 'bool' });
  }
  let gaps: MDArray<'bool'> | undefined;
  for (const marker of markers) {
    if (Number.isNaN(marker)) continue;
    const matches = values.eq(marker);
    gaps = gaps ? gaps.orInPlace(matches) : matches;
  }
  return gaps;
}

/** Whether the stored values stand for themselves. */
export function isPlain({ stored, unpacked, isScaled, markers }: Packing): boolean {
  return unpacked === stored && !isScaled && markers.every((marker) => Number.isNaN(marker));
}

/** What `stored`, which this uses up, stands for. */
export function unpack(operation: string, stored: MDArray, packing: Packing): MDArray {
  const meant = convert(operation, stored, packing.meant);
  const gaps = findGaps(meant, packing.markers);
  const values = convert(operation, meant, packing.unpacked);
  if (packing.scale !== 1) values.mulInPlace(packing.scale);
  if (packing.offset !== 0) values.addInPlace(packing.offset);
  if (gaps?.any()) values.assign(gaps, NaN);
  gaps?.dispose();
  return values;
}

/** The contiguous array to store for a user's `data`, which stays as it is. */
export function pack(operation: string, data: unknown, packing: Packing): MDArray {
  const { stored, meant, isScaled, scale, offset, markers } = packing;
  let values = asReals(operation, data, isScaled ? TYPES.float64 : meant);
  const gaps = markers.length > 0 && values.type.kind === 'float' ? values.isNaN() : undefined;
  const hasGaps = gaps?.any();
  if (isScaled || hasGaps) values = copyAs(operation, values, TYPES.float64);
  if (isScaled) values.subInPlace(offset).divInPlace(scale);
  if (isScaled && meant.isInteger) values.rintInPlace();
  // A 64-bit marker would not survive float64, so the gaps are marked after narrowing.
  if (gaps && hasGaps) values.assign(gaps, 0);
  values = narrow(operation, values, meant);
  if (gaps && hasGaps) values.assign(gaps, markers[0]);
  return meant === stored ? values : copyAs(operation, values, stored);
}
