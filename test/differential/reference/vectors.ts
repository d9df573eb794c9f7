// Vectors, as arrays of lanes that are never changed. These are the members that loops are made of;
// test/vectors holds every member to a reference of its own.
import { rangeOf } from './array-members';
import { decoder, encoder, rangeTrap } from './arrays';
import {
  ARITHMETIC,
  COMPARISONS,
  converter,
  FLOATING_FUNCTIONS,
  INTEGER_FUNCTIONS,
  isFloating,
  limitsOf,
  TYPES,
  wrapper,
} from './numbers';

export const isVector = (type) => typeof type === 'string' && /^Vector\d+</.test(type);

export const laneCount = (bits, lane) => bits / 8 / TYPES[lane].View.BYTES_PER_ELEMENT;

function lanesOf(type) {
  const [, bits, lane] = /(\d+)<(\w+)>/.exec(type);
  return { lane, count: laneCount(Number(bits), lane), wrap: wrapper(lane) };
}

export function vectorConstant(type, name) {
  const { lane, count } = lanesOf(type);
  if (name === 'Count') return { type: 'int32', isConstant: true, run: () => BigInt(count) };
  const lanes = Array.from({ length: count }, (_, i) => decoder(lane)({ Zero: 0, One: 1, Indices: i }[name]));
  return { type, run: () => lanes };
}

export function laneAt({ type, run }, index, line) {
  const { lane, count } = lanesOf(type);
  const pick = (lanes, at) => {
    if (at < 0n || at >= count) throw rangeTrap(line);
    return lanes[at];
  };
  return { type: lane, run: () => pick(run(), index()) };
}

/** If the first operand of `operator` is a vector: its `type`, and the function to `apply` to the values. */
export function vectorOperator(operator, { type }, right = undefined) {
  if (!isVector(type)) return undefined;
  const { lane, wrap } = lanesOf(type);
  const lanewise = (compute) => ({ type, apply: (a, b) => a.map((x, i) => wrap(compute(x, b, i))) });
  if (right === undefined) return lanewise((x) => (operator === '~' ? ~x : -x));
  const mask = BigInt((TYPES[lane].bits ?? 0) - 1);
  if (operator === '<<') return lanewise((x, count) => x << (count & mask));
  if (operator === '>>') return lanewise((x, count) => x >> (count & mask));
  if (operator === '==') return { type: 'bool', apply: (a, b) => a.every((x, i) => x === b[i]) };
  if (isVector(right.type)) return lanewise((x, b, i) => ARITHMETIC[operator](x, b[i]));
  const convert = converter(right.type, lane);
  return lanewise((x, b) => ARITHMETIC[operator](x, convert(b)));
}

const TESTS = { Equals: '==', LessThan: '<', GreaterThan: '>', GreaterThanOrEqual: '>=' };

function creation(bits, [{ type: lane, rank }], site) {
  const count = laneCount(bits, lane);
  const load = (array, at = 0n) => [...rangeOf(array, at, BigInt(count), site)].map(decoder(lane));
  return { type: `Vector${bits}<${lane}>`, compute: rank ? load : (value) => Array(count).fill(value) };
}

/** The members of `Vector128` and its kin. Masks are of integers only. */
export const vectorClass = (bits) => (name, operands, site) => {
  if (name === 'Create') return creation(bits, operands, site);
  const [{ type }] = operands;
  const { lane, wrap } = lanesOf(type);
  // The halves are added to each other, which decides how floats are rounded.
  const sum = (lanes, half = lanes.length / 2) =>
    half < 1 ? lanes[0] : sum(lanes.slice(0, half).map((x, i) => wrap(x + lanes[half + i])));
  if (name === 'Sum') return { type: lane, compute: (lanes) => sum(lanes) };
  if (name === 'Shuffle') return { type, compute: (lanes, indices) => indices.map((at) => lanes[at] ?? 0n) };
  const { abs, min, max } = isFloating(lane) ? FLOATING_FUNCTIONS : INTEGER_FUNCTIONS;
  const saturated = (x, [low, high] = limitsOf(lane)) => min(max(x, low), high);
  const each =
    {
      Abs: abs,
      Min: min,
      Max: max,
      AddSaturate: (x, y) => saturated(x + y),
      SubtractSaturate: (x, y) => saturated(x - y),
      ConditionalSelect: (mask, x, y) => (mask & x) | (~mask & y),
    }[name] ?? ((x, y) => -BigInt(COMPARISONS[TESTS[name]](x, y)));
  return { type, compute: (...all) => all[0].map((_, i) => wrap(each(...all.map((lanes) => lanes[i])))) };
};

export const VECTOR_METHODS = {
  CopyTo([{ type }], site) {
    const { lane, count } = lanesOf(type);
    return {
      compute: (lanes, array, at = 0n) =>
        rangeOf(array, at, BigInt(count), site).set(lanes.map(encoder(lane))),
    };
  },
  ExtractMostSignificantBits([{ type }]) {
    const { lane } = lanesOf(type);
    const top = BigInt(TYPES[lane].bits - 1);
    return {
      type: type.startsWith('Vector512') ? 'uint' : 'uint32',
      compute: (lanes) => lanes.reduce((all, x, i) => all | (((x >> top) & 1n) << BigInt(i)), 0n),
    };
  },
};
