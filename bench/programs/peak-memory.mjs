// Runs the named loop, which never yields to the event loop, and prints the peak resident bytes.
import assert from 'node:assert/strict';
import { MDArray } from 'mdarray';
import { peakResidentBytes } from './resident-memory.mjs';

const SUMS = 5000;
const SIZE = 1e6;
const KEPT = 10;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

const a = MDArray.seq('float64', [SIZE]);
const b = MDArray.ones('float64', [SIZE]);

const LOOPS = {
  dropping() {
    for (let i = 0; i < SUMS; i++) assert.equal(a.add(b).get(i), i + 1);
  },

  keeping() {
    const kept = [];
    for (let i = 1; i <= SUMS; i++) {
      // Multiples of the golden ratio spread evenly over the sizes without repeating one.
      const size = Math.ceil(((i * GOLDEN_RATIO) % 1) * SIZE);
      const start = SIZE - size;
      kept.push(a.section([start], [size]).add(b.section([start], [size])));
      if (kept.length <= KEPT) continue;
      // Each size has its own first element, so a block that was reused too soon shows here.
      const oldest = kept.shift();
      assert.equal(oldest.get(0), SIZE - oldest.size + 1);
    }
  },
};

LOOPS[process.argv[2]]();
console.log(peakResidentBytes());
