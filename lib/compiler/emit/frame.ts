// The C function that is being written, and the C that stands for each value in it.

import type { Body, Label, Procedure, Region, Slot, Statement, Value } from '../tree/ir/nodes';
import { bodiesOf, isLoop, operandsOf } from '../tree/ir/walk';
import { elementOf, INT, isAggregate, shapeOf } from '../tree/types';
import { integerLiteral, type Line } from './code';
import type { Unit } from './unit';

/** Where a jump goes, and the C variables that take its values. */
export interface Destination {
  readonly variables: readonly string[];
  /** The loop that the block ends with, which a `break` leaves as well. */
  readonly loop: Statement | undefined;
  /** The C label, once a jump needs one. */
  name?: string;
}

export class Frame {
  /** Declarations at the top of the function. */
  readonly prologue: Line[] = [];
  readonly slots = new Map<Slot, string>();
  readonly regions = new Map<Region, string>();
  readonly destinations = new Map<Label, Destination>();
  /** The loops round the current point. */
  readonly loops: Statement[] = [];
  usesArena = false;
  #lines: Line[] = [];
  /** A C expression for each part of a value: a scalar, or an address and then the length of each dimension. */
  readonly #parts = new Map<Value, readonly string[]>();
  readonly #opaque = new Map<string, string>();
  /** The one loop, or none, in which a value is used once. It is false for a value that is used more often. */
  readonly #soleUses = new Map<Value, Statement | undefined | false>();

  constructor(
    readonly unit: Unit,
    readonly procedure: Procedure,
  ) {
    this.#findUses(procedure.body, undefined);
  }

  write(...lines: Line[]): void {
    for (const line of lines) this.#lines.push(line);
  }

  /** Runs `action`, and returns what it wrote instead of keeping it. */
  capture(action: () => void): Line[] {
    const outer = this.#lines;
    const lines: Line[] = [];
    this.#lines = lines;
    action();
    this.#lines = outer;
    return lines;
  }

  /** Whether the value can be written out where it is used, without being computed more often. */
  isUsedOnce(value: Value): boolean {
    return this.#soleUses.has(value) && this.#soleUses.get(value) === this.loops.at(-1);
  }

  bind(value: Value, parts: readonly string[]): void {
    this.#parts.set(value, parts);
  }

  partsOf(value: Value): readonly string[] {
    if (value.kind === 'constant') {
      if (value.type.kind === 'array')
        return [
          `((${this.unit.storedType(value.type)}*)0)`,
          ...value.type.shape.map((size) => `${size ?? 0}LL`),
        ];
      const literal = this.unit.literal(value);
      // Clang 14 takes the constant for +0.0 in `x < -0.0 ? x : -0.0`.
      return [Object.is(value.value, -0) ? this.opaque(this.unit.storedType(value.type), literal) : literal];
    }
    const parts = this.#parts.get(value);
    if (parts === undefined) throw new Error(`internal error: '${value.name}' is not in scope`);
    return parts;
  }

  /** A scalar, or the address of an array or a struct. */
  text(value: Value): string {
    return this.partsOf(value)[0];
  }

  lengthsOf(value: Value): readonly string[] {
    return this.partsOf(value).slice(1);
  }

  /** The parts that the value's type does not fix, as a call or a jump passes them. */
  passed(value: Value): string[] {
    const shape = shapeOf(value.type);
    return this.partsOf(value).filter((_, i) => i === 0 || shape[i - 1] === undefined);
  }

  /** Gives the value a C variable for each part that is passed. Returns their declarators. */
  declare(value: Exclude<Value, { kind: 'constant' }>): string[] {
    const { unit } = this;
    const { type } = value;
    const hint = /^[\p{L}\d_]+/u.exec(value.name ?? '')?.[0] ?? 't';
    const name = unit.fresh(hint);
    const declarators = [
      `${isAggregate(type) ? `${unit.storedType(type)}*` : unit.valueType(elementOf(type))} ${name}`,
    ];
    const lengths = shapeOf(type).map((size) => {
      if (size !== undefined) return integerLiteral(BigInt(size), INT);
      const length = unit.fresh(`${hint}_length`);
      declarators.push(`i64 ${length}`);
      return length;
    });
    this.bind(value, [name, ...lengths]);
    return declarators;
  }

  /** A literal whose value the C compiler cannot see, set once at the top of the function. */
  opaque(cType: string, literal: string): string {
    let name = this.#opaque.get(literal);
    if (name === undefined) {
      name = this.unit.fresh('opaque');
      this.#opaque.set(literal, name);
      this.prologue.push(`const ${cType} ${name} = flux_opaque_${cType}(${literal});`);
    }
    return name;
  }

  #findUses({ statements, end }: Body, loop: Statement | undefined): void {
    const note = (value: Value, isRepeated: boolean): void => {
      this.#soleUses.set(value, isRepeated || this.#soleUses.has(value) ? false : loop);
    };
    for (const statement of statements) {
      // The C for a view, a built-in with an effect and the head of a loop may repeat an operand.
      const { kind } = statement;
      const repeats =
        kind === 'effect' ||
        kind === 'allocate' ||
        kind === 'counted' ||
        (kind === 'let' && isAggregate(statement.value.type));
      for (const value of operandsOf(statement)) note(value, repeats);
      for (const body of bodiesOf(statement)) this.#findUses(body, isLoop(statement) ? statement : loop);
    }
    for (const value of end.values) note(value, false);
  }
}
