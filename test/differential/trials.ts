// A trial is a unit with its calls, and with what the evaluator says of each.
import { compiles } from './builds';
import { callOf, chooseCalls } from './generator/arguments';
import { generateUnit } from './generator/index';
import { PARALLEL } from './generator/parallel-loops';
import { Random } from './generator/random';
import { entryOf, evaluator } from './reference/evaluator';
import { parse } from './reference/syntax';
import { timed } from './stopwatch';

/** How hard a unit is tried: see `chooseCalls`. */
const THOROUGH = { count: 60, longShare: 1 };

function prepare(source) {
  const members = parse(source);
  return { parameters: entryOf(members).parameters, evaluate: evaluator(members) };
}

/** Chooses arguments for `unit`, which has a `name` and a `source`. */
export function trialOf({ name, source, wants = {} }, effort = {}, random = new Random(0)) {
  const { parameters, evaluate } = prepare(source);
  return {
    name,
    source,
    parameters,
    ...chooseCalls(random, parameters, evaluate, wants, { ...THOROUGH, ...effort }),
  };
}

/** `unit`, less its `[Parallel]` attributes if the compiler refuses it. Any other error then shows when it is built. */
function accepted(unit) {
  if (!unit.source.includes(PARALLEL) || compiles(unit.source)) return unit;
  const lines = unit.source.split('\n').filter((line) => line.trim() !== PARALLEL);
  return { ...unit, source: lines.join('\n'), wasRefused: true };
}

/** The trial of the generated unit with this number. It depends on nothing but the arguments. */
export function generateTrial(seed, number, { families = undefined, ...effort } = {}) {
  const unit = timed('generating', () => accepted(generateUnit(seed, number, families)));
  const trial = timed('evaluating', () => trialOf(unit, effort, new Random(number, seed)));
  return { ...trial, wasRefused: unit.wasRefused, reducesOnlyBins: unit.wants.reducesOnlyBins };
}

/** Another source with the same parameters, on the arguments of some calls. Undefined if the evaluator skips one. */
export function retrial(name, source, ...earlier) {
  const { parameters, evaluate } = prepare(source);
  const calls = earlier.map(({ args, before, budget }) => callOf(evaluate, args, before, budget));
  return calls.every(Boolean) ? { name, source, parameters, calls } : undefined;
}

/** One file that holds every unit, and the line at which each begins. */
export function joinSources(trials) {
  let line = 1;
  const firstLines = trials.map(({ source }) => {
    const first = line;
    line += source.split('\n').length;
    return first;
  });
  return { source: trials.map(({ source }) => source).join('\n'), firstLines };
}
