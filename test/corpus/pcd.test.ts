import { readPcd } from 'mdarray/io';
import { expectArray, filesOf } from './support/expected';

test.each(filesOf('pcd'))('$file', ({ path, width, height, arrays }) => {
  const cloud = readPcd(path);
  expect([cloud.width, cloud.height]).toEqual([width, height]);
  expect(Object.keys(cloud.fields)).toEqual(arrays.map(({ name }) => name));
  for (const expected of arrays) expectArray(cloud.fields[expected.name], expected);
});
