// Narrowing. The source computes in 64 bits, and a vector holds two to eight times as many narrow lanes. An operation
// is done in fewer bits if its ranges show that it fits, or if nothing depends on its upper bits. That is also where
// a C compiler finds rotations and its widening instructions.

import { comparedIn } from '../../analysis/addressing';
import { type Definitions, definitionsOf } from '../../analysis/definitions';
import { linearFormOf } from '../../analysis/linear-forms';
import { isVectorisable } from '../../analysis/vector-loops';
import type { Counted, If, Loop, Operation, Statement, Value, Variable } from '../../tree/ir/nodes';
import { isRelation } from '../../tree/ir/operators';
import { integerOf, type Template, unextended } from '../../tree/ir/values';
import { exactLog2, within } from '../../tree/range';
import { INT32, type IntegerType, integerType, type Type, UINT32 } from '../../tree/types';
import { rewriting } from '../pass';
import { valueOfForm } from '../rewriting/formulas';
import { Rewriter } from '../rewriting/rewriter';
import { saturate } from './casts';
import { exactOperandsOf, findAddressArithmetic, findDemands, MODULAR } from './demands';
import { holding, type LaneBits, laneBitsOf } from './lanes';
import { compareSum, sumComparisonOf } from './sums';

/** The loop that is being copied, if it is to be vectorised. */
interface VectorLoop {
  readonly counter: Value;
  /** The counter's low bits, in each of COUNTER_TYPES. A C compiler would cut them from 64-bit lanes. */
  readonly narrowCounters: readonly Value[];
}

const COUNTER_TYPES = ([8, 16, 32] as const).map((bits) => integerType(bits, false));

class Narrower extends Rewriter {
  readonly #demandOn: (value: Value) => number;
  readonly #addresses: ReadonlySet<Value>;
  #bits: LaneBits = 32;
  #vectorLoop: VectorLoop | undefined;

  constructor(private readonly definitions: Definitions) {
    super();
    this.#demandOn = findDemands(definitions);
    this.#addresses = findAddressArithmetic(definitions);
  }

  override statement(statement: Statement): void {
    const narrowed = statement.kind === 'let' ? this.#operation(statement.value) : undefined;
    if (statement.kind === 'let' && narrowed)
      this.set(statement.value, this.builder.convert(statement.value.type, narrowed));
    else super.statement(statement);
  }

