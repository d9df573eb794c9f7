// Kernels that use references and tuples, beside the same kernels spelt out by hand without them.
// runner/options.js has the arguments. For example: `swaps --quick`.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { formatRatio, formatTime, median } = require('../harness');
const { checkout } = require('../runner/checkout');
const { bytes, casesOf, integers, random } = require('../runner/inputs');
const { chosenCases, readOptions, wordsOf } = require('../runner/options');
const { details, printCompilers, printSummary } = require('../runner/report');
const { pairedSpeedUp } = require('../runner/statistics');
const { timeInTurns, trial } = require('../runner/trial');

const LENGTH = 4096;
// More than the branch predictor can learn by heart.
const UNPREDICTABLE = 65_536;
const MILLISECONDS = { quick: 60, full: 300 };
const STATUSES = ['proven', 'hoisted', 'kept'];

const unsorted = { inputs: () => [random(Int32Array, UNPREDICTABLE, 0, 2 ** 30)], consumes: true };
const blocks = { inputs: () => [random(Uint32Array, LENGTH, 0, 2 ** 32)] };

const cases = casesOf(__dirname, {
  swaps: { sortWithSwap: unsorted, sortWithTuples: unsorted },
  references: {
    chaChaOnLocals: blocks,
    chaChaOnElements: blocks,
    tally: { inputs: () => [bytes(LENGTH), integers(LENGTH)] },
    sumVarints: { inputs: () => [bytes(4 * UNPREDICTABLE)] },
  },
  tuples: {
    orderPairs: { inputs: () => Array.from({ length: 4 }, () => integers(LENGTH)) },
    spread: { inputs: () => [integers(LENGTH)] },
  },
});

const options = readOptions(wordsOf(cases));
const builder = checkout('references');

/** Compiles both spellings, and sees that they agree. */
function prepare(kernel, compiler) {
  const { values, admit } = trial(kernel, 1);
  const byHand = readFileSync(join(__dirname, 'by-hand', `${kernel.name}.fsh`), 'utf8');
  return Object.entries({ ours: kernel.source, byHand }).map(([name, source]) => {
    const translation = builder.translate({ ...kernel, source });
    const object = builder.objectOf(kernel, translation, compiler);
    const counts = STATUSES.map((status) => translation.checks.filter((it) => it.status === status).length);
    return { entrant: admit(name, builder.contender(kernel, object, values)), checks: counts.join('/') };
  });
}

function run(compiler) {
  const title = `References and tuples, ${compiler.name}`;
  const prepared = chosenCases(cases, options).map((kernel) => [kernel.name, ...prepare(kernel, compiler)]);
  if (options.prepare) {
    console.log(`${title}: ${prepared.length} compiled, and their spellings agree.`);
    return;
  }
  const headings = ['Name', 'Time', 'Spelt out', 'Proven/hoisted/kept', 'The same, spelt out'];
  const { row, finish } = details(title, headings, options.markdown);
  const estimates = prepared.map(([name, ours, byHand]) => {
    const milliseconds = MILLISECONDS[options.quick ? 'quick' : 'full'];
    const times = timeInTurns({ ours: ours.entrant, byHand: byHand.entrant }, milliseconds);
    const estimate = { name, ...pairedSpeedUp(times.ours, times.byHand) };
    row(name, formatTime(median(times.ours)), formatRatio(estimate), ours.checks, byHand.checks);
    return estimate;
  });
  printSummary(`${title}: summary`, [['Spelt out', estimates]]);
  finish();
}

if (!options.prepare) printCompilers(options.compilers);
for (const compiler of options.compilers) run(compiler);
