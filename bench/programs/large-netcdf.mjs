// Makes a sparse 5 GB file at the given path, reads one record and then all, and prints the costs.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { MDArray, RunningStats } from 'mdarray';
import { NetCDF } from 'mdarray/io';
import { peakResidentBytes } from './resident-memory.mjs';

const RECORDS = 1250;
const SIZE = 1e6;
const RECORD_COUNT_POSITION = 4;
const path = process.argv[2];

NetCDF.define(path, (nc) => {
  nc.addDimension('time', 0).addDimension('x', SIZE).addVariable('v', 'float', ['time', 'x']);
});
// All records but the last are a hole, which reads as zeros and takes no room.
fs.truncateSync(path, fs.statSync(path).size + (RECORDS - 1) * SIZE * 4);
const count = Buffer.alloc(4);
count.writeUInt32BE(RECORDS - 1);
const descriptor = fs.openSync(path, 'r+');
fs.writeSync(descriptor, count, 0, count.length, RECORD_COUNT_POSITION);
fs.closeSync(descriptor);
NetCDF.write(path, (nc) => nc.variable('v').write(MDArray.ones('float', [SIZE]), [RECORDS - 1, 0]));

const start = performance.now();
const nc = NetCDF.open(path);
const last = nc.variable('v').read({ region: '-1, :' });
const milliseconds = performance.now() - start;
assert.equal(last.sum(), SIZE);

const stats = new RunningStats();
for (const record of nc.variable('v').records()) stats.add(record);
nc.close();
assert.equal(stats.count, RECORDS * SIZE);
assert.ok(Math.abs(stats.mean() * RECORDS - 1) < 1e-9);
console.log(JSON.stringify({ milliseconds, peakBytes: peakResidentBytes() }));
