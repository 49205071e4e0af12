import { describeAccuracy } from './harness';
import { logUniform, near, uniform } from './samples';

describeAccuracy([
  {
    name: 'log',
    reference: 'log',
    ranges: ({ tiniest, minNormal, max }) => [
      logUniform(tiniest, max),
      logUniform(tiniest, 4 * minNormal),
      logUniform(max / 4, max),
      uniform(0.25, 4),
      near(1),
      // Where the power of two that is taken out changes.
      near(0.375, 0.75, 1.5, 3),
    ],
    specials: ({ tiniest, max }) => [
      [1, 0],
      [0, -Infinity],
      [-0, -Infinity],
      [-tiniest, NaN],
      [-1, NaN],
      [-max, NaN],
      [Infinity, Infinity],
      [-Infinity, NaN],
      [NaN, NaN],
    ],
  },
]);
