// Finds every value that can influence an address, a divisor or the length of a counted loop: by flowing into one,
// or by being compared with a value that does. Only these need loop invariants, and only their loads must be made
// exactly once. The bounds analysis assumes nothing of any other.

import type { Counted, Load, Loop, Module, Operation, Procedure, Statement, Value } from '../tree/ir/nodes';
import { isRelation } from '../tree/ir/operators';
import { operandsIf, unextended } from '../tree/ir/values';
import { operandsOf, resultsOf } from '../tree/ir/walk';
import { isAggregate, shapeOf } from '../tree/types';
import { isReadOnly, rootOf } from './aliasing';
import { type Definitions, definitionsOf } from './definitions';
import { stepOf } from './linear-forms';
import { loopShapeOf } from './loop-shape';

export interface Addressing {
  readonly values: ReadonlySet<Value>;
  /** Those of the loads among them that another thread could race with. */
  readonly sharedLoads: ReadonlySet<Load>;
}

/** A procedure stands for its result, a statement for what it tests, and private storage for all in it. */
type Carrier = Value | Procedure | Statement;

const MOST_COMPARED_OPERATIONS = 32;

/** Whether its type alone keeps the index inside the array, as that of a byte does in a table of 256. */
function isSafeByType(index: Value, length: bigint): boolean {
  const inner = unextended(index);
  const { type } = inner;
  return (
    inner.kind === 'variable' &&
    inner.role === 'element' &&
    type.kind === 'integer' &&
    !type.signed &&
    type.max < length
  );
}

/** Zero if no type fixes it. */
function fixedLengthOf(array: Value): bigint {
  const [size] = shapeOf(array.type);
  const [whole] = operandsIf(array, 'reshape') ?? [];
  return size === undefined && whole ? fixedLengthOf(whole) : BigInt(size ?? 0);
}

class Flows {
  readonly found = new Set<Carrier>();
  readonly loads: Load[] = [];
  /** Storage whose address goes anywhere but into a load or a store. */
  readonly escaped = new Set<unknown>();
  readonly #sources = new Map<Carrier, Carrier[]>();

  isPrivate(load: Load): boolean {
    const root = rootOf(load.place);
    return 'role' in root && root.role === 'storage' && !this.escaped.has(root);
  }

  close(): void {
    for (const load of this.loads)
      if (this.isPrivate(load)) this.#link(rootOf(load.place) as Value, load.variable);
    // Iterating a Set also visits what is added meanwhile.
    for (const carrier of this.found)
      for (const source of this.#sources.get(carrier) ?? []) this.found.add(source);
  }

  add(procedure: Procedure): void {
    const definitions = definitionsOf(procedure.body);
    for (const { end } of definitions.departures)
      if (end.kind === 'return') for (const value of end.values) this.#flow(value, procedure);
    for (const statement of definitions.statements) {
      const merged = [...resultsOf(statement), ...('variables' in statement ? statement.variables : [])];
      for (const value of merged)
        for (const source of definitions.sourcesOf(value)) this.#flow(source, value);
      this.#statement(statement, definitions);
    }
  }

  #escape(value: Value): void {
    if (isAggregate(value.type) || value.type.kind === 'class') this.escaped.add(rootOf(value));
  }

