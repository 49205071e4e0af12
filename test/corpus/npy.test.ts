import { MDArray } from 'mdarray';
import { readNpy, readNpz } from 'mdarray/io';
import { expectArray, filesOf } from './support/expected';

test.each(filesOf('npy'))('$file', ({ path, arrays }) => {
  const contents = path.endsWith('.npz') ? readNpz(path) : readNpy(path);
  const byName = contents instanceof MDArray ? { array: contents } : contents;
  expect(Object.keys(byName)).toEqual(arrays.map(({ name }) => name));
  for (const expected of arrays) {
    const array = byName[expected.name];
    if (expected.text === undefined) expectArray(array, expected);
    else expect(array.get()).toBe(expected.text);
  }
});
