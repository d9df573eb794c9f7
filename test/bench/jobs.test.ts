// The benchmark's jobs are programs as users write them. Each is held to a reference that shares no code with it.
import { isUtf8 } from 'node:buffer';
import { createCipheriv, createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { xxh32 } from '@node-rs/xxhash';
import fc from 'fast-check';
import { distance } from 'fastest-levenshtein';
import { load } from 'fluxbuf';
import { compressSync } from 'lz4-napi';
import murmur from 'murmurhash';
import varint from 'varint';
import { expect, test } from 'vitest';
import { BASE64_ALPHABET, crcTable, rootsOfUnity } from '../../bench/jobs/tables';

// The earlier spelling uses only the first release's language. It is never edited: what compiled then keeps its meaning.
const FOLDERS = { current: '../../bench/jobs/fluxsharp', earlier: '../language/earlier-jobs' };
const JOBS = Object.entries(FOLDERS).flatMap(([spelling, relative]) => {
  const folder = join(import.meta.dirname, relative);
  return readdirSync(folder).map((file) => [file, spelling, folder]);
});

const sizedBytes = (length) =>
  fc.uint8Array({ minLength: length, maxLength: length }).map((bytes) => Buffer.from(bytes));
const data = fc.uint8Array({ maxLength: 300, size: 'max' }).map((bytes) => Buffer.from(bytes));
const word = fc.nat(2 ** 32 - 1);
const words = fc.array(
  fc.tuple(word, fc.nat(31)).map(([value, shift]) => value >>> shift),
  { size: 'medium' },
);
const side = fc.integer({ min: 1, max: 9 });
const image = (channels) =>
  fc
    .tuple(side, side)
    .chain(([width, height]) =>
      sizedBytes(channels * width * height).map((pixels) => ({ pixels, width, height })),
    );
const repetitive = fc
  .array(
    fc.tuple(fc.oneof(fc.string({ maxLength: 4 }), fc.string({ maxLength: 400, size: 'max' })), fc.nat(200)),
  )
  .map((runs) => Buffer.from(runs.map(([piece, times]) => piece.repeat(times)).join('')));
const sum = (length, term) => Array.from({ length }, (_, i) => term(i)).reduce((a, b) => a + b, 0);

// For each job: what it is given, and what must then hold.
const PROPERTIES = {
  crc32: [
    data,
    (job, bytes) => expect(job(bytes, crcTable())).toBe(gzipSync(bytes).subarray(-8).readUInt32LE()),
  ],
  adler32: [
    fc.oneof(
      data,
      fc.nat(20_000).map((length) => Buffer.alloc(length, 255)),
    ),
    (job, bytes) => expect(job(bytes)).toBe(deflateSync(bytes).subarray(-4).readUInt32BE()),
  ],
  fnv1a: [
    data,
    (job, bytes) => {
      expect(job(Buffer.from('foobar'))).toBe(0xbf9cf968);
      const hash = bytes.reduce(
        (held, byte) => ((held ^ BigInt(byte)) * 16_777_619n) % 2n ** 32n,
        2_166_136_261n,
      );
      expect(job(bytes)).toBe(Number(hash));
    },
  ],
  xxHash32: [data, word, (job, bytes, seed) => expect(job(bytes, seed)).toBe(xxh32(bytes, seed))],
  murmur3: [data, word, (job, bytes, seed) => expect(job(bytes, seed)).toBe(murmur.v3(bytes, seed))],
  sha256: [
    data,
    (job, bytes) => {
      const digest = Buffer.alloc(32);
      job(bytes, digest);
      expect(digest).toEqual(createHash('sha256').update(bytes).digest());
    },
  ],
  chaCha20: [
    sizedBytes(32),
    sizedBytes(12),
    fc.nat(),
    data,
    (job, key, nonce, counter, input) => {
      const output = Buffer.alloc(input.length);
      job(key, nonce, counter, input, output);
      const start = Buffer.concat([Buffer.from(Uint32Array.of(counter).buffer), nonce]);
      expect(output).toEqual(createCipheriv('chacha20', key, start).update(input));
    },
  ],
  encodeVarints: [
    words,
    (job, values) => {
      const encoded = Buffer.from(values.flatMap((value) => varint.encode(value)));
      const output = Buffer.alloc(encoded.length);
      expect(job(Uint32Array.from(values), output)).toBe(encoded.length);
      expect(output).toEqual(encoded);
    },
  ],
  decodeVarints: [
    words,
    (job, values) => {
      const decoded = new Uint32Array(values.length);
      expect(job(Buffer.from(values.flatMap((value) => varint.encode(value))), decoded)).toBe(values.length);
      expect([...decoded]).toEqual(values);
    },
  ],
  parseCsv: [
    fc.array(
      fc.array(
        fc.tuple(fc.integer(), fc.nat(4)).map(([digits, places]) => digits / 10 ** places),
        { minLength: 1 },
      ),
    ),
    fc.constantFrom('\n', '\r\n'),
    (job, rows, ending) => {
      const numbers = new Float64Array(rows.flat().length);
      expect(job(Buffer.from(rows.join(ending)), numbers)).toBe(numbers.length);
      expect([...numbers]).toEqual(rows.flat());
      expect(job(Buffer.from('1,2x'), new Float64Array(2))).toBe(-1);
    },
  ],
  lz4Decompress: [
    repetitive,
    (job, text) => {
      const output = Buffer.alloc(text.length);
      expect(job(compressSync(text).subarray(4), output)).toBe(text.length);
      expect(output.equals(text)).toBe(true);
    },
  ],
  base64Encode: [
    data,
    (job, bytes) => {
      const text = Buffer.alloc(4 * Math.ceil(bytes.length / 3));
      expect(job(bytes, BASE64_ALPHABET, text)).toBe(text.length);
      expect(text.toString()).toBe(bytes.toString('base64'));
    },
  ],
  hexEncode: [
    data,
    (job, bytes) => {
      const text = Buffer.alloc(2 * bytes.length);
      job(bytes, text);
      expect(text.toString()).toBe(bytes.toString('hex'));
    },
  ],
  validateUtf8: [
    fc.string({ unit: 'binary' }),
    fc.constantFrom(0x80, 0xc1, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5),
    fc.array(fc.constantFrom(0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf), { maxLength: 3 }),
    (job, text, lead, rest) => {
      const sound = Buffer.from(text);
      const doubtful = Buffer.concat([sound, Buffer.from([lead, ...rest])]);
      expect(job(sound)).toBe(-1);
      expect(job(doubtful) === -1).toBe(isUtf8(doubtful));
    },
  ],
  editDistance: [
    fc.stringMatching(/^[abc]*$/),
    fc.stringMatching(/^[abc]*$/),
    (job, a, b) =>
      expect(job(Buffer.from(a), Buffer.from(b), new Int32Array(b.length + 1))).toBe(distance(a, b)),
  ],
  quickSort: [
    words,
    (job, values) => {
      const sorted = Int32Array.from(values);
      job(sorted);
      expect(sorted).toEqual(Int32Array.from(values).sort());
    },
  ],
  radixSort: [
    words,
    (job, values) => {
      const sorted = Uint32Array.from(values);
      job(sorted, new Uint32Array(values.length));
      expect(sorted).toEqual(Uint32Array.from(values).sort());
    },
  ],
  sobel: [
    image(1),
    fc.nat(3),
    (job, { pixels: bright, width, height }, dimming) => {
      const pixels = bright.map((value) => value >> dimming);
      const edges = Buffer.alloc(pixels.length);
      job(pixels, edges, width, height);
      const gradient = (at, weights) =>
        Math.abs(sum(9, (k) => weights[k] * pixels[at + (Math.floor(k / 3) - 1) * width + (k % 3) - 1]));
      const inside = (at) =>
        at > width && at < width * (height - 1) && at % width > 0 && at % width < width - 1;
      const strength = (at) =>
        gradient(at, [-1, 0, 1, -2, 0, 2, -1, 0, 1]) + gradient(at, [-1, -2, -1, 0, 0, 0, 1, 2, 1]);
      expect(edges).toEqual(pixels.map((_, at) => (inside(at) ? Math.min(strength(at), 255) : 0)));
    },
  ],
  resize: [
    image(4),
    side,
    side,
    (job, { pixels, width, height }, newWidth, newHeight) => {
      const target = Buffer.alloc(4 * newWidth * newHeight);
      job(pixels, width, height, target, newWidth, newHeight);
      // Every pixel counts by how near it is.
      const weight = (from, size, to, newSize) =>
        Math.max(0, 1 - Math.abs(from - Math.min((to * Math.floor((256 * size) / newSize)) / 256, size - 1)));
      const share = (from, to) =>
        weight(from % width, width, to % newWidth, newWidth) *
        weight(Math.floor(from / width), height, Math.floor(to / newWidth), newHeight);
      expect(target).toEqual(
        target.map((_, at) =>
          sum(width * height, (from) => pixels[4 * from + (at % 4)] * share(from, at >> 2)),
        ),
      );
    },
  ],
  fir: [
    fc.int16Array({ minLength: 40, maxLength: 100 }),
    fc.int16Array({ minLength: 1, maxLength: 40, min: -800, max: 800, size: 'max' }),
    (job, samples, taps) => {
      const output = new Int16Array(samples.length - taps.length + 1);
      job(samples, taps, output);
      expect(output).toEqual(
        output.map((_, i) => Math.floor(sum(taps.length, (k) => samples[i + k] * taps[k]) / 32_768)),
      );
    },
  ],
  fft: [
    fc.nat(5).chain((power) => sizedBytes(2 << power)),
    (job, signal) => {
      const n = signal.length / 2;
      const spectrum = new Float64Array(2 * n);
      job(Float64Array.from(signal), rootsOfUnity(n), spectrum);
      for (const [at, value] of spectrum.entries()) {
        // An imaginary part is a real one, a quarter of a turn on.
        const angle = (i) => 2 * Math.PI * (((i & 1) - (at & 1)) / 4 - ((i >> 1) * (at >> 1)) / n);
        expect(value).toBeCloseTo(
          sum(2 * n, (i) => signal[i] * Math.cos(angle(i))),
          6,
        );
      }
    },
  ],
};

test.each(JOBS)('%s agrees with its reference in the %s spelling', (file, _, folder) => {
  const name = file.replace('.fsh', '');
  const job = load(join(folder, file)).exports[name];
  const holds = PROPERTIES[name].at(-1);
  const property = fc.property(...PROPERTIES[name].slice(0, -1), (...inputs) => void holds(job, ...inputs));
  fc.assert(property, { seed: 1, numRuns: 100 });
});
