import { readHarwellBoeing, readMatrixMarket } from 'mdarray/io';
import { expectArray, filesOf } from './support/expected';

describe.each([
  ['mtx', readMatrixMarket],
  ['hb', readHarwellBoeing],
])('%s', (format, read) => {
  test.each(filesOf(format))('$file', ({ path, arrays }) => {
    expectArray(read(path).toDense(), arrays[0]);
  });
});
