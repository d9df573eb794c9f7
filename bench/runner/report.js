// Prints a suite's figures as Markdown tables.
const { formatRatio, table } = require('../harness');
const { summarise } = require('./statistics');

/** A table whose rows appear as they are measured, or with `deferred` only at `finish`, after the summary. */
function details(title, columns, deferred) {
  const rows = [];
  const print = deferred ? (...cells) => rows.push(cells) : table(title, columns, 16);
  return {
    row: print,
    finish() {
      if (!deferred) return;
      const row = table(title, columns, 16);
      for (const cells of rows) row(...cells);
    },
  };
}

/** Prints a row for each of `comparisons`, which maps a heading to named estimates. */
function printSummary(title, comparisons) {
  const row = table(
    title,
    ['Speed-up over', 'Median', 'Worst', 'Geometric mean', 'Cases', 'The worst is'],
    28,
  );
  for (const [heading, estimates] of comparisons) {
    const { median, worst, mean } = summarise(estimates);
    row(heading, ...[median, worst, mean].map(formatRatio), estimates.length, worst.name);
  }
}

function printCompilers(compilers) {
  for (const { name, cpu, avx512 } of compilers) {
    console.log(`${name}: -march=native is ${cpu} ${avx512 ? 'with' : 'without'} AVX-512`);
  }
}

module.exports = { details, printSummary, printCompilers };
