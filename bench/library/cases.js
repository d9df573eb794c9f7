// Loops on the library, each with the same loop spelt out in FluxSharp, and sorts.
const { between, bytes, doubles, floats, integers, random } = require('../runner/inputs');

const COUNT = 8192;
const MILLION = 1_000_000;

const words = (length = COUNT) => random(Uint32Array, length, 0, 2 ** 32);
const fractions = (length = COUNT) => new Float64Array(length).map(() => between(-1e9, 1e9) / 1024);
const rising = (length) => new Int32Array(length).map((_, i) => 3 * i);

/** `frame` puts a spelling in its place in a function without a name. */
const pair = (frame, library, byHand, inputs) => ({ text: frame(library), byHand: frame(byHand), inputs });

const mapping = (from, to) => (value) =>
  `void NAME(${from}[] a, ${to}[] b) { for (int i = 0; i < a.Length; i++) { ${from} x = a[i]; ${value} } }`;
const summing = (step) =>
  `int NAME(uint32[] a) { int sum = 0; foreach (uint32 each in a) { uint32 x = each; ${step} } return sum; }`;
const chaining = (step) =>
  `uint32 NAME(byte[] a) { uint32 h = 0; for (int i = 0; i + 4 <= a.Length; i += 4) { ${step} } return h; }`;
const writing = (step) =>
  `void NAME(uint32[] a, byte[] b) { for (int i = 0; i < a.Length; i++) { uint32 x = a[i]; ${step} } }`;
const whole = (body) => `int NAME(int32[] a, int32[] b) { ${body} }`;

const LITTLE = '(uint32)(a[i] | a[i + 1] << 8 | a[i + 2] << 16 | a[i + 3] << 24)';
const BIG = '(uint32)(a[i] << 24 | a[i + 1] << 16 | a[i + 2] << 8 | a[i + 3])';
const stores = (shifts) => shifts.map((shift, k) => `b[4 * i + ${k}] = (byte)(x >> ${shift});`).join(' ');
const POP_COUNT = `x -= (x >> 1) & 0x55555555; x = (x & 0x33333333) + ((x >> 2) & 0x33333333);
  sum += (((x + (x >> 4)) & 0x0F0F0F0F) * 0x01010101) >> 24;`;
const LEADING_ZEROS = `${[1, 2, 4, 8, 16].map((shift) => `x |= x >> ${shift};`).join(' ')} x = ~x; ${POP_COUNT}`;

const twoOf = (make) => () => [make(COUNT), make(COUNT)];
const sorting = (type, make) => ({
  text: `void NAME(${type}[] a) { Array.Sort(a); }`,
  builtIn: (a) => void a.sort(),
  inputs: () => [make()],
  consumes: true,
});

