// Twenty kernels in plain C#, written from their published algorithms without a look at what FluxSharp has. They are
// never edited to suit the compiler. When they were written, one of them compiled.
import { createCipheriv, createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { domainToASCII } from 'node:url';
import { constants, deflateRawSync, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { loadObject } from '../../dist/loader';
import { compileQuickly } from '../differential/quick-compile';
import { thrown } from '../support/thrown';
import { canRun } from './running';

const folder = join(__dirname, 'published/original');

/** All that is changed: the names of two types, and an attribute before each class. */
const converted = (text) =>
  text.replace(/\bu?int\b/g, '$&32').replace(/^ *(?=(?:\w+ )*class )/gm, '$&[Wrap32] ');

const sources = Object.fromEntries(
  readdirSync(folder).map((file) => [
    file.replace('.cs', ''),
    converted(readFileSync(join(folder, file), 'utf8')),
  ]),
);
const { Dct: jagged, ...accepted } = sources;

/** There are no jagged arrays, so this one follows the hint. */
const rectangular = jagged.replace('[Size][]', '[Size, Size]').replace('rows[y] = new double[Size];', '');

test.each(Object.keys(accepted))('%s compiles without a warning', (name) => {
  expect(checkSource(accepted[name], `${name}.fsh`).warnings).toEqual([]);
});

test('Dct is refused for its jagged array', () => {
  const [first] = thrown(() => checkSource(jagged, 'Dct.fsh')).diagnostics;
  expect(first.message).toContain('all rows of an array have one length');
});

// JavaScript has no array of `char`.
const FIND_ALL = `int32[] findAll(string text, string pattern) => Kmp.FindAll(text.ToCharArray(), pattern.ToCharArray());`;

const hex = (text) => Buffer.from(text, 'hex');
const counting = (length) => Buffer.from(Array.from({ length }, (_, i) => i));
const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' }).map((array) => Buffer.from(array));
const forAll = (...parts) => {
  const holds = parts.pop();
  fc.assert(
    fc.property(...parts, (...inputs) => void holds(...inputs)),
    { seed: 1, numRuns: 60 },
  );
};
const littleEndian = (buffer) => BigInt(`0x0${Buffer.from(buffer).reverse().toString('hex')}`);

describe.runIf(canRun)('results', () => {
  let module: ReturnType<typeof loadObject>;
  let kernels: typeof module.exports;
  beforeAll(() => {
    const source = [...Object.values(accepted), rectangular, FIND_ALL].join('\n');
    module = loadObject(compileQuickly(toC(checkSource(source, 'published.fsh')), 'baseline'));
    kernels = module.exports;
  });
  afterAll(() => module?.dispose());

  test.each([
    ['Md5', 'Hash', 'md5'],
    ['Sha1', 'Hash', 'sha1'],
    ['Keccak', 'Sha3_256', 'sha3-256'],
    ['Blake2s', 'Hash', 'blake2s256'],
  ])("%s agrees with Node's", (name, method, algorithm) => {
    for (let length = 0; length < 280; length++) {
      const data = counting(length);
      expect(kernels[name][method](data)).toEqual(createHash(algorithm).update(data).digest());
    }
  });

  test("Aes128 agrees with Node's", () => {
    forAll(bytes(16), bytes(48), (key, text) =>
      expect(kernels.Aes128.Encrypt(key, text)).toEqual(
        createCipheriv('aes-128-ecb', key, null).update(text),
      ),
    );
    expect(() => kernels.Aes128.Encrypt(counting(3), counting(16))).toThrow(
      'Expected a key of 16 bytes, not 3.',
    );
  });

  test('SipHash gives the example of its paper', () => {
    expect(kernels.SipHash.Hash(counting(16), counting(15))).toBe(0xa129ca6149be45e5n);
  });

  test('Poly1305 gives the example of RFC 8439, and agrees with its definition', () => {
    const mac = (key, message) => {
      const tag = Buffer.alloc(16);
      kernels.Poly1305.Mac(key, message, tag);
      return tag;
    };
    const example = hex('85d6be7857556d337f4452fe42d506a80103808afb0db2fd4abff6af4149f51b');
    expect(mac(example, Buffer.from('Cryptographic Forum Research Group'))).toEqual(
      hex('a8061dc1305136c6c22b8baf0c0127a9'),
    );
    forAll(bytes(32), bytes(0, 70), (key, message) => {
      const r = littleEndian(key.subarray(0, 16)) & 0x0ffffffc0ffffffc0ffffffc0fffffffn;
      let sum = 0n;
      for (let i = 0; i < message.length; i += 16)
        sum = ((sum + littleEndian([...message.subarray(i, i + 16), 1])) * r) % (2n ** 130n - 5n);
      expect(littleEndian(mac(key, message))).toBe(BigInt.asUintN(128, sum + littleEndian(key.subarray(16))));
    });
  });

  test('Rc4 gives the first key stream of RFC 6229', () => {
    expect(kernels.Rc4.Apply(hex('0102030405'), Buffer.alloc(16))).toEqual(
      hex('b2396305f03dc027ccc3524a0a1118a8'),
    );
  });

  test("Xtea gives Bouncy Castle's vector, and undoes itself", () => {
    const zeros = new Uint32Array(2);
    kernels.Xtea.Encipher(zeros, new Uint32Array(4));
    expect([...zeros]).toEqual([0xdee9d4d8, 0xf7131ed9]);
    const key = Uint32Array.of(0x00010203, 0x04050607, 0x08090a0b, 0x0c0d0e0f);
    const block = Uint32Array.of(0x41424344, 0x45464748);
    kernels.Xtea.Encipher(block, key);
    expect([...block]).toEqual([0x497df3d0, 0x72612cb5]);
    kernels.Xtea.Decipher(block, key);
    expect([...block]).toEqual([0x41424344, 0x45464748]);
  });

  test("Adler32 agrees with zlib's", () => {
    for (const data of [counting(0), counting(300), Buffer.alloc(20_000, 255)])
      expect(kernels.Adler32.Compute(data)).toBe(deflateSync(data).subarray(-4).readUInt32BE());
  });

  test('Crc32C gives the examples of RFC 3720', () => {
    const inputs = [Buffer.alloc(32), Buffer.alloc(32, 255), counting(32)];
    expect(inputs.map((data) => kernels.Crc32C.Compute(data))).toEqual([0x8a9136aa, 0x62a8ab43, 0x46dd794e]);
  });

  test('Base32 gives the vectors of RFC 4648', () => {
    const texts = ['', 'MY======', 'MZXQ====', 'MZXW6===', 'MZXW6YQ=', 'MZXW6YTB', 'MZXW6YTBOI======'];
    for (const [length, text] of texts.entries()) {
      const data = Buffer.from('foobar'.slice(0, length));
      expect(kernels.Base32.Encode(data)).toBe(text);
      expect(kernels.Base32.Decode(text)).toEqual(data);
    }
    expect(() => kernels.Base32.Decode('M1')).toThrow("'1' is not a base32 digit.");
  });

  test.each([{ level: 0 }, { strategy: constants.Z_FIXED }, { level: 9 }])(
    'Inflate undoes zlib with %j',
    (options) => {
      const data = Buffer.from(Object.values(sources).join('') + ' '.repeat(1000));
      const packed = deflateRawSync(data, options);
      const output = Buffer.alloc(data.length);
      expect(kernels.Inflate.Decompress(packed, output)).toBe(data.length);
      expect(output.equals(data)).toBe(true);
      expect(() => kernels.Inflate.Decompress(packed.subarray(0, 99), output)).toThrow(
        'The data ends too soon.',
      );
    },
  );

  test("Punycode gives a sample of RFC 3492, and agrees with Node's", () => {
    const encode = (text) => kernels.Punycode.Encode(Int32Array.from(text, (c) => c.codePointAt(0)));
    expect(encode('3年B組金八先生')).toBe('3B-ww4c5e180e575a65lsy2b');
    forAll(fc.stringMatching(/^[a-cäöя日本]{0,20}ü$/), (label) =>
      expect(`xn--${encode(label)}`).toBe(domainToASCII(label)),
    );
    expect(() => kernels.Punycode.Encode(Int32Array.of(97, 97, 2 ** 30))).toThrow('does not fit');
  });

  test("JaroWinkler gives Winkler's examples", () => {
    expect(kernels.JaroWinkler.Similarity('MARTHA', 'MARHTA')).toBeCloseTo(0.961, 3);
    expect(kernels.JaroWinkler.Similarity('DWAYNE', 'DUANE')).toBeCloseTo(0.84, 3);
    expect(kernels.JaroWinkler.Similarity('DIXON', 'DICKSONX')).toBeCloseTo(0.813, 3);
  });

  test('Soundex gives the examples of the US National Archives', () => {
    const names = ['Washington', 'Lee', 'Gutierrez', 'Pfister', 'Jackson', 'Tymczak', 'Ashcraft'];
    expect(names.map((name) => kernels.Soundex.Encode(name)).join(' ')).toBe(
      'W252 L000 G362 P236 J250 T522 A261',
    );
  });

  test('Kmp finds what startsWith finds', () => {
    forAll(fc.stringMatching(/^[ab]{0,60}$/), fc.stringMatching(/^[ab]{1,4}$/), (text, pattern) =>
      expect([...kernels.findAll(text, pattern)]).toEqual(
        [...text].flatMap((_, i) => (text.startsWith(pattern, i) ? i : [])),
      ),
    );
  });

  test('Mt19937 gives the 10,000th value that the C++ standard requires', () => {
    const values = new Uint32Array(10_000);
    kernels.Mt19937.Fill(5489, values);
    expect(values.at(-1)).toBe(4_123_659_995);
  });

  test('Pcg32 gives the values of pcg32-demo', () => {
    expect([...kernels.Pcg32.Generate(42, 54, 4)]).toEqual([0xa15c02b7, 0x7b47f409, 0xba1d3330, 0x83d2f293]);
  });

  test('Dct agrees with the formula of ITU-T T.81', () => {
    const wave = (u, x) => (u === 0 ? Math.SQRT1_2 : 1) * Math.cos(((2 * x + 1) * u * Math.PI) / 16);
    forAll(bytes(64), (samples) => {
      const errors = Array.from(kernels.Dct.Forward(samples), (value, k) =>
        Math.abs(
          samples.reduce(
            (sum, s, i) => sum - ((s - 128) * wave(k & 7, i & 7) * wave(k >> 3, i >> 3)) / 4,
            value,
          ),
        ),
      );
      expect(Math.max(...errors)).toBeLessThan(0.500001);
    });
  });
});
