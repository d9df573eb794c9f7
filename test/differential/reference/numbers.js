// FluxSharp's scalar types and their arithmetic. Every integer is a bigint within its type.

const signed = (View) => ({ View, bits: 8 * View.BYTES_PER_ELEMENT, isSigned: true });
const unsigned = (View) => ({ View, bits: 8 * View.BYTES_PER_ELEMENT, isSigned: false });

const TYPES = {
  int: signed(BigInt64Array),
  long: signed(BigInt64Array),
  uint: unsigned(BigUint64Array),
  ulong: unsigned(BigUint64Array),
  int32: signed(Int32Array),
  uint32: unsigned(Uint32Array),
  short: signed(Int16Array),
  ushort: unsigned(Uint16Array),
  sbyte: signed(Int8Array),
  byte: unsigned(Uint8Array),
  float: { View: Float32Array },
  double: { View: Float64Array },
  bool: { View: Uint8Array },
};

const isFloating = (type) => type === 'float' || type === 'double';
const isInteger = (type) => TYPES[type]?.bits !== undefined;
const isUnsigned64 = (type) => type === 'uint' || type === 'ulong';

/** The lowest and the highest value of an integer type. */
function limitsOf(type) {
  const { bits, isSigned } = TYPES[type];
  const count = 1n << BigInt(bits);
  return isSigned ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** The type in which an operation on these is done. */
function promote(...types) {
  if (types.every((type) => type === 'bool')) return 'bool';
  return (
    ['double', 'float'].find((type) => types.includes(type)) ?? (types.some(isUnsigned64) ? 'uint' : 'int')
  );
}

/** Brings an exact result into `type`. */
function wrapper(type) {
  const { bits, isSigned } = TYPES[type] ?? {};
  if (bits === undefined) return type === 'float' ? Math.fround : (value) => value;
  if (bits === 64 && isSigned) return (value) => BigInt.asIntN(64, value);
  return isSigned ? (value) => BigInt.asIntN(bits, value) : (value) => BigInt.asUintN(bits, value);
}

/** Rounds once. Going by way of a double would round twice, so the bits that it drops are kept as one. */
function integerToFloat(value) {
  if (value < 0n) return -integerToFloat(-value);
  const sticky = value >= 2n ** 53n && value & 0x7ffn ? (value & ~0x7ffn) | 0x800n : value;
  return Math.fround(Number(sticky));
}

/** The function that casts from one type to another. */
function converter(from, to) {
  if (from === to) return (value) => value;
  if (isFloating(from) === isFloating(to)) return wrapper(to);
  if (isFloating(to)) return to === 'float' ? integerToFloat : Number;
  const [lowest, highest] = limitsOf(to);
  return (value) => {
    if (Number.isNaN(value)) return 0n;
    if (value <= lowest) return lowest;
    return value >= highest ? highest : BigInt(Math.trunc(value));
  };
}

const COMPARISONS = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

/** The commonest of those on `int`, with the wrapping in the same function: V8 then uses machine integers. */
const INT_ARITHMETIC = {
  '+': (a, b) => BigInt.asIntN(64, a + b),
  '-': (a, b) => BigInt.asIntN(64, a - b),
  '*': (a, b) => BigInt.asIntN(64, a * b),
  '&': (a, b) => BigInt.asIntN(64, a & b),
};

const ordered = (a, b) => (a < b ? [a, b] : [b, a]);

const INTEGER_FUNCTIONS = {
  abs: (a) => (a < 0n ? -a : a),
  min: (a, b) => ordered(a, b)[0],
  max: (a, b) => ordered(a, b)[1],
  abs_diff: (a, b) => (a < b ? b - a : a - b),
};

const FLOATING_FUNCTIONS = {
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  abs_diff: (a, b) => Math.abs(a - b),
};

/** The value of `type.name`, such as `int32.MaxValue`. */
function namedConstant(type, name) {
  if (isInteger(type)) return limitsOf(type)[name === 'MinValue' ? 0 : 1];
  const most = type === 'float' ? 2 ** 128 - 2 ** 104 : Number.MAX_VALUE;
  return { MinValue: -most, MaxValue: most, NaN, PositiveInfinity: Infinity, NegativeInfinity: -Infinity }[
    name
  ];
}

module.exports = {
  ARITHMETIC,
  COMPARISONS,
  converter,
  FLOATING_FUNCTIONS,
  INT_ARITHMETIC,
  INTEGER_FUNCTIONS,
  isFloating,
  isInteger,
  isUnsigned64,
  limitsOf,
  namedConstant,
  promote,
  TYPES,
  wrapper,
};
