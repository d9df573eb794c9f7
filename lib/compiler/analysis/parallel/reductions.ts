// Reductions: variables and elements that a loop only combines with other values, by one associative operation.

import type { Body, Combiner, If, Load, Loop, Operation, Statement, Store, Value } from '../../tree/ir/nodes';
import { operandsIf, unextended } from '../../tree/ir/values';
import { bodiesOf, headOf, operandsOf, resultsOf } from '../../tree/ir/walk';
import type { Definitions } from '../definitions';
import { isIdle } from '../loop-shape';

/** Of floats, `if (x > best) best = x` skips NaN, and keeps the first of two zeros or with `>=` the last. */
export interface Reduction {
  readonly combiner: Combiner;
  readonly keeps?: 'first' | 'last';
}

/** A statement that uses a value, or a variable that it is handed to. */
type User = Statement | Value;

const COMBINERS: ReadonlyMap<string, Combiner> = new Map([
  ['+', 'sum'],
  ['-', 'sum'],
  ['*', 'product'],
  ['min', 'min'],
  ['max', 'max'],
  ['&', 'and'],
  ['&&', 'and'],
  ['|', 'or'],
  ['||', 'or'],
  ['^', 'xor'],
]);

const allUsers = new WeakMap<Definitions, Map<Value, User[]>>();

function usersIn(definitions: Definitions): ReadonlyMap<Value, readonly User[]> {
  let users = allUsers.get(definitions);
  if (users) return users;
  users = new Map();
  allUsers.set(definitions, users);
  const note = (value: Value, user: User): void => {
    if (users.get(value)?.push(user) === undefined) users.set(value, [user]);
  };
  for (const statement of definitions.statements) {
    if (statement.kind !== 'loop') for (const value of operandsOf(statement)) note(value, statement);
    for (const variable of [...headOf(statement), ...resultsOf(statement)])
      for (const source of definitions.sourcesOf(variable)) note(source, variable);
  }
  // What is returned goes where nothing follows it.
  for (const { end, owner } of definitions.departures)
    if (end.kind === 'return')
      for (const value of end.values) note(value, owner ?? definitions.statements[0]);
  return users;
}

/** The values that depend on a running total, and the one way in which they may. */
class Chain {
  readonly members: Set<Value>;
  readonly #found = new Map<string, Reduction>();
  readonly #tests = new Set<Value>();
  readonly #users: ReadonlyMap<Value, readonly User[]>;
  #hasLostBits = false;

  /** `isEnd` says which uses are not followed. */
  constructor(
    private readonly definitions: Definitions,
    private readonly body: Body,
    private readonly total: Value,
    private readonly isEnd: (user: User, value: Value) => boolean,
  ) {
    this.#users = usersIn(definitions);
    this.members = new Set([total]);
  }

  /** Undefined if it is no reduction. */
  classify(): Reduction | undefined {
    if (!this.#follow()) return undefined;
    const isRight = (value: Value): boolean =>
      value.kind === 'operation' ? this.#operation(value) : this.#merged(value);
    if (![...this.members].every((value) => value === this.total || isRight(value))) return undefined;
    return this.#found.size === 0 && this.members.size === 1 ? { combiner: 'or' } : this.#conclusion();
  }

  /** For `if (x > m[k]) m[k] = x`, where the total is the element that was loaded. */
  classifyGuarded(store: Store): Reduction | undefined {
    const branch = this.definitions.parentOf(store);
    if (branch?.kind !== 'if' || branch.results.length > 0 || !this.#follow(branch)) return undefined;
    const storesIfTrue = branch.whenTrue.statements.includes(store);
    const choices = storesIfTrue ? [store.value, this.total] : [this.total, store.value];
    const isAlone =
      isIdle(storesIfTrue ? branch.whenFalse : branch.whenTrue) && this.#isHarmless(branch, store);
    const isOnlyCompared = [...this.members].every((value) => unextended(value) === this.total);
    return isAlone && isOnlyCompared && this.#extreme(branch.condition, choices)
      ? this.#conclusion()
      : undefined;
  }

  #conclusion(): Reduction | undefined {
    const [reduction, other] = this.#found.values();
    const needsBits = reduction?.combiner === 'min' || reduction?.combiner === 'max';
    return other || (needsBits && this.#hasLostBits) ? undefined : reduction;
  }

  #follow(guarded?: If): boolean {
    // Iterating a Set also visits what is added meanwhile.
    for (const value of this.members) {
      for (const user of this.#users.get(value) ?? []) {
        if (this.isEnd(user, value)) continue;
        if (user.kind === 'variable') this.members.add(user);
        else if (user.kind !== 'let') return false;
        else if (['<', '<='].includes(user.value.operator)) this.#tests.add(user.value);
        else this.members.add(user.value);
      }
    }
    // A comparison may only choose the next total.
    for (const test of this.#tests) {
      for (const user of this.#users.get(test) ?? []) {
        if (user.kind === 'let' && user.value.operator === '!') this.#tests.add(user.value);
        else if (user !== guarded && !this.#choosesTotal(user)) return false;
      }
    }
    return true;
  }

  #choosesTotal(user: User): boolean {
    if (user.kind === 'let') return user.value.operator === 'select' && this.members.has(user.value);
    return (
      user.kind === 'if' &&
      user.results.length === 1 &&
      this.members.has(user.results[0]) &&
      this.#isHarmless(user)
    );
  }

  /** Whether it makes no difference which arm runs, apart from what it yields and from `store`. */
  #isHarmless(branch: If, store?: Store): boolean {
    const earlier: Statement[] = [];
    for (let inner: Statement | undefined = branch; inner; inner = this.definitions.parentOf(inner)) {
      const [child, parent] = [inner, this.definitions.parentOf(inner)];
      const body = (parent ? bodiesOf(parent) : [this.body]).find(({ statements }) =>
        statements.includes(child),
      );
      earlier.push(...(body?.statements.slice(0, body.statements.indexOf(child)) ?? []));
    }
    const repeats = (statement: Statement): boolean =>
      statement.kind === 'check' &&
      earlier.some(
        (it) =>
          it.kind === 'check' &&
          it.test === statement.test &&
          it.operands.every((value, i) => value === statement.operands[i]),
      );
    return bodiesOf(branch).every(
      ({ statements, end }) =>
        end.kind === 'yield' && statements.every((it) => it.kind === 'let' || it === store || repeats(it)),
    );
  }

