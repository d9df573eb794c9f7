import { expect, test } from 'vitest';
import { hash } from '../dist/index.js';
import { runNode } from './support/child';

const ramp = (length) => Uint8Array.from({ length }, (_, i) => i % 251);

// From XXH3_64bits of libxxhash 0.8.1, one for each range of lengths that it treats differently.
test.each([
  [0, 0x2d06800538d394c2n],
  [1, 0xc44bdff4074eecdbn],
  [3, 0x5f4299fc161c9cbbn],
  [8, 0x3a1c2d7c85af88f8n],
  [16, 0x8355e3a6f61770dbn],
  [128, 0x85c6174c7ff4c46bn],
  [240, 0x375a384d957fe865n],
  [241, 0x02e8cd95421c6d02n],
  [1025, 0xe95c42288f28186en],
  [100000, 0x42c23aeead96750dn],
])('the hash of %i bytes is XXH3-64', (length, expected) => {
  expect(hash(ramp(length))).toBe(expected);
});

test('every byte counts', () => {
  const hashes = Array.from(ramp(1500), (byte, i) => hash(ramp(1500).with(i, byte ^ 1)));
  expect(new Set([hash(ramp(1500)), ...hashes]).size).toBe(1501);
});

test.each(['baseline', 'avx2', 'avx512'])('under %s, every length agrees with @node-rs/xxhash', (isa) => {
  const script = `
    const { hash } = require('fluxbuf');
    const { xxh3 } = require('@node-rs/xxhash');
    const noise = require('node:crypto').createHash('shake128', { outputLength: 4400 }).digest();
    const inputs = [noise, Buffer.alloc(noise.length, 0xff)].flatMap((bytes) =>
      Array.from({ length: 4200 }, (_, length) => bytes.subarray(length % 67).subarray(0, length)));
    const wrong = inputs.filter((bytes) => hash(bytes) !== xxh3.xxh64(bytes));
    console.log(JSON.stringify(wrong.map(({ length }) => length)));`;
  expect(runNode(['-e', script], { env: { FLUXBUF_ISA: isa } }).stdout).toBe('[]\n');
});