  protected override branch(branch: If): void {
    const { condition, whenTrue, whenFalse, results, expected } = branch;
    const templates = results.map((result) => this.template(result));
    const [first, second] = [whenTrue, whenFalse].map(
      (arm) => () => this.#convertAll(templates, this.body(arm)),
    );
    this.setAll(
      results,
      this.#convertAll(
        results,
        this.builder.branch(this.get(condition), templates, first, second, { expected }),
      ),
    );
  }

  protected override loop(loop: Loop): void {
    const templates = loop.variables.map((variable) => this.template(variable));
    const initial = this.#convertAll(templates, this.getAll(loop.initial));
    this.builder.loop(loop.info, templates, initial, (copies) => this.#iteration(loop, templates, copies));
  }

  override counted(loop: Counted): readonly Value[] {
    const { builder } = this;
    const isVector = isVectorisable(this.definitions, loop);
    if (isVector) this.#bits = laneBitsOf(loop, this.#demandOn, (value) => this.#addresses.has(value));
    const own = loop.variables.map((variable) => this.template(variable));
    const head = { name: loop.counter.name, start: this.get(loop.start), end: this.get(loop.end) };
    const counters = isVector ? COUNTER_TYPES.map((type) => ({ name: head.name, type })) : [];
    const templates = [...own, ...counters];
    // Unless its start is hidden, a C compiler merges a narrow counter with the wide one again.
    const starts = counters.map(({ type }) => builder.apply('opaque', builder.convert(type, head.start)));
    const initial = [...this.#convertAll(own, this.getAll(loop.initial)), ...starts];
    const results = builder.counted(loop.info, head, templates, initial, (counter, copies) => {
      const narrowCounters = copies.slice(own.length);
      this.set(loop.counter, counter);
      this.#vectorLoop = isVector ? { counter, narrowCounters } : undefined;
      const next = this.#iteration(loop, own, copies.slice(0, own.length));
      return [
        ...next,
        ...narrowCounters.map((value) => builder.apply('+', value, builder.integer(1, value.type))),
      ];
    });
    [this.#bits, this.#vectorLoop] = [32, undefined];
    return this.#convertAll(loop.results, results.slice(0, own.length));
  }

  /** Where upper bits make no difference they may be wrong, so the range no longer holds. */
  protected override template(variable: Variable): Template {
    const { name, type, range } = variable;
    const narrow = this.#modularType(variable) ?? type;
    const isExact = type.kind !== 'integer' || this.#demandOn(variable) >= type.bits;
    return { name, type: narrow, ...(isExact && { range }) };
  }

  #iteration(
    { variables, body }: Loop | Counted,
    templates: readonly Template[],
    copies: readonly Value[],
  ): Value[] {
    this.setAll(variables, this.#convertAll(variables, copies));
    return this.#convertAll(templates, this.body(body));
  }

  #convertAll(templates: readonly Template[], values: readonly Value[]): Value[] {
    return values.map((value, i) => this.#convert(templates[i].type, value));
  }

  #convert(type: Type, value: Value): Value {
    const { builder } = this;
    const loop = this.#vectorLoop;
    const narrows =
      type.kind === 'integer' && type.bits < 64 && value.type.kind === 'integer' && value.type.bits === 64;
    const form = loop && narrows ? linearFormOf(value) : undefined;
    if (!loop || !narrows || !form?.terms.has(loop.counter)) return builder.convert(type, value);
    const counter = loop.narrowCounters[COUNTER_TYPES.findIndex(({ bits }) => bits === type.bits)];
    return valueOfForm(builder, form, type, (term) => (term === loop.counter ? counter : term));
  }

  /** The narrow type from which the value can be had again, as far as it matters. */
  #modularType(value: Value): IntegerType | undefined {
    const bits = this.#bits;
    if (value.type.kind !== 'integer' || value.type.bits < 64 || this.#addresses.has(value)) return undefined;
    const exact = holding([value], bits);
    if (exact || this.#demandOn(value) > bits) return exact;
    // A C compiler finds its patterns where signedness does not change on the way.
    const operands = value.kind === 'operation' ? this.getAll(value.operands) : [];
    const isSigned =
      bits === 32 && operands.length > 0 && operands.every((operand) => unextended(operand).type !== UINT32);
    return integerType(bits, isSigned);
  }

  #in(type: IntegerType, { operator, operands }: Operation, result: Type = type): Value {
    const parts = this.getAll(operands).map((it) =>
      it.type.kind === 'integer' ? this.#convert(type, it) : it,
    );
    return this.builder.operation(operator, result, parts);
  }

  #operation(value: Operation): Value | undefined {
    const { operator, operands, type } = value;
    const [first, second] = operands;
    if (operator === 'convert' && type.kind === 'integer') {
      if (first.type.kind !== 'float') return this.#convert(type, this.get(first));
      if (this.#vectorLoop && type.signed && type.bits === 64)
        return this.builder.operation('saturateInLanes', type, [this.get(first)]);
      return this.#vectorLoop && within(type, INT32)
        ? saturate(this.builder, this.get(first), type)
        : undefined;
    }
    if (operator === 'trailingZeros') return this.#inLanes(value);
    const shifts = operator === '<<' || operator === '>>';
    if (shifts && !within(second.range, { min: 0n, max: BigInt(this.#bits - 1) })) return undefined;
    if (MODULAR.has(operator)) {
      const narrow = this.#modularType(value);
      return narrow && this.#in(narrow, value);
    }
    const exact = exactOperandsOf(value);
    if (exact.length === 0 || this.#addresses.has(value)) return undefined;
    return this.#exactOperation(value, exact) ?? this.#byPowerOfTwo(value) ?? this.#onSum(value);
  }

  /** A count that waits for an earlier iteration stays scalar, where the plain instruction is quicker. */
  #inLanes({ operands: [bits], type }: Operation): Value | undefined {
    const loop = this.#vectorLoop;
    const isCarried = (leaf: Value): boolean => leaf.kind === 'variable' && leaf.role === 'merged';
    if (loop === undefined || comparedIn(bits).some(isCarried)) return undefined;
    return this.builder.operation('trailingZerosInLanes', type, [this.get(bits)]);
  }

  #exactOperation(value: Operation, exact: readonly Value[]): Value | undefined {
    const { operator, operands, type } = value;
    // Elements that are only compared are best left in their own width.
    const sources = exact.map(unextended).filter(({ kind }) => kind !== 'constant');
    const own = isRelation(operator)
      ? Math.max(8, ...sources.map((it) => (it.type as IntegerType).bits))
      : 64;
    const all = type.kind === 'integer' ? [...exact, value] : exact;
    const narrow = holding(all, Math.min(own, this.#bits) as LaneBits) ?? holding(all, this.#bits);
    if (narrow)
      return (
        this.#byPowerOfTwo(value, narrow) ?? this.#in(narrow, value, type.kind === 'integer' ? narrow : type)
      );
    const isLowField =
      operator === '>>' && operands[1].kind === 'constant' && this.#demandOn(operands[0]) <= 32;
    return isLowField ? this.#in(UINT32, value) : undefined;
  }

  /** The C compiler does not know that a length, or what is counted up to one, is never negative. */
  #byPowerOfTwo(
    { operator, operands: [dividend, divisor], type: own }: Operation,
    type = own,
  ): Value | undefined {
    const shift = operator === '/' || operator === '%' ? exactLog2(integerOf(divisor) ?? 0n) : undefined;
    if (shift === undefined || dividend.range.min < 0n) return undefined;
    const { builder } = this;
    const value = this.#convert(type, this.get(dividend));
    if (operator === '/') return builder.apply('>>', value, builder.integer(shift, type));
    return builder.apply('&', value, builder.integer((1n << shift) - 1n, type));
  }

  #onSum(value: Operation): Value | undefined {
    const { builder } = this;
    const { operator, operands } = value;
    const comparison = this.#vectorLoop && sumComparisonOf(value, ({ range }) => range);
    if (comparison === undefined) return undefined;
    const narrowed = (part: Value): Value => this.#convert(INT32, this.get(part));
    const leftIsLess = (): Value => compareSum(builder, comparison, !comparison.isLeft, narrowed);
    if (operator === '<') return leftIsLess();
    if (operator === '<=')
      return builder.apply('!', compareSum(builder, comparison, comparison.isLeft, narrowed));
    if (this.#demandOn(value) > 32) return undefined;
    const [a, b] = (operator === 'min' ? operands : operands.toReversed()).map(narrowed);
    return builder.select(leftIsLess(), a, b);
  }
}

export const narrow = rewriting(({ body }) => new Narrower(definitionsOf(body)));