  #note(reduction: Reduction): true {
    this.#found.set(`${reduction.combiner} ${reduction.keeps}`, reduction);
    return true;
  }

  #operation(value: Operation): boolean {
    const { operator, operands, type } = value;
    const own = this.total.type;
    if (operator === 'select') return this.#choice(operands[0], operands.slice(1));
    if (operator === 'convert') {
      this.#hasLostBits ||= unextended(value) === value;
      return (
        type.kind === own.kind && (type.kind !== 'integer' || own.kind !== 'integer' || type.bits >= own.bits)
      );
    }
    const positions = operands.flatMap((operand, i) => (this.members.has(operand) ? i : []));
    if (positions.length !== 1 || (operator === '-' && positions[0] === 1)) return false;
    const combiner =
      operands.length === 3 && operator === 'fma' && positions[0] === 2 ? 'sum' : COMBINERS.get(operator);
    return combiner !== undefined && this.#note({ combiner });
  }

  #merged(variable: Value): boolean {
    const statement = this.definitions.statementOf(variable);
    const sources = this.definitions.sourcesOf(variable);
    return this.#choice(statement?.kind === 'if' ? statement.condition : undefined, sources);
  }

  #choice(condition: Value | undefined, choices: readonly Value[]): boolean {
    if (condition && this.#tests.has(condition)) return this.#extreme(condition, choices);
    if (condition && this.members.has(condition)) return false;
    // `found = true` is `found |= true`.
    return choices.every(
      (choice) =>
        this.members.has(choice) ||
        (choice.kind === 'constant' &&
          choice.type.kind === 'bool' &&
          this.#note({ combiner: choice.value ? 'or' : 'and' })),
    );
  }

  #extreme(condition: Value, choices: readonly Value[]): boolean {
    const [negated] = operandsIf(condition, '!') ?? [];
    if (negated) return this.#extreme(negated, choices.toReversed());
    if (!this.#tests.has(condition) || choices.length !== 2) return false;
    const { operator, operands } = condition as Operation;
    const [low, high, whenTrue, whenFalse] = [...operands, ...choices].map(unextended);
    const takesHigh = whenTrue === high && whenFalse === low;
    if (!takesHigh && !(whenTrue === low && whenFalse === high)) return false;
    if (this.members.has(low) === this.members.has(high)) return false;
    const combiner = takesHigh ? 'max' : 'min';
    if (low.type.kind === 'integer') return this.#note({ combiner });
    // A NaN fails the comparison, and must then not become the total.
    return (
      this.members.has(whenFalse) && this.#note({ combiner, keeps: operator === '<' ? 'first' : 'last' })
    );
  }
}

/** For a variable of a loop. What happens in `exits` comes after all iterations. */
export function reductionOfVariable(
  definitions: Definitions,
  body: Body,
  loop: Loop,
  exits: ReadonlySet<Statement>,
  variable: Value,
): Reduction | undefined {
  const isAfter = (statement: Statement | undefined): boolean =>
    statement !== undefined && (exits.has(statement) || isAfter(definitions.parentOf(statement)));
  const isEnd = (user: User, value: Value): boolean => {
    if (user.kind === 'variable') return user === variable || !definitions.isInside(user, loop);
    return isAfter(user as Statement) && !(user.kind === 'if' && user.condition === value);
  };
  const chain = new Chain(definitions, body, variable, isEnd);
  const reduction = ['integer', 'float', 'bool'].includes(variable.type.kind) ? chain.classify() : undefined;
  return chain.members.has(definitions.sourcesOf(variable)[1]) ? reduction : undefined;
}

/** For a load, and the store to the same place that comes next. */
export function reductionOfPlace(
  definitions: Definitions,
  body: Body,
  load: Load,
  store: Store,
): Reduction | undefined {
  const [from, to] = [load.place, store.place];
  const isSame =
    from.operator === to.operator &&
    from.detail === to.detail &&
    from.operands.every((it, i) => it === to.operands[i]);
  if (!isSame || from.operator === 'word' || from.type.kind !== 'integer') return undefined;
  if (definitions.loopAround(load) !== definitions.loopAround(store)) return undefined;
  const isEnd = (user: User, value: Value): boolean => user === store && !to.operands.includes(value);
  const chain = new Chain(definitions, body, load.variable, isEnd);
  const reduction = chain.classify();
  if (chain.members.has(store.value)) return reduction;
  return new Chain(definitions, body, load.variable, () => false).classifyGuarded(store);
}
