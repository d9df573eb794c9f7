// One `int` parameter in `min(pixels[i] + gain, 255)` forces 64-bit lanes on the whole loop, although its value is
// nearly always small, and so does a test of the counter. Such a loop gets a second copy for small values, which the
// narrowing pass can then compute in 32 bits or fewer.

import { Definitions } from '../analysis/definitions';
import { inferRanges } from '../analysis/ranges';
import { accessesOf, bitsOf, isVectorisable, mostTrips } from '../analysis/vector-loops';
import type { Counted, Operation, Value } from '../tree/ir/nodes';
import { isRelation } from '../tree/ir/operators';
import { unextended } from '../tree/ir/values';
import { walkUses } from '../tree/ir/walk';
import { overlap, type Range, within } from '../tree/range';
import { INT32, type IntegerType, integerType, UINT32 } from '../tree/types';
import { exactOperandsOf } from './narrow/demands';
import { sumComparisonOf } from './narrow/sums';
import { replacingLoops } from './pass';
import type { Builder } from './rewriting/builder';
import type { LoopRewriter } from './rewriting/loop-rewriter';

const SHORT = integerType(16, true);
/** What to try, each of use in fewer calls than the one before. The last leaves room for a sum in 16 bits. */
const RANGES: readonly Range[] = [
  INT32,
  { min: 0n, max: INT32.max },
  SHORT,
  { min: -(1n << 13n), max: 1n << 13n },
];
const SMALL_COUNTER: Range = { min: 0n, max: INT32.max - 1n };
const SHORTEST_LOOP = 8n;
const MOST_CANDIDATES = 8;

/** The range in which the second copy takes each value to lie. The counter may be one of them. */
type Choice = Map<Value, Range>;

/** The type of the elements that a value is compared with, if the loop has no other use for it. */
function comparedType(users: readonly (Operation | undefined)[], value: Value): IntegerType | undefined {
  const types = users.map((user) => {
    const other =
      user && isRelation(user.operator) ? user.operands.find((operand) => operand !== value) : undefined;
    return other && unextended(other).type;
  });
  const [type] = types;
  return type?.kind === 'integer' && type.bits < 32 && types.every((other) => other === type)
    ? type
    : undefined;
}

function choose(loop: Counted, outer: Definitions): Choice | undefined {
  if (!isVectorisable(outer, loop) || mostTrips(loop) < SHORTEST_LOOP) return undefined;
  const widths = accessesOf(loop).map(bitsOf);
  if (Math.min(...widths) === 64) return undefined;
  const users = new Map<Value, (Operation | undefined)[]>();
  walkUses(loop.body, (value, user) => {
    const isFixed = value === loop.counter || !outer.isInside(value, loop);
    if (isFixed && value.type.kind === 'integer' && !within(value.range, SHORT) && value.kind !== 'constant')
      users.set(value, [...(users.get(value) ?? []), user?.kind === 'let' ? user.value : undefined]);
  });
  const candidates = [...users.keys()].slice(0, MOST_CANDIDATES);

  const definitions = new Definitions({ statements: [loop], end: { kind: 'unreachable', values: [] } });
  const operations = definitions.statements.flatMap((it) =>
    it.kind === 'let' && exactOperandsOf(it.value).length > 0 ? it.value : [],
  );
  const costOf = (choice: Choice): number => {
    const assumed = [...choice].map(([value, type]): [Value, Range] => [
      value,
      overlap(value.range, value === loop.counter ? SMALL_COUNTER : type),
    ]);
    const rangeOf = inferRanges(definitions, new Map(assumed.filter(([, { min, max }]) => min <= max)));
    const fits = (operation: Operation, type: Range): boolean =>
      exactOperandsOf(operation).every((it) => within(rangeOf(it), type));
    const costs = operations.map((operation): number => {
      if (fits(operation, INT32) || fits(operation, UINT32)) return 0;
      const sum = sumComparisonOf(operation, rangeOf);
      return sum === undefined ? 4 : sum.isDoubled || rangeOf(sum.z).min >= -1n ? 2 : 3;
    });
    const missesShortLanes =
      Math.max(...widths) <= 16 && !operations.every((operation) => fits(operation, SHORT));
    return costs.reduce((a, b) => a + b, Number(missesShortLanes));
  };

  const compared: Choice = new Map();
  for (const value of candidates) {
    const type = value === loop.counter ? undefined : comparedType(users.get(value) ?? [], value);
    if (type && !within(value.range, type)) compared.set(value, type);
  }
  // Of equally good choices the first serves the most values.
  let best = compared;
  for (const range of operations.length > 0 ? RANGES : []) {
    const choice: Choice = new Map(candidates.map((value) => [value, compared.get(value) ?? range]));
    const cost = costOf(choice);
    if (cost >= costOf(best)) continue;
    // A value that makes no difference, such as a large mask, must not keep calls from the second copy.
    for (const value of candidates.filter((candidate) => !compared.has(candidate))) {
      choice.delete(value);
      if (costOf(choice) > cost) choice.set(value, range);
    }
    best = choice;
  }
  return best.size > 0 ? best : undefined;
}

function clamped(builder: Builder, value: Value, range: Range): Value {
  const { min, max } = overlap(range, value.type as IntegerType);
  return builder.apply(
    'min',
    builder.apply('max', value, builder.integer(min, value.type)),
    builder.integer(max, value.type),
  );
}

function write(rewriter: LoopRewriter, loop: Counted, choice: Choice): readonly Value[] {
  const { builder } = rewriter;
  const values = [...choice.keys()].filter((value) => value !== loop.counter);
  const usual = rewriter.getAll(values);
  const small = usual.map((value, i) => clamped(builder, value, choice.get(values[i]) as Range));
  const conditions = usual.map((value, i) => builder.compare(value, '==', small[i]));
  let [start, end] = [rewriter.get(loop.start), rewriter.get(loop.end)];
  if (choice.has(loop.counter)) {
    const [lowest, highest] = [builder.integer(0), builder.integer(INT32.max)];
    conditions.push(builder.compare(lowest, '<=', start), builder.compare(end, '<=', highest));
    [start, end] = [builder.apply('max', start, lowest), builder.apply('min', end, highest)];
  }
  const initial = rewriter.getAll(loop.initial);
  const smallCopy = (): readonly Value[] => {
    rewriter.bindAll(values, small);
    const results = rewriter.counted(loop, start, end, initial);
    rewriter.bindAll(values, usual);
    return results;
  };
  // Hardly any array is too long for a small counter.
  const info = { ...loop.info, isCold: values.length === 0 };
  return builder.branch(builder.join('&&', conditions), loop.results, smallCopy, () =>
    rewriter.counted({ ...loop, info }),
  );
}

export const specialise = replacingLoops(choose, write);
