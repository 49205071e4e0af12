// Reductions and sorting.
import { REDUCTION_COUNT } from '../../../../contract/reduce.mjs';
import {
  anyArray,
  anyShape,
  FLOAT64,
  encoded,
  INT32,
  ITEM_SIZES,
  packedArray,
} from './arguments.mjs';
import { below, pick } from './run.mjs';
import { ARENA_BYTES } from './values.mjs';

export const statisticsCalls = {
  reduceLanes() {
    const [shape, axes] = [anyShape(), below(2 ** 16) * 2 ** 16 + below(2 ** 16)];
    const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
    return encoded([below(REDUCTION_COUNT), below(2), axes], [anyArray(kept), anyArray(shape)]);
  },
  reducePacked() {
    const count = pick([0, 1, 65, 1025, 20_000]);
    const offsets = [[pick([0, 16, ARENA_BYTES - 4])], [pick([16, 16, ARENA_BYTES - 8 * count])]];
    const [dtype, outDType] = [below(ITEM_SIZES.length), below(ITEM_SIZES.length)];
    return encoded([below(REDUCTION_COUNT), dtype, outDType, count], offsets);
  },
  summarizeLanes() {
    const [shape, axes] = [anyShape(), below(2 ** 8)];
    const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
    const range = [below(2), below(2), pick([0, 1, 2, 7, 30])];
    return encoded(
      [below(REDUCTION_COUNT), below(2), axes, ...range, below(9) - 4, below(3)],
      [anyArray([...kept, pick([1, 2, 3, 4, 5, 6, 8])]), anyArray(shape), anyArray(shape)],
    );
  },
  scanLanes() {
    const shape = anyShape();
    return encoded([below(2), below(2), below(2 ** 8)], [anyArray(shape), anyArray(shape)]);
  },
  closeUpLanes() {
    const shape = anyShape();
    return encoded([below(2 ** 8)], [anyArray(shape), anyArray(shape)]);
  },
  sort() {
    const [shape, givesIndices] = [anyShape(), below(2)];
    const array = anyArray(shape);
    const out = packedArray(givesIndices ? INT32 : array[0], shape);
    return encoded([givesIndices, below(16)], [out, array]);
  },
  orderStatistic() {
    const [shape, axes] = [anyShape(), below(16)];
    const kept = shape.filter((_, axis) => ((axes >>> axis) & 1) === 0);
    const arrays = [anyArray(kept), anyArray(shape), packedArray(FLOAT64, [1 + below(2)])];
    return encoded([below(5), below(2), axes], arrays);
  },
  searchSorted() {
    const shape = anyShape();
    return encoded(
      [below(2)],
      [packedArray(INT32, shape), anyArray([below(999)]), anyArray(shape)],
    );
  },
  findRuns() {
    const [dtype, runs] = [below(ITEM_SIZES.length), [below(99)]];
    const sorted = packedArray(dtype, anyShape());
    return encoded([], [packedArray(dtype, runs), packedArray(INT32, runs), sorted]);
  },
  histogram() {
    const bins = below(99);
    const edges = packedArray(FLOAT64, [bins + 1]);
    return encoded([], [packedArray(INT32, [bins]), edges, anyArray(anyShape())]);
  },
};
