// Chooses the arguments of a unit. Random ones would mostly trap at once, so the evaluator guides the choice:
// arguments that run to the end have their arrays cut to what was needed, and are then moved over each edge.
import { arrayOn, countOf } from '../reference/arrays';
import { isFloating, limitsOf, TYPES, wrapper } from '../reference/numbers';
import { Random } from './random';

const STEP_BUDGET = 3000;
/** Long enough to overflow a 16-bit total, or 64 lanes of 8-bit ones. */
const LONG_LENGTH = 100_000;
/** Long enough for several of the blocks in which the compiler runs a loop. */
const MEDIUM_LENGTHS = [500, 1100];
const ROOMY_LENGTH = 400;
const GAP_BYTES = 64;
export const CANARY = 0xa5;

const EXTREMES = [7n, 8n, 15n, 16n, 31n, 31n, 32n, 32n, 61n, 62n, 63n, 63n, 63n].map((bits) => 1n << bits);
const SPECIAL_FLOATS = [Number.NaN, Infinity, -Infinity, -0, 0, 1e-40, 3e9, -1e19, 1e30, 0.1];

/** Mostly short, often beside the width of a vector, sometimes a few hundred. */
function anyLength(random) {
  return random.weighted(
    [2, () => random.between(0, 3)],
    [4, () => random.between(4, 20)],
    [2, () => random.pick([16, 32, 64, 128, 256]) + random.between(-1, 1)],
    [1.5, () => random.between(21, 330)],
  );
}

