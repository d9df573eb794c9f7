// Finds the branches that only choose constants by comparing one integer with constants, however they are spelt, by
// running them for each value that they ask about.

import type { Block, Body, Constant, End, If, Value } from '../tree/ir/nodes';
import { integerOf, unextended } from '../tree/ir/values';

export interface Choice {
  readonly subject: Value;
  /** The results for each value that the subject is compared with. */
  readonly cases: ReadonlyMap<bigint, readonly Constant[]>;
  readonly otherwise: readonly Constant[];
}

/** Bounds the recursion on a value's operands. */
const DEEPEST_FORMULA = 200;

/** One run. It gives up, with undefined, at anything that has an effect or that the subject does not decide. */
class Trial {
  readonly asked = new Set<bigint>();
  readonly #known = new Map<Value, Constant | undefined>();
  readonly #inner = new Set<Value>();
  readonly #truths = new Map<Value, boolean | undefined>();

  /** Without a `number`, the subject equals nothing. Without a `subject`, the first that is compared becomes it. */
  constructor(
    public subject: Value | undefined,
    private readonly number: bigint | undefined,
  ) {}

  resultsOf(statement: If | Block): Constant[] | undefined {
    if (this.#run(statement)?.kind !== 'yield') return undefined;
    const results = statement.results.map((result) => this.#known.get(result));
    return results.every((result) => result !== undefined) ? results : undefined;
  }

  #run(statement: If | Block): End | undefined {
    const holds = statement.kind === 'block' || this.#holds(statement.condition, 0);
    if (holds === undefined) return undefined;
    const body =
      statement.kind === 'block' ? statement.body : holds ? statement.whenTrue : statement.whenFalse;
    const end = this.#endOf(body);
    const isOwn = end?.kind === 'jump' && statement.kind === 'block' && end.label === statement.label;
    if (end === undefined || (end.kind !== 'yield' && !isOwn)) return end;
    for (const [i, result] of statement.results.entries())
      this.#known.set(result, this.#constant(end.values[i], 0));
    return { kind: 'yield', values: [] };
  }

  #endOf({ statements, end }: Body): End | undefined {
    for (const statement of statements) {
      if (statement.kind === 'let') {
        this.#inner.add(statement.value);
        continue;
      }
      const inner = statement.kind === 'if' || statement.kind === 'block' ? this.#run(statement) : undefined;
      if (inner?.kind !== 'yield') return inner;
    }
    return end;
  }

  #constant(value: Value, depth: number): Constant | undefined {
    if (value.kind === 'constant') return value;
    if (value.kind === 'variable') return this.#known.get(value);
    if (value.operator !== 'select' || depth > DEEPEST_FORMULA) return undefined;
    const holds = this.#holds(value.operands[0], depth + 1);
    return holds === undefined ? undefined : this.#constant(value.operands[holds ? 1 : 2], depth + 1);
  }

  #holds(condition: Value, depth: number): boolean | undefined {
    if (depth > DEEPEST_FORMULA) return undefined;
    if (!this.#truths.has(condition)) this.#truths.set(condition, this.#decide(condition, depth + 1));
    return this.#truths.get(condition);
  }

  #decide(condition: Value, depth: number): boolean | undefined {
    if (condition.kind !== 'operation') return this.#constant(condition, depth)?.value as boolean | undefined;
    const { operator, operands } = condition;
    if (operator === '!' || operator === '&&' || operator === '||') {
      const first = this.#holds(operands[0], depth);
      if (first === undefined) return undefined;
      if (operator === '!') return !first;
      return first === (operator === '||') ? first : this.#holds(operands[1], depth);
    }
    const key = operator === '==' || operator === '!=' ? integerOf(operands[1]) : undefined;
    if (key === undefined) return undefined;
    const compared = unextended(operands[0]);
    this.subject ??= compared;
    // The subject must exist before the statement does.
    if (compared !== this.subject || this.#inner.has(compared) || this.#known.has(compared)) return undefined;
    this.asked.add(key);
    return (key === this.number) === (operator === '==');
  }
}

/** `isWanted` sees the values that have a case, before the work of finding their results. */
export function choiceOf(
  statement: If | Block,
  isWanted: (keys: readonly bigint[]) => boolean,
): Choice | undefined {
  // A value that this run does not ask about gets the same answers, and so takes the same path.
  const first = new Trial(undefined, undefined);
  const otherwise = first.resultsOf(statement);
  const { subject, asked } = first;
  if (!otherwise || !subject || !isWanted([...asked])) return undefined;
  const cases = new Map<bigint, Constant[]>();
  for (const key of asked) {
    const results = new Trial(subject, key).resultsOf(statement);
    if (results === undefined) return undefined;
    cases.set(key, results);
  }
  return { subject, cases, otherwise };
}
