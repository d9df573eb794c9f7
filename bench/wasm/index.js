// The kernels of bench/kernels as WebAssembly, copies included, beside JavaScript and AssemblyScript. Then the cost
// of a call. Words name the kernels to time; `calls` names the second part, and `--prepare` only compiles.
process.env.FLUXBUF_ISA = 'wasm';
const { join } = require('node:path');
const fluxbuf = require('fluxbuf');
const { formatRatio, formatTime, median, table } = require('../harness');
const { cases } = require('../kernels/cases');
const javascript = require('../kernels/peers/kernels');
const { printSummary } = require('../runner/report');
const { pairedSpeedUp } = require('../runner/statistics');
const { timeInTurns, trial } = require('../runner/trial');
const { sampler } = require('../sampler');
const { withCopies } = require('./assemblyscript');

// For V8 to reach its optimised code, of JavaScript and of WebAssembly alike.
const WARM_UP_MILLISECONDS = 100;
const MILLISECONDS = 80;

const words = process.argv.slice(2).filter((word) => !word.startsWith('--'));
const isChosen = (name) => words.length === 0 || words.includes(name);
const onlyPrepares = process.argv.includes('--prepare');

function timeKernels(kernels) {
  const row = table(
    'Kernels as WebAssembly, with copies',
    ['Name', 'Time', 'JavaScript', 'AssemblyScript'],
    16,
  );
  const estimates = { js: [], as: [] };
  for (const kernel of kernels) {
    const { name } = kernel;
    const { values, admit } = trial(kernel, 1);
    const { exports } = fluxbuf.load(join(__dirname, `../kernels/fluxsharp/${name}.fsh`));
    const warmUp = WARM_UP_MILLISECONDS;
    const entrants = {
      ours: admit('ours', { run: exports[name], args: kernel.shaped?.(values, fluxbuf) ?? values, warmUp }),
      js: admit('JavaScript', { run: javascript[name], warmUp }),
      as: admit('AssemblyScript', { run: withCopies(name, values), warmUp }),
    };
    if (onlyPrepares) continue;
    const times = timeInTurns(entrants, MILLISECONDS);
    const cells = Object.entries(estimates).map(([peer, list]) => {
      list.push({ name, ...pairedSpeedUp(times.ours, times[peer]) });
      return formatRatio(list.at(-1));
    });
    row(name, formatTime(median(times.ours)), ...cells);
  }
  if (onlyPrepares) return;
  printSummary('Kernels as WebAssembly: summary', [
    ['JavaScript', estimates.js],
    ['AssemblyScript', estimates.as],
  ]);
}

function timeCalls() {
  const { exports } = fluxbuf.load(join(__dirname, '../calls/kernels.fsh'));
  if (onlyPrepares) return;
  const [x, y] = [new Float64Array(16).fill(1), new Float64Array(16)];
  const inputs = [{ x, y, span: fluxbuf.Span.of(x), counter: new exports.Counter() }];
  const row = table('The cost of a call of WebAssembly', ['Arguments', 'Time'], 32);
  for (const [label, call] of [
    ['two integers', 'add(40, 2)'],
    ['one array of 16 doubles', 'last(x)'],
    ['one Span of 16 doubles', 'last(span)'],
    ['one such array, written', 'bump(y)'],
    ['two such arrays, one written', 'addFirst(0.5, x, y)'],
    ['a method', 'counter.next()'],
  ]) {
    const sample = sampler(call, inputs, undefined, { ...exports });
    row(label, formatTime(median(Array.from({ length: 500 }, sample))));
  }
}

const kernels = cases.filter(({ name }) => isChosen(name));
if (kernels.length > 0) timeKernels(kernels);
if (isChosen('calls')) timeCalls();
