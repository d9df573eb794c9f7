// Writes a body, statement by statement. Each operation is folded, looked up among the earlier ones (value
// numbering), and placed outside every loop that it does not depend on (loop-invariant code motion).

import { mayStore } from '../../tree/ir/effects';
import type {
  Body,
  Constant,
  End,
  Expression,
  If,
  Label,
  LoopInfo,
  Place,
  Statement,
  Value,
  Variable,
} from '../../tree/ir/nodes';
import { costOf, isSpeculatable, type Operator, type Relation } from '../../tree/ir/operators';
import { newConstant, newOperation, newVariable, rangeOf, type Template } from '../../tree/ir/values';
import { resultsOf } from '../../tree/ir/walk';
import { greatest, hull } from '../../tree/range';
import { BOOL, INT, type IntegerType, type Type, wrapTo } from '../../tree/types';
import { inOrder, simplified } from './folding';
import { Keys } from './keys';

/** Writes the statements of a body, and gives the values that it yields. */
export type Writer = () => readonly Value[];

interface Scope {
  readonly statements: Statement[];
  /** Once it has one, whatever else is written is dropped. */
  end: End | undefined;
  readonly isLoop: boolean;
  /** The values that can be looked up only inside it. */
  readonly keys: string[];
}

const UNREACHABLE: End = { kind: 'unreachable', values: [] };
/** What costs more stays where it is, since the loop may never get there. */
const DEAREST_HOISTED = 10;

export class Builder {
  readonly #scopes: Scope[] = [];
  /** The position in `#scopes` of each value that is defined in the body. */
  readonly #depths = new Map<Value, number>();
  readonly #known = new Map<string, Value>();
  readonly #keys = new Keys();
  readonly #arrivals = new Map<Label, (readonly Value[])[]>();
  /** Changes whenever memory may have. */
  #memoryVersion = 0;

  /** Unless it `optimises`, it writes just what it is given. */
  constructor(private readonly optimises = true) {}

  /** Whether control can get to this point. */
  get isLive(): boolean {
    return this.#scopes.at(-1)?.end === undefined;
  }

