// `key[i & 3]` and `key[i % n]` read the same few elements over and over, which no C compiler vectorises. Written
// out into a table, they become a plain run of elements.

import { isNamed } from '../../analysis/aliasing';
import type { Definitions } from '../../analysis/definitions';
import { type LinearForm, linearFormOf } from '../../analysis/linear-forms';
import { accessesOf, isStraight, mostTrips } from '../../analysis/vector-loops';
import type { Counted, Load, Value } from '../../tree/ir/nodes';
import { newVariable, type Template, unextended } from '../../tree/ir/values';
import { least } from '../../tree/range';
import { BOOL, elementOf, INT, type IntegerType, type Type, UINT } from '../../tree/types';
import { replacingLoops } from '../pass';
import { validityOf, valueOfForm } from '../rewriting/formulas';
import type { LoopRewriter } from '../rewriting/loop-rewriter';

/** Iterations in a strip. It is also the longest period. */
const STRIP = 256;
/** Filling the tables pays from this many iterations on. */
const SHORTEST_LOOP = 2 * STRIP;
const MOST_TABLES = 2;
/** Two values up to here add up without wrapping. */
const FAR = INT.max / 2n;
const PHASE: Template = { name: 'phase', type: INT, range: { min: 0n, max: BigInt(STRIP - 1) } };

interface Read {
  readonly load: Load;
  /** What is reduced: the counter plus something fixed. */
  readonly position: LinearForm;
  readonly modulus: Value;
  readonly isMask: boolean;
}

interface Plan {
  readonly reads: readonly Read[];
  /** The whole arrays that the loop stores into. */
  readonly written: readonly Value[];
}

function periodicRead(loop: Counted, load: Load, isFixed: (value: Value) => boolean): Read | undefined {
  const { operator, operands, type } = load.place;
  if (operator !== 'element' || !isFixed(operands[0]) || (type.kind !== 'integer' && type.kind !== 'float'))
    return undefined;
  let index = unextended(operands[1]);
  // An index that is in range is the same in either signedness.
  if (
    index.kind === 'operation' &&
    index.operator === 'convert' &&
    index.operands[0].type.kind === 'integer' &&
    index.operands[0].type.bits === 64 &&
    (index.type as IntegerType).bits === 64
  )
    [index] = index.operands;
  if (index.kind !== 'operation' || (index.operator !== '&' && index.operator !== '%')) return undefined;
  const isMask = index.operator === '&';
  const [moving, modulus] =
    isMask && isFixed(index.operands[0]) ? index.operands.toReversed() : index.operands;
  const position = linearFormOf(moving, isFixed);
  const follows = [...position.terms].every(([term, factor]) =>
    term === loop.counter ? factor === 1n : isFixed(term),
  );
  return follows && position.terms.has(loop.counter) && isFixed(modulus)
    ? { load, position, modulus, isMask }
    : undefined;
}

function wholeOf(view: Value): Value {
  let whole = view;
  while (whole.kind === 'operation' && whole.operator !== 'field' && whole.operator !== 'global')
    whole = whole.operands[0];
  return whole;
}

function plan(loop: Counted, definitions: Definitions): Plan | undefined {
  if (!isStraight(loop) || mostTrips(loop) < SHORTEST_LOOP) return undefined;
  const isFixed = (value: Value): boolean => !definitions.isInside(value, loop);
  const accesses = accessesOf(loop);
  const reads = accesses.flatMap(
    (access) => (access.kind === 'load' && periodicRead(loop, access, isFixed)) || [],
  );
  const stores = accesses.filter(({ kind, place }) => kind === 'store' && !isNamed(place));
  const written = [...new Set(stores.map(({ place }) => wholeOf(place.operands[0])))];
  return reads.length > 0 && reads.length <= MOST_TABLES && written.every(isFixed)
    ? { reads, written }
    : undefined;
}

interface Source {
  readonly key: Value;
  readonly first: Value;
  readonly period: Value;
  /** Under these the table gives what the loop would read. */
  readonly conditions: readonly Value[];
}

