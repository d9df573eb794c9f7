// Where an array, a struct or an object of a parallel loop lies: in the iteration's own memory, at some path below a
// base that all iterations share, or nobody knows where.

import type { Expression, Value } from '../../tree/ir/nodes';
import { namedReferent, referenceType } from '../../tree/ir/references';
import { layoutOf } from '../../tree/layout';
import { elementOf, type Field, INT, isAggregate, plainOf, shapeOf, type Type } from '../../tree/types';
import { ZERO } from '../logic/polynomial';
import type { Activation } from './activation';
import { derived, type Form, plain } from './forms';

/** One index. Whatever it is itself, its check keeps it in the slices that it is an index of. */
export interface Subscript {
  readonly index: Form | undefined;
  readonly slices: readonly Form[];
}

export interface Shared {
  readonly kind: 'shared';
  /** A term: an array, a struct, an object, or a reference to a field or a global. */
  readonly base: Value;
  readonly path: readonly (Field | Subscript)[];
  /** Of an array: where it starts in the next dimension, and any index in the outermost and innermost slice. */
  readonly start: Form | undefined;
  readonly slices: readonly Form[];
  /** Whether nothing is known beyond the path. */
  readonly isSealed: boolean;
  /** Whether the loop's own procedure names the base, and so can put another array in its place. */
  readonly isNamedInLoop: boolean;
  /** All views that are cut from an array have its token. */
  readonly token: object;
}

/** An `object` is one that changes with the iteration, and a `view` may lie in any array at all. */
export type Target = Shared | { readonly kind: 'private' | 'object' | 'view' };

export const PRIVATE: Target = { kind: 'private' };
export const ANY_OBJECT: Target = { kind: 'object' };
export const ANY_VIEW: Target = { kind: 'view' };

export const isAddress = (type: Type): boolean => isAggregate(type) || type.kind === 'class';
export const anywhere = (type: Type): Target => (type.kind === 'class' ? ANY_OBJECT : ANY_VIEW);

/** The type of its elements, and those of all that lies in them or in their views. A struct may view its own kind. */
export function typesIn(type: Type): ReadonlySet<Type> {
  const types = new Set<Type>([plainOf(elementOf(type))]);
  // Iterating a Set also visits what is added meanwhile.
  for (const outer of types)
    if (outer.kind === 'struct') for (const field of outer.fields) types.add(plainOf(elementOf(field.type)));
  return types;
}

export function whole(base: Value, isNamedInLoop: boolean): Shared {
  const start = plain(ZERO);
  return {
    kind: 'shared',
    base,
    path: [],
    start,
    slices: [],
    isSealed: false,
    isNamedInLoop,
    token: {},
  };
}

/** Whether it is an object or a struct that a term names. */
export const isWholeRecord = (target: Target): target is Shared =>
  target.kind === 'shared' &&
  target.base.type.kind !== 'array' &&
  target.path.length === 0 &&
  !target.isSealed;

/** For targets that are sealed, or whole records. */
export function isSameTarget(a: Target | undefined, b: Target | undefined): boolean {
  if (a?.kind !== 'shared' || b?.kind !== 'shared') return a === b;
  const isSamePath = a.path.length === b.path.length && a.path.every((step, i) => step === b.path[i]);
  return a.base === b.base && a.isSealed === b.isSealed && isSamePath;
}

/** Any part of the same memory. */
export function sealed(target: Target): Target {
  if (target.kind !== 'shared' || target.isSealed || target.base.type.kind === 'class') return target;
  const { slices } = target;
  const path = slices.length > 0 ? [...target.path, { index: undefined, slices }] : target.path;
  return { ...target, path, start: undefined, slices: [], isSealed: true };
}

function sum(a: Form | undefined, b: Form | undefined): Form | undefined {
  return a && b && derived(a.polynomial.plus(b.polynomial), a, b);
}

function below(target: Shared, step: Field | Subscript): Shared {
  return { ...target, path: [...target.path, step], start: plain(ZERO), slices: [] };
}

