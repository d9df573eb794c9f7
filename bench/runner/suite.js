// Runs a suite of checked FluxSharp kernels beside unchecked C from the same compiler, and beside its other peers.
const { copyFileSync, mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { formatRatio, formatTime, median } = require('../harness');
const { checkout } = require('./checkout');
const { chosenCases, readOptions, wordsOf } = require('./options');
const { details, printCompilers, printSummary } = require('./report');
const { pairedSpeedUp } = require('./statistics');
const { quickestOf, timeInTurns, trial } = require('./trial');

const SIZES = { small: { scale: 1, title: 'in cache' }, large: { scale: 100, title: '100 times larger' } };
// For each contender.
const MILLISECONDS = { quick: 60, full: 120 };
// V8 needs this long to reach its optimised code.
const JIT_WARM_UP_MILLISECONDS = 60;
const STATUSES = ['proven', 'hoisted', 'kept'];

const peerWordsOf = ({ c, peers = {} }) => [...(c ? ['c', 'unchecked'] : []), ...Object.keys(peers)];

/**
 * A peer has a `heading` and `contenders(entry)`, of which the quickest is timed. One that is `compiled` depends on
 * the C compiler. The others meet only the first compiler's build of ours.
 */
function peersOf(suite, options, ours) {
  const inC = ({ kernel, compiler }, name) =>
    Object.values(suite.c.addons(compiler, kernel)).map((addon) => ({ run: require(addon)[name] }));
  const builtBy = (builder, { kernel, compiler, values }, settings) => [
    builder.contender(
      kernel,
      builder.objectOf(kernel, builder.translate(kernel, settings), compiler),
      values,
    ),
  ];
  const byHand = ({ name }) => `${name}ByHand`;
  const other = options.against && checkout(suite.name, options.against);
  const all = {
    c: { heading: 'C', compiled: true, contenders: (entry) => inC(entry, entry.kernel.name) },
    byHand: {
      heading: 'C by hand',
      compiled: true,
      contenders: (entry) => (suite.c.has(byHand(entry.kernel)) ? inC(entry, byHand(entry.kernel)) : []),
    },
    against: { heading: 'Other checkout', compiled: true, contenders: (entry) => builtBy(other, entry) },
    unchecked: {
      heading: 'Our unchecked',
      contenders: (entry) => builtBy(ours, entry, { boundsChecks: false }),
    },
    ...suite.peers,
  };
  const named = options.named(Object.keys(all));
  const usual = options.quick && suite.c ? ['c'] : peerWordsOf(suite);
  const keys = new Set(named.length > 0 ? named : usual);
  if (keys.has('c') && chosenCases(suite.cases, options).map(byHand).some(suite.c.has)) keys.add('byHand');
  if (other) keys.add('against');
  return Object.entries(all)
    .filter(([key]) => keys.has(key))
    .map(([key, peer]) => ({ key, ...peer }));
}

/** A column is a peer under a compiler. It gathers the kernels' estimates. */
function columnsOf(peers, compilers) {
  return peers.flatMap((peer) =>
    (peer.compiled ? compilers : compilers.slice(0, 1)).map((compiler) => ({
      peer,
      compiler,
      heading: peer.compiled && compilers.length > 1 ? `${peer.heading}, ${compiler.name}` : peer.heading,
      estimates: [],
    })),
  );
}

function keep(folder, suite, { kernel, compiler }, translation, object) {
  const path = (name, extension) => join(folder, `${name}.${compiler.name.replace(' ', '')}.${extension}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${kernel.name}.c`), translation.c);
  writeFileSync(path(kernel.name, 'o'), object);
  for (const [width, addon] of Object.entries(suite.c?.addons(compiler, kernel) ?? {})) {
    copyFileSync(addon, path(`${suite.name}${kernel.fastMath ? '-fast-math' : ''}-${width}`, 'so'));
  }
}

