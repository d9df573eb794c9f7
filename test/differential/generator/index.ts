import { respellAtRandom } from '../respell';
import { counting } from './counters';
import { IDIOMS } from './idioms';
import { nest } from './nests';
import { ranging } from './ranges';
import { rewritable } from './rewrites';
import { staling } from './stale-values';
import { grid, loop, precondition, statement, straightLine } from './statements';
import { Unit } from './unit';
import { wordwise } from './words';

const RESPELT_SHARE = 0.3;

function freeForm(u) {
  while (u.chance(0.3)) precondition(u);
  u.weighted([7, () => loop(u)], [1.5, () => grid(u)], [2, () => straightLine(u)]);
  if (u.chance(0.3)) statement(u);
}

/** The unit with this number: its class's name, its source, and what it `wants` of its arguments. */
export function generateUnit(seed, number) {
  const u = new Unit(number, seed);
  const result = u.weighted(
    [6, () => freeForm(u)],
    [3, () => nest(u)],
    [4, () => u.pick(IDIOMS)(u)],
    [5, () => rewritable(u)],
    [7, () => counting(u)],
    [3, () => wordwise(u)],
    [4, () => ranging(u)],
    [4, () => staling(u)],
  );
  const source = u.source(result);
  return {
    name: u.name,
    source: u.chance(RESPELT_SHARE) ? respellAtRandom(source, seed, number) : source,
    wants: u.wants,
  };
}
