// The memory operations without the addon, against Buffer's own: `npm run bench -- no-addon [BYTES...]`.
// For the drop-ins, run the suite `buffer` with FLUXBUF_NO_ADDON=1.
process.env.FLUXBUF_NO_ADDON = '1';
const { Span } = require('fluxbuf');
const { formatRatio, formatSize, median, speedUp, table } = require('../harness');
const { CALLS, bindLoop, makePair, raceLoops } = require('../memory/loops');

const TARGET = 0.9;
const KiB = 1024;
const SIZES = [8, 16, 32, 64, 256, KiB, 4 * KiB, 64 * KiB, KiB * KiB, 32 * KiB * KiB];

const whole = (size) => makePair(size).map((buffer) => buffer.subarray(0, size));
const withPattern = (size) => [Buffer.from('pattern!'), makePair(size)[1]];

/** A name, our call, Buffer's call and their arrays. */
const CASES = [
  ['memset', CALLS.checked.fill, CALLS.buffer.fill, makePair],
  ['memset, whole', 'memset(b, 7)', 'b.fill(7)', whole],
  ['fillPattern', 'fillPattern(b, a, at, size)', 'b.fill(a, at, at + size)', withPattern],
  ['blockCopy', CALLS.checked.copy, CALLS.buffer.copy, makePair],
  ['blockCopy, whole', 'blockCopy(a, 0, b, 0, size)', 'a.copy(b)', whole],
  ['memcmp', CALLS.checked.compare, CALLS.buffer.compare, makePair],
  ['memcmp, whole', 'memcmp(a, b)', 'a.compare(b)', whole],
  ['equals', 'equals(a, b)', 'a.equals(b)', whole],
];

const wanted = process.argv.slice(2).map(Number);
const sizes = wanted.length > 0 ? wanted : SIZES;
const ratios = [];
for (const [title, wrap] of [
  ['Buffers', (buffer) => buffer],
  ['Spans', (buffer) => Span.of(buffer)],
]) {
  const row = table(
    `Without the addon, on ${title} (target ${TARGET}x)`,
    ['Call', ...sizes.map(formatSize)],
    16,
  );
  for (const [name, ours, theirs, make] of CASES) {
    const results = sizes.map((size) => {
      const pair = make(size);
      const loops = { ours: bindLoop(ours, pair.map(wrap), size), buffer: bindLoop(theirs, pair, size) };
      const times = raceLoops(loops, { turns: size > KiB * KiB ? 3 : 9 });
      return speedUp(times.ours, times.buffer);
    });
    row(name, ...results.map(formatRatio));
    ratios.push(...results.map(({ ratio }) => ratio));
  }
}
const misses = ratios.filter((ratio) => ratio < TARGET).length;
console.log(
  `\nMedian ${median(ratios).toFixed(2)}x, worst ${Math.min(...ratios).toFixed(2)}x; ` +
    `${misses} of ${ratios.length} under the target.`,
);
