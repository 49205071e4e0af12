// Measures one family for harness/family.mjs, and sends it the result.
import { loadFamily } from '../harness/family.mjs';
import { describeMachine, formatSettings } from '../harness/machine.mjs';
import { measureCase } from '../harness/measure.mjs';
import { PythonPeer } from '../harness/python-peer.mjs';
import { summarize } from '../harness/report.mjs';

const { family, filter, effort } = JSON.parse(process.argv[2]);
const { cases, conditions } = await loadFamily(family, new RegExp(filter));

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function measureAll(context) {
  const comparisons = [];
  const measurements = [];
  const failures = [];
  for (const each of cases) {
    showProgress(`${family}: ${each.name}`);
    try {
      if (each.measure) measurements.push({ case: each.name, ...(await each.measure(context)) });
      else comparisons.push(...(await measureCase({ group: family, ...each }, context)));
    } catch (error) {
      failures.push({ case: each.name, message: error.message });
    }
  }
  showProgress('');
  return { comparisons, groups: summarize(comparisons), measurements, failures };
}

const python = await PythonPeer.start();
try {
  conditions?.prepare?.();
  const result = await measureAll({ python, effort });
  // Read back from the libraries, since a setting that they ignore would otherwise go unnoticed.
  const settings = conditions && formatSettings(await describeMachine(python));
  process.send({ family, settings, ...result, seconds: Math.round(process.uptime()) });
} finally {
  await python.stop();
}
