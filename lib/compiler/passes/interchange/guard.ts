// The test before a nest that its outer iterations are independent.

import type { Demand } from '../../analysis/dependence';
import type { Nest } from '../../analysis/nests';
import type { Counted, Operation, Value } from '../../tree/ir/nodes';
import { BOOL, INT } from '../../tree/types';
import type { LoopRewriter } from '../rewriting/loop-rewriter';

/** With strides and counters within this of zero, a sum of three products of them cannot wrap. */
const LIMIT = 2 ** 30;

/** An index as `across * outer + down * inner + offset`, modulo 2^64. */
type Affine = readonly [across: Value, down: Value, offset: Value];

export class NestGuard {
  constructor(
    private readonly rewriter: LoopRewriter,
    private readonly nest: Nest,
  ) {}

  /** Also demands that the counters are small, so that counts of iterations are plain differences. */
  write(demands: readonly Demand[]): Value {
    const { rewriter } = this;
    const { builder } = rewriter;
    const { outer, inner } = this.nest;
    const bounds = rewriter.getAll([outer.start, outer.end, inner.start, inner.end]);
    const tests = demands.map((demand) =>
      demand.kind === 'apart'
        ? builder.operation('apart', BOOL, rewriter.getAll(demand.arrays))
        : builder.join(
            '||',
            demand.pairs.map(([a, b]) => this.#distinct(this.#affine(a), this.#affine(b))),
          ),
    );
    return builder.join('&&', [...bounds.flatMap((bound) => this.#isSmall(bound)), ...tests]);
  }

  #isSmall(value: Value): Value[] {
    const { builder } = this.rewriter;
    return [
      builder.compare(builder.integer(-LIMIT), '<=', value),
      builder.compare(value, '<=', builder.integer(LIMIT)),
    ];
  }

  #affine(value: Value): Affine {
    const { builder, definitions } = this.rewriter;
    const { outer, inner } = this.nest;
    const [zero, one] = [builder.integer(0), builder.integer(1)];
    const fixed = (part: Value): Value => builder.convert(INT, this.rewriter.get(part));
    if (value === outer.counter) return [one, zero, zero];
    if (value === inner.counter) return [zero, one, zero];
    if (!definitions.isInside(value, outer)) return [zero, zero, fixed(value)];

    const { operator, operands } = value as Operation;
    const swaps = operator === '*' && definitions.isInside(operands[1], outer);
    const [first, second] = swaps ? operands.toReversed() : operands;
    const parts = this.#affine(first);
    if (operator === 'convert') return parts;
    const others = operator === '+' || operator === '-' ? this.#affine(second) : undefined;
    const combined = (i: number): Value =>
      second
        ? builder.apply(operator, parts[i], others?.[i] ?? fixed(second))
        : builder.apply('-', zero, parts[i]);
    return [combined(0), combined(1), combined(2)];
  }

  /**
   * The two are equal where `across * (j1 - j2) + gap` is a multiple of `down`. That takes j1 = j2 if the gap is
   * itself such a multiple and the outer loop covers less than `down`, as the columns of a matrix do. Or if
   * there is no gap and the inner loop covers less than `across`, as the rows do.
   */
  #distinct([across, downA, offsetA]: Affine, [acrossB, downB, offsetB]: Affine): Value {
    const { rewriter } = this;
    const { builder } = rewriter;
    const { outer, inner } = this.nest;
    const zero = builder.integer(0);
    const isZero = (value: Value): Value => builder.compare(value, '==', zero);
    const size = (value: Value): Value => builder.apply('max', value, builder.apply('-', zero, value));
    const down = builder.select(isZero(downA), downB, downA);
    const gap = builder.apply('-', offsetA, offsetB);
    const span = (stride: Value, { start, end }: Counted): Value => {
      const trips = builder.apply('-', rewriter.get(end), rewriter.get(start));
      return builder.apply('*', size(stride), builder.apply('-', trips, builder.integer(1)));
    };
    const inColumns = builder.join('&&', [
      builder.join('||', [builder.compare(downB, '==', down), isZero(downB)]),
      ...this.#isSmall(down),
      builder.compare(span(across, outer), '<', size(down)),
      isZero(builder.apply('%', gap, builder.apply('max', size(down), builder.integer(1)))),
    ]);
    const inRows = builder.join('&&', [
      builder.compare(downA, '==', downB),
      isZero(gap),
      ...this.#isSmall(down),
      builder.compare(span(down, inner), '<', size(across)),
    ]);
    return builder.join('&&', [
      builder.compare(across, '==', acrossB),
      builder.compare(across, '!=', zero),
      ...this.#isSmall(across),
      builder.join('||', [inRows, inColumns]),
    ]);
  }
}
