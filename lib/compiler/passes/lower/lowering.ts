// The state of one function while it is lowered: above all, the value that each variable holds.

import type { SourceLocation } from '../../../errors';
import type { EffectName } from '../../tree/builtins';
import type { Access, Check, Label, Place, Procedure, Site, Value } from '../../tree/ir/nodes';
import { newVariable, type Template } from '../../tree/ir/values';
import type { FunctionDefinition, Global, Variable } from '../../tree/nodes';
import type { Range } from '../../tree/range';
import {
  elementOf,
  enumerationOf,
  isAggregate,
  plainOf,
  type RecordType,
  type Type,
  UINT32,
  VOID,
} from '../../tree/types';
import type { TreeNode } from '../../tree/walk';
import { Builder } from '../rewriting/builder';
import { Assignments } from './assignments';
import type { Sharing } from './sharing';

export interface CheckOptions {
  /** False leaves out every bounds check. */
  readonly boundsChecks: boolean;
  /** False compiles `#[unsafe]` blocks with checks. */
  readonly honourUnsafe: boolean;
}

/** What the functions of a program share. */
export interface Shared {
  readonly options: CheckOptions;
  readonly procedures: ReadonlyMap<FunctionDefinition, Procedure>;
  readonly sharing: Sharing;
  readonly accesses: Access[];
  readonly globals: Global[];
  readonly records: RecordType[];
  /** The range of the elements of each constant table. */
  readonly tables: Map<Global, Range>;
}

/** Where a `break` or a `continue` goes, and the variables whose values it takes along. */
export interface Destination {
  readonly label: Label;
  readonly variables: readonly Variable[];
}

/** A meeting point that would take more values than this, from all paths together, passes them in memory. */
const MOST_HANDED_OVER = 4096;
const FEW_PATHS = 32;

export function lowerType(type: Type): Type {
  const given = elementOf(type);
  const element = given.kind === 'char' ? UINT32 : enumerationOf(given)?.underlying;
  if (element === undefined) return plainOf(type);
  return type.kind === 'array' ? { ...type, element } : element;
}

export const templateOf = ({ name, type }: Variable): Template => ({ name, type: lowerType(type) });

export class Lowering {
  readonly builder = new Builder(false);
  /** The old value of the target of each enclosing update. */
  readonly updates: Value[] = [];
  readonly breaks: Destination[] = [];
  readonly continues: Destination[] = [];
  /** The references that are worked on as copies, and where each goes back to. */
  readonly borrowed = new Map<Variable, Place>();
  readonly #values = new Map<Variable, Value>();
  readonly #spilled = new Map<Variable, Place>();
  readonly #assignments = new Assignments();

  constructor(
    readonly shared: Shared,
    readonly procedure: Procedure,
  ) {}

  read(variable: Variable): Value {
    const place = this.#spilled.get(variable);
    const value = place ? this.builder.load(place, templateOf(variable)) : this.#values.get(variable);
    if (value === undefined) throw new Error(`internal error: '${variable.name}' is not in scope`);
    return value;
  }

  write(variable: Variable, value: Value): void {
    if (value.kind === 'operation') value.name ??= variable.name;
    const place = this.#spilled.get(variable);
    if (place) this.builder.add({ kind: 'store', place, value });
    else this.#values.set(variable, value);
  }

  /** From here on, a scalar variable stands for a place in memory. */
  keepAt(variable: Variable, place: Place): void {
    this.#spilled.set(variable, place);
  }

  /** Of a variable that has been given to `keepAt`. */
  placeOf(variable: Variable): Place {
    return this.#spilled.get(variable) as Place;
  }

  readAll(variables: readonly Variable[]): Value[] {
    return variables.map((variable) => this.read(variable));
  }

  writeAll(variables: readonly Variable[], values: readonly Value[]): void {
    for (const [i, variable] of variables.entries()) this.write(variable, values[i]);
  }

  /** The variables from outside `node` that it may give another value. */
  changedBy(node: TreeNode): Variable[] {
    const assigned = [...this.#assignments.of(node)];
    return assigned.filter((variable) => this.#values.has(variable) && !this.#spilled.has(variable));
  }

  /** Runs `action`, which lowers `node`. So many `paths` meet at its end that SSA form could grow quadratically. */
  meeting(node: TreeNode, paths: number, action: () => void): void {
    const changed = paths > FEW_PATHS ? this.changedBy(node) : [];
    const spilled = changed.length * paths > MOST_HANDED_OVER ? changed : [];
    const values = this.readAll(spilled);
    for (const variable of spilled) this.#spilled.set(variable, this.#roomFor(variable));
    this.writeAll(spilled, values);
    action();
    const last = this.readAll(spilled);
    for (const variable of spilled) this.#spilled.delete(variable);
    this.writeAll(spilled, last);
  }

  /** A scalar lies in an array of one element, and a view in a struct of one field. */
  #roomFor(variable: Variable): Place {
    const { name, type } = templateOf(variable);
    const { location } = this.procedure;
    if (type.kind !== 'array') {
      const cell = this.allocate(name, { kind: 'array', element: type, shape: [1] }, location);
      return { operator: 'element', type, operands: [cell, this.builder.integer(0)] };
    }
    const field = { name, type };
    const box: RecordType = {
      kind: 'struct',
      name,
      fields: [field],
      isPrivate: true,
      doc: undefined,
      location,
    };
    this.shared.records.push(box);
    return { operator: 'field', type, operands: [this.allocate(name, box, location)], detail: field };
  }

  /** Lowers the two arms of `node`. If they have a `type`, it returns the value of the one that runs. */
  choose(node: TreeNode, condition: Value, type: Type, arms: readonly (() => Value | undefined)[]): Value {
    const changed = this.changedBy(node);
    const before = this.readAll(changed);
    const hasValue = type.kind !== 'void';
    const [writeTrue, writeFalse] = arms.map((arm) => (): Value[] => {
      this.writeAll(changed, before);
      const value = arm();
      return [...this.readAll(changed), ...(hasValue && value ? [value] : [])];
    });
    const templates = [...changed.map(templateOf), ...(hasValue ? [{ name: 'the chosen value', type }] : [])];
    const values = this.builder.branch(condition, templates, writeTrue, writeFalse);
    this.writeAll(changed, values);
    return values[changed.length];
  }

  /** Lowers what `action` writes into a block, to whose end it may jump. */
  block(name: string, variables: readonly Variable[], action: (end: Destination) => void): void {
    const values = this.builder.block(name, variables.map(templateOf), (label) => {
      action({ label, variables });
      return this.readAll(variables);
    });
    this.writeAll(variables, values);
  }

  jump({ label, variables }: Destination): void {
    this.builder.jump(label, this.readAll(variables));
  }

  allocate(name: string, type: Type, location: SourceLocation): Value {
    const variable = newVariable({ name, type: lowerType(type) }, 'storage');
    this.builder.add({
      kind: 'allocate',
      variable,
      slot: isAggregate(type) ? { home: 'anywhere' } : undefined,
      location,
    });
    return variable;
  }

  effect(name: EffectName, args: readonly Value[], location: SourceLocation, type: Type = VOID): Value {
    const result = newVariable({ name, type }, 'result');
    this.builder.add({
      kind: 'effect',
      name,
      args,
      location,
      variable: type.kind === 'void' ? undefined : result,
    });
    return result;
  }

  check(test: Check['test'], operands: readonly Value[], site: Site, array?: Value, access?: Access): void {
    this.builder.add({ kind: 'check', test, operands, site, array, access, inlinedAt: undefined });
  }
}
