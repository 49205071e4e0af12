import { describeAccuracy } from './harness';
import { eitherSign, logUniform, near, uniform } from './samples';

// Where the multiple of ln 2 that is taken out changes, and the remainder is largest.
const SEAMS = [-20.5, -1.5, -0.5, 0.5, 1.5, 20.5].map((k) => k * Math.LN2);

describeAccuracy([
  {
    name: 'exp',
    reference: 'exp',
    ranges: ({ tiniest, minNormal, max, epsilon }) => [
      eitherSign(logUniform(tiniest, 1e4)),
      eitherSign(logUniform(epsilon / 8, 4)),
      uniform(Math.log(tiniest), Math.log(max)),
      uniform(Math.log(tiniest) - 1, Math.log(minNormal)),
      near(Math.log(tiniest) - Math.LN2, Math.log(minNormal), Math.log(max)),
      near(...SEAMS),
    ],
    specials: ({ tiniest, max }) => [
      [0, 1],
      [-0, 1],
      [tiniest, 1],
      [-tiniest, 1],
      [Math.log(tiniest), tiniest],
      [Math.log(tiniest) - 0.7, 0],
      [Math.log(max) + 1e-4, Infinity],
      [1e10, Infinity],
      [-1e10, 0],
      [max, Infinity],
      [-max, 0],
      [Infinity, Infinity],
      [-Infinity, 0],
      [NaN, NaN],
    ],
  },
]);