function fieldOf(activation: Activation, target: Shared, { type, detail }: Expression): Shared {
  const field = detail as Field;
  if (target.path.length > 0) return below(target, field);
  return namedBase(activation, { operator: 'field', type, operands: [target.base], detail });
}

/** A field of a record that all iterations share, or a global, is a base of its own. */
function namedBase(activation: Activation, expression: Expression): Shared {
  const { type, detail } = expression;
  const declared = (detail as Field).type;
  const isInline = isAggregate(declared) && !shapeOf(declared).includes(undefined);
  const base = activation.forms.terms.operation({
    ...expression,
    type: isInline ? type : referenceType(type),
  });
  return whole(base, activation.loop !== undefined);
}

function sliceOf(activation: Activation, target: Shared, [, first, end]: readonly Value[]): Shared {
  const { forms } = activation;
  const [from, to] = [activation.formOf(first), activation.formOf(end)];
  const start = sum(target.start, from);
  const length = from && to && forms.exact(derived(to.polynomial.minus(from.polynomial), from, to), INT);
  const last = length && forms.upperBound(length.polynomial.minus(1n));
  const slice = last && sum(start, derived(forms.symbol(last.polynomial), length, last));
  return { ...target, start, slices: slice ? [...target.slices.slice(0, 1), slice] : target.slices };
}

/** What an operation or a place selects of its first operand. */
export function selected(activation: Activation, target: Target, expression: Expression): Target {
  const { operator, operands, type } = expression;
  if (target.kind !== 'shared' || target.isSealed) return target;
  switch (operator) {
    case 'field':
      return fieldOf(activation, target, expression);
    case 'element':
    case 'word': {
      const size = (it: Type): bigint => BigInt(layoutOf(it).size);
      const count = operator === 'word' ? size(type) / size(elementOf(operands[0].type)) : 1n;
      const lanes = plain(activation.forms.symbol(ZERO.plus(count - 1n)));
      const index = sum(sum(target.start, activation.formOf(operands[1])), lanes);
      return below(target, { index, slices: target.slices });
    }
    case 'slice':
      return sliceOf(activation, target, operands);
    case 'reshape':
    case 'sized':
      return target;
    default:
      return sealed(target);
  }
}

const MOST_TARGETS = 16;

export function union(targets: readonly Target[], type: Type): readonly Target[] {
  const distinct = [...new Set(targets)];
  return distinct.length <= MOST_TARGETS ? distinct : [anywhere(type)];
}

/** What one question has found so far. Choices among choices would otherwise take exponential time. */
type Found = Map<Value, readonly Target[]>;

/** All places where the address that an operation gives, or a place, may lie. */
export function targetsOfExpression(
  activation: Activation,
  expression: Expression,
  found: Found = new Map(),
): readonly Target[] {
  const { operator, operands, type } = expression;
  if (operator === 'global') return [namedBase(activation, expression)];
  if (operator === 'select')
    return union(
      operands.slice(1).flatMap((operand) => targetsOf(activation, operand, found)),
      type,
    );
  return targetsOf(activation, operands[0], found).map((target) => selected(activation, target, expression));
}

export function targetsOf(activation: Activation, value: Value, found: Found = new Map()): readonly Target[] {
  const targets =
    found.get(value) ?? activation.forms.depth.deeper(() => findTargets(activation, value, found));
  found.set(value, targets);
  return targets;
}

function findTargets(activation: Activation, value: Value, found: Found): readonly Target[] {
  if (value.kind === 'constant') return [];
  const known = activation.addresses.get(value);
  if (known) return known;
  const argument = activation.args.get(value);
  if (argument) return targetsOf(argument.caller, argument.value);
  const term = activation.termOf(value);
  // A flat view of rows has indices of its own.
  if (value.kind === 'operation' && !(term && ['flatten', 'select'].includes(value.operator))) {
    const targets = targetsOfExpression(activation, value, found);
    // A reference to a field below some index has one element, which is that field.
    return namedReferent(value)
      ? targets.map((it) => (it.kind === 'shared' && it.path.length > 0 ? sealed(it) : it))
      : targets;
  }
  return [term ? whole(term, activation.loop !== undefined) : anywhere(value.type)];
}
