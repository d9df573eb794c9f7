// Region inference, on top of a points-to analysis that ignores order and fields. Storage lives as long as the
// outermost value that can reach it: to the end of a pass through a loop, to the return, or on in the caller.

import { targetOf } from '../tree/ir/effects';
import type {
  Allocate,
  Call,
  Counted,
  Effect,
  Loop,
  Module,
  Procedure,
  Statement,
  Value,
} from '../tree/ir/nodes';
import { headOf, resultsOf } from '../tree/ir/walk';
import { isAggregate, type Type } from '../tree/types';
import { reachesView } from '../tree/views';
import { callGraphOf, type Definitions, definitionsOf } from './definitions';

/** A loop stands for one pass through it. What is `lasting` can be reached from a global. */
export type Lifetime = Loop | Counted | 'procedure' | 'caller' | 'lasting';

/** For each statement that makes storage, itself or in a callee that hands it back. */
export type Lifetimes = ReadonlyMap<Allocate | Call, Lifetime>;

/** A piece of storage. A call stands for all that it hands back, and a parameter's position for all that it reaches. */
type Origin = Allocate | Call | number | 'globals';

/** A parameter's position, or storage that the procedure makes. */
type Source = number | 'made';

/** What a procedure's result may reach, and what it may store into the memory that each parameter reaches. */
type Summary = Map<number | 'result', Set<Source>>;

const NONE: ReadonlySet<never> = new Set();

/** Steps for each statement, and for any procedure. A chain of assignments could otherwise take cubic time. */
const STEPS_PER_STATEMENT = 200;
const LEAST_STEPS = 200_000;

const isAddress = (type: Type): boolean => isAggregate(type) || reachesView(type);

class PointsTo {
  readonly #targets = new Map<Value, Set<Origin>>();
  /** What the views and references that are stored in each piece of storage point into. */
  readonly #contents = new Map<Origin, Set<Origin>>();
  readonly #definitions: Definitions;
  #hasGrown = false;
  #stepsLeft: number;

