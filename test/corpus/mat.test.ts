import { MDArray, SparseMatrix } from 'mdarray';
import { readMat } from 'mdarray/io';
import { expectArray, filesOf } from './support/expected';

test.each(filesOf('mat'))('$file', ({ path, arrays }) => {
  const variables = readMat(path);
  expect(Object.keys(variables)).toEqual(arrays.map(({ name }) => name));
  for (const expected of arrays) {
    const value: any = variables[expected.name];
    if (expected.kind === 'struct') expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    else if (expected.kind === 'cell') expect(value.dtype).toBe('object');
    else if (expected.text === undefined) {
      expectArray(value instanceof SparseMatrix ? value.toDense() : value, expected);
    } else expect(value instanceof MDArray ? value.toArray() : value).toEqual(expected.text);
  }
});
