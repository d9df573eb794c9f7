// What the bounds analysis finds out about one procedure.

import type { Check, Countdown, LoopInfo, Value } from '../../tree/ir/nodes';
import type { IntegerType } from '../../tree/types';
import type { Operator } from '../logic/atoms';

/** Apart from the checks that are proven, all of it holds only where the guards of the loops round it have passed. */
export interface Bounds {
  readonly checks: Map<Check, Verdict>;
  readonly guards: Map<LoopInfo, Guard>;
  /** The loops whose completed iterations a guard counts. */
  readonly tallied: Set<LoopInfo>;
  /** By the condition of the exit. */
  readonly countdowns: Map<LoopInfo, Map<Value, Countdown>>;
  /** The conversions from 64 bits to fewer that keep their number. */
  readonly lossless: Set<Value>;
  /** The divisions and remainders whose operands are not negative. */
  readonly natural: Set<Value>;
}

export const noBounds = (): Bounds => ({
  checks: new Map(),
  guards: new Map(),
  tallied: new Set(),
  countdowns: new Map(),
  lossless: new Set(),
  natural: new Set(),
});

export interface Verdict {
  readonly status: 'proven' | 'hoisted' | 'kept';
  reason(): string;
}

/** A test before a loop. */
export type Guard =
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Guard[] }
  | { readonly kind: 'atMost'; readonly left: Term; readonly right: Term };

/** A 64-bit value that can be computed before a loop, without a trap and without reading memory. */
export type Term =
  | { readonly kind: 'constant'; readonly value: bigint }
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'length'; readonly array: Value; readonly dimension: number }
  | { readonly kind: 'trips'; readonly loop: LoopInfo }
  | { readonly kind: 'wrap'; readonly type: IntegerType; readonly operand: Term }
  /** Fails its comparison if the unsigned operand is not also an `int`. */
  | { readonly kind: 'unsigned'; readonly operand: Term }
  /** Fails its comparison if it overflows. */
  | { readonly kind: 'exact'; readonly operator: '+' | '-' | '*'; readonly left: Term; readonly right: Term }
  /** As in the IR, but a division by zero gives any value. */
  | {
      readonly kind: 'operation';
      readonly operator: Operator;
      readonly type: IntegerType;
      readonly left: Term;
      readonly right: Term;
    };
