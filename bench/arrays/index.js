// Arrays that a kernel makes, beside the same work in buffers that its caller provides.
const assert = require('node:assert');
const { join } = require('node:path');
const { compileFile, load } = require('fluxbuf');
const { formatRatio, formatTime, median, race, speedUp, table } = require('../harness');
const { floats, random } = require('../runner/inputs');

const MOST_ADDED_NANOSECONDS = 20;
const LEAST_SPEED = 0.95;

const kernels = load(compileFile(join(__dirname, 'kernels.fsh')).object).exports;
const bytes = (length, limit) => random(Uint8Array, length, 0, limit);
const integers = (length) => new Int32Array(length);

// What each shows, the kernel, the arguments of both spellings, and those that only one of them takes.
const cases = [
  ['two rows, swapped', 'distance', [bytes(200, 4), bytes(300, 4)], [], [integers(602)]],
  ['two buffers, swapped', 'diffuse', [floats(2000), 100], [], [floats(2000), floats(2000)]],
  ['two dimensions', 'knapsack', [random(Int32Array, 30, 1, 100), 999], [], [integers(31 * 1000)]],
  ['one in each pass', 'modes', [bytes(1 << 16, 256), 512], [256], [integers(256)]],
  ['results', 'curvature', [random(Int32Array, 1 << 16, 0, 1000), 512], [], [integers(511), integers(510)]],
  ['a field', 'smooth', [floats(2000), 100], [], [floats(2000)]],
];

async function timeScratch() {
  const row = table('A scratch array in a call', ['bytes', 'with', 'without', 'added', 'target']);
  const { withScratch, withoutScratch } = kernels;
  for (const length of [4, 64, 256, 1024]) {
    assert.strictEqual(withScratch(length), withoutScratch(length));
    const times = await race({ scratch: () => withScratch(length), plain: () => withoutScratch(length) });
    const added = median(times.scratch.map((time, round) => time - times.plain[round]));
    const verdict = `at most ${MOST_ADDED_NANOSECONDS} ns: ${added <= MOST_ADDED_NANOSECONDS ? 'met' : 'missed'}`;
    row(
      4 * length,
      ...[times.scratch, times.plain].map(median).map(formatTime),
      `${added.toFixed(1)} ns`,
      verdict,
    );
  }
}

async function timeCases() {
  const row = table('Beside buffers from the caller', ['arrays', 'time', 'by hand', 'speed', 'target']);
  for (const [label, name, shared, own, buffers] of cases) {
    const ours = kernels[name].bind(undefined, ...shared, ...own);
    const byHand = kernels[`${name}ByHand`].bind(undefined, ...shared, ...buffers);
    assert.strictEqual(ours(), byHand());
    const times = await race({ ours, byHand }, { rounds: 15, batchSize: 4 });
    const speed = speedUp(times.ours, times.byHand);
    const verdict = `at least ${LEAST_SPEED}: ${speed.ratio >= LEAST_SPEED ? 'met' : 'missed'}`;
    row(label, formatTime(median(times.ours)), formatTime(median(times.byHand)), formatRatio(speed), verdict);
  }
}

timeScratch().then(timeCases);
