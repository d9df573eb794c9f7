import { beforeAll, describe, expect, test } from 'vitest';
import { thrown } from '../support/thrown';
import { kernelsOf, statementsAfter } from './pipeline';

/** `a[i + offset] << shift` for each pair, joined by `operator`. */
const assembled = (pairs, operator = '|') =>
  pairs.map(([offset, shift]) => `(a[i + ${offset}] << ${shift})`).join(` ${operator} `);
const little = (size) => Array.from({ length: size }, (_, k) => [k, 8 * k]);
const big = (size) => Array.from({ length: size }, (_, k) => [k, 8 * (size - 1 - k)]);
const byteAt = (a, i) => BigInt(a[i]);

/** The expression, its value, and the widths of the words that it may be read in. */
const CASES = [
  [assembled(little(2)), (a, i) => a.readUInt16LE(i), [16]],
  [assembled(big(2), '+'), (a, i) => a.readUInt16BE(i), [16]],
  [assembled(little(4), '^'), (a, i) => a.readUInt32LE(i), [32]],
  [assembled(big(4)), (a, i) => a.readUInt32BE(i), [32]],
  [assembled(little(4).toReversed()), (a, i) => a.readUInt32LE(i), [32]],
  [assembled(little(8)), (a, i) => a.readBigInt64LE(i), [64]],
  [assembled(big(8)), (a, i) => a.readBigInt64BE(i), [64]],
  ['a[i] + a[i + 1] * 256', (a, i) => a.readUInt16LE(i), [16]],
  [`(int32)(${assembled(big(4))})`, (a, i) => a.readInt32BE(i), [32]],
  [assembled(little(3)), (a, i) => a.readUIntLE(i, 3), [16]],
  ['a[i] | a[i + 2] << 8', (a, i) => a[i] | (a[i + 2] << 8), []],
  ['a[i] | a[i + 1] << 7', (a, i) => a[i] | (a[i + 1] << 7), []],
  ['a[i] | a[i + 1] << 16', (a, i) => a[i] | (a[i + 1] << 16), []],
  ['a[i] | a[i] << 8', (a, i) => a[i] * 257, []],
  ['(a[i + 1] << 8) - a[i]', (a, i) => (a[i + 1] << 8) - a[i], []],
  ['(sbyte)a[i] | a[i + 1] << 8', (a, i) => a.readInt8(i) | (a[i + 1] << 8), []],
  ['a[i] | (sbyte)a[i + 1] << 8', (a, i) => a.readInt16LE(i), []],
  ['a[i] | (byte)(a[i + 1] << 8)', (a, i) => byteAt(a, i), []],
  ['a[i] | b[i + 1] << 8', (a, i) => a[i] | ((255 - a[i + 1]) << 8), []],
].map(([text, read, words], n) => ({
  text,
  read,
  words,
  name: `f${n}`,
  source: `void f${n}(byte[] a, byte[] b, int i, long[1] to) { to[0] = ${text}; }`,
}));

const BETWEEN = 'int between(byte[] a, byte[] b) { int low = a[0]; b[0] = 9; return low | a[1] << 8; }';
const SUM = `int sum(byte[] a, int n) {
  int total = 0;
  for (int i = 0; i < n; i += 4) total += ${assembled(little(4))};
  return total;
}`;

const wordsOf = (source) =>
  statementsAfter('combine-words', source).flatMap(({ place }) =>
    place?.operator === 'word' ? place.type.bits : [],
  );

const bytes = Buffer.from(Array.from({ length: 24 }, (_, i) => 201 + i * 83));
let kernels = {};
beforeAll(() => {
  kernels = kernelsOf([...CASES.map(({ source }) => source), BETWEEN, SUM]);
});

describe.for(CASES)('$text', ({ text, read, words, name, source }) => {
  test('is read in words only as far as it is one', () => {
    expect(wordsOf(source)).toEqual(words);
  });

  test('is right up to the end of the array, and traps at the first byte that lies outside', () => {
    const offsets = [...text.matchAll(/\[i(?: \+ (\d))?\]/g)].map(([, offset = 0]) => Number(offset));
    const [inverse, to] = [bytes.map((byte) => 255 - byte), new BigInt64Array(1)];
    for (let i = -2; i <= bytes.length; i++) {
      const call = () => kernels[name](bytes, inverse, i, to);
      const outside = offsets.map((offset) => i + offset).find((at) => at < 0 || at >= bytes.length);
      if (outside === undefined) {
        call();
        expect(to[0], `at ${i}`).toBe(BigInt(read(bytes, i)));
      } else {
        expect(thrown(call), `at ${i}`).toMatchObject({ index: outside });
      }
    }
  });
});

test('a store between two loads keeps them apart', () => {
  const a = Uint8Array.of(1, 2);
  expect(kernels.between(a, a.subarray(1))).toBe(0x0901);
  expect(kernels.between(a, a)).toBe(0x0901);
});

test('a loop reads its last whole word, and traps in a word that is cut short', () => {
  expect(wordsOf(SUM)).toContain(32);
  const words = Array.from({ length: 6 }, (_, k) => bytes.readUInt32LE(4 * k));
  expect(kernels.sum(bytes, 24)).toBe(words.reduce((a, b) => a + b));
  for (const length of [21, 22, 23])
    expect(thrown(() => kernels.sum(bytes.subarray(0, length), length))).toMatchObject({ index: length });
});
