// Copy propagation for lengths. Two buffers of one length still have it after any number of swaps, so their checks
// can be proven like those of an array that is never assigned.

import { definitionsOf } from '../analysis/definitions';
import { commonLengthOf, type Length } from '../analysis/lengths';
import type { Value } from '../tree/ir/nodes';
import { headOf, resultsOf } from '../tree/ir/walk';
import { shapeOf } from '../tree/types';
import { rewriting } from './pass';
import { Rewriter } from './rewriting/rewriter';

/** For each dimension, if there is one. */
type Lengths = readonly (Length | undefined)[];

class Propagator extends Rewriter {
  constructor(private readonly known: ReadonlyMap<Value, Lengths>) {
    super();
  }

  override set(value: Value, copy: Value): void {
    const sized = (array: Value, length: Length | undefined, dimension: number): Value =>
      length === undefined
        ? array
        : this.builder.operation('sized', array.type, [array, this.#valueOf(length)], dimension);
    super.set(value, this.known.get(value)?.reduce(sized, copy) ?? copy);
  }

  #valueOf(length: Length): Value {
    if (typeof length === 'bigint') return this.builder.integer(length);
    return 'array' in length
      ? this.builder.length(this.get(length.array), length.dimension)
      : this.get(length);
  }
}

export const propagateLengths = rewriting(({ body }) => {
  const definitions = definitionsOf(body);
  const known = new Map<Value, Lengths>();
  for (const statement of definitions.statements) {
    if (statement.kind !== 'if' && statement.kind !== 'block' && statement.kind !== 'loop') continue;
    for (const array of [...headOf(statement), ...resultsOf(statement)]) {
      const lengths = shapeOf(array.type).map((size, dimension) =>
        size === undefined ? commonLengthOf(definitions, { array, dimension }) : undefined,
      );
      if (lengths.some((length) => length !== undefined)) known.set(array, lengths);
    }
  }
  return known.size > 0 ? new Propagator(known) : undefined;
});
