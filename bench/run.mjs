// Times mdarray beside its peers. README.md in this directory gives the method and the case format.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { FAMILIES, loadFamily, runFamily } from './harness/family.mjs';
import { describeMachine, formatMachine } from './harness/machine.mjs';
import { FULL, QUICK } from './harness/measure.mjs';
import { writePage } from './harness/page.mjs';
import { PythonPeer } from './harness/python-peer.mjs';
import { formatComparisons, formatTables } from './harness/report.mjs';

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
    const selected = await loadFamily(family, filter);
    if (selected.cases.length > 0) selection.push(selected);
  }
  if (selection.length === 0) refuse(`No case matches ${filter}`);
  return selection;
}

async function askMachine() {
  const python = await PythonPeer.start();
  try {
    return await describeMachine(python);
  } finally {
    await python.stop();
  }
}

function printFamily({ family, settings, seconds, comparisons, groups, measurements, failures }) {
  console.log(`\n## ${family}${seconds === undefined ? '' : ` (${seconds} s)`}`);
  if (settings) console.log(`\n${settings}`);
  if (comparisons.length > 0) console.log(`\n${formatComparisons(comparisons, groups)}`);
  for (const table of formatTables(measurements)) console.log(`\n${table}`);
  for (const failure of failures) console.log(`\nFAILED ${failure.case}: ${failure.message}`);
}

const quote = (argument) => (/^[\w./=-]+$/.test(argument) ? argument : `'${argument}'`);

async function main() {
  const { families, filter, effort, jsonFile, report, savedRuns } = readArguments();
  if (savedRuns) {
    await writePage(savedRuns);
    return 0;
  }
  const selection = await selectCases(families, filter);
  const machine = await askMachine();
  console.log(formatMachine(machine));
  const results = [];
  for (const selected of selection) {
    results.push(await runFamily(selected, filter, effort));
    printFamily(results.at(-1));
  }
  const command = ['npm run bench --', ...process.argv.slice(2).map(quote)].join(' ');
  const run = { command, machine, effort, results };
  if (jsonFile) fs.writeFileSync(jsonFile, `${JSON.stringify(run, null, 2)}\n`);
  if (report) await writePage([run]);
  return results.some(({ failures }) => failures.length > 0) ? 1 : 0;
}

const isOverridden = BLAS_OVERRIDES.some((name) => name in process.env);
process.exitCode = isOverridden ? relaunchWithoutOverrides() : await main();
