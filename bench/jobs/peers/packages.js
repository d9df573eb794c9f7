// The quickest npm package or Node built-in that we know for each job, given the job's arguments. Each gets its input
// in the form that it prefers, converted before the timing. Most allocate their output, as they offer no other way.
const { isUtf8 } = require('node:buffer');
const { createCipheriv, createHash } = require('node:crypto');
const zlib = require('node:zlib');
const { xxh32 } = require('@node-rs/xxhash');
const adler = require('adler-32');
const { distance } = require('fastest-levenshtein');
const Fft = require('fft.js');
const { uncompressSync } = require('lz4-napi');
const murmur = require('murmurhash');
const udsv = require('udsv');
const varint = require('varint');

const bufferOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);
const textOf = (view) => bufferOf(view).toString('latin1');
const same = (result) => result;

const builtInSort = (values) => ({
  name: 'sort()',
  run: () => values.sort(),
  expected: (_, sorted) => sorted,
});

module.exports = {
  // Node has it from 20.15.
  crc32: (data) => zlib.crc32 && { name: 'node:zlib', run: zlib.crc32, args: [data] },
  adler32: () => ({ name: 'adler-32', run: (data) => adler.buf(data) >>> 0 }),
  xxHash32: () => ({ name: '@node-rs/xxhash', run: xxh32 }),
  murmur3: () => ({ name: 'murmurhash', run: murmur.v3 }),
  sha256: () => ({
    name: 'node:crypto',
    run: (data) => createHash('sha256').update(data).digest(),
    expected: (_, _data, digest) => digest,
  }),
  chaCha20(key, nonce, counter, input) {
    const start = Buffer.concat([bufferOf(Uint32Array.of(counter)), nonce]);
    return {
      name: 'node:crypto',
      run: () => createCipheriv('chacha20', key, start).update(input),
      expected: (_, ...args) => args.at(-1),
    };
  },
  encodeVarints: () => ({
    name: 'varint',
    run(values, output) {
      let n = 0;
      for (let i = 0; i < values.length; i++) {
        varint.encode(values[i], output, n);
        n += varint.encode.bytes;
      }
      return n;
    },
  }),
  decodeVarints: () => ({
    name: 'varint',
    run(data, values) {
      let count = 0;
      for (let at = 0; at < data.length; at += varint.decode.bytes) values[count++] = varint.decode(data, at);
      return count;
    },
  }),
  parseCsv(bytes) {
    const text = textOf(bytes);
    const parser = udsv.initParser(udsv.inferSchema(text, { header: () => [] }));
    return {
      name: 'udsv',
      run: () => parser.typedArrs(text),
      read: (rows) => rows.flat(),
      expected: (count, _, numbers) => numbers.subarray(0, count),
    };
  },
  lz4Decompress: (block, output) => ({
    name: 'lz4-napi',
    run: uncompressSync,
    args: [Buffer.concat([bufferOf(Uint32Array.of(output.length)), block])],
    expected: (_, _block, expanded) => expanded,
  }),
  base64Encode: (data) => ({
    name: 'Buffer',
    run: (buffer) => buffer.toString('base64'),
    args: [bufferOf(data)],
    expected: (_, _data, _alphabet, text) => textOf(text),
  }),
  hexEncode: (data) => ({
    name: 'Buffer',
    run: (buffer) => buffer.toString('hex'),
    args: [bufferOf(data)],
    expected: (_, _data, text) => textOf(text),
  }),
  validateUtf8: () => ({ name: 'isUtf8()', run: isUtf8, expected: (place) => place === -1 }),
  editDistance: (a, b) => ({
    name: 'fastest-levenshtein',
    run: distance,
    args: [a, b].map(textOf),
    expected: same,
  }),
  quickSort: builtInSort,
  radixSort: builtInSort,
  fft(signal, _, spectrum) {
    const plan = new Fft(signal.length / 2);
    return { name: 'fft.js', run: () => plan.transform(spectrum, signal) };
  },
};
