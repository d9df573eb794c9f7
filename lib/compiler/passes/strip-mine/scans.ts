// Finds the loops in which most iterations do nothing, and what must be read to tell.

import type { Definitions } from '../../analysis/definitions';
import { strideOf } from '../../analysis/linear-forms';
import { isFormula } from '../../analysis/loop-shape';
import { bitsOf } from '../../analysis/vector-loops';
import type { Body, Counted, Load, Statement, Value } from '../../tree/ir/nodes';
import { costOf, isSpeculatable } from '../../tree/ir/operators';
import { operandsIf } from '../../tree/ir/values';
import { isAggregate } from '../../tree/types';

export interface Scan {
  /** In order, each with how its index moves from one iteration to the next: by 1, -1 or 0. */
  readonly loads: ReadonlyMap<Load, bigint>;
  /** The arms in which something happens. */
  readonly events: ReadonlySet<Body>;
  /** The width of the widest element that moves. */
  readonly bits: number;
}

const DEAREST_OPERATION = 10;

class Finder {
  readonly loads = new Map<Load, bigint>();
  readonly events = new Set<Body>();
  /** While nothing happens, these stay as they are. */
  readonly #still: Set<Value>;

  constructor(
    private readonly definitions: Definitions,
    private readonly loop: Counted,
  ) {
    this.#still = new Set(loop.variables);
  }

  /** Whether the body only reads and computes, apart from events. If not, it leaves no trace here. */
  isQuiet({ statements, end }: Body): boolean {
    const known = this.loads.size;
    if (end.kind === 'yield' && statements.every((statement) => this.#isQuiet(statement))) return true;
    for (const load of [...this.loads.keys()].slice(known)) this.loads.delete(load);
    return false;
  }

  #isQuiet(statement: Statement): boolean {
    if (statement.kind === 'let')
      return isSpeculatable(statement.value) && costOf(statement.value) <= DEAREST_OPERATION;
    if (statement.kind === 'load') return this.#add(statement);
    if (statement.kind !== 'if' || statement.results.some(({ type }) => isAggregate(type))) return false;
    const loud = [statement.whenTrue, statement.whenFalse].filter((arm) => !this.isQuiet(arm));
    for (const arm of loud) this.events.add(arm);
    return loud.length < 2;
  }

  #add(load: Load): boolean {
    const { definitions, loop } = this;
    const isFixed = (value: Value): boolean =>
      isFormula(definitions, loop, value, (leaf) => this.#still.has(leaf));
    const { operator, operands } = load.place;
    const [array, index] = operands;
    if (operator !== 'element' || !isFixed(array)) return false;
    const isComputable = isFormula(
      definitions,
      loop,
      index,
      (leaf) => leaf === loop.counter || this.#still.has(leaf),
    );
    const stride = isComputable ? strideOf(index, loop.counter, isFixed) : undefined;
    if (stride === undefined || stride > 1n || stride < -1n) return false;
    if (stride === 0n) this.#still.add(load.variable);
    this.loads.set(load, stride);
    return true;
  }
}

/** The conditions under which a variable takes another value than its own. Undefined if it may always do so. */
function triggersOf(definitions: Definitions, variable: Value, next: Value, depth = 4): Value[] | undefined {
  if (next === variable) return [];
  if (depth === 0) return undefined;
  if ((operandsIf(next, 'min') ?? operandsIf(next, 'max'))?.includes(variable)) return [next];
  const owner = definitions.statementOf(next);
  const [condition, ...arms] =
    operandsIf(next, 'select') ??
    (owner?.kind === 'if' ? [owner.condition, ...definitions.sourcesOf(next)] : []);
  const inner = arms
    .map((arm) => triggersOf(definitions, variable, arm, depth - 1))
    .filter((it) => it !== undefined);
  return inner.length > 0 ? [condition, ...inner.flat()] : undefined;
}

/** Whether a value is computed from one of the loop's variables. */
function feedsBack(definitions: Definitions, loop: Counted, root: Value): boolean {
  const seen = new Set([root]);
  for (const value of seen) {
    const statement = definitions.isInside(value, loop) ? definitions.statementOf(value) : undefined;
    if (statement === loop && value !== loop.counter) return true;
    const parts =
      statement?.kind === 'load'
        ? statement.place.operands
        : value.kind === 'operation' && statement
          ? value.operands
          : [];
    for (const part of parts) seen.add(part);
  }
  return false;
}

/** Undefined unless the C compiler would run the loop one iteration at a time. */
export function findScan(loop: Counted, definitions: Definitions): Scan | undefined {
  const finder = new Finder(definitions, loop);
  if (!finder.isQuiet(loop.body)) return undefined;
  const { loads, events } = finder;
  const moving = [...loads].filter(([, stride]) => stride !== 0n);
  const triggers = loop.variables.map((variable, i) =>
    triggersOf(definitions, variable, loop.body.end.values[i]),
  );
  if (moving.length === 0 || !triggers.every((it) => it !== undefined)) return undefined;

  // The plain minimum or maximum of integers is one that it knows.
  const isHard = (trigger: Value): boolean =>
    trigger.type.kind !== 'integer' && feedsBack(definitions, loop, trigger);
  const leaves = [...events].some(({ end }) => end.kind !== 'yield');
  if (!leaves && !triggers.flat().some(isHard)) return undefined;
  return { loads, events, bits: Math.max(...moving.map(([load]) => bitsOf(load))) };
}
