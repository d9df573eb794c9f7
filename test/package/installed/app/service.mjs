// What a bundled application does: something with each part that fluxbuf loads late.
import { readFileSync } from 'node:fs';
import { BoundsError, ByteBuffer, hash, load, memset, Span } from 'fluxbuf';
import { indexOf } from 'fluxbuf/buffer';
import { equals } from 'fluxbuf/promises';
import { at, sum } from './stats.mjs';

export async function serve() {
  const bytes = memset(Buffer.alloc(1 << 16), 7, 50_000);
  const values = Float64Array.of(1, 2, 3.5);
  return {
    index: indexOf(bytes, Buffer.of(7, 7)),
    equal: await equals(bytes, Buffer.from(bytes)),
    written: new ByteBuffer().writeUInt32LE(1).toBuffer().length,
    hash: hash(Buffer.alloc(0)).toString(16),
    sum: sum(Span.of(values)),
    trapped: await at.async(values, 3).catch((error) => error instanceof BoundsError),
    compiled: load(process.env.STATS_SOURCE).exports.sum(values),
    addons: [...new Set(readFileSync('/proc/self/maps', 'utf8').match(/\/.*\.node\b/g))],
  };
}
