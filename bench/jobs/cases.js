// What each job is given: about 64 KiB, of a length that leaves a tail after whole blocks.
const { compressSync } = require('lz4-napi');
const varint = require('varint');
const { between, bytes, casesOf, doubles, random } = require('../runner/inputs');
const { BASE64_ALPHABET, crcTable, rootsOfUnity } = require('./tables');

const LENGTH = 65_543;
const COUNT = 16_384;
const SEED = 42;

const list = (length, make) => Array.from({ length }, make);
const encode = (text) => new TextEncoder().encode(text);
const letters = (length, first = 97) =>
  String.fromCodePoint(...random(Int32Array, length, first, first + 26));

/** Words from a vocabulary in which a few are common. `startOf` gives the first letter of a word's alphabet. */
function prose(startOf = () => 97) {
  const words = list(2000, () => letters(between(2, 10), startOf()));
  return encode(list(10_000, () => words[between(0, between(1, between(2, words.length)))]).join(' '));
}

/** One word in five is Cyrillic, Chinese or emoji. */
const mixedAlphabet = () => [0x430, 0x430, 0x4e00, 0x1f600][between(0, 20)] ?? 97;

/** Numbers of 1 to 28 bits, the short ones the most common. */
const smallNumbers = () => new Uint32Array(COUNT).map(() => between(0, 2 ** between(1, between(8, 30))));

const csvRow = (_, row) => [row, between(0, 500), between(1, 100_000) / 100, between(-90_000, 90_000) / 1000];

const GROUPS = {
  checksums: {
    crc32: { inputs: () => [bytes(LENGTH), crcTable()] },
    adler32: { inputs: () => [bytes(LENGTH)] },
  },
  hashes: {
    fnv1a: { inputs: () => [bytes(LENGTH)] },
    xxHash32: { inputs: () => [bytes(LENGTH), SEED] },
    murmur3: { inputs: () => [bytes(LENGTH), SEED] },
    sha256: { inputs: () => [bytes(LENGTH), bytes(32)] },
  },
  ciphers: {
    chaCha20: { inputs: () => [bytes(32), bytes(12), 1, bytes(LENGTH), bytes(LENGTH)] },
  },
  formats: {
    encodeVarints: { inputs: () => [smallNumbers(), bytes(5 * COUNT)] },
    decodeVarints: {
      inputs: () => [
        Uint8Array.from([...smallNumbers()].flatMap((value) => varint.encode(value))),
        new Uint32Array(COUNT),
      ],
    },
    parseCsv: { inputs: () => [encode(`${list(3000, csvRow).join('\n')}\n`), doubles(4 * 3000)] },
    lz4Decompress: {
      inputs() {
        const text = prose();
        // The package puts the size before the block.
        return [new Uint8Array(compressSync(Buffer.from(text)).subarray(4)), bytes(text.length)];
      },
    },
    base64Encode: {
      inputs: () => [bytes(LENGTH), new Uint8Array(BASE64_ALPHABET), bytes(4 * Math.ceil(LENGTH / 3))],
    },
    hexEncode: { inputs: () => [bytes(LENGTH), bytes(2 * LENGTH)] },
  },
  text: {
    validateUtf8: { inputs: () => [prose(mixedAlphabet)] },
    editDistance: { inputs: () => [encode(letters(250)), encode(letters(260)), new Int32Array(261)] },
  },
  sorting: {
    quickSort: { inputs: () => [random(Int32Array, COUNT, -1e9, 1e9)], consumes: true },
    radixSort: {
      inputs: () => [random(Uint32Array, COUNT, 0, 2 ** 32), new Uint32Array(COUNT)],
      consumes: true,
    },
  },
  images: {
    sobel: { inputs: () => [random(Uint8Array, 320 * 200, 90, 160), bytes(320 * 200), 320, 200] },
    resize: { inputs: () => [bytes(4 * 160 * 100), 160, 100, bytes(4 * 112 * 70), 112, 70] },
  },
  signals: {
    fir: {
      inputs: () => [
        random(Int16Array, COUNT, -32_768, 32_768),
        random(Int16Array, 64, -1000, 1000),
        new Int16Array(COUNT - 63),
      ],
    },
    fft: { inputs: () => [doubles(2 * 4096), rootsOfUnity(4096), doubles(2 * 4096)], tolerance: 1e-8 },
  },
};

module.exports = { cases: casesOf(__dirname, GROUPS) };
