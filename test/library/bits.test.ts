import { testRows } from './cases';

function bitRows(T, width, result) {
  const digits = (a) => a.toString(2).padStart(width, '0');
  const rotate = (a, count) => {
    const cut = count & (width - 1);
    return result(`0b${digits(a).slice(cut)}${digits(a).slice(0, cut)}`);
  };
  const count = (name, reference) => [`int32(${T})`, `BitOperations.${name}(a)`, (a) => reference(digits(a))];
  const powers = Array.from({ length: width }, (_, i) => result(2 ** i));
  return [
    count('PopCount', (text) => text.replaceAll('0', '').length),
    count('LeadingZeroCount', (text) => text.match(/^0*/)[0].length),
    count('TrailingZeroCount', (text) => text.match(/0*$/)[0].length),
    count('Log2', (text) => Math.max(0, text.replace(/^0*/, '').length - 1)),
    [`${T}(${T}, int32)`, 'BitOperations.RotateLeft(a, b)', rotate],
    [`${T}(${T}, int32)`, 'BitOperations.RotateRight(a, b)', (a, b) => rotate(a, -b)],
    [`${T}(${T})`, 'BitOperations.RotateLeft(a, 7)', (a) => rotate(a, 7)],
    [`bool(${T})`, 'BitOperations.IsPow2(a)', (a) => powers.includes(a)],
    [
      `${T}(${T})`,
      'BitOperations.RoundUpToPowerOf2(a)',
      (a) => (a && powers.find((power) => power >= a)) || result(0),
    ],
  ];
}

const ARRAYS = {
  sbyte: Int8Array,
  byte: Uint8Array,
  short: Int16Array,
  ushort: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  long: BigInt64Array,
  ulong: BigUint64Array,
  float: Float32Array,
  double: Float64Array,
};
const reinterpret = (from, to) => (a) => new ARRAYS[to](ARRAYS[from].of(a).buffer)[0];
const reversed = (T) => (a) => new ARRAYS[T](new Uint8Array(ARRAYS[T].of(a).buffer).reverse().buffer)[0];
const CASTS = [
  ['Single', 'float', 'Int32', 'int32'],
  ['Single', 'float', 'UInt32', 'uint32'],
  ['Double', 'double', 'Int64', 'long'],
  ['Double', 'double', 'UInt64', 'ulong'],
];

testRows([
  ...bitRows('uint32', 32, Number),
  ...bitRows('ulong', 64, BigInt),
  ['int32(byte)', 'BitOperations.LeadingZeroCount(a)', Math.clz32],
  ['int32(short)', 'BitOperations.TrailingZeroCount(a)', (a) => (a === 0 ? 32 : Math.log2(a & -a))],
  ['int32(long)', 'BitOperations.TrailingZeroCount(a)', (a) => (a === 0n ? 64 : Math.log2(Number(a & -a)))],
  ['bool(int32)', 'BitOperations.IsPow2(a)', (a) => /^10*$/.test(a.toString(2))],
  ...Object.keys(ARRAYS)
    .slice(0, 8)
    .map((T) => [`${T}(${T})`, 'BinaryPrimitives.ReverseEndianness(a)', reversed(T)]),
  ...CASTS.flatMap(([Real, real, Whole, whole]) => [
    [`${whole}(${real})`, `BitConverter.${Real}To${Whole}Bits(a)`, reinterpret(real, whole)],
    [`${real}(${whole})`, `BitConverter.${Whole}BitsTo${Real}(a)`, reinterpret(whole, real)],
  ]),
]);

testRows(
  [
    ['uint32(uint32)', '(a * 2654435761) >> 22', (a) => Math.imul(a, 2654435761) >>> 22],
    ['bool(uint32)', 'a - 48 < 10', (a) => a >= 48 && a < 58],
    ['int32(int32, int32)', 'a * b + 1', (a, b) => (Math.imul(a, b) + 1) | 0],
    ['int32(int32, int32)', 'a << b', (a, b) => a << b],
    ['int32(int32, int32)', 'a >> b', (a, b) => a >> b],
    ['int32(int32, int32)', 'a >>> b', (a, b) => (a >>> b) | 0],
    [
      'int32(int32, int32)',
      '(a + 1) / b',
      (a, b) => (b === 0 ? 'ERR_FLUX_DIVIDE_BY_ZERO' : (((a + 1) | 0) / b) | 0),
    ],
    ['uint32(uint32)', 'unchecked(~a) % 10', (a) => (~a >>> 0) % 10],
    ['long(uint32)', '-a', (a) => -BigInt(a)],
    ['long(int32, uint32)', 'a + b', (a, b) => BigInt(a + b)],
    ['long(byte, short)', '(a << 24) + b', (a, b) => BigInt(((a << 24) + b) | 0)],
    ['long(int32)', 'a * 4096L', (a) => BigInt(a) * 4096n],
    ['int32(int32)', 'Math.Abs(a)', (a) => Math.abs(a) | 0],
    ['uint32(uint32, uint32)', 'Math.Min(a + b, 1000)', (a, b) => Math.min((a + b) >>> 0, 1000)],
    ['int32(uint32, uint32)', 'BitOperations.LeadingZeroCount(a - b)', (a, b) => Math.clz32(a - b)],
  ],
  { attribute: '[Wrap32]' },
);