function extreme(random) {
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

function usualScalar(random, name, length) {
  const role = name.replace(/\d+$/, '');
  const choices = {
    size: () =>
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
    step: () => random.pick([1, 1, 1, 2, 2, 3, 4, 7, 0, -1]),
    value: () => random.pick([0, 1, 2, 3, 10, 255, -1, random.between(-300, 300)]),
  };
  return BigInt((choices[role] ?? choices.size)());
}

/** The function that gives the elements of an array, in one of several styles. */
function contents(random, type, length) {
  const limits = TYPES[type].bits === undefined ? undefined : limitsOf(type);
  const edge = () => (limits ? random.pick(limits) : random.pick(SPECIAL_FLOATS));
  const wide = () =>
    TYPES[type].bits === 64 ? (BigInt(random.bits()) << 32n) | BigInt(random.bits()) : random.bits() | 0;
  const same = random.chance(0.6) ? edge() : random.pick([0, 1, 10]);
  const isLong = length > ROOMY_LENGTH * 10;
  return random.weighted(
    [isLong ? 0.5 : 3, () => () => random.between(0, 3)],
    [isLong ? 0 : 2, () => () => random.between(0, Math.max(length - 1, 0))],
    [1, () => () => random.between(-2, 12)],
    [1, () => (i) => i >> 1],
    [1, () => (i) => length - i],
    [2, () => () => (isFloating(type) ? wide() / 1024 : wide())],
    [1.5, () => () => (random.chance(0.7) ? edge() : random.between(-1, 1))],
    [1, () => () => (random.chance(0.05) ? edge() : random.between(0, 9))],
    [isLong ? 8 : 1, () => () => same],
    [
      length > ROOMY_LENGTH ? 5 : 1,
      () => () => (random.chance(2 / length) ? random.pick([0, 1, 10, edge()]) : 5),
    ],
  );
}

/**
 * Lays out a plan, which has for each parameter `{ value }` or `{ shape, seed, overlap? }`. Returns the memory
 * that holds the arrays, and for each parameter a bigint or `{ view, offset, shape }`.
 */
function layOut(parameters, plan) {
  let end = 0;
  const args = [];
  for (const [i, { value, shape, seed, overlap }] of plan.entries()) {
    const { type } = parameters[i];
    if (shape === undefined) {
      args.push(wrapper(type)(isFloating(type) ? Number(value) / 4 : value));
      continue;
    }
    const { name: view, BYTES_PER_ELEMENT: size } = TYPES[type].View;
    const start = overlap
      ? args[overlap.with].offset + overlap.elements * size
      : end + GAP_BYTES + (seed & 63);
    const offset = Math.max(0, start - (start % size));
    end = Math.max(end, offset + countOf(shape) * size);
    args.push({ view, offset, shape });
  }
  const memory = new Uint8Array(end + GAP_BYTES).fill(CANARY);
  for (const [i, view] of viewsOf(args, memory).entries()) {
    if (view === undefined) continue;
    const element = contents(new Random(plan[i].seed), parameters[i].type, view.length);
    const convert = TYPES[parameters[i].type].bits === 64 ? BigInt : Number;
    for (let at = 0; at < view.length; at++) view[at] = convert(element(at));
  }
  return { args, memory };
}

export function viewsOf(args, memory) {
  return args.map(
    ({ view, offset, shape }) => view && new globalThis[view](memory.buffer, offset, countOf(shape)),
  );
}

/**
 * Evaluates one call on a copy of the memory `before`. `reach` is how many elements each array needed.
 * Undefined if the evaluator skips it.
 */
export function callOf(evaluate, args, before, budget) {
  const after = before.slice();
  const values = viewsOf(args, after).map((view, i) => (view ? arrayOn(view, args[i].shape) : args[i]));
  const outcome = evaluate(values, budget);
  return outcome && { args, before, after, outcome, budget, reach: values.map(({ usage }) => usage?.reach) };
}

/** About `count` calls, and how many were skipped. */
export function chooseCalls(random, parameters, evaluate, { count, wantsLongArrays }) {
  const calls = [];
  let skipped = 0;

  /** Keeps the call, and returns how many elements each array needed if it ran to its end. */
  function attempt(plan, budget = STEP_BUDGET) {
    const { args, memory } = layOut(parameters, plan);
    const call = callOf(evaluate, args, memory, budget);
    if (call === undefined) skipped++;
    else calls.push(call);
    return call?.outcome.error ? undefined : call?.reach;
  }

  function freshPlan(length, spare) {
    const grid = [random.between(0, 7), random.pick([random.between(0, 9), random.between(0, 40)])];
    return parameters.map(({ name, shape }) => {
      if (shape.length === 0) return { value: usualScalar(random, name, length) };
      if (name.startsWith('key') && shape[0] === undefined && length > ROOMY_LENGTH) {
        return { shape: [random.pick([4, 16, 256, 257, anyLength(random)])], seed: random.bits() };
      }
      const free =
        shape.length === 1
          ? [spare() ? Math.max(length, ROOMY_LENGTH) : length]
          : grid.map((side) => side + (spare() ? 2 : 0));
      return { shape: shape.map((fixed, dimension) => fixed ?? free[dimension]), seed: random.bits() };
    });
  }

  const positions = (test) => [...parameters.keys()].filter((i) => test(parameters[i].shape));
  const scalars = positions((shape) => shape.length === 0);
  const arrays = positions((shape) => shape.length > 0);
  const resizable = positions((shape) => shape.includes(undefined));

  function nudged(plan) {
    const change = (i, fields) => plan.with(i, { ...plan[i], ...fields });
    const resize = (length) => {
      const i = random.pick(resizable);
      const dimension = random.between(0, plan[i].shape.length - 1);
      return change(i, {
        shape: plan[i].shape.with(dimension, Math.max(0, length(plan[i].shape[dimension]))),
      });
    };
    const reassign = (value) => {
      const i = random.pick(scalars);
      return change(i, { value: value(plan[i].value) });
    };
    const overlap = () => {
      const second = random.between(1, arrays.length - 1);
      const elements = random.pick([0, 0, 1, -1, 2, -3, random.between(-8, 70)]);
      return change(arrays[second], { overlap: { with: arrays[random.between(0, second - 1)], elements } });
    };
    return random.weighted(
      [resizable.length && 3, () => resize((length) => length - 1)],
      [resizable.length && 1, () => resize((length) => random.pick([0, 1, length + 1, anyLength(random)]))],
      [scalars.length && 3, () => reassign((value) => value + random.pick([1n, -1n]))],
      [scalars.length && 0.7, () => reassign((value) => random.pick([0n, -1n, -value]))],
      [scalars.length && 2, () => reassign(() => extreme(random))],
      // The same in its low bits, or once it is doubled.
      [scalars.length && 1, () => reassign((value) => value + random.pick(EXTREMES))],
      [
        scalars.length > 1 && 1,
        () => plan.map((entry) => (entry.shape || random.chance(0.3) ? entry : { value: extreme(random) })),
      ],
      [arrays.length > 1 && 3, overlap],
      [arrays.length && 2, () => change(random.pick(arrays), { seed: random.bits() })],
      [0.01, () => plan],
    );
  }

  while (calls.length + skipped < count) {
    const roominess = random.pick([0, 0.5, 0.5, 1]);
    let plan = freshPlan(anyLength(random), () => random.chance(roominess));
    const reach = attempt(plan);
    if (reach === undefined) {
      if (random.chance(0.3)) attempt(nudged(plan));
      continue;
    }
    const isLoose = (i) =>
      resizable.includes(i) && plan[i].shape.length === 1 && plan[i].shape[0] === ROOMY_LENGTH;
    const tight = plan.map((entry, i) => (isLoose(i) ? { ...entry, shape: [reach[i]] } : entry));
    if (attempt(tight)) plan = tight;
    for (let i = 0; i < 6; i++) attempt(random.chance(0.7) ? nudged(plan) : nudged(nudged(plan)));
  }
  if (wantsLongArrays) {
    for (let round = 0; round < 4; round++) {
      const plan = freshPlan(random.between(...MEDIUM_LENGTHS), () => false);
      attempt(plan);
      for (let i = 0; i < 4; i++) attempt(nudged(plan));
    }
    for (const length of [random.between(4000, 20_000), LONG_LENGTH + random.between(0, 99)]) {
      attempt(
        freshPlan(length, () => false),
        2 * length,
      );
    }
  }
  return { calls, skipped };
}
