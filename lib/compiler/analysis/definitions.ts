// Where each value of a procedure comes from: the use-definition chains of SSA form.

import { CallGraph } from '../tree/calls';
import type {
  Block,
  Body,
  Counted,
  End,
  Label,
  Loop,
  Module,
  Procedure,
  Statement,
  Value,
} from '../tree/ir/nodes';
import { bodiesOf, headOf, isLoop, resultsOf, walk } from '../tree/ir/walk';

const NONE: readonly Value[] = [];

export class Definitions {
  /** All of them, parents first. */
  readonly statements: Statement[] = [];
  /** Each end that is no `yield`, with the statement whose body it ends. */
  readonly departures: { readonly end: End; readonly owner: Statement | undefined }[] = [];
  readonly #parents = new Map<Statement, Statement>();
  /** The position of each loop and block, and that of the first statement after all inside it. */
  readonly #spans = new Map<Statement, [number, number]>();
  /** Twice the index in `statements` of each value's statement, and one more for the head of a loop. */
  readonly #positions = new Map<Value, number>();
  readonly #sources = new Map<Value, Value[]>();
  readonly #labels = new Map<Label, readonly Value[]>();

  constructor(body: Body) {
    this.#visit(body, undefined, NONE);
  }

  /** The statement that defines a value. There is none for a constant, or for what lies outside the body. */
  statementOf(value: Value): Statement | undefined {
    const position = this.#positions.get(value);
    return position === undefined ? undefined : this.statements[position >> 1];
  }

  parentOf(statement: Statement): Statement | undefined {
    return this.#parents.get(statement);
  }

  /** Whether a value is defined inside a loop or a block. The statement's own results are not. */
  isInside(value: Value, statement: Block | Loop | Counted): boolean {
    const [first, last] = this.#spans.get(statement) as [number, number];
    const position = this.#positions.get(value) ?? -1;
    return position > first && position < last;
  }

  /** The innermost loop round a statement. */
  loopAround(statement: Statement): Loop | Counted | undefined {
    let parent = this.#parents.get(statement);
    while (parent && !isLoop(parent)) parent = this.#parents.get(parent);
    return parent;
  }

  /** The values that may be handed over to a variable. Of a loop's own, the initial one is first. */
  sourcesOf(value: Value): readonly Value[] {
    return this.#sources.get(value) ?? NONE;
  }

  #hand(values: readonly Value[], variables: readonly Value[]): void {
    for (let i = 0; i < variables.length; i++) {
      const sources = this.#sources.get(variables[i]);
      if (sources) sources.push(values[i]);
      else this.#sources.set(variables[i], [values[i]]);
    }
  }

  #visit({ statements, end }: Body, owner: Statement | undefined, yielded: readonly Value[]): void {
    for (const statement of statements) {
      this.statements.push(statement);
      if (owner) this.#parents.set(statement, owner);
      const position = 2 * (this.statements.length - 1);
      let receivers = resultsOf(statement);
      for (const value of receivers) this.#positions.set(value, position);
      for (const value of headOf(statement)) this.#positions.set(value, position + 1);
      if (statement.kind === 'block') this.#labels.set(statement.label, receivers);
      if (statement.kind === 'loop' || statement.kind === 'counted') {
        this.#hand(statement.variables, receivers);
        this.#hand(statement.initial, statement.variables);
        receivers = statement.variables;
      }
      for (const body of bodiesOf(statement)) this.#visit(body, statement, receivers);
      if (statement.kind === 'block' || isLoop(statement))
        this.#spans.set(statement, [position, 2 * this.statements.length]);
    }
    if (end.kind === 'yield') this.#hand(end.values, yielded);
    else this.departures.push({ end, owner });
    if (end.kind === 'jump') this.#hand(end.values, this.#labels.get(end.label) ?? NONE);
  }
}

const known = new WeakMap<Body, Definitions>();

/** A body never changes, and most passes leave most of them alone. */
export function definitionsOf(body: Body): Definitions {
  let definitions = known.get(body);
  if (definitions === undefined) {
    definitions = new Definitions(body);
    known.set(body, definitions);
  }
  return definitions;
}

export function callGraphOf({ procedures }: Module): CallGraph<Procedure> {
  return new CallGraph(procedures, ({ body }) => {
    const callees: Procedure[] = [];
    walk(body, (statement) => {
      if (statement.kind === 'call') callees.push(statement.callee);
    });
    return callees;
  });
}
