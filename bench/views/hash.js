const assert = require('node:assert');
const { randomFillSync } = require('node:crypto');
const { xxh3 } = require('@node-rs/xxhash');
const { hash } = require('../..');
const { formatSize } = require('../harness');
const { speedTable } = require('./report');

async function main() {
  const compare = speedTable('Hash');
  for (const size of [8, 200, 4096, 2 ** 20]) {
    const bytes = randomFillSync(Buffer.alloc(size));
    assert.equal(hash(bytes), xxh3.xxh64(bytes));
    await compare(`hash, ${formatSize(size)}`, 1, {
      fluxbuf: () => hash(bytes),
      '@node-rs/xxhash': () => xxh3.xxh64(bytes),
    });
  }
}

main();
