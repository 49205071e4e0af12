// Checks the kernels against JavaScript's own arithmetic. Jest is too slow under an emulator, so
// this is a plain program; `npm run test:arm64` runs it, and it passes on any other processor too.
import { info } from 'mdarray';
import { comparedCount } from './expect.mjs';
import * as elementwise from './elementwise.mjs';
import * as products from './products.mjs';
import * as statistics from './statistics.mjs';
import * as text from './text.mjs';

console.log(`${process.arch}, Node ${process.versions.node}, SIMD level ${info().simd}`);
for (const [name, check] of [elementwise, statistics, products, text].flatMap(Object.entries)) {
  const start = comparedCount;
  try {
    await check();
    console.log(`${name}: compared ${comparedCount - start} values`);
  } catch (error) {
    console.log(`FAILED ${name}:`, error);
    process.exitCode = 1;
  }
}
console.log(process.exitCode ? 'FAILED' : `passed, with ${comparedCount} values`);
