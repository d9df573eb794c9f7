import { testRows } from './cases';

const { fround } = Math;
const isNegative = (x) => x < 0 || Object.is(x, -0);
const copySign = (size, sign) => (isNegative(sign) ? -Math.abs(size) : Math.abs(size));
const awayFromZero = (x) => copySign(Math.round(Math.abs(x)), x);
const toEven = (x) => (Math.abs(x % 1) === 0.5 ? 2 * awayFromZero(x / 2) : awayFromZero(x));
const ordered = (...values) => values.sort((a, b) => Number(a - b));
const clamp = (x, low, high) =>
  low > high ? 'ArgumentException' : x < low ? low : [x, high][Number(x > high)];
const sign = (x) => (Number.isNaN(x) ? 'ArithmeticException' : Number(x > 0) - Number(x < 0));

const FROM_LIBM = 'Cbrt Exp Log Log2 Log10 Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh'.split(' ');
const EXACT = {
  Sqrt: Math.sqrt,
  Abs: Math.abs,
  Floor: Math.floor,
  Ceiling: Math.ceil,
  Truncate: Math.trunc,
  Round: toEven,
};
const MODES = {
  ToEven: toEven,
  AwayFromZero: awayFromZero,
  ToZero: Math.trunc,
  ToNegativeInfinity: Math.floor,
  ToPositiveInfinity: Math.ceil,
};

function realRows(T, M, nearest, tolerance, leastNormal) {
  const [one, two] = [`${T}(${T})`, `${T}(${T}, ${T})`];
  const holds = (name, reference) => [`bool(${T})`, `${T}.${name}(a)`, reference];
  const isBetween = (low, high) => (a) => a !== 0 && Math.abs(a) >= low && Math.abs(a) < high;
  // Unlike JavaScript, C and .NET give 1 for these.
  const pow = (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b);
  const log = (a, base) =>
    base === 1 || (a !== 1 && (base === 0 || base === Infinity)) ? NaN : Math.log(a) / Math.log(base);
  return [
    ...FROM_LIBM.map((name) => [
      one,
      `${M}.${name}(a)`,
      (a) => nearest(Math[name.toLowerCase()](a)),
      tolerance,
    ]),
    ...Object.entries(EXACT).map(([name, exact]) => [one, `${M}.${name}(a)`, (a) => nearest(exact(a))]),
    ...Object.entries(MODES).map(([name, exact]) => [one, `${M}.Round(a, MidpointRounding.${name})`, exact]),
    [two, `${M}.Pow(a, b)`, (a, b) => nearest(pow(a, b)), tolerance],
    [two, `${M}.Atan2(a, b)`, (a, b) => nearest(Math.atan2(a, b)), tolerance],
    [two, `${M}.Log(a, b)`, (a, b) => nearest(log(a, b)), tolerance],
    [two, `${M}.Min(a, b)`, Math.min],
    [two, `${M}.Max(a, b)`, Math.max],
    [two, `${M}.CopySign(a, b)`, copySign],
    [`${T}(${T}, ${T}, ${T})`, 'Math.Clamp(a, b, c)', clamp],
    [`int32(${T})`, `${M}.Sign(a)`, sign],
    [`${T}()`, `${M}.PI`, () => nearest(Math.PI)],
    [`${T}()`, `${M}.E`, () => nearest(Math.E)],
    [`${T}()`, `${M}.Tau`, () => nearest(2 * Math.PI)],
    holds('IsNaN', Number.isNaN),
    holds('IsFinite', Number.isFinite),
    holds('IsInfinity', (a) => Math.abs(a) === Infinity),
    holds('IsPositiveInfinity', (a) => a === Infinity),
    holds('IsNegativeInfinity', (a) => a === -Infinity),
    holds('IsNegative', isNegative),
    holds('IsNormal', isBetween(leastNormal, Infinity)),
    holds('IsSubnormal', isBetween(0, leastNormal)),
  ];
}

const integerRows = (T) => [
  [`${T}(${T}, ${T})`, 'Math.Min(a, b)', (a, b) => ordered(a, b)[0]],
  [`${T}(${T}, ${T})`, 'Math.Max(a, b)', (a, b) => ordered(a, b)[1]],
  [`${T}(${T}, ${T}, ${T})`, 'Math.Clamp(a, b, c)', clamp],
  [`int32(${T})`, 'Math.Sign(a)', sign],
];

/** What rounding takes from a product, which only a fused operation can see. */
const roundingError = (a, b, nearest) => {
  const product = BigInt(a) * BigInt(b);
  return Number(product - BigInt(nearest(Number(product))));
};

testRows([
  ...realRows('double', 'Math', (x) => x, 1e-15, 2 ** -1022),
  ...realRows('float', 'MathF', fround, 5e-7, 2 ** -126),
  ...['byte', 'short', 'int32', 'uint32', 'long', 'ulong'].flatMap(integerRows),
  ['int(int32)', 'Math.Abs(a)', Math.abs],
  ['long(long)', 'Math.Abs(a)', (a) => BigInt.asIntN(64, a < 0n ? -a : a)],
  ['int32(int32)', 'Math.Max(a, 0)', (a) => Math.max(a, 0)],
  ['int(byte)', 'Math.Max(a, 300)', () => 300],
  ['int(int32, uint32)', 'Math.Min(a, b)', Math.min],
  ['double(int32, double)', 'Math.Max(a, b)', Math.max],
  ['double(float)', 'Math.Sqrt(a)', Math.sqrt],
  ['long(int32, int32)', 'Math.BigMul(a, b)', (a, b) => BigInt(a) * BigInt(b)],
  ['ulong(uint32, uint32)', 'Math.BigMul(a, b)', (a, b) => BigInt(a) * BigInt(b)],
  [
    'double(int32, int32)',
    'Math.FusedMultiplyAdd(a, b, -((double)a * b))',
    (a, b) => roundingError(a, b, Number),
  ],
  [
    'float(short, short)',
    'MathF.FusedMultiplyAdd(a, b, -((float)a * b))',
    (a, b) => roundingError(a, b, fround),
  ],
  // A sixteenth is exact, and `toFixed` takes an exact tie away from zero.
  [
    'double(ushort)',
    'Math.Round(a / 16.0, 2, MidpointRounding.AwayFromZero)',
    (a) => Number((a / 16).toFixed(2)),
  ],
  [
    'double(sbyte)',
    'Math.Round(1 / 3.0, a)',
    (a) => (a < 0 || a > 15 ? 'ArgumentOutOfRangeException' : Number((1 / 3).toFixed(a))),
  ],
  ['long(long, long)', 'Math.BigMul(a, b, out _)', (a, b) => (a * b) >> 64n],
  [
    'ulong(ulong, ulong)',
    'Math.BigMul(a, b, out var low) ^ low',
    (a, b) => ((a * b) >> 64n) ^ BigInt.asUintN(64, a * b),
  ],
  [
    'int(int32, short)',
    'Math.DivRem(a, b, out int rest) * b + rest',
    (a, b) => (b === 0 ? 'ERR_FLUX_DIVIDE_BY_ZERO' : a),
  ],
  ['double()', 'Math.Round(0.125, 2)', () => 0.12],
  ['double()', 'Math.Round(1e308, 15)', () => 1e308],
  ['double()', 'double.Epsilon', () => Number.MIN_VALUE],
  ['float()', 'float.Epsilon', () => 2 ** -149],
]);