function sourceOf(rewriter: LoopRewriter, loop: Counted, read: Read, written: readonly Value[]): Source {
  const { builder } = rewriter;
  const atMost = (a: Value | bigint, b: Value | bigint): Value =>
    builder.compare(
      typeof a === 'bigint' ? builder.integer(a) : a,
      '<=',
      typeof b === 'bigint' ? builder.integer(b) : b,
    );
  const type = read.modulus.type as IntegerType;
  const [start, key] = [rewriter.get(loop.start), rewriter.get(read.load.place.operands[0])];
  const termOf = (term: Value): Value => (term === loop.counter ? start : rewriter.get(term));
  const first = builder.convert(INT, valueOfForm(builder, read.position, type, termOf));
  const modulus = builder.convert(INT, rewriter.get(read.modulus));
  const period = read.isMask ? builder.apply('+', modulus, builder.integer(1)) : modulus;
  const count = rewriter.remaining(loop, start);
  const conditions = [
    ...validityOf(builder, key),
    atMost(0n, first),
    atMost(first, FAR),
    builder.compare(count, '<=', builder.integer(FAR, UINT)),
    atMost(builder.apply('+', first, builder.convert(INT, count)), least(type.max, INT.max)),
    atMost(1n, period),
    atMost(period, BigInt(STRIP)),
    atMost(period, builder.length(key)),
    ...(read.isMask ? [builder.compare(builder.apply('&', period, modulus), '==', builder.integer(0))] : []),
    ...written.map((array) => builder.operation('apart', BOOL, [key, rewriter.get(array)])),
  ];
  return { key, first, period, conditions };
}

function withTables(
  rewriter: LoopRewriter,
  loop: Counted,
  reads: readonly Read[],
  sources: readonly Source[],
): readonly Value[] {
  const { builder } = rewriter;
  const { location } = loop.info;
  const tables = sources.map(({ key, first, period }) => {
    const type: Type = { kind: 'array', element: elementOf(key.type), shape: [2 * STRIP] };
    const table = newVariable({ name: 'table', type }, 'storage');
    builder.add({ kind: 'allocate', variable: table, slot: { home: 'stack' }, location });
    const pattern = builder.operation('slice', { ...type, shape: [undefined] }, [
      key,
      builder.integer(0),
      period,
    ]);
    builder.add({ kind: 'effect', name: 'repeat', args: [pattern, table], variable: undefined, location });
    return {
      table,
      period,
      phase: builder.apply('%', first, period),
      shift: builder.apply('%', builder.integer(STRIP), period),
    };
  });

  const own = loop.variables.length;
  return rewriter.inStrips(
    loop,
    STRIP,
    tables.map(({ phase }) => [PHASE, phase]),
    (strip) => {
      const phases = strip.values.slice(own);
      const results = rewriter.overStrip(
        loop,
        strip,
        loop.variables,
        strip.values.slice(0, own),
        (lane, values) => {
          for (const [i, { load }] of reads.entries()) {
            const place = { ...load.place, operands: [tables[i].table, builder.apply('+', phases[i], lane)] };
            rewriter.replacements.set(load, () =>
              rewriter.set(load.variable, builder.load(place, load.variable)),
            );
          }
          rewriter.setAll(loop.variables, values);
          const next = rewriter.body(loop.body);
          rewriter.replacements.clear();
          return next;
        },
      );
      const moved = tables.map(({ period, shift }, i) => {
        const ahead = builder.apply('+', phases[i], shift);
        return builder.select(builder.compare(ahead, '<', period), ahead, builder.apply('-', ahead, period));
      });
      return { values: [...results, ...moved] };
    },
  );
}

export const tabulatePeriods = replacingLoops(plan, (rewriter, loop, { reads, written }) => {
  const { builder } = rewriter;
  const sources = reads.map((read) => sourceOf(rewriter, loop, read, written));
  const conditions = [
    rewriter.runsAtLeast(loop, SHORTEST_LOOP),
    ...sources.flatMap((source) => source.conditions),
  ];
  const holds = builder.join('&&', conditions);
  if (holds.kind === 'constant' && !holds.value) return rewriter.counted(loop);
  return builder.branch(
    holds,
    loop.results,
    () => withTables(rewriter, loop, reads, sources),
    () => rewriter.counted(loop),
  );
});
