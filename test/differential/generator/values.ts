// The values of arguments. A parameter's name, less its number, is its role, which says what suits it.
import { isFloating, limitsOf, TYPES } from '../reference/numbers';

/** More than a short call needs of any array. */
export const ROOMY_LENGTH = 400;

export const EXTREMES = [7n, 8n, 15n, 16n, 31n, 31n, 32n, 32n, 61n, 62n, 63n, 63n, 63n].map(
  (bits) => 1n << bits,
);
const SPECIAL_FLOATS = [Number.NaN, Infinity, -Infinity, -0, 0, 1e-40, 3e9, -1e19, 1e30, 0.1];
const DIVISORS = [0, 1, -1, 2, -2, 3, 7, -7, 10, 255, 256, 641, 65_521, 65_536];

export const roleOf = ({ name }) => name.replace(/\d+$/, '');

/** Mostly short, often beside the width of a vector, sometimes a few hundred. */
export function anyLength(random) {
  return random.weighted(
    [2, () => random.between(0, 3)],
    [4, () => random.between(4, 20)],
    [2, () => random.pick([16, 32, 64, 128, 256]) + random.between(-1, 1)],
    [1.5, () => random.between(21, 330)],
  );
}

export function extreme(random) {
  const value = random.weighted(
    [5, () => random.pick(EXTREMES)],
    // Small multiples of these wrap round to about zero.
    [1, () => (1n << 64n) / BigInt(random.between(3, 8))],
    [0.5, () => 3_037_000_500n],
  );
  return (
    (random.chance(0.3) ? -value : value) + BigInt(random.pick([0, 0, -1, -1, 1, random.between(-9, 9)]))
  );
}

/** The function that gives the scalars of one call, whose arrays have about this `length`. */
export function scalarMaker(random, length, size) {
  // `low` and `high` lie close together, at one end of their own type or of 32 bits.
  const side = Number(random.chance(0.65));
  const narrower = random.pick([undefined, undefined, 'int32', 'uint32']);
  const nearEnd = (type, isOuter) => {
    const end = limitsOf((TYPES[type].bits === 64 && narrower) || type)[side];
    const inwards = isOuter ? random.pick([0, 0, 0, 1, 2, -1, -3]) : random.between(0, 40);
    return end + BigInt(side ? -inwards : inwards);
  };
  const choices = {
    size: () =>
      size ??
      random.weighted(
        [3, () => length],
        [4, () => random.between(1, 7)],
        [2, () => random.between(0, 19)],
        [0.5, () => anyLength(random)],
      ),
    offset: () =>
      random.weighted(
        [4, () => 0],
        [4, () => random.between(1, 4)],
        [1, () => random.between(0, length)],
        [0.7, () => random.between(-3, -1)],
      ),
    step: () => (random.chance(0.06) ? extreme(random) : random.pick([1, 1, 1, 2, 2, 3, 4, 7, 0, -1, -2])),
    low: (type) => nearEnd(type, side === 0),
    high: (type) => nearEnd(type, side === 1),
    slip: () => random.pick([0, 0, 0, 1, -1, 2, -2]),
    shift: () => random.pick([0, 1, 8, 31, 32, 33, 63, 64, -1, random.between(0, 63)]),
    divisor: () => (random.chance(0.3) ? extreme(random) : random.pick([...DIVISORS, random.bits()])),
    value: () => random.pick([0, 1, 2, 3, 10, 255, -1, random.between(-300, 300)]),
  };
  return (parameter) => BigInt((choices[roleOf(parameter)] ?? choices.size)(parameter.type));
}

/** A floating-point number at the end of an integer type, or one of its nearest neighbours in either precision. */
function nearPower(random) {
  const power = random.pick([1, -1]) * 2 ** random.pick([0, 7, 8, 15, 16, 31, 31, 32, 63, 63, 64]);
  return random.chance(0.5)
    ? power + random.pick([0, 0.5, -0.5, 1, -1])
    : power * (1 + random.pick([-(2 ** -53), 2 ** -52, -(2 ** -24), 2 ** -23]));
}

/** The function that gives the elements of an array, in one of several styles. */
export function contents(random, parameter, length) {
  const { type } = parameter;
  const limits = TYPES[type].bits === undefined ? undefined : limitsOf(type);
  const edge = () => (limits ? random.pick(limits) : random.pick(SPECIAL_FLOATS));
  const wide = () =>
    TYPES[type].bits === 64 ? (BigInt(random.bits()) << 32n) | BigInt(random.bits()) : random.bits() | 0;
  const same = random.chance(0.6) ? edge() : random.pick([0, 1, 10]);
  const nearEdge = () => {
    if (!limits) return random.chance(0.3) ? edge() : nearPower(random);
    const [low, high] = limits;
    return random.pick([low, low, low + 1n, high, high, high - 1n, high / 2n, high / 2n + 1n, 0n, 1n]);
  };
  const isLong = length > ROOMY_LENGTH * 10;
  return random.weighted(
    [roleOf(parameter) === 'edges' ? 20 : 0.5, () => nearEdge],
    [isLong ? 0.5 : 3, () => () => random.between(0, 3)],
    [isLong ? 0 : 2, () => () => random.between(0, Math.max(length - 1, 0))],
    [1, () => () => random.between(-2, 12)],
    [1, () => (i) => i >> 1],
    [1, () => (i) => length - i],
    // A key whose elements are alike would hide a wrong phase.
    [roleOf(parameter) === 'key' ? 25 : 2, () => () => (isFloating(type) ? wide() / 1024 : wide())],
    [1.5, () => () => (random.chance(0.7) ? edge() : random.between(-1, 1))],
    [1, () => () => (random.chance(0.05) ? edge() : random.between(0, 9))],
    [isLong ? 8 : 1, () => () => same],
    [
      length > ROOMY_LENGTH ? 5 : 1,
      () => () => (random.chance(2 / length) ? random.pick([0, 1, 10, edge()]) : 5),
    ],
  );
}
