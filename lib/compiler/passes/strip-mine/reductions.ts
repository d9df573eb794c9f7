// Reductions that a C compiler would vectorise in 64-bit lanes, or not at all. Over one strip of iterations a count
// or a sum of small values fits a narrow integer, and the last index at which a condition held is a narrow maximum.

import type { Definitions } from '../../analysis/definitions';
import { isFormula } from '../../analysis/loop-shape';
import { accessesOf, bitsOf, isVectorisable, mostTrips } from '../../analysis/vector-loops';
import type { Counted, Statement, Value, Variable } from '../../tree/ir/nodes';
import { operandsIf } from '../../tree/ir/values';
import { contains, walk, walkUses } from '../../tree/ir/walk';
import { hull, magnitude, point, type Range, unwrappedRange } from '../../tree/range';
import { INT, INT32, type IntegerType, integerType, UINT32 } from '../../tree/types';
import { replacingLoops } from '../pass';
import type { LoopRewriter } from '../rewriting/loop-rewriter';

interface Reduction {
  /** That of the part that one strip gives. */
  readonly type: IntegerType;
  /** How many iterations a part holds. */
  readonly capacity: bigint;
  /** For a last index: the select that takes it, and whether it does so where its condition holds. */
  readonly last?: { readonly condition: Value; readonly takesIf: boolean; readonly taken: Value };
}

const PART_TYPES = [integerType(8, false), integerType(16, false), INT32];
/** A whole number of the widest vectors. */
const LANES = 64n;
/** In shorter strips, adding up the lanes at each end costs more than narrow lanes save (bench/loops). */
const SHORTEST_STRIP = 192n;
const LONGEST_STRIP = 1n << 30n;
const SHORTEST_LOOP = 32n;

function partFor(
  fits: (type: IntegerType) => bigint,
  narrowest: number,
  wholeBits: number,
): Reduction | undefined {
  const type = PART_TYPES.find(
    (it) => it.bits >= narrowest && it.bits < wholeBits && fits(it) >= SHORTEST_STRIP,
  );
  return type && { type, capacity: fits(type) - (fits(type) % LANES) };
}

/** What an iteration adds to the variable, if nothing else depends on the variable. */
function gainOf(definitions: Definitions, loop: Counted, variable: Variable, next: Value): Range | undefined {
  const { bits } = variable.type as IntegerType;
  const gains = new Map<Value, Range>([[variable, point(0n)]]);
  const links = new Set<Statement | undefined>([undefined]);
  const merge = (value: Value, sources: readonly Value[]): void => {
    const ranges = sources.flatMap((source) => gains.get(source) ?? []);
    if (ranges.length === sources.length) gains.set(value, ranges.reduce(hull));
  };
  let isClosed = true;
  const visit = (statement: Statement): boolean => {
    if (statement.kind === 'if') {
      for (const arm of [statement.whenTrue, statement.whenFalse]) walk(arm, visit);
      for (const result of statement.results) {
        merge(result, definitions.sourcesOf(result));
        isClosed &&= gains.has(result) || !definitions.sourcesOf(result).some((source) => gains.has(source));
      }
    } else if (
      statement.kind === 'let' &&
      statement.value.type.kind === 'integer' &&
      statement.value.type.bits >= bits
    ) {
      const { value } = statement;
      const { operator, operands } = value;
      const [a, b] = operator === '+' && gains.has(operands[1]) ? operands.toReversed() : operands;
      const before = gains.get(a);
      if (operator === 'select') merge(value, operands.slice(1));
      else if (operator === 'convert') merge(value, operands);
      else if ((operator === '+' || operator === '-') && before && !gains.has(b))
        gains.set(value, unwrappedRange(operator, 64, before, b.range));
      if (gains.has(value)) links.add(statement);
    }
    return false;
  };
  walk(loop.body, visit);
  walkUses(loop.body, (value, user) => {
    isClosed &&= !gains.has(value) || links.has(user);
  });
  const isOnlyItsOwn = loop.body.end.values.filter((value) => gains.has(value)).length === 1;
  return isClosed && isOnlyItsOwn ? gains.get(next) : undefined;
}

