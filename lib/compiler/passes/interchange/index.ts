// Loop order: interchange, tiling and unroll-and-jam, each behind a test that the outer iterations are independent.
//
// A nest has no check, so there is no trap to report out of order: one that may trap runs in the copy that
// `version-loops` left as it was.

import { definitionsOf } from '../../analysis/definitions';
import { loopShapeOf } from '../../analysis/loop-shape';
import type { Counted, Statement, Value } from '../../tree/ir/nodes';
import { contains } from '../../tree/ir/walk';
import { BOOL } from '../../tree/types';
import { rewriting } from '../pass';
import { LoopRewriter } from '../rewriting/loop-rewriter';
import { NestGuard } from './guard';
import { FEWEST_LANES, FEWEST_TILED, type Jam, type Plan, planOf, type Swap, type Tiling } from './plan';
import { JAMMED, Swapper } from './swap';

/** The width of a tile. More lines at a stride of a power of two evict each other (`npm run bench -- nests`). */
const TILE = 16;

/** How many iterations the outer and the inner loop must have. */
export const fewestTrips = ({ order }: Swap | Tiling): [number, number] =>
  order === 'tiled' ? [FEWEST_TILED, FEWEST_TILED] : [FEWEST_LANES, JAMMED];

function testOf(rewriter: LoopRewriter, plan: Swap | Tiling): Value {
  const [outer, inner] = fewestTrips(plan);
  return rewriter.builder.join('&&', [
    rewriter.runsAtLeast(plan.outer, outer),
    rewriter.runsAtLeast(plan.inner, inner),
    new NestGuard(rewriter, plan).write(plan.demands),
  ]);
}

function either(
  { builder }: LoopRewriter,
  { results }: Counted,
  holds: Value,
  reordered: () => readonly Value[],
  asWritten: () => readonly Value[],
): readonly Value[] {
  if (holds.kind === 'constant') return holds.value ? reordered() : asWritten();
  return builder.branch(holds, results, reordered, asWritten);
}

/** The stores of a strip are neighbours, and the lines that it loads from are used up by the next few passes. */
function writeTiles(
  rewriter: LoopRewriter,
  { outer, before, inner, along, order }: Tiling,
): readonly Value[] {
  const across = along === outer ? inner : outer;
  const [start, end] = rewriter.getAll([across.start, across.end]);
  const lanes: Counted = { ...along, info: { ...along.info, order } };
  return rewriter.inStrips(along, TILE, [], (strip) => {
    const head = { name: across.counter.name, start, end };
    const values = rewriter.builder.counted({ ...across.info, order }, head, [], [], (counter) => {
      rewriter.bindAll([across.counter], [counter]);
      return rewriter.overStrip(lanes, strip, [], [], () => {
        rewriter.statements(before);
        return rewriter.body(inner.body);
      });
    });
    return { values };
  });
}

/** Register tiling: what the swapped nest loads then serves several iterations of the loop round it. */
function writeJam(rewriter: LoopRewriter, plan: Jam): readonly Value[] {
  const { builder } = rewriter;
  const { outer, before, swap, demands, order } = plan;
  const areIndependent = new NestGuard(rewriter, plan).write(demands);
  if (areIndependent.kind === 'constant' && !areIndependent.value) return rewriter.counted(outer);
  return rewriter.inStrips({ ...outer, info: { ...outer.info, order } }, JAMMED, [], ({ from, count }) => {
    const entrances = Array.from({ length: JAMMED }, (_, row) => (): void => {
      rewriter.bindAll([outer.counter], [builder.apply('+', from, builder.integer(row))]);
      rewriter.statements(before);
    });
    const testRow = (enter: () => void): Value => {
      enter();
      return testOf(rewriter, swap);
    };
    // Only iterations that exist may be entered, since `before` may divide.
    const [holds] = builder.branch(
      builder.join('&&', [areIndependent, builder.compare(count, '==', builder.integer(JAMMED))]),
      [{ name: 'jams', type: BOOL }],
      () => [builder.join('&&', entrances.map(testRow))],
      () => [builder.constant(BOOL, false)],
    );
    const together = (): readonly Value[] => new Swapper(rewriter, swap, entrances).write();
    const inTurn = (): readonly Value[] => rewriter.counted(outer, from, builder.apply('+', from, count));
    return { values: either(rewriter, outer, holds, together, inTurn) };
  });
}

function write(rewriter: LoopRewriter, plan: Plan): readonly Value[] {
  if (plan.order === 'jammed') return writeJam(rewriter, plan);
  const reordered = (): readonly Value[] =>
    plan.order === 'tiled' ? writeTiles(rewriter, plan) : new Swapper(rewriter, plan).write();
  return either(rewriter, plan.outer, testOf(rewriter, plan), reordered, () => rewriter.counted(plan.outer));
}

export const interchange = rewriting(({ body, fastMath }) => {
  if (!contains(body, ({ kind }) => kind === 'counted')) return undefined;
  const definitions = definitionsOf(body);
  const writers = new Map<Statement, (rewriter: LoopRewriter) => readonly Value[]>();
  for (const statement of definitions.statements) {
    if (statement.kind !== 'counted' || loopShapeOf(statement).innerLoops === 0) continue;
    const plan = planOf(definitions, statement, fastMath);
    if ('order' in plan) writers.set(statement, (rewriter) => write(rewriter, plan));
  }
  return writers.size > 0 ? new LoopRewriter(definitions, writers) : undefined;
});
