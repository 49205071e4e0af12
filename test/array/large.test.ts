import { MDArray } from 'mdarray';

// Results of this size are written past the cache, by a path of their own.
const SIZE = 7_000_003;

test('large results are right to the last element, at any alignment', () => {
  const ramp = MDArray.seq([SIZE]);
  const doubled = ramp.add(ramp);
  const shifted = MDArray.zeros([SIZE + 2]);
  ramp.mul(2, { out: shifted.view('1:-1') });
  expect([doubled.sum(), doubled.get(-1)]).toEqual([SIZE * (SIZE - 1), 2 * (SIZE - 1)]);
  expect([shifted.get(0), shifted.get(-1)]).toEqual([0, 0]);
  expect(shifted.view('1:-1').eq(doubled).sum()).toBe(SIZE);
  expect(ramp.lt(1234).sum()).toBe(1234);
});

test('an array of more than 2^31 elements fills, adds and sums', () => {
  const size = 2 ** 31 + 5;
  using bytes = MDArray.zeros('int8', [size]);
  bytes.fill(1).addInPlace(bytes).set(-1, 7);
  expect(bytes.view([size - 3, size]).toArray()).toEqual([2, 2, 7]);
  expect(bytes.sum()).toBe(2 * size + 5);
  expect(bytes.flip(0).get(0)).toBe(7);
}, 300_000);
