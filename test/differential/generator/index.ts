import { respellAtRandom } from '../respell';
import { columns } from './columns';
import { counting } from './counters';
import { adopt, DIALECTS } from './dialects';
import { IDIOMS } from './idioms';
import { lifetimes } from './lifetimes';
import { nest } from './nests';
import { parallelLoop, withParallel } from './parallel-loops';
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

/** Loops over arrays of numbers, with no more of the language than respelling knows. */
const plain = (u) =>
  u.weighted(
    [6, () => freeForm(u)],
    [3, () => nest(u)],
    [4, () => u.pick(IDIOMS)(u)],
    [5, () => rewritable(u)],
    [7, () => counting(u)],
    [3, () => wordwise(u)],
    [4, () => ranging(u)],
    [4, () => staling(u)],
    [2, () => columns(u)],
  );

const speaking = (dialect) => (u) => {
  adopt(u, dialect);
  if (u.chance(0.3)) adopt(u, u.pick(Object.values(DIALECTS)));
  if (u.chance(0.5)) {
    u.pick(dialect.statements)(u);
    return u.chance(0.4) ? freeForm(u) : u.pick(u.extras.statements)(u);
  }
  u.meddling = 0.35;
  return u.chance(0.3) ? freeForm(u) : plain(u);
};

/** Each kind of unit, with its weight. One that is `marked` is any other, with `[Parallel]` before some loop. */
const FAMILIES = {
  plain: [10, plain],
  views: [3, speaking(DIALECTS.views)],
  references: [3, speaking(DIALECTS.references)],
  aggregates: [1, speaking(DIALECTS.aggregates)],
  words: [1, speaking(DIALECTS.words)],
  vectors: [1, speaking(DIALECTS.vectors)],
  library: [1, speaking(DIALECTS.library)],
  wrap32: [1, speaking(DIALECTS.wrap32)],
  switches: [1, speaking(DIALECTS.switches)],
  lifetimes: [1, lifetimes],
  parallel: [4, parallelLoop],
  marked: [2, (u) => (u.chance(0.5) ? plain : speaking(u.pick(Object.values(DIALECTS))))(u)],
};

export const FAMILY_NAMES = Object.keys(FAMILIES);

/** The unit with this number, of one of `families`: its class's name, its source, and what it `wants` of its arguments. */
export function generateUnit(seed, number, families = FAMILY_NAMES) {
  const u = new Unit(number, seed);
  const family = u.weighted(...families.map((name) => [FAMILIES[name][0], () => name]));
  const result = FAMILIES[family][1](u);
  const written = u.source(typeof result === 'string' ? result : undefined);
  const source = family === 'marked' ? withParallel(u, written) : written;
  const isRespelt = family === 'plain' && u.chance(RESPELT_SHARE);
  return { name: u.name, source: isRespelt ? respellAtRandom(source, seed, number) : source, wants: u.wants };
}
