// How long `compile` takes: beside the C compiler on the same loops, and on ten times the source in many shapes.
//
//   node bench/compile/index.js [versus] [growth] [shapes] [SHAPE ...] [quick]
const { execFileSync } = require('node:child_process');
const { compile } = require('fluxbuf');
const { formatRatio, formatTime, median, speedUp, table } = require('../harness');
const { cases } = require('../kernels/cases');
const c = require('../kernels/peers/c');
const { shapes } = require('./shapes');

const LINES = 100;
const GROWTH = 10;
// The C compiler's names for baseline, AVX2 and AVX-512.
const ARCHITECTURES = ['x86-64', 'x86-64-v3', 'x86-64-v4'];

const words = process.argv.slice(2);
const countLines = (text) => text.split('\n').length - 1;

// The kernels of the kernel benchmark, in its order, until the file is long enough.
const kernels = [];
const fileOf = (suffix) =>
  kernels.map(({ name, source }) => source.replace(`${name}(`, `${name}${suffix}(`)).join('\n');
while (countLines(fileOf('')) < LINES) kernels.push(cases[kernels.length]);

const source = fileOf('');
const larger = Array.from({ length: GROWTH }, (_, copy) => fileOf(copy)).join('\n');
const cSource = c.sourceOf(kernels.map(({ name }) => name));

function compileC() {
  for (const architecture of ARCHITECTURES) {
    execFileSync(c.compiler, ['-O3', `-march=${architecture}`, '-c', '-xc', '-', '-o', '/dev/null'], {
      input: cSource,
    });
  }
}

/** Runs last up to seconds, so each is timed once a round, without mitata's warm-up before every turn. */
function timeInTurns(actions, rounds) {
  const times = actions.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, action] of actions.entries()) {
      const start = process.hrtime.bigint();
      action();
      times[i].push(Number(process.hrtime.bigint() - start));
    }
  }
  return times;
}

const COMPARISONS = {
  versus: {
    title: `${countLines(source)} lines vs cc -O3 in three instruction sets`,
    actions: [() => compile(source), compileC],
    rounds: 7,
    target: 1,
  },
  growth: {
    title: `${countLines(larger)} lines vs ${countLines(source)} lines`,
    actions: [() => compile(larger), () => compile(source)],
    rounds: 3,
    target: 12,
  },
};

for (const [name, { title, size, make }] of Object.entries(shapes)) {
  COMPARISONS[name] = {
    title: `${title}: ${GROWTH * size} vs ${size}`,
    actions: [GROWTH * size, size].map(make).map((text) => () => compile(text)),
    rounds: 3,
    target: 12,
  };
}

const filters = [...Object.keys(COMPARISONS), 'shapes', 'quick'];
const unknown = words.find((word) => !filters.includes(word));
if (unknown !== undefined) {
  console.error(`There is no filter '${unknown}'. The filters are: ${filters.join(', ')}.`);
  process.exit(2);
}

// The first call also loads the compiler.
compile(source);
const row = table('Compile time', ['comparison', 'time', 'its peer', 'ratio', 'at most', 'verdict'], 56);
const named = Object.keys(COMPARISONS).filter(
  (name) => words.includes(name) || (name in shapes && words.includes('shapes')),
);
for (const name of named.length > 0 ? named : Object.keys(COMPARISONS)) {
  const { title, actions, rounds, target } = COMPARISONS[name];
  const [ours, peer] = timeInTurns(actions, words.includes('quick') ? 1 : rounds);
  const cost = speedUp(peer, ours);
  const verdict = cost.ratio <= target ? 'met' : 'MISSED';
  row(title, formatTime(median(ours)), formatTime(median(peer)), formatRatio(cost), `${target}x`, verdict);
}
