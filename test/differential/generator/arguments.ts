// Chooses the arguments of a unit. Random ones would mostly trap at once, so the evaluator guides the choice:
// arguments that run to the end have their arrays cut to what was needed, and are then moved over each edge.
import { arrayOn, countOf } from '../reference/arrays';
import { isFloating, TYPES, wrapper } from '../reference/numbers';
import { Random } from './random';
import { anyLength, contents, EXTREMES, extreme, ROOMY_LENGTH, roleOf, scalarMaker } from './values';

const STEP_BUDGET = 3000;
/** Long enough to overflow a 16-bit total, or 64 lanes of 8-bit ones. */
const LONG_LENGTH = 100_000;
/** Long enough for several of the blocks in which the compiler runs a loop. */
const MEDIUM_LENGTHS = [500, 1100];
const GAP_BYTES = 64;
export const CANARY = 0xa5;

/** Where an array of elements of `size` bytes begins, if it overlaps the start or the end of another. */
function startOf({ view, offset, shape }, { elements, isAtEnd }, size) {
  if (!isAtEnd) return offset + elements * size;
  return offset + countOf(shape) * globalThis[view].BYTES_PER_ELEMENT - Math.abs(elements) * size;
}

/** A plan and its neighbours share most of their entries. */
const knownElements = new WeakMap();

function elementsFor(parameter, entry) {
  if (!knownElements.has(entry)) {
    const { View, bits } = TYPES[parameter.type];
    const elements = new View(countOf(entry.shape));
    const element = contents(new Random(entry.seed), parameter, elements.length);
    if (bits === 64) for (let at = 0; at < elements.length; at++) elements[at] = BigInt(element(at));
    else for (let at = 0; at < elements.length; at++) elements[at] = Number(element(at));
    knownElements.set(entry, elements);
  }
  return knownElements.get(entry);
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
    const start = overlap ? startOf(args[overlap.with], overlap, size) : end + GAP_BYTES + (seed & 63);
    const offset = Math.max(0, start - (start % size));
    end = Math.max(end, offset + countOf(shape) * size);
    args.push({ view, offset, shape });
  }
  const memory = new Uint8Array(end + GAP_BYTES).fill(CANARY);
  for (const [i, view] of viewsOf(args, memory).entries()) view?.set(elementsFor(parameters[i], plan[i]));
  return { args, memory };
}

export function viewsOf(args, memory) {
  return args.map(
    ({ view, offset, shape }) => view && new globalThis[view](memory.buffer, offset, countOf(shape)),
  );
}

/**
 * Evaluates one call on a copy of the memory `before`. `reach` is how many elements each array needed.
 * After a trap in a parallel loop, `atLoop` is the memory when that began. Undefined if the evaluator skips the call.
 */
export function callOf(evaluate, args, before, budget) {
  const after = before.slice();
  const values = viewsOf(args, after).map((view, i) => (view ? arrayOn(view, args[i].shape) : args[i]));
  let atLoop: Uint8Array | undefined;
  const outcome = evaluate(values, budget, (runLoop) => {
    const outer = atLoop;
    atLoop ??= after.slice();
    runLoop();
    atLoop = outer;
  });
  const reach = values.map(({ usage }) => usage?.reach);
  return outcome && { args, before, after, atLoop, outcome, budget, reach };
}

/**
 * About `count` calls and those that the unit `wants` besides, and how many were skipped. `longShare` is how often
 * it gets its wish for tens of thousands of rounds, which take most of the time.
 */
export function chooseCalls(random, parameters, evaluate, wants, { count, longShare }) {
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

  function overlapped(plan) {
    const second = random.between(1, arrays.length - 1);
    const overlap = {
      with: arrays[random.between(0, second - 1)],
      elements: random.pick([0, 0, 1, -1, 2, -3, random.between(-8, 70)]),
      isAtEnd: random.chance(0.15),
    };
    return plan.with(arrays[second], { ...plan[arrays[second]], overlap });
  }

  /** With `size`, every parameter of that role has that value. */
  function freshPlan(length, spare = () => false, size = undefined) {
    const grid = [random.between(0, 7), random.pick([random.between(0, 9), random.between(0, 40)])];
    const scalar = scalarMaker(random, length, size);
    const plan = parameters.map((parameter) => {
      const [{ shape }, role] = [parameter, roleOf(parameter)];
      if (shape.length === 0) return { value: scalar(parameter) };
      if (role === 'key' && shape[0] === undefined && (length > ROOMY_LENGTH || size !== undefined)) {
        return { shape: [random.pick([4, 16, 17, 21, 256, 257, anyLength(random)])], seed: random.bits() };
      }
      const isLoose = shape.length === 1 && shape[0] === undefined && (role === 'out' || spare());
      const room = Math.max(role === 'out' ? 2 * length + 8 : length, ROOMY_LENGTH);
      const free =
        shape.length === 1 ? [isLoose ? room : length] : grid.map((side) => side + (spare() ? 2 : 0));
      return {
        shape: shape.map((fixed, dimension) => fixed ?? free[dimension]),
        seed: random.bits(),
        isLoose,
      };
    });
    return arrays.length > 1 && random.chance(wants.overlap ?? 0.1) ? overlapped(plan) : plan;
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
      [arrays.length > 1 && 3, () => overlapped(plan)],
      [arrays.length && 2, () => change(random.pick(arrays), { seed: random.bits() })],
      [0.01, () => plan],
    );
  }

  /** Tries `roomy`, then the same with just enough room, and then so many neighbours of that. */
  function explore(roomy, neighbours) {
    const reach = attempt(roomy);
    if (reach === undefined) {
      if (random.chance(0.3)) attempt(nudged(roomy));
      return;
    }
    const tight = roomy.map((entry, i) => (entry.isLoose ? { ...entry, shape: [reach[i]] } : entry));
    const plan = roomy.some(({ isLoose }) => isLoose) && attempt(tight) ? tight : roomy;
    for (let i = 0; i < neighbours; i++) attempt(random.chance(0.7) ? nudged(plan) : nudged(nudged(plan)));
  }

  const runLong = (length, size) =>
    attempt(freshPlan(length, undefined, size), Math.max(2 * length, STEP_BUDGET));

  while (calls.length + skipped < count) {
    const roominess = random.pick([0, 0.5, 0.5, 1]);
    explore(
      freshPlan(anyLength(random), () => random.chance(roominess)),
      Math.min(6, count / 5),
    );
  }
  if (wants.longArrays) {
    for (let round = 0; round < count / 15; round++)
      explore(freshPlan(random.between(...MEDIUM_LENGTHS)), Math.min(4, count / 10));
    if (random.chance(longShare)) runLong(random.between(4000, 20_000));
    if (random.chance(longShare)) runLong(LONG_LENGTH + random.between(0, 99));
  }
  if (wants.runsPast !== undefined) {
    const past = () => wants.runsPast + (random.chance(0.75) ? 5000 : random.between(1, 300));
    // These are long enough for a counter of 8 bits, and for any that starts near its end.
    for (let round = 0; round < 4; round++) runLong(random.between(257, 600), past());
    if (wants.runsPast === 2 ** 16 && random.chance(10 * longShare))
      runLong(2 ** 16 + random.between(1, 300), past());
  }
  return { calls, skipped };
}
