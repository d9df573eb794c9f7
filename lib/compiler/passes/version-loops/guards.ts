// The test before a loop that stands for the checks inside it.

import type { Guard, Term } from '../../analysis/bounds/results';
import type { LoopInfo, Value } from '../../tree/ir/nodes';
import { exactLog2, point, unwrappedRange, within } from '../../tree/range';
import { BOOL, INT } from '../../tree/types';
import type { Rewriter } from '../rewriting/rewriter';

const OVERFLOWS = { '+': 'sumOverflows', '-': 'differenceOverflows', '*': 'productOverflows' } as const;

export function writeGuard(rewriter: Rewriter, guard: Guard, trips: ReadonlyMap<LoopInfo, Value>): Value {
  const { builder } = rewriter;
  if (guard.kind !== 'atMost')
    return builder.join(
      guard.kind === 'all' ? '&&' : '||',
      guard.parts.map((part) => writeGuard(rewriter, part, trips)),
    );

  const demands: Value[] = [];
  const write = (term: Term): Value => {
    switch (term.kind) {
      case 'constant':
        return builder.integer(term.value);
      case 'value':
        return builder.convert(INT, rewriter.get(term.value));
      case 'length':
        return builder.length(rewriter.get(term.array), term.dimension);
      case 'trips':
        return trips.get(term.loop) as Value;
      case 'wrap':
        return builder.convert(INT, builder.convert(term.type, write(term.operand)));
      case 'unsigned': {
        const value = write(term.operand);
        demands.push(builder.compare(builder.integer(0), '<=', value));
        return value;
      }
      case 'exact': {
        const { operator } = term;
        const [a, b] = [write(term.left), write(term.right)];
        if (!within(unwrappedRange(operator, 64, a.range, b.range), INT))
          demands.push(builder.apply('!', builder.operation(OVERFLOWS[operator], BOOL, [a, b])));
        return builder.apply(operator, a, b);
      }
      case 'operation': {
        const { operator, type } = term;
        const [a, b] = [term.left, term.right].map((part) => builder.convert(type, write(part)));
        const [zero, one] = [builder.integer(0, type), builder.integer(1, type)];
        if (operator === 'floorDivide') return floorDivide(rewriter, a, b);
        const divides = operator === '/' || operator === '%';
        const right = divides ? builder.select(builder.compare(b, '==', zero), one, b) : b;
        return builder.convert(INT, builder.apply(operator, a, right));
      }
    }
  };
  // A constant is better taken from a length, which cannot overflow, than added to an index.
  const { left, right } = guard;
  const limit = write(right);
  const offset =
    left.kind === 'exact' && left.operator === '+' && left.right.kind === 'constant'
      ? left.right.value
      : undefined;
  const holds =
    left.kind === 'exact' &&
    offset !== undefined &&
    within(unwrappedRange('-', 64, limit.range, point(offset)), INT)
      ? builder.compare(write(left.left), '<=', builder.apply('-', limit, builder.integer(offset)))
      : builder.compare(write(left), '<=', limit);
  return builder.join('&&', [...demands, holds]);
}

/** The divisor is a positive constant. */
function floorDivide({ builder }: Rewriter, a: Value, b: Value): Value {
  const shift = exactLog2(b.range.min);
  if (shift !== undefined) return builder.apply('>>', a, builder.integer(shift));
  const isShort = builder.compare(builder.apply('%', a, b), '<', builder.integer(0));
  return builder.apply(
    '-',
    builder.apply('/', a, b),
    builder.select(isShort, builder.integer(1), builder.integer(0)),
  );
}
