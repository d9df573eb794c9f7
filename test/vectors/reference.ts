// Every operation on vectors, as FluxSharp spells it and as plain JavaScript computes it, lane by lane.
// A lane is a bigint or a number, and a vector is an array of them.

const integer = (name, array, bits, signed) => {
  const max = (1n << BigInt(signed ? bits - 1 : bits)) - 1n;
  return { name, array, bits, signed, isFloat: false, min: signed ? -max - 1n : 0n, max };
};

export const LANES = [
  integer('byte', Uint8Array, 8, false),
  integer('sbyte', Int8Array, 8, true),
  integer('ushort', Uint16Array, 16, false),
  integer('short', Int16Array, 16, true),
  integer('uint32', Uint32Array, 32, false),
  integer('int32', Int32Array, 32, true),
  integer('ulong', BigUint64Array, 64, false),
  integer('long', BigInt64Array, 64, true),
  { name: 'float', array: Float32Array, bits: 32, signed: true, isFloat: true },
  { name: 'double', array: Float64Array, bits: 64, signed: true, isFloat: true },
];

const laneOf = (bits, signed, isFloat = false) =>
  LANES.find((lane) => lane.bits === bits && lane.signed === signed && lane.isFloat === isFloat);

/** Wraps or rounds each value. */
export function pack(lane, values) {
  const isNumber = !lane.isFloat && lane.bits < 64;
  return lane.array.from(values.map((value) => (isNumber ? Number(BigInt.asIntN(32, value)) : value)));
}

export function unpack(lane, { buffer, byteOffset, byteLength }) {
  const values = [...new lane.array(buffer.slice(byteOffset, byteOffset + byteLength))];
  return lane.isFloat ? values : values.map(BigInt);
}

const recast = (from, to, values) => unpack(to, pack(from, values));

/** A finite number as an integer times 2 ** -1074. */
function scaled(x) {
  const [bits] = recast(laneOf(64, true, true), laneOf(64, false), [Math.abs(x)]);
  const [exponent, fraction] = [bits >> 52n, bits & ((1n << 52n) - 1n)];
  const whole = exponent === 0n ? fraction : (fraction | (1n << 52n)) << (exponent - 1n);
  return x < 0 ? -whole : whole;
}

/** `whole * 2 ** exponent`, rounded once. A tie goes to the even side. */
function rounded(lane, whole, exponent) {
  if (whole < 0n) return -rounded(lane, -whole, exponent);
  const [digits, lowest] = lane.bits === 32 ? [24, -149] : [53, -1074];
  const dropped = Math.max(whole.toString(2).length - digits, lowest - exponent, 0);
  const unit = 1n << BigInt(dropped);
  const [kept, rest] = [whole / unit, 2n * (whole % unit)];
  const isUp = rest > unit || (rest === unit && kept % 2n === 1n);
  return Number(kept + BigInt(isUp)) * 2 ** (exponent + dropped);
}

function fused(lane, a, b, c) {
  if (![a, b].every(Number.isFinite) || a === 0 || b === 0) return a * b + c;
  return Number.isFinite(c) ? rounded(lane, scaled(a) * scaled(b) + (scaled(c) << 1074n), -2148) : c;
}

const ascending = (...values) => values.sort((x, y) => Number(x > y) - Number(x < y));
const clamp = ({ min, max }, x) => ascending(min, x, max)[1];
const truncated = (x) => (Number.isNaN(x) ? 0n : BigInt(Math.trunc(clamp({ min: -1e30, max: 1e30 }, x))));

const TESTS = {
  Equals: (x, y) => x === y,
  LessThan: (x, y) => x < y,
  LessThanOrEqual: (x, y) => x <= y,
  GreaterThan: (x, y) => x > y,
  GreaterThanOrEqual: (x, y) => x >= y,
};

/**
 * Rows of an expression, the lanes in which its result is compared, and that result. The expression has the vectors
 * `a`, `b` and `c`, the unsigned `indices`, and the integer `n`. The result gets them as `values`, and the bits of the
 * first three as `raw`.
 */
