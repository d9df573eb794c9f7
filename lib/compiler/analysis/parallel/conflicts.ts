// Dependence analysis for a parallel loop: whether two accesses, one of them a write, can touch the same memory in
// different iterations. What cannot be settled here becomes a test before the loop.

import type { Value } from '../../tree/ir/nodes';
import { namedReferent } from '../../tree/ir/references';
import { layoutOf } from '../../tree/layout';
import { absolute } from '../../tree/range';
import { BOOL, elementOf, plainOf, sameType, shapeOf, type Type } from '../../tree/types';
import { mayAlias } from '../aliasing';
import { type Polynomial, ZERO } from '../logic/polynomial';
import { type Shared, typesIn } from './addresses';
import { type Equation, equationOf, isCertain, isRuledOut, keyOf, merged } from './equations';
import type { Forms } from './forms';
import type { Touch } from './iteration';

export type SharedTouch = Touch & { readonly target: Shared };
export type Collision = readonly [write: Touch, other: Touch];

/** What must be tested of the accesses to one base. Of each list of equations, one must have no solution. */
export interface Demands {
  readonly conditions: readonly Value[];
  readonly equations: readonly (readonly Equation[])[];
}

const MOST_PAIRS = 40_000;
/** More equations that differ only in their gap are tested as one. */
const MOST_ALIKE = 6;
/** The bytes in a row that one thread should have of a row that several walk. */
const GRAIN_BYTES = 1024n;

export const isShared = (touch: Touch): touch is SharedTouch => touch.target.kind === 'shared';

/** Undefined if they lie in different fields. */
function equationsOf(forms: Forms, a: Shared, b: Shared): Equation[] | undefined {
  const equations: Equation[] = [];
  for (const [i, first] of a.path.slice(0, b.path.length).entries()) {
    const second = b.path[i];
    if (!('index' in first && 'index' in second)) {
      if (first !== second) return undefined;
      continue;
    }
    const [own, other] = [first, second].map(({ index, slices }) => [
      index,
      slices.at(-1) ?? index,
      slices[0] ?? index,
    ]);
    for (const [level, x] of own.entries()) {
      const y = other[level];
      const isRepeat = level > 0 && x === own[level - 1] && y === other[level - 1];
      if (x && y && !isRepeat) equations.push(equationOf(forms, x, y));
    }
  }
  return equations;
}

/** For accesses that all have the same base. */
export function demandsOf(
  forms: Forms,
  count: Polynomial,
  touches: readonly SharedTouch[],
): Demands | Collision {
  const conditions = new Set<Value>();
  const choices = new Map<string, Equation[]>();
  const writes = touches.filter(({ isWrite }) => isWrite);
  const reads = touches.filter(({ isWrite }) => !isWrite);
  if (writes.length * touches.length > MOST_PAIRS) return [writes[0], writes[writes.length - 1]];
  for (const [position, write] of writes.entries()) {
    for (const other of [...reads, ...writes.slice(position)]) {
      const equations = equationsOf(forms, write.target, other.target);
      const proof = equations?.find(isRuledOut);
      for (const condition of proof?.conditions ?? []) conditions.add(condition);
      if (equations === undefined || proof) continue;
      const open = equations.filter((equation) => !isCertain(equation, count));
      if (open.length === 0) return [write, other];
      choices.set(
        open.map((it) => `${keyOf(it)} ${it.gap.key} ${it.conditions.map(({ id }) => id)}`).join('|'),
        open,
      );
    }
  }

  const alike = new Map<string, Equation[][]>();
  for (const choice of choices.values()) {
    const key = choice.map(keyOf).join('|');
    alike.set(key, [...(alike.get(key) ?? []), choice]);
  }
  const equations = [...alike.values()].flatMap((group) =>
    group.length > MOST_ALIKE ? [group[0].map((_, i) => merged(group.map((choice) => choice[i])))] : group,
  );
  return { conditions: [...conditions], equations };
}

/** The field of an object, or the global, that a base is a reference to. Only references can reach it. */
function loneScalarOf(base: Value): unknown {
  const place = base.kind === 'operation' ? namedReferent(base) : undefined;
  return place && place.operands[0]?.type.kind !== 'struct' ? place.detail : undefined;
}

const mayBeReference = (base: Value, type: Type): boolean =>
  base.kind === 'variable' &&
  shapeOf(base.type).join() === '1' &&
  sameType(elementOf(base.type), elementOf(type));

/** The test that two bases share no memory, unless that is certain. */
export function apartness({ terms }: Forms, a: Value, b: Value): Value | undefined {
  const [first, second] = [loneScalarOf(a), loneScalarOf(b)];
  const mayMeet =
    first || second ? first === second || mayBeReference(a, b.type) || mayBeReference(b, a.type) : true;
  if (!mayMeet || !mayAlias(a, b)) return undefined;
  return terms.operation({ operator: 'apart', type: BOOL, operands: a.id < b.id ? [a, b] : [b, a] });
}

function holds(outer: Type, inner: Type): boolean {
  const b = plainOf(elementOf(inner));
  // Fields have the source's types, which the IR has made integers.
  const isWhole = (type: Type): boolean => type.kind === 'integer' || type.kind === 'char';
  return [...typesIn(outer)].some((a) =>
    isWhole(a) && isWhole(b) ? layoutOf(a).size === layoutOf(b).size : a === b,
  );
}

/** Whether a read of nobody knows what may see a write. The memory of an object is never seen as another type. */
export function mayReach(read: Touch, { target: { base } }: SharedTouch): boolean {
  const { statement, target } = read;
  const place = statement.kind === 'effect' ? undefined : statement.place;
  const scalar = loneScalarOf(base);
  if (place?.operator === 'field' && place.operands[0].type.kind === 'class')
    return (
      scalar === place.detail ||
      mayBeReference(base, place.type) ||
      (base.kind === 'operation' && base.detail === place.detail)
    );
  const seen = place?.operator === 'word' ? place.operands[0].type : read.type;
  if (target.kind === 'view') return scalar === undefined || holds(base.type, seen);
  return holds(base.type, seen) || holds(seen, base.type);
}

/**
 * How many iterations in a row should go to one thread. It is more than one where they walk down neighbouring columns,
 * or touch neighbours in a rectangular nest, which `interchange` may turn into the lanes of vectors.
 */
export function grainOf(forms: Forms, touches: readonly SharedTouch[], isRectangular: boolean): bigint {
  let grain = 1n;
  for (const { target, type } of touches) {
    const indices = target.path.flatMap((step) =>
      'index' in step && step.index ? step.index.polynomial : [],
    );
    const { step, rest } = forms.splitIteration(indices.at(-1) ?? ZERO);
    if (!step.isConstant || step.constant === 0n || type.kind === 'array') continue;
    const bytes = BigInt(layoutOf(elementOf(target.base.type)).size);
    const isFar = (stride: Polynomial): boolean =>
      !stride.isConstant || absolute(stride.constant) * bytes >= GRAIN_BYTES;
    const walksDown =
      indices.slice(0, -1).some((index) => !forms.isInvariant(forms.splitIteration(index).rest)) ||
      forms.symbolsOf(rest).some((symbol) => isFar(rest.split(symbol).slope));
    const wanted = GRAIN_BYTES / (absolute(step.constant) * bytes || 1n);
    if ((walksDown || isRectangular) && wanted > grain) grain = wanted;
  }
  return grain;
}
