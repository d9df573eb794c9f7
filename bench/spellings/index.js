// Times every respelling of the kernels and loops, and compares the slowest spelling of each with its quickest.
// runner/options.js has the arguments. A word may also name a spelling. For example: `xorKey casts while terse`.
const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { respell, SPELLING_NAMES } = require('../../test/differential/respell');
const { formatRatio, formatTime, median, table } = require('../harness');
const { checkout } = require('../runner/checkout');
const { chosenCases, readOptions, wordsOf } = require('../runner/options');
const { details, printCompilers } = require('../runner/report');
const { pairedSpeedUp, summarise } = require('../runner/statistics');
const { timeInTurns, trial } = require('../runner/trial');

const TARGET = 1.5;
// For each spelling while the extremes are sought, and then for each of those two.
const MILLISECONDS = { quick: { all: 3, extremes: 25 }, full: { all: 12, extremes: 100 } };
const NAMED_AT_MOST = 6;

const cases = ['kernels', 'loops'].flatMap((suite) => require(`../${suite}/cases`).cases);
const options = readOptions([...wordsOf(cases), ...SPELLING_NAMES]);
const wanted = options.named(SPELLING_NAMES);

/** The compiler numbers its variables, so C that differs only in those names is the same C. */
function withoutNames(c) {
  const numbers = new Map();
  return c.replace(/\b[A-Za-z]\w*_\d+\b/g, (name) => {
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return `$${numbers.get(name)}`;
  });
}

/** One spelling for each different C, and how many there were. */
function distinctSpellings(kernel, builder) {
  const others = Object.entries(respell(kernel.source)).filter(
    ([name]) => wanted.length === 0 || wanted.includes(name),
  );
  const sources = [['original', kernel.source], ...others];
  const byC = new Map();
  for (const [name, source] of sources) {
    const translation = builder.translate({ ...kernel, source });
    const c = withoutNames(translation.c);
    if (!byC.has(c)) byC.set(c, { name, source, translation });
  }
  return { spellings: [...byC.values()], count: sources.length };
}

function keep(kernel, { name, source, translation }, object) {
  const path = (extension) => join(options.keep, `${kernel.name}.${name}.${extension}`);
  mkdirSync(options.keep, { recursive: true });
  writeFileSync(path('fsh'), source);
  writeFileSync(path('c'), translation.c);
  writeFileSync(path('o'), object);
}

function compare(entrants) {
  const milliseconds = MILLISECONDS[options.quick ? 'quick' : 'full'];
  const times = timeInTurns({ ...entrants }, milliseconds.all);
  const ranked = entrants
    .map((entrant, i) => ({ entrant, time: median(times[i]) }))
    .sort((a, b) => b.time - a.time);
  const [slowest, quickest] = [ranked[0].entrant, ranked.at(-1).entrant];
  // The extremes of many noisy times lie too far apart, so the figure comes from a second race.
  const final = timeInTurns({ slowest, quickest }, milliseconds.extremes);
  const slow = ranked.slice(1).filter(({ time }) => time > TARGET * ranked.at(-1).time);
  const named = slow.slice(0, NAMED_AT_MOST).map(({ entrant }) => entrant.name);
  if (slow.length > named.length) named.push(`${slow.length - named.length} more`);
  return {
    ...pairedSpeedUp(final.quickest, final.slowest),
    cells: [formatTime(median(final.quickest)), slowest.name, quickest.name, named.join(', ')],
  };
}

/** Compiles a kernel's spellings and sees that they agree. */
function prepare(kernel, compiler, root) {
  const builder = checkout(`spellings-${kernel.group}`, root);
  const { values, admit } = trial(kernel, 1);
  const { spellings, count } = distinctSpellings(kernel, builder);
  const entrants = spellings.map((spelling) => {
    const object = builder.objectOf(kernel, spelling.translation, compiler);
    if (options.keep && root === undefined) keep(kernel, spelling, object);
    return admit(spelling.name, { ...builder.contender(kernel, object, values), warmUp: 1 });
  });
  return { entrants, count };
}

function printSummary(title, gaps) {
  const { median: middle, mean } = summarise(gaps);
  const worst = gaps.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const within = gaps.filter(({ ratio }) => ratio <= TARGET).length;
  const row = table(`${title}: summary`, [
    '',
    'Median',
    'Worst',
    'Geometric mean',
    `Within ${TARGET}x`,
    'The worst is',
  ]);
  row(
    'Slowest over quickest',
    ...[middle, worst, mean].map(formatRatio),
    `${within} of ${gaps.length}`,
    worst.name,
  );
}

function run(title, compiler, root) {
  const kernels = chosenCases(cases, options);
  if (options.prepare) {
    const compiled = kernels.reduce(
      (sum, kernel) => sum + prepare(kernel, compiler, root).entrants.length,
      0,
    );
    console.log(`${title}: ${compiled} compiled, and they agree.`);
    return;
  }
  const headings = [
    'Name',
    'Different C',
    'Slowest over quickest',
    'Least time',
    'Slowest',
    'Quickest',
    `Others over ${TARGET}x`,
  ];
  const { row, finish } = details(title, headings, options.markdown);
  const gaps = kernels.map((kernel) => {
    const { entrants, count } = prepare(kernel, compiler, root);
    const gap = entrants.length > 1 ? compare(entrants) : { ratio: 1, spread: 0, cells: [] };
    row(kernel.name, `${entrants.length} of ${count}`, formatRatio(gap), ...gap.cells);
    return { name: kernel.name, ...gap };
  });
  printSummary(title, gaps);
  finish();
}

if (!options.prepare) printCompilers(options.compilers);
for (const compiler of options.compilers) {
  run(`Spellings, ${compiler.name}`, compiler);
  if (options.against) run(`Spellings in the other checkout, ${compiler.name}`, compiler, options.against);
}
