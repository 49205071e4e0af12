// Times mdarray beside its peers. README.md in this directory gives the method and the case format.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { describeMachine, formatMachine } from './harness/machine.mjs';
import { FULL, measureCase, QUICK } from './harness/measure.mjs';
import { writePage } from './harness/page.mjs';
import { PythonPeer } from './harness/python-peer.mjs';
import { formatComparisons, formatTable, summarize } from './harness/report.mjs';

const CASES = new URL('cases/', import.meta.url);
const FAMILIES = fs
  .readdirSync(CASES)
  .filter((file) => file.endsWith('.mjs'))
  .map((file) => file.slice(0, -'.mjs'.length));
const DEFAULT_FAMILIES = FAMILIES.filter((family) => family !== 'sweep');
const USAGE = `Usage: npm run bench -- [family...] [--filter REGEX] [--quick] [--json FILE] [--report]
       npm run bench -- --report FILE.json...
Families: ${FAMILIES.join(', ')}`;

// These override OpenBLAS's own choice of kernel, which it makes once, as it loads.
const BLAS_OVERRIDES = ['OPENBLAS_CORETYPE', 'OPENBLAS_L2_SIZE'];

function relaunchWithoutOverrides() {
  for (const name of BLAS_OVERRIDES) delete process.env[name];
  const args = [...process.execArgv, ...process.argv.slice(1)];
  return spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
}

function refuse(reason) {
  console.error(`${reason}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        filter: { type: 'string' },
        json: { type: 'string' },
        quick: { type: 'boolean' },
        report: { type: 'boolean' },
      },
    });
    if (values.report && positionals[0]?.endsWith('.json')) {
      return { savedRuns: positionals.map((file) => JSON.parse(fs.readFileSync(file, 'utf8'))) };
    }
    const unknown = positionals.find((name) => !FAMILIES.includes(name));
    if (unknown) refuse(`Unknown family '${unknown}'`);
    return {
      families: positionals.length > 0 ? positionals : DEFAULT_FAMILIES,
      filter: new RegExp(values.filter ?? ''),
      effort: values.quick ? QUICK : FULL,
      jsonFile: values.json,
      report: values.report,
    };
  } catch (error) {
    return refuse(error.message);
  }
}

async function selectCases(families, filter) {
  const selection = [];
  for (const family of families) {
    const { default: all } = await import(new URL(`${family}.mjs`, CASES));
    const cases = all.filter(({ name }) => filter.test(name));
    if (cases.length > 0) selection.push({ family, cases });
  }
  if (selection.length === 0) refuse(`No case matches ${filter}`);
  return selection;
}

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function runFamily({ family, cases }, context) {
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
  return { family, comparisons, groups: summarize(comparisons), measurements, failures };
}

function printFamily({ family, comparisons, groups, measurements, failures }) {
  console.log(`\n## ${family}`);
  if (comparisons.length > 0) console.log(`\n${formatComparisons(comparisons, groups)}`);
  if (measurements.length > 0) console.log(`\n${formatTable(measurements)}`);
  for (const failure of failures) console.log(`\nFAILED ${failure.case}: ${failure.message}`);
}

async function main() {
  const { families, filter, effort, jsonFile, report, savedRuns } = readArguments();
  if (savedRuns) {
    await writePage(savedRuns);
    return 0;
  }
  const selection = await selectCases(families, filter);
  const python = await PythonPeer.start();
  try {
    const machine = await describeMachine(python);
    console.log(formatMachine(machine));
    const results = [];
    for (const selected of selection) {
      results.push(await runFamily(selected, { python, effort }));
      printFamily(results.at(-1));
    }
    const command = ['npm run bench --', ...process.argv.slice(2)].join(' ');
    const run = { command, machine, effort, results };
    if (jsonFile) {
      fs.writeFileSync(jsonFile, `${JSON.stringify(run, null, 2)}\n`);
    }
    if (report) await writePage([run]);
    return results.some(({ failures }) => failures.length > 0) ? 1 : 0;
  } finally {
    await python.stop();
  }
}

const isOverridden = BLAS_OVERRIDES.some((name) => name in process.env);
process.exitCode = isOverridden ? relaunchWithoutOverrides() : await main();
