// What one call costs, beside the same call through koffi.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const koffi = require('koffi');
const { Span, compileFile, load } = require('fluxbuf');
const { formatRatio, formatTime, median, race, speedUp, table } = require('../harness');
const { compareValues } = require('./values');

function loadPeer() {
  const folder = mkdtempSync(join(tmpdir(), 'fluxbuf-bench-'));
  try {
    const path = join(folder, 'peer.so');
    execFileSync(process.env.FLUXBUF_CC ?? 'cc', [
      '-O3',
      '-shared',
      '-fPIC',
      '-o',
      path,
      join(__dirname, 'peer.c'),
    ]);
    return koffi.load(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const peer = loadPeer();
const peerAdd = peer.func('int32_t add(int32_t, int32_t)');
const peerLast = peer.func('double last(const double*, int64_t)');
const peerAddFirst = peer.func('void add_first(double, const double*, double*)');
const peerNext = peer.func('int32_t next(int32_t*)');
const { add, last, addFirst, Counter } = load(compileFile(join(__dirname, 'kernels.fsh')).object).exports;

const x = Float64Array.from({ length: 64 }, (_, i) => i + 1);
const y = new Float64Array(64);
const [spanX, spanY] = [Span.of(x), Span.of(y)];
const counter = new Counter();
const count = new Int32Array(1);

// The label, our call, koffi's, and the most that ours should take of koffi's time.
const cases = [
  ['one array', () => last(x), () => peerLast(x, x.length), 0.7],
  ['one Span', () => last(spanX), () => peerLast(x, x.length), 0.4],
  ['two integers', () => add(40, 2), () => peerAdd(40, 2)],
  ['a double, two arrays', () => addFirst(0.5, x, y), () => peerAddFirst(0.5, x, y)],
  ['a double, two Spans', () => addFirst(0.5, spanX, spanY), () => peerAddFirst(0.5, x, y)],
  ['a method', () => counter.next(), () => peerNext(count)],
];

async function main() {
  const row = table('The cost of a call', ['arguments', 'fluxbuf', 'koffi', "of koffi's time", 'target']);
  for (const [label, ours, theirs, target] of cases) {
    assert.strictEqual(ours(), theirs());
    const times = await race({ ours, theirs }, { rounds: 7, milliseconds: 30 });
    const share = speedUp(times.theirs, times.ours);
    const verdict = target && `at most ${target}: ${share.ratio <= target ? 'met' : 'missed'}`;
    row(label, formatTime(median(times.ours)), formatTime(median(times.theirs)), formatRatio(share), verdict);
  }
  await compareValues();
}

main();
