// Computes values of a loop at other places than their own.

import type { Definitions } from '../../analysis/definitions';
import type { LinearForm } from '../../analysis/linear-forms';
import type { Counted, Loop, Value } from '../../tree/ir/nodes';
import { shapeOf, type Type } from '../../tree/types';
import type { Builder } from './builder';
import type { Rewriter } from './rewriter';

/** What a value that `isFormula` would be if its leaves had these values. */
export function recomputed(
  rewriter: Rewriter,
  definitions: Definitions,
  loop: Loop | Counted,
  value: Value,
  leaves: ReadonlyMap<Value, Value>,
): Value {
  const leaf = leaves.get(value);
  if (leaf || value.kind !== 'operation' || !definitions.isInside(value, loop))
    return leaf ?? rewriter.get(value);
  const operands = value.operands.map((operand) => recomputed(rewriter, definitions, loop, operand, leaves));
  return rewriter.builder.operation(value.operator, value.type, operands, value.detail);
}

export function valueOfForm(
  builder: Builder,
  form: LinearForm,
  type: Type,
  termOf: (term: Value) => Value,
): Value {
  let sum = builder.integer(form.constant, type);
  for (const [term, factor] of form.terms)
    sum = builder.apply(
      '+',
      sum,
      builder.apply('*', builder.convert(type, termOf(term)), builder.integer(factor, type)),
    );
  return sum;
}

/** That the `count` elements from `first` on lie inside the array. */
export function covers(builder: Builder, array: Value, first: Value, count: number): Value[] {
  const last = builder.apply('-', builder.length(array), builder.integer(count));
  return [builder.compare(builder.integer(0), '<=', first), builder.compare(first, '<=', last)];
}

/**
 * The conditions under which an address is that of real memory. A view may have been computed ahead of its check,
 * so whatever reads where the source did not must test it.
 */
export function validityOf(builder: Builder, address: Value): Value[] {
  if (address.type.kind === 'class')
    return [builder.compare(address, '!=', builder.constant(address.type, null))];
  if (address.kind !== 'operation' || address.operator === 'global') return [];
  const [whole, start, end] = address.operands;
  const outer = validityOf(builder, whole);
  if (address.operator === 'element') return [...outer, ...covers(builder, whole, start, 1)];
  if (address.operator === 'slice')
    return [
      ...outer,
      ...covers(builder, whole, end, 0),
      builder.compare(builder.integer(0), '<=', start),
      builder.compare(start, '<=', end),
    ];
  if (address.operator !== 'reshape') return outer;
  const fixed = shapeOf(address.type).flatMap((size, i) =>
    size === undefined ? [] : builder.compare(builder.length(whole, i), '==', builder.integer(size)),
  );
  return [...outer, ...fixed];
}
