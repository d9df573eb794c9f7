// Index-set splitting. A loop that compares its counter with something fixed, as in `i < cut` or `i == 0`, becomes
// one loop for each run of iterations in which the answer is the same.

import type { Definitions } from '../analysis/definitions';
import { mostTrips } from '../analysis/vector-loops';
import type { Counted, Let, Value } from '../tree/ir/nodes';
import { isRelation } from '../tree/ir/operators';
import { sizeOf } from '../tree/ir/walk';
import { BOOL } from '../tree/types';
import { replacingLoops } from './pass';
import type { LoopRewriter } from './rewriting/loop-rewriter';

/** In statements. There will be up to three copies. */
const LARGEST_LOOP = 100;
const SHORTEST_LOOP = 32n;

function findTest(loop: Counted, definitions: Definitions): Let | undefined {
  if (mostTrips(loop) < SHORTEST_LOOP || sizeOf(loop.body) > LARGEST_LOOP) return undefined;
  return loop.body.statements.find((statement): statement is Let => {
    if (statement.kind !== 'let' || !isRelation(statement.value.operator)) return false;
    const { operands } = statement.value;
    return (
      operands.includes(loop.counter) && operands.some((operand) => !definitions.isInside(operand, loop))
    );
  });
}

function write(rewriter: LoopRewriter, loop: Counted, test: Let): readonly Value[] {
  const { builder } = rewriter;
  const { operator, operands } = test.value;
  const isCounterLeft = operands[0] === loop.counter;
  const [start, point] = rewriter.getAll([loop.start, operands[isCounterLeft ? 1 : 0]]);
  const end = builder.apply('max', start, rewriter.get(loop.end));
  // The counter is below the point up to `at`, and above it from `past` on.
  const at = builder.apply('min', builder.apply('max', point, start), end);
  const isReached = builder.join('&&', [
    builder.compare(start, '<=', point),
    builder.compare(point, '<', end),
  ]);
  const past = builder.select(isReached, builder.apply('+', at, builder.integer(1)), at);

  const [below, equal, above] = [-1, 0, 1].map((side) => {
    const order = isCounterLeft ? side : -side;
    return operator === '<'
      ? order < 0
      : operator === '<='
        ? order <= 0
        : (order === 0) === (operator === '==');
  });
  const runs: [Value, Value, boolean][] =
    below === above
      ? [
          [start, at, below],
          [at, past, equal],
          [past, end, above],
        ]
      : [
          [start, equal === below ? past : at, below],
          [equal === below ? past : at, end, above],
        ];
  let values: readonly Value[] = rewriter.getAll(loop.initial);
  for (const [from, to, holds] of runs.filter(([from, to]) => from !== to)) {
    rewriter.replacements.set(test, () => rewriter.set(test.value, builder.constant(BOOL, holds)));
    values = rewriter.counted(loop, from, to, values);
  }
  return values;
}

export const splitRanges = replacingLoops(findTest, write);
