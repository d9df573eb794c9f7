// Where paths meet.

import type { Value } from '../../tree/ir/nodes';
import { hull, overlap, wrapped } from '../../tree/range';
import type { IntegerType } from '../../tree/types';
import { type Atom, unwrapped } from '../logic/atoms';
import type { Fact, Facts } from '../logic/facts';
import { Polynomial } from '../logic/polynomial';
import { exact } from './arithmetic';
import type { Arrival, Walk } from './walk';

/** Beyond this many paths, only the range of a value is kept, not each case. */
const MOST_ARMS = 4;
const FACTS_PER_ARM = 12;
/** Beyond this many, the range is found without the facts of each path, which are slow to switch between. */
const MOST_PATHS = 16;

/** The facts that every path has found for itself, each in its weakest form. */
function sharedFacts(common: Facts, paths: readonly (readonly Fact[])[]): Facts {
  let facts = common;
  const [first, ...others] = paths.map((path) => new Map(path.map((entry) => [entry.fact.shape, entry])));
  for (const [shape, { fact, origin }] of first) {
    const rivals = others.flatMap((path) => path.get(shape)?.fact ?? []);
    if (rivals.length < others.length) continue;
    const weakest = rivals.reduce((a, b) => (a.constant > b.constant ? a : b), fact);
    facts = facts.assume(weakest, origin);
  }
  return facts;
}

const commonTo = (all: readonly Facts[]): Facts => all.reduce((a, b) => a.commonWith(b));

/** What is known on each of some paths, of which there is at least one. */
export function joinFacts(paths: readonly Facts[]): Facts {
  const live = paths.filter(({ impossible }) => !impossible);
  if (live.length <= 1) return live[0] ?? paths[0];
  const common = commonTo(live);
  return live.length > MOST_ARMS
    ? common
    : sharedFacts(
        common,
        live.map((facts) => facts.since(common)),
      );
}

/** Continues from where the paths meet. Returns the polynomial of each integer that they all hand over. */
export function join(
  walk: Walk,
  results: readonly Value[],
  arrivals: readonly Arrival[],
): (Polynomial | undefined)[] {
  const live = arrivals.filter(({ facts }) => !facts.impossible);
  if (live.length === 0) {
    walk.facts = walk.facts.unreachable();
    return [];
  }
  const paths = live.map(({ facts }) => facts);
  const common = commonTo(paths);
  walk.facts = joinFacts(paths);
  const choice =
    live.length > MOST_ARMS
      ? undefined
      : paths.map((facts) => ({
          facts: facts
            .since(common)
            .slice(-FACTS_PER_ARM)
            .map(({ fact }) => fact),
          values: new Map<Atom, Polynomial>(),
        }));

  const merge = (result: Value, values: readonly Polynomial[]): Polynomial => {
    const type = result.type as IntegerType;
    if (values.every(({ key }) => key === values[0].key)) return values[0];
    const forms = values.map((value) => unwrapped(value, type.bits));
    if (forms.every(({ key }) => key === forms[0].key)) return forms[0];
    if (live.length > MOST_PATHS)
      return Polynomial.of(
        walk.atoms.opaque(values.map((value) => wrapped(value.range(), type)).reduce(hull), result),
      );
    const cases = values.map((value, i) => exact(walk, value, type, paths[i]));
    const range = overlap(cases.map((value, i) => paths[i].rangeOf(value)).reduce(hull), result.range);
    const atom = walk.atoms.opaque(range.min <= range.max ? range : result.range, result, choice);
    for (const [i, arm] of choice?.entries() ?? []) arm.values.set(atom, cases[i]);
    return Polynomial.of(atom);
  };

  return results.map((result, position) => {
    const given = live.map(({ values }) => values[position]);
    if (given.every((value) => value instanceof Polynomial)) return merge(result, given);
    if (live.length <= MOST_ARMS && given.every((value) => Array.isArray(value))) {
      const outcomes = [0, 1].map((side) => joinFacts(given.map((value) => value[side])));
      walk.implications.set(
        result,
        outcomes.map((facts) => (facts.impossible ? undefined : facts.since(common))),
      );
    }
    return undefined;
  });
}
