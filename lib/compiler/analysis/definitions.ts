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
  readonly #statements = new Map<Value, Statement>();
  readonly #parents = new Map<Statement, Statement>();
  /** The position in `statements` of each loop and block, and that of the first statement after all inside it. */
  readonly #spans = new Map<Statement, [number, number]>();
  /** That of each value's statement. The head of a loop lies between the loop and its first statement. */
  readonly #positions = new Map<Value, number>();
  readonly #sources = new Map<Value, Value[]>();
  readonly #labels = new Map<Label, readonly Value[]>();

  constructor(body: Body) {
    this.#visit(body, undefined, NONE);
  }

  /** The statement that defines a value. There is none for a constant, or for what lies outside the body. */
  statementOf(value: Value): Statement | undefined {
    return this.#statements.get(value);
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
      let receivers = resultsOf(statement);
      for (const value of receivers) this.#statements.set(value, statement);
      const first = this.statements.length;
      for (const value of receivers) this.#positions.set(value, first - 1);
      for (const value of headOf(statement)) {
        this.#statements.set(value, statement);
        this.#positions.set(value, first - 0.5);
      }
      if (statement.kind === 'block') this.#labels.set(statement.label, receivers);
      if (statement.kind === 'loop' || statement.kind === 'counted') {
        this.#hand(statement.variables, receivers);
        this.#hand(statement.initial, statement.variables);
        receivers = statement.variables;
      }
      for (const body of bodiesOf(statement)) this.#visit(body, statement, receivers);
      if ('body' in statement) this.#spans.set(statement, [first - 1, this.statements.length]);
    }
    if (end.kind === 'yield') this.#hand(end.values, yielded);
    else this.departures.push({ end, owner });
    if (end.kind === 'jump') this.#hand(end.values, this.#labels.get(end.label) ?? NONE);
  }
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
