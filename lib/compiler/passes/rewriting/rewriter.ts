// Copies IR through a Builder. A pass overrides `statement` for what it changes, or sets what stands for a value.

import type {
  Block,
  Body,
  Counted,
  End,
  If,
  Label,
  Loop,
  LoopInfo,
  Place,
  Statement,
  Value,
  Variable,
} from '../../tree/ir/nodes';
import { newVariable, type Template } from '../../tree/ir/values';
import { Builder } from './builder';

export class Rewriter {
  readonly #values = new Map<Value, Value>();
  readonly #constants = new Map<Value, Value>();
  readonly #labels = new Map<Label, Label>();

  constructor(readonly builder = new Builder()) {}

  /** What stands for `value` in the copy. One that has not been copied stands for itself. */
  get(value: Value): Value {
    if (value.kind !== 'constant') return this.#values.get(value) ?? value;
    let copy = this.#constants.get(value);
    if (copy === undefined) {
      copy = this.builder.constant(value.type, value.value);
      this.#constants.set(value, copy);
    }
    return copy;
  }

  getAll(values: readonly Value[]): Value[] {
    return values.map((value) => this.get(value));
  }

  set(value: Value, copy: Value): void {
    if (copy.kind === 'operation' && value.kind !== 'constant') copy.name ??= value.name;
    this.#values.set(value, copy);
  }

  /** Where control has ended there may be fewer copies than values. */
  setAll(values: readonly Value[], copies: readonly Value[]): void {
    for (let i = 0; i < copies.length; i++) this.set(values[i], copies[i]);
  }

  /** Like `setAll`, for copies that keep the names they have. */
  bindAll(values: readonly Value[], copies: readonly Value[]): void {
    for (const [i, copy] of copies.entries()) this.#values.set(values[i], copy);
  }

  place(place: Place): Place {
    return { ...place, operands: this.getAll(place.operands) };
  }

  /** The copy of a procedure's body. */
  rewrite(body: Body): Body {
    return this.builder.build(() => this.body(body));
  }

  /** Copies a body to the builder's current point. Returns what it yields, or nothing if it does not. */
  body({ statements, end }: Body): readonly Value[] {
    this.statements(statements);
    if (!this.builder.isLive) return [];
    if (end.kind === 'yield') return this.getAll(end.values);
    this.end(end);
    return [];
  }

  statements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (!this.builder.isLive) return;
      this.statement(statement);
    }
  }

  /** Copies an end that is no `yield`. */
  protected end(end: End): void {
    const values = this.getAll(end.values);
    if (end.kind === 'jump') this.builder.jump(this.#labels.get(end.label) as Label, values);
    else this.builder.end({ kind: end.kind, values });
  }

  /** What the copy of a loop's variable is made from. */
  protected template(variable: Variable): Template {
    return variable;
  }

  protected info(info: LoopInfo): LoopInfo {
    return info;
  }

  statement(statement: Statement): void {
    const { builder } = this;
    switch (statement.kind) {
      case 'let': {
        const { operator, type, operands, detail } = statement.value;
        this.set(statement.value, builder.operation(operator, type, this.getAll(operands), detail));
        break;
      }
      case 'load': {
        const { variable, place, isPinned } = statement;
        this.set(variable, builder.load(this.place(place), variable, isPinned));
        break;
      }
      case 'store':
        builder.add({ kind: 'store', place: this.place(statement.place), value: this.get(statement.value) });
        break;
      case 'allocate': {
        const { variable, sizes } = statement;
        builder.add({ ...statement, sizes: sizes && this.getAll(sizes), variable: this.#renew(variable) });
        break;
      }
      case 'check': {
        const { operands, array } = statement;
        builder.add({ ...statement, operands: this.getAll(operands), array: array && this.get(array) });
        break;
      }
      case 'call':
      case 'effect': {
        const { args, variable } = statement;
        builder.add({ ...statement, args: this.getAll(args), variable: variable && this.#renew(variable) });
        break;
      }
      case 'if':
        this.branch(statement);
        break;
      case 'block':
        this.block(statement);
        break;
      case 'loop':
        this.loop(statement);
        break;
      case 'counted':
        this.setAll(statement.results, this.counted(statement));
        break;
      default:
        statement satisfies never;
    }
  }

  protected branch({ condition, whenTrue, whenFalse, results, expected, countdown }: If): void {
    const test = this.get(condition);
    if (test.kind === 'constant') {
      this.setAll(results, this.body(test.value ? whenTrue : whenFalse));
      return;
    }
    const proof = countdown && { ...countdown, low: this.get(countdown.low), high: this.get(countdown.high) };
    const notes = { expected, countdown: proof };
    this.setAll(
      results,
      this.builder.branch(
        test,
        results,
        () => this.body(whenTrue),
        () => this.body(whenFalse),
        notes,
      ),
    );
  }

  protected block({ label, results, body }: Block): void {
    const values = this.builder.block(label.name, results, (copy) => {
      this.#labels.set(label, copy);
      return this.body(body);
    });
    this.setAll(results, values);
  }

  protected loop({ info, variables, initial, body }: Loop): void {
    const templates = variables.map((variable) => this.template(variable));
    this.builder.loop(this.info(info), templates, this.getAll(initial), (copies) => {
      this.setAll(variables, copies);
      return this.body(body);
    });
  }

  /** Copies a counted loop, for all of its iterations or a run of them. Returns its results. */
  counted(
    loop: Counted,
    start = this.get(loop.start),
    end = this.get(loop.end),
    initial: readonly Value[] = this.getAll(loop.initial),
  ): readonly Value[] {
    const { info, counter, variables, body } = loop;
    const templates = variables.map((variable) => this.template(variable));
    return this.builder.counted(
      this.info(info),
      { name: counter.name, start, end },
      templates,
      initial,
      (index, copies) => {
        this.setAll([counter, ...variables], [index, ...copies]);
        return this.body(body);
      },
    );
  }

  #renew(variable: Variable): Variable {
    const copy = newVariable(variable, variable.role);
    this.set(variable, copy);
    return copy;
  }
}
