// Finds the cells and tuples that can be taken apart into scalars: those whose address is known at each use.

import type { Allocate, Expression, Procedure, Statement, Value, Variable } from '../tree/ir/nodes';
import { newVariable } from '../tree/ir/values';
import { walk, walkUses } from '../tree/ir/walk';
import { elementOf, type Field, type Type, tupleOf } from '../tree/types';
import { isOpen } from '../tree/views';

/** One scalar or view in a piece of storage. */
export interface Leaf {
  /** The fields that lead to it. A cell has none. */
  readonly path: readonly Field[];
  /** Stands for what it holds at the current point. */
  readonly content: Variable;
}

/** What an address stands for. */
export interface Part {
  readonly storage: Allocate;
  readonly leaves: readonly Leaf[];
  /** How many fields of each path lead to this address. */
  readonly depth: number;
}

const MOST_LEAVES = 32;

export class ScalarStorage {
  readonly parts = new Map<Value, Part>();

  /** `lowered` gives the type that the IR has for that of a field. */
  constructor(
    { body }: Procedure,
    private readonly lowered: (type: Type) => Type,
  ) {
    walk(body, (statement) => this.#note(statement));
    if (this.parts.size === 0) return;
    const escaped = new Set<Allocate | undefined>();
    walkUses(body, (value, user) => {
      if (!this.#follows(user)) escaped.add(this.parts.get(value)?.storage);
    });
    for (const [address, { storage }] of this.parts) if (escaped.has(storage)) this.parts.delete(address);
  }

  /** The part that a place or an operation selects. A reference has but one element. */
  selectedBy({ operator, operands, detail }: Expression): Part | undefined {
    const whole = this.parts.get(operands[0]);
    if (whole === undefined || operator !== 'field') return whole;
    const { storage, leaves, depth } = whole;
    return { storage, leaves: leaves.filter(({ path }) => path[depth] === detail), depth: depth + 1 };
  }

  #note(statement: Statement): void {
    if (statement.kind === 'allocate') {
      const { variable, slot } = statement;
      if (!slot?.isCell && !tupleOf(variable.type)) return;
      const leaves = this.#leavesOf(variable.name, elementOf(variable.type), []);
      if (leaves) this.parts.set(variable, { storage: statement, leaves, depth: 0 });
    } else if (statement.kind === 'let' && statement.value.operator === 'field') {
      const part = this.selectedBy(statement.value);
      if (part) this.parts.set(statement.value, part);
    }
  }

  /** Undefined if there are too many, or if an array lies among them. */
  #leavesOf(name: string, type: Type, path: readonly Field[]): Leaf[] | undefined {
    if (type.kind === 'array' && !isOpen(type)) return undefined;
    if (type.kind !== 'struct') return [{ path, content: newVariable({ name, type }, 'merged') }];
    const leaves: Leaf[] = [];
    for (const field of type.fields) {
      const inner = this.#leavesOf(`${name}.${field.name}`, this.lowered(field.type), [...path, field]);
      if (!inner?.length || leaves.push(...inner) > MOST_LEAVES) return undefined;
    }
    return leaves;
  }

  /** No callee keeps the address of a scalar or of a struct beyond the call. */
  #follows(user: Statement | undefined): boolean {
    if (user?.kind === 'let') return user.value.operator === 'field';
    return ['load', 'store', 'call', 'effect'].includes(user?.kind ?? '');
  }
}