  #flow(source: Carrier, target: Carrier): void {
    if ('id' in source) this.#escape(source);
    this.#link(source, target);
  }

  #link(source: Carrier, target: Carrier): void {
    const known = this.#sources.get(target);
    if (known) known.push(source);
    else this.#sources.set(target, [source]);
  }

  #address({ operator, operands: [array, ...indices] }: Pick<Operation, 'operator' | 'operands'>): void {
    const length = operator === 'element' ? fixedLengthOf(array) : 0n;
    for (const index of indices) if (!isSafeByType(index, length)) this.found.add(index);
  }

  #statement(statement: Statement, definitions: Definitions): void {
    switch (statement.kind) {
      case 'let':
        this.#operation(statement.value, definitions.loopAround(statement), definitions);
        break;
      case 'load':
        this.loads.push(statement);
        this.#address(statement.place);
        // A static string may change under another thread, and a reference or a struct's address may lead to one.
        if (statement.place.type.kind === 'string') this.found.add(statement.variable);
        break;
      case 'store': {
        this.#address(statement.place);
        const root = rootOf(statement.place);
        if ('role' in root && root.role === 'storage') this.#flow(statement.value, root);
        else this.#escape(statement.value);
        break;
      }
      case 'check': {
        const [index, length] = statement.operands;
        if (
          statement.test === 'null' ||
          (statement.test === 'index' && isSafeByType(index, length.range.min))
        )
          break;
        for (const operand of statement.operands) this.found.add(operand);
        break;
      }
      case 'call':
        if (statement.variable) this.#flow(statement.callee, statement.variable);
        for (const [i, argument] of statement.args.entries())
          this.#flow(argument, statement.callee.parameters[i]);
        break;
      case 'effect':
        if (statement.name !== 'clear')
          for (const argument of statement.args) this.#flow(argument, statement.variable ?? statement);
        break;
      case 'allocate':
      case 'counted':
        for (const operand of operandsOf(statement)) this.found.add(operand);
        break;
      case 'loop':
        this.#limits(statement, definitions);
        break;
      case 'if':
      case 'block':
        break;
      default:
        statement satisfies never;
    }
  }

  #operation(value: Operation, loop: Loop | Counted | undefined, definitions: Definitions): void {
    const { operator, operands, type } = value;
    // A divisor such as `max(x, 1)` has no check, and a second read of `x` could make it zero.
    if ((operator === '/' || operator === '%') && type.kind === 'integer') this.found.add(operands[1]);
    if (isAggregate(type)) {
      this.#address(value);
    } else if (isRelation(operator)) {
      if (operands[0].type.kind !== 'integer') return;
      // Pinning the elements that a loop tests would keep it from vectorising.
      const isData = (leaf: Value): boolean =>
        loop !== undefined &&
        definitions.isInside(leaf, loop) &&
        definitions.statementOf(leaf)?.kind === 'load';
      for (const side of operands) {
        const leaves = comparedIn(side);
        if (leaves.some(({ kind }) => kind === 'operation')) this.found.add(value);
        for (const leaf of leaves) this.#link(value, leaf);
        const tied = leaves.some(isData)
          ? leaves.filter((leaf) => !isData(leaf) && leaf.type.kind === 'integer')
          : [side];
        for (const part of tied) this.#link(part, value);
      }
    } else if (operator !== 'length') {
      for (const operand of operator === 'select' ? operands.slice(1) : operands) this.#flow(operand, value);
    }
  }

  /** What ends a loop also limits every variable that the loop changes. */
  #limits(loop: Loop, definitions: Definitions): void {
    const counters: Value[] = loop.variables.filter((_, i) => stepOf(definitions, loop, i));
    for (const variable of loop.variables) this.#flow(loop, variable);
    for (const { condition } of loopShapeOf(loop).exits) {
      this.#flow(condition, loop);
      if (comparedIn(condition).some((leaf) => counters.includes(leaf))) this.found.add(condition);
    }
  }
}

/** The variables and lengths that a condition is computed from. */
export function comparedIn(condition: Value): Value[] {
  const seen = new Set([condition]);
  const leaves: Value[] = [];
  for (const value of seen) {
    const isLength =
      value.kind === 'operation' && (value.operator === 'length' || value.operator === 'stringLength');
    if (value.kind === 'variable' || isLength) leaves.push(value);
    else if (value.kind === 'operation' && seen.size < MOST_COMPARED_OPERATIONS)
      for (const operand of value.operands) seen.add(operand);
  }
  return leaves;
}

export function findAddressing({ procedures }: Module): Addressing {
  const flows = new Flows();
  for (const procedure of procedures) flows.add(procedure);
  flows.close();
  const isShared = (load: Load): boolean => !isReadOnly(load.place) && !flows.isPrivate(load);
  return {
    values: flows.found as ReadonlySet<unknown> as ReadonlySet<Value>,
    sharedLoads: new Set(flows.loads.filter((load) => flows.found.has(load.variable) && isShared(load))),
  };
}