/** Times one kernel, adds its estimates to `columns`, and returns its row. */
function measure(kernel, scale, columns, { suite, options, ours }) {
  const { values, admit } = trial(kernel, scale);
  const translation = ours.translate(kernel);
  const cells = new Map();
  let time;
  for (const compiler of options.compilers) {
    const entry = { kernel, compiler, values };
    const object = ours.objectOf(kernel, translation, compiler);
    if (options.keep) keep(options.keep, suite, entry, translation, object);
    const checked = admit(`ours under ${compiler.name}`, ours.contender(kernel, object, values));
    const rivals = columns
      .filter((column) => column.compiler === compiler)
      .map((column) => ({
        column,
        entrants: column.peer.contenders(entry).map((contender) =>
          admit(contender.name ?? column.heading, {
            warmUp: column.peer.jit && JIT_WARM_UP_MILLISECONDS,
            ...contender,
          }),
        ),
      }))
      .filter(({ entrants }) => entrants.length > 0);
    if (options.prepare) continue;

    const chosen = rivals.map(({ entrants }) => quickestOf(entrants));
    const times = timeInTurns({ checked, ...chosen }, MILLISECONDS[options.quick ? 'quick' : 'full']);
    time ??= formatTime(median(times.checked));
    for (const [i, { column }] of rivals.entries()) {
      const estimate = { name: kernel.name, ...pairedSpeedUp(times.checked, times[i]) };
      const { name } = chosen[i];
      column.estimates.push(estimate);
      cells.set(column, formatRatio(estimate) + (name === column.heading ? '' : ` ${name}`));
    }
  }
  const tally = STATUSES.map(
    (status) => translation.checks.filter((check) => check.status === status).length,
  );
  return [kernel.name, time, ...columns.map((column) => cells.get(column)), tally.join('/')];
}

/** What the summary compares. Few kernels have C by hand, so that column stands for the quicker C of every kernel. */
function comparisonsOf(columns) {
  return columns
    .filter(({ estimates }) => estimates.length > 0)
    .map(({ peer, compiler, heading, estimates }) => {
      if (peer.key !== 'byHand') return [heading, estimates];
      const plain = columns.find((column) => column.peer.key === 'c' && column.compiler === compiler);
      const least = (same) =>
        estimates.find(({ name, ratio }) => name === same.name && ratio < same.ratio) ?? same;
      return [heading.replace(peer.heading, 'The quicker C'), plain.estimates.map(least)];
    });
}

/**
 * A suite has a `name`, a `title`, its `cases`, and their peers in `c`, in `peers` or in both. It may have `sizes`
 * beyond the small one.
 */
function runSuite(suite) {
  const { sizes = ['small'] } = suite;
  const options = readOptions([...sizes, ...peerWordsOf(suite), ...wordsOf(suite.cases)]);
  const ours = checkout(suite.name);
  const peers = peersOf(suite, options, ours);
  const kernels = chosenCases(suite.cases, options);
  const run = { suite, options, ours };
  if (options.prepare) {
    for (const kernel of kernels) measure(kernel, 1, columnsOf(peers, options.compilers), run);
    console.log(`${suite.title}: ${kernels.length} compiled, and their contenders agree.`);
    return;
  }

  printCompilers(options.compilers);
  const named = options.named(sizes);
  for (const size of named.length > 0 ? named : sizes.slice(0, options.quick ? 1 : undefined)) {
    const title = sizes.length > 1 ? `${suite.title}, ${SIZES[size].title}` : suite.title;
    const columns = columnsOf(peers, options.compilers);
    const headings = ['Name', 'Time', ...columns.map(({ heading }) => heading), 'Proven/hoisted/kept'];
    const { row, finish } = details(title, headings, options.markdown);
    for (const kernel of kernels) {
      row(...measure(kernel, SIZES[size].scale, columns, run));
      if (size === 'large') globalThis.gc?.();
    }
    printSummary(`${title}: summary`, comparisonsOf(columns));
    finish();
  }
}

module.exports = { runSuite };
