// Every public operation on memory, from 1 byte up, beside the built-in and the loop that a user would write.
// `npm run bench -- sweep [--once] [--times] [WORD...] [SIZE...]`. A word is a group, or part of a call.
const { execFileSync } = require('node:child_process');
const { join } = require('node:path');
const { formatSize, formatTime, median, table } = require('../harness');
const { CASES } = require('./cases');

const TARGET = 0.9;
const SIZES = [1, 4, 16, 32, 64, 256, 1024, 16384];

const parameters = process.argv.slice(2);
const givenSizes = parameters.filter((word) => /^\d+$/.test(word));
const words = parameters.filter((word) => !/^(\d+|--once|--times)$/.test(word));
const sizes = givenSizes.length > 0 ? givenSizes.map(Number) : SIZES;
const rounds = parameters.includes('--once') ? 1 : 3;

const isWanted = ([group, , call]) =>
  words.length === 0 || words.some((word) => group === word || call.includes(word));
if (!CASES.some(isWanted)) {
  console.error(
    `No case matches. The groups are: ${[...new Set(CASES.map(([group]) => group))].join(', ')}.`,
  );
  process.exit(2);
}

// A process each, since what V8 learns in one case would shape the next. The flag makes V8 finish optimising
// before the timing starts.
function measure(index) {
  const command = ['--no-concurrent-recompilation', join(__dirname, 'measure.js'), index, ...sizes].map(
    String,
  );
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
}

const ratios = [];
for (const [group, cases] of groups()) {
  const row = table(
    `${group}: speed-up over the peer (target ${TARGET}x)`,
    ['Call', 'Peer'.padEnd(36), ...sizes.map(formatSize)],
    40,
  );
  for (const entry of cases) {
    const [, , call, ...peers] = entry;
    const runs = Array.from({ length: rounds }, () => measure(CASES.indexOf(entry)));
    const medians = (read) => sizes.map((_, i) => runs[0][i] && median(runs.map((run) => read(run[i]))));
    peers.forEach((peer, p) => {
      const cells = medians((result) => result.ratios[p]);
      ratios.push(...cells.filter((ratio) => ratio !== null));
      const format = (ratio) => ratio && `${ratio.toFixed(2)}x${ratio < TARGET ? ' !' : ''}`;
      row(call, peer.replace(/^~/, ''), ...cells.map(format));
    });
    if (parameters.includes('--times'))
      row('', 'our time', ...medians(({ time }) => time).map((time) => time && formatTime(time)));
  }
}
const losses = ratios.filter((ratio) => ratio < TARGET).length;
console.log(
  `\nMedian ${median(ratios).toFixed(2)}x, worst ${Math.min(...ratios).toFixed(2)}x; ${losses} of ${ratios.length} under the target.`,
);

function groups() {
  const byGroup = new Map();
  for (const entry of CASES.filter(isWanted))
    byGroup.set(entry[0], [...(byGroup.get(entry[0]) ?? []), entry]);
  return byGroup;
}