function lastIndexOf(
  definitions: Definitions,
  loop: Counted,
  variable: Variable,
  next: Value,
): Reduction['last'] {
  const [condition, whenTrue, whenFalse] = operandsIf(next, 'select') ?? [];
  const takesIf = whenFalse === variable;
  const taken = takesIf ? whenTrue : whenFalse;
  if (!condition || (!takesIf && whenTrue !== variable)) return undefined;
  let uses = 0;
  walkUses(loop.body, (value) => {
    if (value === variable || value === next) uses++;
  });
  const followsCounter =
    definitions.isInside(taken, loop) && isFormula(definitions, loop, taken, (leaf) => leaf === loop.counter);
  return uses === 2 && followsCounter ? { condition, takesIf, taken } : undefined;
}

function plan(loop: Counted, definitions: Definitions): (Reduction | undefined)[] | undefined {
  if (!isVectorisable(definitions, loop) || mostTrips(loop) < SHORTEST_LOOP) return undefined;
  const widest = Math.max(...accessesOf(loop).map(bitsOf));
  // A sum of absolute differences in 32 bits has an instruction of its own.
  const addsDifferences = contains(
    loop.body,
    (it) => it.kind === 'let' && (it.value.operator === 'abs' || it.value.operator === 'absDiff'),
  );
  const reductions = loop.variables.map((variable, i): Reduction | undefined => {
    const next = loop.body.end.values[i];
    const last = lastIndexOf(definitions, loop, variable, next);
    if (last) return { ...(partFor(({ max }) => max, Math.min(widest, 32), 64) as Reduction), last };
    const gain = variable.type.kind === 'integer' ? gainOf(definitions, loop, variable, next) : undefined;
    if (gain === undefined || magnitude(gain) === 0n) return undefined;
    const fits = ({ max, signed }: IntegerType): bigint =>
      signed || gain.min >= 0n ? max / magnitude(gain) : 0n;
    const type = variable.type as IntegerType;
    const narrow = partFor(fits, addsDifferences ? Math.max(widest, 32) : widest, type.bits);
    // A C compiler knows a sum of what is chosen, but not a choice between two sums.
    const isChosen = next.kind === 'variable' || operandsIf(next, 'select') !== undefined;
    return narrow ?? (isChosen ? { type, capacity: LONGEST_STRIP } : undefined);
  });
  return reductions.some(Boolean) ? reductions : undefined;
}

function write(
  rewriter: LoopRewriter,
  loop: Counted,
  reductions: readonly (Reduction | undefined)[],
): readonly Value[] {
  const { builder } = rewriter;
  const { variables, body } = loop;
  const length = Math.min(...reductions.map((reduction) => Number(reduction?.capacity ?? Infinity)));
  const templates = variables.map((variable, i) =>
    reductions[i] ? { name: `${variable.name}_part`, type: reductions[i].type } : variable,
  );
  return rewriter.inStrips(loop, length, [], (strip) => {
    const initial = strip.values.map((value, i) =>
      reductions[i] ? builder.integer(0, reductions[i].type) : value,
    );
    const parts = rewriter.overStrip(loop, strip, templates, initial, (lane, values) => {
      // From zero, what an iteration makes of a sum is what it adds.
      rewriter.bindAll(
        variables,
        values.map((value, i) => {
          const reduction = reductions[i];
          return reduction
            ? reduction.last
              ? strip.values[i]
              : builder.integer(0, variables[i].type)
            : value;
        }),
      );
      return rewriter.body(body).map((next, i) => {
        const reduction = reductions[i];
        if (reduction === undefined) return next;
        const { type, last } = reduction;
        if (last === undefined) return builder.apply('+', values[i], builder.convert(type, next));
        const mark = builder.apply('+', builder.convert(type, lane), builder.integer(1, type));
        const condition = rewriter.get(last.condition);
        return builder.apply(
          'max',
          values[i],
          builder.masked(last.takesIf ? condition : builder.apply('!', condition), mark),
        );
      });
    });
    const values = parts.map((part, i) => {
      const [reduction, before] = [reductions[i], strip.values[i]];
      if (reduction === undefined) return part;
      if (reduction.last === undefined) return builder.apply('+', before, builder.convert(before.type, part));
      // GCC 16 would take the test for zero into the loop, and then see no reduction there.
      const mark = builder.convert(INT, builder.apply('opaque', builder.convert(UINT32, part)));
      // Even without a mark it must be a value that the counter takes: of another, the formula might divide by zero.
      const lane = builder.apply('max', builder.apply('+', mark, builder.integer(-1)), builder.integer(0));
      const counter = builder.apply('+', strip.from, lane);
      return builder.select(
        builder.compare(mark, '==', builder.integer(0)),
        before,
        rewriter.at(loop, reduction.last.taken, counter),
      );
    });
    return { values };
  });
}

export const splitReductions = replacingLoops(plan, write);
