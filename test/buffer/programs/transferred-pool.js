// Takes away the pool from which Node cuts small Buffers, then prints what each method makes of Buffers that lay in
// it and of new ones. `node transferred-pool.js WAY`. The test compares a run under fluxbuf/register with a plain one.
const { writeFileSync } = require('node:fs');
const { MessageChannel } = require('node:worker_threads');

/** Node guards its pool against some of these, and which depends on the version. */
const TRANSFERS = {
  clone: (memory) => structuredClone(memory, { transfer: [memory] }),
  message: (memory) => {
    const { port1 } = new MessageChannel();
    port1.unref();
    port1.postMessage(memory, [memory]);
  },
  transfer: (memory) => memory.transfer(),
  stream: (memory) => {
    const stream = new ReadableStream({ type: 'bytes' });
    return stream
      .getReader({ mode: 'byob' })
      .read(new Uint8Array(memory))
      .catch(() => {});
  },
};

const own = (text) => Buffer.alloc(text.length, text);
const LONG = 'abcdefgh'.repeat(200);

const CALLS = [
  (a) => a.fill(1),
  (a) => a.fill('é'),
  (a) => a.fill(LONG),
  (a) => a.fill('6162', 'hex'),
  (a, b) => a.fill(b),
  (a, b) => a.fill(b, 0, 0),
  (a, b) => a.copy(b),
  (a, b) => a.copy(b, 0, 0, 4),
  (a, b) => a.copy(b, 1, 1),
  (a, b) => a.compare(b),
  (a, b) => a.compare(b, 0, 0, 0, 0),
  (a, b) => a.compare(b, 0, 4, 0, 4),
  (a, b) => a.equals(b),
  (a, b) => Buffer.compare(a, b),
  ...['indexOf', 'lastIndexOf', 'includes'].flatMap((name) => [
    (a, b) => a[name](b),
    ...[98, '', 'bc', 'é'.repeat(60), LONG.slice(0, 400), LONG].map((needle) => (a) => a[name](needle)),
  ]),
  (a) => a.swap16(),
  (a) => a.swap32(),
  (a) => a.swap64(),
  (a, b) => Buffer.concat([a, b]),
  (a, b) => Buffer.concat([a, b], 3),
  (a, b) => Buffer.concat([a, b], 5000),
];

function outcome(call, a, b) {
  try {
    const result = call(a, b);
    return [Buffer.isBuffer(result) ? [...result].join() : result, a[0], b[0]];
  } catch ({ name, code, message }) {
    return [name, code, message];
  }
}

const lost = Buffer.from(LONG.slice(0, 64));
const part = lost.subarray(1, 9);
const refusal = outcome(() => void TRANSFERS[process.argv[2]](lost.buffer), [], []);

const outcomes = {};
CALLS.forEach((call, index) => {
  for (const pooled of ['a', 'b', 'ab', '']) {
    const a = pooled.includes('a') ? lost : own(LONG);
    const b = pooled.includes('b') ? part : own('bcdefgha');
    outcomes[`${index}: ${call}, pooled '${pooled}'`] = outcome(call, a, b);
  }
});
// Not console.log, which may need the pool.
writeFileSync(
  1,
  new TextEncoder().encode(JSON.stringify({ detached: lost.length === 0, refusal, outcomes })),
);
