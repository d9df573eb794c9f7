import { isUtf8 } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildCached } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { Span } from '../../dist/index.js';
import { root, runNode, scratchFolder } from '../support/child';
import { isNative } from '../support/target';

const ours = createRequire(import.meta.url)('../../examples/vectors/index.js');

/** Enough for the loops to be cut into pieces, and shared among threads. */
const LONG = 3_000_000;

function noise(length, seed = 1) {
  const bytes = Buffer.alloc(length);
  for (let i = 0, state = seed | 1; i < length; i++) {
    state = (Math.imul(state, 1103515245) + 12345) | 0;
    bytes[i] = state >>> 24;
  }
  return bytes;
}

describe('isUtf8', () => {
  test('agrees with Node on sequences of every kind, at the edges of blocks and of the text', () => {
    const kinds = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2];
    const wrong = [];
    for (const [length, at] of [
      [4, 0],
      [64, 60],
      [64, 62],
      [200, 61],
      [200, 126],
      [200, 191],
    ]) {
      for (let first = 0x7f; first <= 0xff; first++) {
        for (const second of kinds) {
          for (const rest of [[], [0x80], [0xbf, 0x80], [0xe0, 0x80]]) {
            const text = Buffer.alloc(length, 'a');
            Buffer.of(first, second, ...rest).copy(text, at);
            if (ours.isUtf8(text) !== isUtf8(text)) wrong.push(text.toString('hex'));
          }
        }
      }
    }
    expect(wrong).toEqual([]);
  });

  test('agrees with Node on text that is cut or damaged', () => {
    const texts = fc.string({ unit: 'binary', maxLength: 80, size: 'max' });
    const property = fc.property(texts, fc.nat(), fc.nat(255), (string, place, byte) => {
      const text = Buffer.from(string);
      const at = place % (text.length + 1);
      for (const each of [text, text.subarray(0, at), text.map((old, i) => (i === at ? byte : old))])
        expect(ours.isUtf8(each)).toBe(isUtf8(each));
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('finds one bad byte in a long text, where its pieces meet', () => {
    const text = Buffer.alloc(LONG, 'aя語😀');
    expect(ours.isUtf8(text)).toBe(true);
    for (const at of [63, 64, 16_447, 16_448, 64 + 100 * 16_384, LONG - 1]) {
      const old = text[at];
      text[at] = old < 0x80 ? 0x80 : 0x41;
      expect([at, ours.isUtf8(text)]).toEqual([at, false]);
      text[at] = old;
    }
  });
});

describe('base64', () => {
  test('agrees with Node at every short length, and at a long one', () => {
    for (const length of [...Array(260).keys(), LONG + 1]) {
      const data = noise(length, length);
      const text = Buffer.from(data.toString('base64'));
      expect([length, ours.encodeBase64(data).equals(text), ours.decodeBase64(text).equals(data)]).toEqual([
        length,
        true,
        true,
      ]);
    }
  });

  const decodes = (text) => {
    try {
      return ours.decodeBase64(Buffer.from(text, 'latin1')).length >= 0;
    } catch (error) {
      if (error instanceof SyntaxError) return false;
      throw error;
    }
  };

  test('takes the 64 letters and no other byte, in a block and in the tail', () => {
    const characters = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte));
    for (const at of [5, 70]) {
      const taken = characters.filter((character) =>
        decodes(`${'A'.repeat(at)}${character}`.padEnd(80, 'A')),
      );
      expect(taken).toEqual(characters.filter((character) => /[A-Za-z0-9+/]/.test(character)));
    }
  });

  test('refuses padding that is missing or misplaced', () =>
    expect(
      ['QQ', 'QQ=', 'Q===', '====', 'QQ=Q', 'QQ==QQ==', `${'A'.repeat(LONG)}!AAA`].filter(decodes),
    ).toEqual([]));
});

test('the CSV scanner agrees with a plain loop', () => {
  const texts = fc.string({ unit: fc.constantFrom(...',,\n"aé'), maxLength: 300, size: 'max' });
  const property = fc.property(
    fc.oneof(
      texts,
      fc.nat(200).map((count) => ','.repeat(count)),
    ),
    (string) => {
      const text = Buffer.from(string);
      let quoted = false;
      const ends = [...text.keys()].filter((i) => {
        quoted = quoted !== (text[i] === 0x22);
        return !quoted && [0x2c, 0x0a].includes(text[i]);
      });
      if (quoted) expect(() => ours.findFieldEnds(text)).toThrow('never closed');
      else expect([...ours.findFieldEnds(text)]).toEqual(ends);
    },
  );
  fc.assert(property, { numRuns: 300 });
});

describe('multiply', () => {
  // Whole numbers, so that the order of the additions makes no difference.
  const matrixOf = (height, width) => Float64Array.from(noise(height * width, width), (byte) => byte - 128);

  test.each([
    [1, 1, 1],
    [6, 8, 16],
    [7, 3, 17],
    [5, 257, 9],
    [13, 20, 263],
    [130, 300, 270],
    [2, 0, 3],
    [0, 2, 2],
  ])('agrees with a plain loop on %i by %i by %i', (height, depth, width) => {
    const [a, b] = [matrixOf(height, depth), matrixOf(depth, width)];
    const expected = Array.from({ length: height }, (_, i) =>
      Array.from({ length: width }, (_, j) => {
        let sum = 0;
        for (let k = 0; k < depth; k++) sum += a[i * depth + k] * b[k * width + j];
        return sum;
      }),
    );
    expect(ours.multiply(Span.of(a, [height, depth]), Span.of(b, [depth, width])).toNested()).toEqual(
      expected,
    );
  });

  test('refuses shapes that do not match', () => {
    const a = Span.of(matrixOf(2, 3), [2, 3]);
    expect(() => ours.multiply(a, a)).toThrow('the shapes of the matrices do not match');
  });

  test.runIf(isNative)('gives the same bits in each instruction set, although their tiles differ', () => {
    const script = `const { load, Span } = require('fluxbuf');
      const matrix = (shape) => Span.of(Float64Array.from({ length: shape[0] * shape[1] }, (_, i) => 1 / (i + 1)), shape);
      const product = matrix([7, 21]);
      load(process.argv[1]).exports.multiply(matrix([7, 300]), matrix([300, 21]), product);
      product.toNested().join()`;
    const path = join(scratchFolder(), 'matrix.o');
    const source = join(root, 'examples/vectors/matrix.fsh');
    writeFileSync(path, buildCached(checkSource(readFileSync(source), source)));
    const outputs = ['baseline', 'avx2', 'avx512'].map(
      (isa) => runNode(['-p', script, path], { env: { FLUXBUF_ISA: isa } }).stdout,
    );
    expect(outputs[0].split(',')).toHaveLength(7 * 21);
    expect(new Set(outputs).size).toBe(1);
  });
});

test('the blur agrees with a plain loop', () => {
  const between = (min, max) => fc.integer({ min, max });
  const property = fc.property(between(1, 90), between(1, 4), between(1, 4), (width, height, channels) => {
    const pixels = noise(width * height * channels, width);
    const within = (value, size) => Math.min(Math.max(value, 0), size - 1);
    const expected = pixels.map((_, i) => {
      const [channel, x, y] = [
        i % channels,
        Math.floor(i / channels) % width,
        Math.floor(i / channels / width),
      ];
      let sum = 8;
      for (let dy = -1; dy <= 1; dy++) {
        for (let dx = -1; dx <= 1; dx++) {
          const pixel = within(y + dy, height) * width + within(x + dx, width);
          sum += (2 - Math.abs(dx)) * (2 - Math.abs(dy)) * pixels[pixel * channels + channel];
        }
      }
      return sum >> 4;
    });
    expect(ours.blur(pixels, width, height, channels).equals(expected)).toBe(true);
  });
  fc.assert(property, {
    examples: [
      [1, 1, 3],
      [66, 2, 1],
      [65, 2, 1],
      [700, 200, 4],
    ],
  });
});

test('the demonstration has a result of each', () =>
  expect(ours.demonstration()).toEqual([
    'UTF-8: true false',
    'base64: aWQsIm5hw692ZSwgb3Igbm90Igo= vectors',
    'fields end at: 2 19',
    'product: 7 10 15 22',
    'blur: 0 50 100 50 0',
  ]));
