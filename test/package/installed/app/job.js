// The main job, as an application does it: `node job.js [stats.o | stats.fsh]`. It prints each part that held.
const assert = require('node:assert');
const { blockCopy, BoundsError, hash, load, memcmp, memset, Span } = require('fluxbuf');
const { indexOf } = require('fluxbuf/buffer');
const promises = require('fluxbuf/promises');

async function main(path) {
  const bytes = memset(Buffer.alloc(1 << 24), 7);
  const copy = Buffer.alloc(bytes.length);
  blockCopy(bytes, 0, copy, 0, bytes.length);
  assert(copy.equals(Buffer.alloc(bytes.length, 7)));
  copy.write('needle', 100_000);
  assert.strictEqual(memcmp(bytes, copy), -1);
  assert.strictEqual(indexOf(copy, 'needle'), 100_000);
  assert.strictEqual(hash(Buffer.alloc(0)), 0x2d06800538d394c2n);
  assert.throws(() => memset(bytes, 0, 1, bytes.length), BoundsError);
  assert.strictEqual(await promises.equals(bytes, copy), false);
  console.log('buffers');

  const { exports: stats } = load(path);
  const values = Float64Array.of(1, 2, 3.5);
  assert.strictEqual(stats.sum(values), 6.5);
  assert.strictEqual(stats.sum(Span.of(values)), 6.5);
  assert.throws(() => stats.at(values, 3), BoundsError);
  assert.throws(() => stats.depth(1), { code: 'ERR_FLUX_STACK_OVERFLOW' });
  console.log('kernel');

  assert.strictEqual(await stats.sum.async(values), 6.5);
  await assert.rejects(stats.at.async(values, -1), BoundsError);
  console.log('async');
}

main(process.argv[2] ?? 'stats.o');
