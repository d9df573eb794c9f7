// The kernels of examples/vectors, and their inputs.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { between, bytes, doubles, seeded } = require('../runner/inputs');

/** A multiple of three, so that base64 needs no padding. */
const BYTES = 65_535;
const SIDE = 1024;
const CHANNELS = 4;

const encode = (text) => new TextEncoder().encode(text);
const word = (first, count) =>
  String.fromCodePoint(...Array.from({ length: between(2, 9) }, () => between(first, first + count)));

/** About so many bytes. Longer text repeats itself, but too seldom for a branch predictor to learn it. */
function textOf(size, piece) {
  let text = '';
  for (let length = 0; length < Math.min(size, 10 * BYTES); ) {
    const next = piece();
    text += next;
    length += Buffer.byteLength(next);
  }
  return encode(text.repeat(Math.ceil(size / (10 * BYTES))));
}

// Latin, Cyrillic, Chinese and emoji: characters of one to four bytes.
const SCRIPTS = [
  [0x61, 26],
  [0x430, 32],
  [0x4e00, 20_000],
  [0x1f600, 64],
];
const mixedWord = () => `${word(...SCRIPTS[between(0, SCRIPTS.length)])} `;

const latin = () => word(...SCRIPTS[0]);
const record = () =>
  `${between(0, 1e6)},${latin()},"${latin()}, ""${latin()}""",${between(0, 1e4) / 100},${latin()}\n`;

const CASES = {
  isUtf8: { file: 'utf8', inputs: (scale) => [textOf(BYTES * scale, mixedWord)] },
  encodeBase64: {
    file: 'base64',
    inputs: (scale) => [bytes(BYTES * scale), new Uint8Array((BYTES * scale * 4) / 3)],
  },
  decodeBase64: {
    file: 'base64',
    inputs: (scale) => [
      encode(Buffer.from(bytes(BYTES * scale)).toString('base64')),
      new Uint8Array(BYTES * scale),
    ],
  },
  findFieldEnds: {
    file: 'csv',
    inputs: (scale) => [textOf(BYTES * scale, record), new Uint32Array(Math.ceil((BYTES * scale) / 4))],
  },
  blur: {
    file: 'blur',
    inputs(scale) {
      const [height, length] = [108, 192 * CHANNELS].map((size) => size * Math.sqrt(scale));
      return [bytes(height * length), new Uint8Array(height * length), CHANNELS, height, length];
    },
    shaped: ([source, target, channels, ...shape], { Span }) => [
      Span.of(source, shape),
      Span.of(target, shape),
      channels,
    ],
  },
  multiply: {
    file: 'matrix',
    inputs(scale) {
      const side = scale > 1 ? SIDE : SIDE / 4;
      return [doubles(side * side), doubles(side * side), new Float64Array(side * side), side];
    },
    shaped: ([a, b, c, side], { Span }) => [a, b, c].map((matrix) => Span.of(matrix, [side, side])),
  },
};

const cases = Object.entries(CASES).map(([name, { file, inputs, shaped }]) => ({
  name,
  group: file,
  shaped,
  inputs: seeded(inputs),
  source: readFileSync(join(__dirname, '../../examples/vectors', `${file}.fsh`), 'utf8'),
}));

module.exports = { cases };