  /** The body of a procedure. */
  build(write: () => void): Body {
    return this.#scoped(false, [], () => {
      write();
      this.end(UNREACHABLE);
      return [];
    });
  }

  constant(type: Type, value: Constant['value']): Value {
    const key = this.#keys.ofConstant(type, value);
    let constant = this.#known.get(key);
    if (constant === undefined) {
      constant = newConstant(type, value);
      this.#known.set(key, constant);
    }
    return constant;
  }

  integer(value: bigint | number, type: Type = INT): Value {
    return this.constant(type, wrapTo(type as IntegerType, BigInt(value)));
  }

  operation(
    operator: Operator,
    type: Type,
    operands: readonly Value[],
    detail?: Expression['detail'],
  ): Value {
    const given: Expression = { operator, type, operands, detail };
    if (!this.isLive) return newOperation(given, rangeOf(given));
    if (!this.optimises) return this.#define(given, this.#scopes.length - 1);

    const expression = inOrder(given);
    const key = this.#keys.ofExpression(expression);
    const known = this.#known.get(key) ?? simplified(this, expression);
    if (known) return known;
    const range = rangeOf(expression);
    if (type.kind === 'integer' && range.min === range.max) return this.constant(type, range.min);
    const depth = this.#placeFor(expression);
    return this.#remember(key, this.#define(expression, depth, range), depth);
  }

  /** An operator whose result has the type of its first operand. */
  apply(operator: Operator, ...operands: Value[]): Value {
    return this.operation(operator, operands[0].type, operands);
  }

  compare(left: Value, relation: Relation, right: Value): Value {
    return this.operation(relation, BOOL, [left, right]);
  }

  convert(type: Type, value: Value): Value {
    return this.operation('convert', type, [value]);
  }

  select(condition: Value, whenTrue: Value, whenFalse: Value): Value {
    return this.operation('select', whenTrue.type, [condition, whenTrue, whenFalse]);
  }

  /** An integer if the condition holds, and else zero, without a choice that could become a branch. */
  masked(condition: Value, value: Value): Value {
    const { type } = value;
    return this.apply('&', value, this.select(condition, this.integer(-1, type), this.integer(0, type)));
  }

  length(array: Value, dimension = 0): Value {
    return this.operation('length', INT, [array], dimension);
  }

  /** Joins conditions. Those that change least often come first, so that their part leaves the loops. */
  join(operator: '&&' | '||', conditions: readonly Value[]): Value {
    return conditions
      .toSorted((a, b) => this.#depthOf(a) - this.#depthOf(b))
      .reduce((a, b) => this.apply(operator, a, b), this.constant(BOOL, operator === '&&'));
  }

  /** Reads a place, unless it has been read since memory last changed. */
  load(place: Place, template: Template, isPinned = false): Value {
    const key = this.optimises ? `${this.#memoryVersion} ${isPinned} ${this.#keys.ofExpression(place)}` : '';
    const known = this.#known.get(key);
    if (known) return known;
    const variable = newVariable(
      template,
      place.operator === 'field' || place.operator === 'global' ? 'field' : 'element',
    );
    this.add({ kind: 'load', variable, place, isPinned });
    return this.optimises && this.isLive ? this.#remember(key, variable, this.#scopes.length - 1) : variable;
  }

  /** Appends a statement whose results are new. */
  add(statement: Statement): void {
    if (!this.isLive) return;
    if (mayStore(statement)) this.#memoryVersion++;
    this.#append(statement, this.#scopes.length - 1);
  }

  end(end: End): void {
    if (!this.isLive) return;
    if (end.kind === 'jump') this.#arrivals.get(end.label)?.push(end.values);
    this.#scopes[this.#scopes.length - 1].end = end;
  }

  jump(label: Label, values: readonly Value[]): readonly Value[] {
    this.end({ kind: 'jump', label, values });
    return [];
  }

  branch(
    condition: Value,
    templates: readonly Template[],
    writeTrue: Writer,
    writeFalse: Writer,
    notes: Partial<Pick<If, 'expected' | 'countdown'>> = {},
  ): readonly Value[] {
    const arms = [writeTrue, writeFalse].map((write, i) =>
      this.#scoped(false, [], () => {
        this.#learn(condition, i === 0);
        return write();
      }),
    );
    const arrivals = arms.flatMap(({ end }) => (end.kind === 'yield' ? [end.values] : []));
    const { values, results } = this.#merge(templates, arrivals, true);
    const [whenTrue, whenFalse] = arms.map(({ statements, end }): Body => {
      if (end.kind !== 'yield') return { statements, end };
      return {
        statements,
        end: { ...end, values: end.values.filter((_, i) => results.has(values[i] as Variable)) },
      };
    });
    const { expected, countdown } = notes;
    this.add({ kind: 'if', condition, whenTrue, whenFalse, results: [...results], expected, countdown });
    if (arrivals.length === 0) this.end(UNREACHABLE);
    if (arrivals.length === 1) this.#learn(condition, whenTrue.end.kind === 'yield');
    return values;
  }

  /** Whether the branches that lead to this point show that a condition fails. */
  isRuledOut(condition: Value): boolean {
    if (condition.kind === 'constant') return !condition.value;
    return (
      this.#known.has(`false ${condition.id}`) || this.#known.has(`true ${this.apply('!', condition).id}`)
    );
  }

  /** Runs `write` if the condition holds. */
  when(condition: Value, write: () => unknown, notes?: Partial<Pick<If, 'expected' | 'countdown'>>): void {
    const writeTrue: Writer = () => {
      write();
      return [];
    };
    this.branch(condition, [], writeTrue, () => [], notes);
  }

  block(
    name: string,
    templates: readonly Template[],
    write: (label: Label) => readonly Value[],
  ): readonly Value[] {
    const label: Label = { name };
    const arrivals: (readonly Value[])[] = [];
    this.#arrivals.set(label, arrivals);
    const body = this.#scoped(false, [], () => write(label));
    if (body.end.kind === 'yield') arrivals.push(body.end.values);
    const { values, results } = this.#merge(templates, arrivals, false);
    this.add({ kind: 'block', label, body, results: [...results] });
    if (arrivals.length === 0) this.end(UNREACHABLE);
    return values;
  }

  loop(
    info: LoopInfo,
    templates: readonly Template[],
    initial: readonly Value[],
    write: (variables: readonly Value[]) => readonly Value[],
  ): void {
    const variables = templates.map((template) => newVariable(template, 'merged'));
    const body = this.#scoped(true, variables, () => write(variables));
    this.add({ kind: 'loop', info: { ...info }, variables, initial, body });
    this.end(UNREACHABLE);
  }

  counted(
    info: LoopInfo,
    { name, start, end }: { name: string; start: Value; end: Value },
    templates: readonly Template[],
    initial: readonly Value[],
    write: (counter: Value, variables: readonly Value[]) => readonly Value[],
  ): readonly Value[] {
    const range = { min: start.range.min, max: greatest(start.range.min, end.range.max - 1n) };
    const counter = newVariable({ name, type: INT, range }, 'merged');
    const variables = templates.map((template) => newVariable(template, 'merged'));
    const body = this.#scoped(true, [counter, ...variables], () => write(counter, variables));
    const results = templates.map((template) => newVariable(template, 'merged'));
    this.add({ kind: 'counted', info: { ...info }, counter, start, end, variables, initial, body, results });
    return results;
  }

  #learn(condition: Value, holds: boolean): void {
    const key = `${holds} ${condition.id}`;
    if (!this.#known.has(key)) this.#remember(key, condition, this.#scopes.length - 1);
  }

  #depthOf(value: Value): number {
    return this.#depths.get(value) ?? 0;
  }

  #placeFor(expression: Expression): number {
    const here = this.#scopes.length - 1;
    if (!isSpeculatable(expression) || costOf(expression) > DEAREST_HOISTED) return here;
    let depth = 0;
    for (const operand of expression.operands) depth = Math.max(depth, this.#depthOf(operand));
    while (depth < here && !this.#scopes[depth + 1].isLoop) depth++;
    return depth;
  }

  #define(expression: Expression, depth: number, range = rangeOf(expression)): Value {
    const value = newOperation(expression, range);
    this.#append({ kind: 'let', value }, depth);
    return value;
  }

  #append(statement: Statement, depth: number): void {
    this.#scopes[depth].statements.push(statement);
    for (const value of resultsOf(statement)) this.#depths.set(value, depth);
  }

  #remember(key: string, value: Value, depth: number): Value {
    this.#known.set(key, value);
    this.#scopes[depth].keys.push(key);
    return value;
  }

  #scoped(isLoop: boolean, head: readonly Variable[], write: Writer): Body {
    const scope: Scope = { statements: [], end: this.isLive ? undefined : UNREACHABLE, isLoop, keys: [] };
    for (const variable of head) this.#depths.set(variable, this.#scopes.length);
    if (isLoop) this.#memoryVersion++;
    this.#scopes.push(scope);
    const values = write();
    this.#scopes.pop();
    for (const key of scope.keys) this.#known.delete(key);
    return { statements: scope.statements, end: scope.end ?? { kind: 'yield', values } };
  }

  /** A value that is the same on every path needs no variable. One that `drops` such values makes none for them. */
  #merge(
    templates: readonly Template[],
    arrivals: readonly (readonly Value[])[],
    drops: boolean,
  ): { values: Value[]; results: Set<Variable> } {
    const results = new Set<Variable>();
    const values = templates.map(({ name, type }, i) => {
      const first = arrivals[0]?.[i];
      const isSame =
        first !== undefined &&
        this.#depthOf(first) < this.#scopes.length &&
        arrivals.every((arrival) => arrival[i] === first);
      if (isSame && drops) return first;
      const ranges = arrivals.map((arrival) => arrival[i].range);
      const variable = newVariable({ name, type, ...(first && { range: ranges.reduce(hull) }) }, 'merged');
      results.add(variable);
      return isSame ? first : variable;
    });
    return { values, results };
  }
}
