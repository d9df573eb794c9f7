// A search, or a running minimum, does nothing in most iterations, but a C compiler cannot vectorise the few in
// which it does. It can vectorise the question whether anything would happen in a whole strip.

import { mostTrips } from '../../analysis/vector-loops';
import type { Body, Counted, Label, Load, Value } from '../../tree/ir/nodes';
import { operandsIf } from '../../tree/ir/values';
import { hull } from '../../tree/range';
import { BOOL, INT, type IntegerType, integerType, UINT } from '../../tree/types';
import { replacingLoops } from '../pass';
import type { Builder } from '../rewriting/builder';
import { covers, validityOf } from '../rewriting/formulas';
import type { LoopRewriter } from '../rewriting/loop-rewriter';
import { findScan, type Scan } from './scans';

const stripOf = ({ bits }: Scan): number => (bits === 8 ? 128 : 64);
const short = (loop: Counted): Counted => ({ ...loop, info: { ...loop.info, isShort: true } });
const DEEPEST_CHANGE = 6;

/** A condition that holds whenever `next` differs from `value`. */
function mayChange(builder: Builder, value: Value, next: Value, depth = DEEPEST_CHANGE): Value {
  if (next === value || depth === 0) return builder.constant(BOOL, next !== value);
  const [condition, ...arms] = operandsIf(next, 'select') ?? [];
  if (condition)
    return builder.select(
      condition,
      mayChange(builder, value, arms[0], depth - 1),
      mayChange(builder, value, arms[1], depth - 1),
    );
  const [least, greatest] = [operandsIf(next, 'min'), operandsIf(next, 'max')];
  const rival =
    (least ?? greatest)?.includes(value) && (least ?? greatest)?.find((operand) => operand !== value);
  if (!rival) return builder.constant(BOOL, true);
  const [winner, loser] = least ? [rival, value] : [value, rival];
  // Of floats, a NaN or a zero of the other sign wins too.
  return next.type.kind === 'float'
    ? builder.apply('!', builder.compare(loser, '<', winner))
    : builder.compare(winner, '<', loser);
}

/** Runs both arms of every branch, but no event. Gives what the body yields, and whether an event would have run. */
function probe(
  rewriter: LoopRewriter,
  scan: Scan,
  body: Body,
  read: (load: Load) => Value,
): [Value[], Value] {
  const { builder } = rewriter;
  const events: Value[] = [];
  for (const statement of body.statements) {
    if (statement.kind === 'load') {
      rewriter.set(statement.variable, read(statement));
    } else if (statement.kind === 'if') {
      const condition = rewriter.get(statement.condition);
      const [[first, ifTrue], [second, ifFalse]] = [statement.whenTrue, statement.whenFalse].map(
        (arm): [Value[], Value] =>
          scan.events.has(arm) ? [[], builder.constant(BOOL, true)] : probe(rewriter, scan, arm, read),
      );
      events.push(builder.select(condition, ifTrue, ifFalse));
      rewriter.setAll(
        statement.results,
        statement.results.map((_, i) =>
          builder.select(condition, first[i] ?? second[i], second[i] ?? first[i]),
        ),
      );
    } else {
      rewriter.statement(statement);
    }
  }
  return [rewriter.getAll(body.end.values), builder.join('||', events)];
}

/**
 * Whether anything would happen in the strip that begins at `from`. It reads elements that the loop might never
 * reach, so it tests their bounds itself, whatever the analysis has proven, and else jumps to `stop`.
 */
function scanStrip(
  rewriter: LoopRewriter,
  loop: Counted,
  scan: Scan,
  from: Value,
  values: readonly Value[],
  stop: Label,
): Value {
  const { builder } = rewriter;
  const length = stripOf(scan);
  const still = new Map<Value, Value>(loop.variables.map((variable, i) => [variable, values[i]]));
  const starts = new Map<Load, Value[]>();
  for (const [load, stride] of scan.loads) {
    const [array, first] = load.place.operands.map((operand) => rewriter.at(loop, operand, from, still));
    const lowest = builder.apply('-', first, builder.integer(stride < 0n ? length - 1 : 0));
    const isInside = builder.join('&&', [
      ...validityOf(builder, array),
      ...covers(builder, array, lowest, stride === 0n ? 1 : length),
    ]);
    builder.when(builder.apply('!', isInside), () => builder.jump(stop, [from]));
    starts.set(load, [array, lowest]);
    if (stride === 0n)
      still.set(
        load.variable,
        builder.load({ ...load.place, operands: [array, first] }, load.variable, load.isPinned),
      );
  }

  // The order of the lanes makes no difference, and memory is best read upwards.
  const isReversed = [...scan.loads.values()].every((stride) => stride <= 0n);
  const type: IntegerType = integerType(scan.bits as IntegerType['bits'], false);
  const zero = builder.integer(0, type);
  const [found] = rewriter.overStrip(
    loop,
    { from, count: builder.integer(length) },
    [{ name: 'found', type }],
    [zero],
    (lane, [before]) => {
      const mirrored = builder.apply('-', builder.integer(length - 1), lane);
      if (isReversed) rewriter.bindAll([loop.counter], [builder.apply('+', from, mirrored)]);
      rewriter.bindAll(loop.variables, values);
      const [next, happens] = probe(rewriter, scan, loop.body, (load) => {
        const [array, lowest] = starts.get(load) as Value[];
        const offset = isReversed || scan.loads.get(load) === 1n ? lane : mirrored;
        return (
          still.get(load.variable) ??
          builder.load(
            { ...load.place, operands: [array, builder.apply('+', lowest, offset)] },
            load.variable,
          )
        );
      });
      const any = builder.join('||', [
        happens,
        ...next.map((value, i) => mayChange(builder, values[i], value)),
      ]);
      return [builder.apply('|', before, builder.select(any, builder.integer(-1, type), zero))];
    },
  );
  return builder.compare(found, '!=', zero);
}

function inStrips(rewriter: LoopRewriter, loop: Counted, scan: Scan): readonly Value[] {
  const { builder } = rewriter;
  const length = stripOf(scan);
  const position = {
    name: 'from',
    type: INT,
    range: hull(rewriter.get(loop.start).range, rewriter.get(loop.end).range),
  };
  // The first strip runs as it is, so that a search that ends early pays little.
  return rewriter.inStrips(loop, length, [], (strip) => {
    const end = builder.apply('+', strip.from, strip.count);
    const values = rewriter.counted(short(loop), strip.from, end, strip.values);
    const [next] = builder.block('stop', [position], (stop) => {
      builder.loop(loop.info, [position], [end], ([from]) => {
        const isShort = builder.compare(rewriter.remaining(loop, from), '<', builder.integer(length, UINT));
        builder.when(isShort, () => builder.jump(stop, [from]));
        builder.when(scanStrip(rewriter, loop, scan, from, values, stop), () => builder.jump(stop, [from]));
        return [builder.apply('+', from, builder.integer(length))];
      });
      return [];
    });
    return { values, next };
  });
}

export const skipAhead = replacingLoops(
  (loop, definitions) => {
    const scan = findScan(loop, definitions);
    return scan && mostTrips(loop) >= 2 * stripOf(scan) ? scan : undefined;
  },
  (rewriter, loop, scan) =>
    rewriter.builder.branch(
      rewriter.runsAtLeast(loop, 2 * stripOf(scan)),
      loop.results,
      () => inStrips(rewriter, loop, scan),
      () => rewriter.counted(short(loop)),
    ),
);