const GROUPS = {
  maths: {
    minimum: pair(
      mapping('int32', 'int32'),
      'b[i] = Math.Min(x, b[i]);',
      'b[i] = x < b[i] ? x : b[i];',
      twoOf(integers),
    ),
    clamp: pair(
      mapping('int32', 'byte'),
      'b[i] = (byte)Math.Clamp(x, 0, 255);',
      'b[i] = (byte)(x < 0 ? 0 : x > 255 ? 255 : x);',
      () => [integers(COUNT), bytes(COUNT)],
    ),
    clampFloats: pair(
      mapping('float', 'float'),
      'b[i] = Math.Clamp(x, -9f, 9f);',
      'b[i] = x < -9f ? -9f : x > 9f ? 9f : x;',
      twoOf(floats),
    ),
    absolute: pair(
      mapping('int32', 'int32'),
      'b[i] = Math.Abs(x);',
      'b[i] = x < 0 ? -x : x;',
      twoOf(integers),
    ),
    sign: pair(
      mapping('int32', 'int32'),
      'b[i] = Math.Sign(x);',
      'b[i] = x < 0 ? -1 : x > 0 ? 1 : 0;',
      twoOf(integers),
    ),
    nearest: pair(
      mapping('double', 'int32'),
      'b[i] = (int32)Math.Round(x);',
      'b[i] = (int32)round(x);',
      () => [fractions(), integers(COUNT)],
    ),
    isNaN: pair(
      mapping('double', 'double'),
      'b[i] = double.IsNaN(x) ? 0 : x;',
      'b[i] = x != x ? 0 : x;',
      twoOf(doubles),
    ),
  },
  bits: {
    popCount: pair(summing, 'sum += BitOperations.PopCount(x);', POP_COUNT, () => [words()]),
    leadingZeros: pair(summing, 'sum += BitOperations.LeadingZeroCount(x);', LEADING_ZEROS, () => [words()]),
    trailingZeros: pair(
      summing,
      'sum += BitOperations.TrailingZeroCount(x);',
      `x = ~x & (x - 1); ${POP_COUNT}`,
      () => [words()],
    ),
    rotate: pair(
      mapping('uint32', 'uint32'),
      'b[i] = BitOperations.RotateLeft(x, 7);',
      'b[i] = x << 7 | x >> 25;',
      twoOf(words),
    ),
  },
  words: {
    readLittle: pair(chaining, 'h = h * 31 ^ BitConverter.ToUInt32(a, i);', `h = h * 31 ^ ${LITTLE};`, () => [
      bytes(4 * COUNT),
    ]),
    readBig: pair(
      chaining,
      'h += BinaryPrimitives.ReadUInt32BigEndian(a.AsSpan(i, 4));',
      `h += ${BIG};`,
      () => [bytes(4 * COUNT)],
    ),
    writeLittle: pair(
      writing,
      'BinaryPrimitives.WriteUInt32LittleEndian(b.AsSpan(4 * i), x + 1);',
      `x++; ${stores([0, 8, 16, 24])}`,
      () => [words(), bytes(4 * COUNT)],
    ),
    writeBig: pair(
      writing,
      'BinaryPrimitives.WriteUInt32BigEndian(b.AsSpan(4 * i), x);',
      stores([24, 16, 8, 0]),
      () => [words(), bytes(4 * COUNT)],
    ),
  },
  arrays: {
    fill: pair(
      whole,
      'Array.Fill(a, 7); return 0;',
      'for (int i = 0; i < a.Length; i++) a[i] = 7; return 0;',
      twoOf(integers),
    ),
    copy: pair(
      whole,
      'Array.Copy(a, b, a.Length); return 0;',
      'for (int i = 0; i < a.Length; i++) b[i] = a[i]; return 0;',
      twoOf(integers),
    ),
    reverse: pair(
      whole,
      'Array.Reverse(a); return 0;',
      'for (int i = 0, j = a.Length - 1; i < j; i++, j--) { int32 x = a[i]; a[i] = a[j]; a[j] = x; } return 0;',
      twoOf(integers),
    ),
    indexOf: pair(
      whole,
      'return Array.IndexOf(a, 5000);',
      'for (int i = 0; i < a.Length; i++) if (a[i] == 5000) return i; return -1;',
      twoOf(integers),
    ),
    binarySearch: pair(
      (search) => whole(`int sum = 0; foreach (int32 x in b) { ${search} } return sum;`),
      'sum += Array.BinarySearch(a, x);',
      `int low = 0, high = a.Length - 1, found = -1;
      while (low <= high) {
        int middle = low + ((high - low) >> 1);
        if (a[middle] == x) { found = middle; break; }
        if (a[middle] < x) low = middle + 1; else high = middle - 1;
      }
      sum += found < 0 ? ~low : found;`,
      () => [rising(COUNT), random(Int32Array, COUNT, 0, 3 * COUNT)],
    ),
  },
  sorts: {
    sortIntegers: sorting('int32', () => random(Int32Array, MILLION, -1e9, 1e9)),
    sortDoubles: sorting('double', () => fractions(MILLION)),
    sortFloats: sorting('float', () => Float32Array.from(fractions(MILLION))),
    sortLongs: sorting('long', () => new BigInt64Array(words(2 * MILLION).buffer)),
    sortBytes: sorting('byte', () => bytes(MILLION)),
    sortFewValues: sorting('int32', () => random(Int32Array, MILLION, 0, 16)),
    sortSorted: sorting('int32', () => rising(MILLION)),
    sortNearlySorted: sorting('int32', () =>
      rising(MILLION).map((x) => (between(0, 100) === 0 ? between(0, 3 * MILLION) : x)),
    ),
    sortOrganPipe: sorting('int32', () => rising(MILLION).map((x) => Math.min(x, 3 * MILLION - x))),
  },
};

const cases = Object.entries(GROUPS).flatMap(([group, members]) =>
  Object.entries(members).map(([name, { text, byHand, ...traits }]) => {
    const named = (source) => source && `[Wrap32] ${source.replace('NAME', name)}`;
    return { name, group, source: named(text), byHand: named(byHand), ...traits };
  }),
);

module.exports = { cases };
