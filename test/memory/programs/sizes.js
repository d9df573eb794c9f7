// Every alignment of the lengths at which routes change, then lengths that take threads and streaming stores.
const assert = require('node:assert/strict');
const { createCipheriv } = require('node:crypto');
const { Span, blockCopy, equals, fillPattern, memcmp, memset, mismatch } = require('fluxbuf');

const MiB = 2 ** 20;
const around = (...lengths) => lengths.flatMap((length) => [length - 1, length, length + 1]);

/** The same random-looking bytes in every run. */
const noiseOf = (size) =>
  createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(size));

function check(wrap, noise, from, to, count) {
  const where = `${count} bytes from ${from} to ${to}`;
  const [actual, expected] = [Buffer.from(noise), Buffer.from(noise)];
  const [source, target] = [wrap(noise), wrap(actual)];
  const agree = (name) => assert(actual.equals(expected), `${name} of ${where}`);

  blockCopy(target, from, target, to, count);
  expected.copyWithin(to, from, from + count);
  agree('overlapping copy');
  memset(target, 0x9c, to, count);
  expected.fill(0x9c, to, to + count);
  agree('fill');
  fillPattern(target, noise.subarray(0, 3 + (from % 100)), to, count);
  expected.fill(noise.subarray(0, 3 + (from % 100)), to, to + count);
  agree('pattern');
  blockCopy(source, from, target, to, count);
  noise.copy(expected, to, from, from + count);
  agree('copy');

  const [a, b] = [noise.subarray(from, from + count), actual.subarray(to, to + count)];
  assert(equals(wrap(a), wrap(b)), where);
  // The last byte first; then earlier differences, which must win over the later ones.
  for (const at of new Set(count > 0 ? [count - 1, count >> 1, 0] : [])) {
    b[at] ^= 0x80;
    assert.equal(mismatch(wrap(a), wrap(b)), at, where);
    assert.equal(memcmp(source, from, target, to, count), a.compare(b), where);
  }
}

for (const wrap of [(buffer) => buffer, (buffer) => Span.of(buffer)]) {
  for (const count of around(1, 4, 8, 16, 32, 64, 128, 256, 1024, 4096)) {
    const noise = noiseOf(count + 200);
    for (let to = 0; to < 64; to++) for (const from of [0, to, 63 - to]) check(wrap, noise, from, to, count);
  }
}

const noise = noiseOf(46 * MiB);
check((buffer) => buffer, noise, 1, 5 * MiB + 2, 40 * MiB + 3);
check((buffer) => Span.of(buffer), noise.subarray(0, 20 * MiB), 5 * MiB + 7, 0, 14 * MiB + 1);
console.log(require('../../../dist/addon').addon?.isa ?? 'baseline');