  constructor(
    private readonly procedure: Procedure,
    private readonly summaries: ReadonlyMap<Procedure, Summary>,
  ) {
    this.#definitions = definitionsOf(procedure.body);
    this.#stepsLeft = LEAST_STEPS + STEPS_PER_STATEMENT * this.#definitions.statements.length;
    for (const [i, parameter] of procedure.parameters.entries()) this.#point(parameter, [i]);
    do {
      this.#hasGrown = false;
      for (const statement of this.#definitions.statements) if (this.#stepsLeft-- > 0) this.#visit(statement);
    } while (this.#hasGrown && this.#stepsLeft > 0);
  }

  conclude(): [Summary, Lifetimes] {
    const found: [Summary, Lifetimes] = [this.#summary(), this.#lifetimes()];
    return this.#stepsLeft > 0 ? found : this.#assumeWorst();
  }

  /** Anything may reach anything, and nothing is freed before the call from JavaScript ends. */
  #assumeWorst(): [Summary, Lifetimes] {
    const positions = [...this.procedure.parameters.keys()];
    const sources = new Set<Source>([...positions, 'made']);
    const makers = this.#definitions.statements.filter((it) => it.kind === 'allocate' || it.kind === 'call');
    return [
      new Map([...positions, 'result' as const].map((sink) => [sink, sources])),
      new Map(makers.map((maker) => [maker, 'lasting'])),
    ];
  }

  #summary(): Summary {
    const summary: Summary = new Map();
    const note = (sink: number | 'result', origins: Iterable<Origin>): void => {
      const sources = [...this.#reach(origins)].flatMap((origin): Source | [] => {
        if (origin === 'globals') return [];
        return typeof origin === 'number' ? origin : 'made';
      });
      if (sources.length > 0) summary.set(sink, new Set(sources));
    };
    note('result', this.#returned());
    for (const i of this.procedure.parameters.keys()) note(i, this.#contents.get(i) ?? NONE);
    return summary;
  }

  #lifetimes(): Lifetimes {
    const definitions = this.#definitions;
    const lifetimes = new Map<Allocate | Call, Lifetime>();
    const extend = (origins: Iterable<Origin>, lifetime: Lifetime): void => {
      for (const origin of this.#reach(origins)) {
        if (typeof origin === 'object')
          lifetimes.set(origin, this.#covering(lifetimes.get(origin) ?? this.#scopeOf(origin), lifetime));
      }
    };
    for (const [value, origins] of this.#targets) {
      if (this.#stepsLeft <= 0) break;
      const statement = definitions.statementOf(value);
      extend(origins, statement ? this.#scopeOf(statement) : 'procedure');
    }
    extend([...this.#returned(), ...this.procedure.parameters.keys()], 'caller');
    extend(['globals'], 'lasting');
    return lifetimes;
  }

  /** The variables of a loop pass from one iteration to the next, so they belong to the scope round it. */
  #scopeOf(statement: Statement): Loop | Counted | 'procedure' {
    return this.#definitions.loopAround(statement) ?? 'procedure';
  }

  #covering(a: Lifetime, b: Lifetime): Lifetime {
    if (a === b) return a;
    for (const wide of ['lasting', 'caller', 'procedure'] as const) if (a === wide || b === wide) return wide;
    const around = (loop: Lifetime): Lifetime[] =>
      typeof loop === 'object' ? [loop, ...around(this.#scopeOf(loop))] : [];
    const others = around(b);
    return around(a).find((loop) => others.includes(loop)) ?? 'procedure';
  }

  #returned(): Origin[] {
    return this.#definitions.departures.flatMap(({ end }) =>
      end.kind === 'return' ? this.#pointedAt(end.values) : [],
    );
  }

  #pointedAt(values: readonly Value[]): Origin[] {
    return values.flatMap((value) => [...(this.#targets.get(value) ?? NONE)]);
  }

  #reach(origins: Iterable<Origin>): Set<Origin> {
    const reached = new Set(origins);
    // Iterating a Set also visits what is added meanwhile.
    for (const origin of reached) {
      const contents = this.#contents.get(origin) ?? NONE;
      this.#stepsLeft -= 1 + contents.size;
      for (const held of contents) reached.add(held);
    }
    return reached;
  }

  /** What a view or a reference that is read from this storage may point into. */
  #heldIn(holders: readonly Origin[]): Origin[] {
    return holders.flatMap((holder) => {
      const isOnePiece = typeof holder === 'object' && holder.kind === 'allocate';
      return [...(this.#contents.get(holder) ?? NONE), ...(isOnePiece ? [] : [holder])];
    });
  }

  #add<Key>(sets: Map<Key, Set<Origin>>, key: Key, origins: readonly Origin[]): void {
    if (origins.length === 0) return;
    const set = sets.get(key) ?? new Set();
    const { size } = set;
    this.#stepsLeft -= origins.length;
    for (const origin of origins) set.add(origin);
    sets.set(key, set);
    this.#hasGrown ||= set.size > size;
  }

  #point(value: Value, origins: readonly Origin[]): void {
    if (isAddress(value.type)) this.#add(this.#targets, value, origins);
  }

  #store(holders: Iterable<Origin>, origins: readonly Origin[]): void {
    for (const holder of holders) {
      const variable =
        typeof holder === 'number'
          ? this.procedure.parameters[holder]
          : holder !== 'globals' && holder.kind === 'allocate' && holder.variable;
      if (!variable || reachesView(variable.type)) this.#add(this.#contents, holder, origins);
    }
  }

  #baseOf({ operator, operands }: { operator: string; operands: readonly Value[] }): Origin[] {
    return operator === 'global' ? ['globals'] : this.#pointedAt(operands);
  }

  #visit(statement: Statement): void {
    switch (statement.kind) {
      case 'let':
        if (isAddress(statement.value.type)) this.#point(statement.value, this.#baseOf(statement.value));
        break;
      case 'load':
        if (isAddress(statement.variable.type))
          this.#point(statement.variable, this.#heldIn(this.#baseOf(statement.place)));
        break;
      case 'store':
        if (isAddress(statement.value.type))
          this.#store(this.#baseOf(statement.place), this.#pointedAt([statement.value]));
        break;
      case 'allocate':
        this.#point(statement.variable, [statement]);
        break;
      case 'call':
        this.#call(statement);
        break;
      case 'effect':
        this.#effect(statement);
        break;
      case 'if':
      case 'block':
      case 'loop':
      case 'counted':
        for (const value of [...headOf(statement), ...resultsOf(statement)]) {
          if (isAddress(value.type)) this.#point(value, this.#pointedAt(this.#definitions.sourcesOf(value)));
        }
        break;
      case 'check':
        break;
      default:
        statement satisfies never;
    }
  }

  /** An aggregate is copied into the target, and a reference is stored there. */
  #effect(effect: Effect): void {
    const target = targetOf(effect);
    if (target === undefined || !reachesView(target.type)) return;
    for (const argument of effect.args) {
      const origins = this.#pointedAt([argument]);
      this.#store(this.#pointedAt([target]), isAggregate(argument.type) ? this.#heldIn(origins) : origins);
    }
  }

  #call(call: Call): void {
    const reachedFrom = (source: Source): Origin[] =>
      source === 'made' ? [call] : [...this.#reach(this.#pointedAt([call.args[source]]))];
    for (const [sink, sources] of this.summaries.get(call.callee) ?? []) {
      const origins = [...sources].flatMap(reachedFrom);
      if (sources.has('made')) this.#store([call], origins);
      if (sink !== 'result') this.#store(reachedFrom(sink), origins);
      else if (call.variable) this.#point(call.variable, origins);
    }
  }
}

const entriesOf = (summary: Summary | undefined): number =>
  [...(summary?.values() ?? [])].reduce((count, { size }) => count + size, 0);

export interface ModuleLifetimes {
  readonly lifetimes: ReadonlyMap<Procedure, Lifetimes>;
  /** The procedures that make storage for their callers. */
  readonly handingBack: ReadonlySet<Procedure>;
}

export function inferLifetimes(module: Module): ModuleLifetimes {
  const graph = callGraphOf(module);
  const summaries = new Map<Procedure, Summary>();
  const lifetimes = new Map<Procedure, Lifetimes>();
  const pending = new Set(graph.calleesFirst());
  // Summaries only grow, so recursion settles. A procedure that is added again is visited again.
  for (const procedure of pending) {
    pending.delete(procedure);
    const [summary, own] = new PointsTo(procedure, summaries).conclude();
    lifetimes.set(procedure, own);
    if (entriesOf(summary) <= entriesOf(summaries.get(procedure))) continue;
    summaries.set(procedure, summary);
    for (const caller of graph.callers.get(procedure) ?? []) pending.add(caller);
  }
  const handingBack = module.procedures.filter((procedure) =>
    [...(summaries.get(procedure)?.values() ?? [])].some((sources) => sources.has('made')),
  );
  return { lifetimes, handingBack: new Set(handingBack) };
}