export function operationsOn(lane, width) {
  const V = `Vector${width}`;
  const T = `${V}<${lane.name}>`;
  const count = width / lane.bits;
  const [unsigned, signed, long] = [laneOf(lane.bits, false), laneOf(lane.bits, true), laneOf(64, false)];
  const numbers = Array.from({ length: count }, (_, i) => i);
  const own = (x) => (lane.isFloat ? Number(x) : BigInt(x));
  const each = (text, f, result = lane) => [text, result, ({ a, b, c }) => a.map((x, i) => f(x, b[i], c[i]))];
  const bitwise = (text, f) => [
    text,
    unsigned,
    ({ raw, n }) => raw.a.map((x, i) => f(x, raw.b[i], raw.c[i], n)),
  ];
  const moved = (text, f) => [text, unsigned, (values) => numbers.map((i) => f(values.raw, i, values))];
  const scalar = (text, result, f) => [
    `${V}.Create((${result.name})(${text}))`,
    result,
    (values) => Array(width / result.bits).fill(f(values)),
  ];
  const flag = (text, f) => scalar(`${text} ? 1 : 0`, long, (values) => BigInt(f(values)));
  const sum = (values) => {
    const [half, stored] = [values.length / 2, recast(lane, lane, values)];
    return half < 1 ? stored[0] : sum(stored.slice(0, half).map((x, i) => x + stored[half + i]));
  };
  const shift = (n) => BigInt(n) & BigInt(lane.bits - 1);
  const extended = (x) => (lane.signed ? BigInt.asIntN(lane.bits, x) : x);
  const pattern = numbers.map((i) => (i % 7 === 3 ? count + i : (i * 5 + 3) % count));
  const place = (n) => n & (count - 1);

  const rows = [
    each('a + b', (x, y) => x + y),
    each('a - b', (x, y) => x - y),
    each('a * b', (x, y) => x * y),
    each('3 * a', (x) => own(3) * x),
    each('-a', (x) => -x),
    bitwise('a & b', (x, y) => x & y),
    bitwise('a | b', (x, y) => x | y),
    bitwise('a ^ b', (x, y) => x ^ y),
    bitwise('~a', (x) => ~x),
    bitwise(`${V}.AndNot(a, b)`, (x, y) => x & ~y),
    bitwise(`${V}.ConditionalSelect(a, b, c)`, (x, y, z) => (x & y) | (~x & z)),
    bitwise('a << n', (x, _, __, n) => x << shift(n)),
    bitwise('a >> n', (x, _, __, n) => extended(x) >> shift(n)),
    bitwise('a >>> n', (x, _, __, n) => x >> shift(n)),
    bitwise('a >> 3', (x) => extended(x) >> 3n),
    each(`${V}.Min(a, b)`, lane.isFloat ? (x, y) => Math.min(x, y) : (x, y) => ascending(x, y)[0]),
    each(`${V}.Max(a, b)`, lane.isFloat ? (x, y) => Math.max(x, y) : (x, y) => ascending(x, y)[1]),
    each(`${V}.Abs(a)`, lane.isFloat ? (x) => Math.abs(x) : (x) => (x < 0n ? -x : x)),
    ...Object.entries(TESTS).map(([name, f]) =>
      each(`${V}.${name}(a, b)`, (x, y) => -BigInt(f(x, y)), unsigned),
    ),
    ...['Equals', 'LessThan', 'GreaterThanOrEqual'].map((name) =>
      scalar(`${V}.${name}(a, c).ExtractMostSignificantBits()`, long, ({ a, c }) =>
        a.reduce((all, x, i) => all | (BigInt(TESTS[name](x, c[i])) << BigInt(i)), 0n),
      ),
    ),
    moved(`${V}.ConditionalSelect(${V}.LessThan(a, c), b, c)`, ({ b, c }, i, values) =>
      values.a[i] < values.c[i] ? b[i] : c[i],
    ),
    flag('a.Equals(b)', ({ a, b }) => a.every((x, i) => [x].includes(b[i]))),
    flag('a == b', ({ a, b }) => a.every((x, i) => x === b[i])),
    flag('a != b', ({ a, b }) => a.some((x, i) => x !== b[i])),
    flag(`${V}.GreaterThanAny(a, b)`, ({ a, b }) => a.some((x, i) => x > b[i])),
    flag(`${V}.LessThanOrEqualAll(a, b)`, ({ a, b }) => a.every((x, i) => x <= b[i])),
    scalar('a.ExtractMostSignificantBits()', long, ({ raw }) =>
      raw.a.reduce((all, x, i) => all | ((x >> BigInt(lane.bits - 1)) << BigInt(i)), 0n),
    ),
    scalar(`${V}.Sum(a)`, lane, ({ a }) => sum(a)),
    scalar(`${V}.Dot(a, b)`, lane, ({ a, b }) => sum(a.map((x, i) => x * b[i]))),
    scalar(`a[n & ${count - 1}]`, lane, ({ a, n }) => a[place(n)]),
    [`a.WithElement(n & ${count - 1}, b.ToScalar())`, lane, ({ a, b, n }) => a.with(place(n), b[0])],
    moved(`${V}.Shuffle(a, indices)`, ({ a }, i, { indices }) => a[indices[i]] ?? 0n),
    ...[count - 1, count].map((most) =>
      moved(
        `${V}.Shuffle(a, indices & ${most})`,
        ({ a }, i, { indices }) => a[indices[i] & BigInt(most)] ?? 0n,
      ),
    ),
    moved(`${V}.Shuffle(a, ${V}.Create(${pattern}))`, ({ a }, i) => a[pattern[i]] ?? 0n),
    [`${T}.Indices + ${T}.One + ${T}.Zero`, lane, () => numbers.map((i) => own(i + 1))],
    bitwise(`${T}.AllBitsSet`, () => -1n),
    [
      `${V}.Create(${numbers.map((i) => (i % 5 === 1 ? `b[${count - i}]` : `(${lane.name})${i}`))})`,
      lane,
      ({ b }) => numbers.map((i) => (i % 5 === 1 ? b[count - i] : own(i))),
    ],
  ];
  if (width > 128) {
    const half = count / 2;
    rows.push(
      moved(`${V}.Create(a.GetUpper(), b.GetLower())`, ({ a, b }, i) =>
        i < half ? a[half + i] : b[i - half],
      ),
      moved(`${V}.Create(a.GetUpper())`, ({ a }, i) => a[half + (i % half)]),
    );
  }
  if (lane.isFloat) {
    rows.push(
      each('a / b', (x, y) => x / y),
      each(`${V}.Sqrt(a)`, (x) => Math.sqrt(x)),
      each('a * b + c', (x, y, z) => recast(lane, lane, [x * y])[0] + z),
      each(`${V}.FusedMultiplyAdd(a, b, c)`, (x, y, z) => fused(lane, x, y, z)),
      each(`${V}.ConvertToInt${lane.bits}(a)`, (x) => clamp(signed, truncated(x)), signed),
      each(`${V}.ConvertToUInt${lane.bits}(a)`, (x) => clamp(unsigned, truncated(x)), unsigned),
    );
  } else {
    rows.push(
      each('a / (b | 1)', (x, y) => x / (y | 1n)),
      each(`${V}.AddSaturate(a, b)`, (x, y) => clamp(lane, x + y)),
      each(`${V}.SubtractSaturate(a, b)`, (x, y) => clamp(lane, x - y)),
    );
    const real = laneOf(lane.bits, true, true);
    if (real)
      rows.push(
        each(`${V}.ConvertTo${lane.bits === 32 ? 'Single' : 'Double'}(a)`, (x) => rounded(real, x, 0), real),
      );
  }
  const [wider, narrower] = [2, 1 / 2].map((factor) => laneOf(lane.bits * factor, lane.signed, lane.isFloat));
  if (wider) {
    rows.push(
      [`${V}.WidenLower(a)`, wider, ({ a }) => a.slice(0, count / 2)],
      [`${V}.WidenUpper(a)`, wider, ({ a }) => a.slice(count / 2)],
    );
  }
  if (narrower) rows.push([`${V}.Narrow(a, b)`, narrower, ({ a, b }) => [...a, ...b]]);
  if (lane.name === 'byte') {
    const table = `a${'.GetLower()'.repeat(Math.log2(width / 128))}`;
    const picks = (text, f) =>
      moved(
        `${V}.Lookup(${table}, ${text})`,
        ({ a, b }, i, { indices }) => a.slice(0, 16)[f(b[i], indices[i], i)] ?? 0n,
      );
    rows.push(
      picks('indices', (_, index) => index),
      picks('b', (y) => y),
      // Indices that are known to be in range, and some that only nearly are.
      picks('b >> 4', (y) => y >> 4n),
      picks('b & 15', (y) => y & 15n),
      picks('b >> 3', (y) => y >> 3n),
      picks('b >> 8', (y) => y),
      picks('b & 16', (y) => y & 16n),
      picks('(b & 7) << 2', (y) => (y & 7n) << 2n),
      picks('(b & 15) ^ 16', (y) => (y & 15n) ^ 16n),
      picks(`${V}.Min(b, 16)`, (y) => ascending(y, 16n)[0]),
      picks(`${V}.SubtractSaturate(b & 63, 47)`, (y) => ascending((y & 63n) - 47n, 0n)[1]),
      picks(`${V}.ConditionalSelect(b, 15, 16)`, (y) => (y & 15n) | (~y & 16n)),
      picks('(b.AsUInt16() & 0x0F1F).AsByte()', (y, _, i) => y & (i % 2 ? 15n : 31n)),
      picks('(b.AsSByte() >> 5).AsByte() & 31', (y) => (BigInt.asIntN(8, y) >> 5n) & 31n),
    );
  }
  return rows;
}

/** The operands of one call, as `operationsOn` takes them. */
export function valuesOf(lane, [a, b, c, indices], n) {
  const unsigned = laneOf(lane.bits, false);
  const as = (type) => ({ a: unpack(type, a), b: unpack(type, b), c: unpack(type, c) });
  return { ...as(lane), raw: as(unsigned), indices: unpack(unsigned, indices), n };
}

export const unsignedOf = (lane) => laneOf(lane.bits, false);
