// Abstract interpretation of one iteration of a parallel loop, into the procedures that it calls. It lists the
// accesses to memory that iterations share, and estimates the work.

import type { SourceLocation } from '../../../errors';
import { targetOf } from '../../tree/ir/effects';
import type {
  Body,
  Call,
  Effect,
  If,
  Label,
  Load,
  Loop,
  Procedure,
  Statement,
  Store,
  Value,
} from '../../tree/ir/nodes';
import { costOf } from '../../tree/ir/operators';
import { direct } from '../../tree/ir/references';
import { spell } from '../../tree/spell';
import { isAggregate, type Type } from '../../tree/types';
import { reachesView } from '../../tree/views';
import { isReadOnly } from '../aliasing';
import { Polynomial, ZERO } from '../logic/polynomial';
import { loopShapeOf } from '../loop-shape';
import { Activation } from './activation';
import {
  ANY_VIEW,
  anywhere,
  isAddress,
  isSameTarget,
  isWholeRecord,
  PRIVATE,
  type Subscript,
  sealed,
  type Target,
  targetsOf,
  targetsOfExpression,
  typesIn,
  union,
  whole,
} from './addresses';
import { derived, type Fact, type Form } from './forms';
import { bindAfter, factsOf, progressOf, type TripCount, tripCountOf } from './inductions';

export interface Touch {
  readonly target: Target;
  readonly isWrite: boolean;
  readonly statement: Load | Store | Effect;
  readonly activation: Activation;
  /** What is read or written. */
  readonly type: Type;
  /** Whether the statement may touch something else instead. */
  readonly isUncertain: boolean;
  /** As the source spells it. */
  readonly text: string;
  readonly location: SourceLocation;
}

/** What paths hand over to the same variables. */
type Arrivals = (Form | readonly Target[] | undefined)[][];

/** In statements. Beyond the first, a callee is followed once for all of its calls with the same arrays. */
const MOST_FOLLOWED = 5000;
const MOST_BLIND_RUNS = 8;
const DEEPEST_CALL = 24;
const MOST_FACTS = 12;
/** In additions. */
const ACCESS_WORK = 1n;
const BUILTIN_WORK = 20n;
const GUESSED_TRIPS = 64n;

const holdsAddresses = (type: Type): boolean =>
  reachesView(type) || [...typesIn(type)].some(({ kind }) => kind === 'class');

export class Iteration {
  touches: Touch[] = [];
  /** A statement that prints or reads a line. */
  console: Effect | undefined;
  /** Whether the work of some loop or recursion is a mere guess. */
  isWorkGuessed = false;
  /** For each inner loop, whether it runs equally often in every iteration. */
  readonly areLoopsEven: boolean[] = [];
  /** What may be stored in each field of private memory, and handed to each variable of an inner loop. */
  readonly #held = new Map<unknown, Map<unknown, Target>>();
  #hasGrown = false;
  #facts: Fact[] = [];
  readonly #arrivals = new Map<Label | Activation, Arrivals>();
  readonly #calls: Procedure[] = [];
  readonly #blindRuns = new Map<Procedure, (Target | undefined)[][]>();
  #followed = 0;

  /** Runs until what private memory may hold is settled. Returns the work, in additions. */
  run(activation: Activation, statements: readonly Statement[]): Polynomial {
    let work: Polynomial;
    do {
      [this.touches, this.#hasGrown, this.#followed] = [[], false, 0];
      this.#blindRuns.clear();
      work = this.#body(activation, { statements, end: { kind: 'unreachable', values: [] } }, []);
    } while (this.#hasGrown);
    return work;
  }

  /** `passing` runs in the place of a statement, if it has an answer for it. */
  #body(
    activation: Activation,
    { statements, end }: Body,
    yielded: Arrivals,
    passing?: (statement: Statement) => Polynomial | undefined,
  ): Polynomial {
    const facts = this.#facts;
    let work = ZERO;
    for (const statement of statements) {
      this.#followed++;
      work = work.plus(
        activation.forms.depth.deeper(() => passing?.(statement) ?? this.#statement(activation, statement)),
      );
    }
    const arrivals =
      end.kind === 'yield' ? yielded : this.#arrivals.get(end.kind === 'jump' ? end.label : activation);
    if (end.kind !== 'unreachable') {
      arrivals?.push(
        end.values.map((value) =>
          isAddress(value.type)
            ? targetsOf(activation, value)
            : this.#tight(activation.formOf(value), activation),
        ),
      );
    }
    this.#facts = facts;
    if (!work.isUnwieldy) return work;
    this.isWorkGuessed = true;
    return Polynomial.of(GUESSED_TRIPS * BUILTIN_WORK);
  }

  #statement(activation: Activation, statement: Statement): Polynomial {
    switch (statement.kind) {
      case 'let':
        return Polynomial.of(BigInt(costOf(statement.value)));
      case 'load':
      case 'store':
        this.#access(activation, statement);
        return Polynomial.of(ACCESS_WORK);
      case 'allocate':
        activation.addresses.set(statement.variable, [PRIVATE]);
        return this.#workOn(activation, statement.sizes ? [statement.variable] : []);
      case 'check':
        return ZERO;
      case 'effect':
        return this.#effect(activation, statement);
      case 'call':
        return this.#call(activation, statement);
      case 'if':
        return this.#branch(activation, statement);
      case 'block': {
        const arrivals: Arrivals = [];
        this.#arrivals.set(statement.label, arrivals);
        const work = this.#body(activation, statement.body, arrivals);
        this.#receive(activation, statement.results, arrivals);
        return work;
      }
      case 'loop':
        return this.#loop(activation, statement);
      case 'counted':
        throw new Error('internal error: loops are counted before they are made parallel');
    }
  }

  #learn(activation: Activation, condition: Value, holds: boolean): void {
    this.#facts = [...factsOf(activation, condition, holds), ...this.#facts].slice(0, MOST_FACTS);
  }

  #tight(form: Form | undefined, { forms }: Activation): Form | undefined {
    return form && this.#facts.reduce((it, fact) => forms.tightened(it, fact), form);
  }

  #branch(activation: Activation, { condition, whenTrue, whenFalse, results }: If): Polynomial {
    const arrivals: Arrivals = [];
    const facts = this.#facts;
    let work = ZERO;
    for (const arm of [whenTrue, whenFalse]) {
      this.#learn(activation, condition, arm === whenTrue);
      work = work.plus(this.#body(activation, arm, arrivals));
      this.#facts = facts;
    }
    this.#receive(activation, results, arrivals);
    if (arrivals.length === 1) this.#learn(activation, condition, whenTrue.end.kind === 'yield');
    return work;
  }

  #receive(activation: Activation, variables: readonly Value[], arrivals: Arrivals): void {
    const { forms } = activation;
    for (const [i, variable] of variables.entries()) {
      const { type } = variable;
      const sources = arrivals.map((arrival) => arrival[i]);
      if (isAddress(type)) activation.addresses.set(variable, union((sources as Target[][]).flat(), type));
      if (type.kind !== 'integer') continue;
      const known = (sources as (Form | undefined)[]).map((form) =>
        sources.length > 1 ? form && forms.exact(form, type) : form,
      );
      const isKnown = known.length > 0 && known.every((form) => form !== undefined);
      activation.integers.set(variable, isKnown ? forms.hull(known) : undefined);
    }
  }

  #loop(activation: Activation, loop: Loop): Polynomial {
    const { forms } = activation;
    const progress = progressOf(activation, loop);
    let bound: { exit: If; count: TripCount } | undefined;
    for (const exit of loopShapeOf(loop).exits) {
      const count = tripCountOf(activation, loop, progress, exit);
      bound = count && { exit, count };
      if (bound) break;
    }
    const bindUpTo = (last: bigint): void => {
      if (bound)
        bindAfter(
          activation,
          loop,
          progress,
          derived(forms.symbol(bound.count.polynomial.plus(last)), bound.count),
        );
      else activation.rebind(loop, []);
    };
    bindUpTo(0n);

    // A view that the loop changes stays inside the first one, or else is noted for the next run.
    const views = loop.variables.map((variable, i) => {
      if (!isAddress(variable.type)) return [];
      const first = targetsOf(activation, loop.initial[i]).map((target) =>
        target.kind === 'shared' ? { ...sealed(target), token: {} } : target,
      );
      activation.addresses.set(variable, union([...first, ...this.#heldBy(variable)], variable.type));
      return first;
    });
    const yielded: Arrivals = [];
    const work = this.#body(activation, loop.body, yielded, (statement) => {
      if (statement !== bound?.exit) return undefined;
      const leaving = this.#body(activation, statement.whenTrue, []);
      bindUpTo(-1n);
      const relating = factsOf(activation, statement.condition, false).filter(
        ({ polynomial }) => forms.symbolsOf(polynomial).length > 1,
      );
      this.#facts = [...relating, ...this.#facts].slice(0, MOST_FACTS);
      return leaving;
    });
    for (const [i, variable] of loop.variables.entries()) {
      const tokenOf = (target: Target): unknown =>
        target.kind === 'shared' && variable.type.kind !== 'class' ? target.token : target;
      const isInside = (target: Target): boolean =>
        views[i].some((first) => tokenOf(first) === tokenOf(target));
      const next = isAddress(variable.type) ? ((yielded[0]?.[i] ?? []) as Target[]) : [];
      // Each object of a list would be a base of its own.
      const beyond = next.filter((target) => !isInside(target));
      this.#hold(
        variable,
        variable.type.kind === 'class'
          ? beyond.map((it) => (it === PRIVATE ? it : anywhere(variable.type)))
          : beyond,
      );
    }
    this.isWorkGuessed ||= bound === undefined;
    this.areLoopsEven.push(bound?.count.isExact === true && loopShapeOf(loop).exits.length === 1);
    return work.times(bound?.count.polynomial ?? GUESSED_TRIPS);
  }

  #heldBy(holder: unknown): Target[] {
    return [...(this.#held.get(holder)?.values() ?? [])];
  }

  #hold(holder: unknown, targets: readonly Target[]): void {
    const held = this.#held.get(holder) ?? new Map<unknown, Target>();
    this.#held.set(holder, held);
    for (const given of targets) {
      const target = held.size < MOST_BLIND_RUNS || given === PRIVATE ? given : ANY_VIEW;
      const key = target.kind === 'shared' ? target.base : target;
      if (held.has(key)) continue;
      held.set(key, target.kind === 'shared' ? sealed(whole(target.base, false)) : target);
      this.#hasGrown = true;
    }
  }

  #access(activation: Activation, statement: Load | Store): void {
    const place = direct(statement.place);
    const { type, source } = statement.place;
    const targets = targetsOfExpression(activation, place);
    const location = source?.location ?? activation.procedure.location;
    const text = source ? spell(source) : (place.operands[0] as { name?: string } | undefined)?.name;
    this.#touch(
      { activation, statement, type, location, isWrite: statement.kind === 'store', text: text ?? 'memory' },
      targets,
    );
    if (!isAddress(type)) return;

    // Any element may be a reference to a field, so objects share one holder.
    const holder = type.kind === 'class' ? type : place.detail;
    if (statement.kind === 'store') {
      const stored = targetsOf(activation, statement.value).filter((target) => target !== PRIVATE);
      if (targets.includes(PRIVATE)) this.#hold(holder, stored);
    } else if (activation.termOf(statement.variable) === undefined) {
      const held = [PRIVATE, ...this.#heldBy(holder), ...(this.#held.has('copies') ? [anywhere(type)] : [])];
      const loaded = targets.flatMap((target) => (target === PRIVATE ? held : [anywhere(type)]));
      activation.addresses.set(statement.variable, union(loaded, type));
    }
  }

  #touch(touch: Omit<Touch, 'target' | 'isUncertain'>, targets: readonly Target[]): void {
    const tight = ({ index, slices }: Subscript): Subscript => ({
      index: this.#tight(index, touch.activation),
      slices: slices.map((slice) => this.#tight(slice, touch.activation) as Form),
    });
    for (const given of targets) {
      if (given === PRIVATE || (given.kind === 'shared' && isReadOnly(given.base))) continue;
      const path =
        given.kind === 'shared' && given.path.map((step) => ('index' in step ? tight(step) : step));
      this.touches.push({
        ...touch,
        target: path ? { ...given, path } : given,
        isUncertain: targets.length > 1,
      });
    }
  }

  #effect(activation: Activation, statement: Effect): Polynomial {
    const { name, args, location } = statement;
    if (name === 'print' || name === 'readLine') this.console ??= statement;
    const written = targetOf(statement);
    const isIntoPrivate = written !== undefined && targetsOf(activation, written).includes(PRIVATE);
    for (const argument of args.filter(({ type }) => isAddress(type))) {
      const { type } = argument;
      const targets = targetsOf(activation, argument);
      const isShared = targets.some((target) => target !== PRIVATE);
      if (isIntoPrivate && argument !== written && isShared && holdsAddresses(type))
        this.#hold('copies', [ANY_VIEW]);
      if (!isAggregate(type)) continue;
      const text = nameOf(argument);
      this.#touch(
        { activation, statement, type, location, text, isWrite: argument === written },
        targets.map(sealed),
      );
    }
    return this.#workOn(activation, args).plus(
      name === 'copy' || name === 'clear' ? ACCESS_WORK : BUILTIN_WORK,
    );
  }

  /** About one addition for each element of the first array. */
  #workOn(activation: Activation, values: readonly Value[]): Polynomial {
    const array = values.find(({ type }) => type.kind === 'array');
    const length = array && activation.lengthOf(array, 0)?.polynomial;
    if (length && activation.forms.isBounded(length)) return activation.forms.greatest(length);
    this.isWorkGuessed ||= array !== undefined;
    return ZERO;
  }

  #call(caller: Activation, { callee, args, variable }: Call): Polynomial {
    const activation = new Activation(caller.forms, callee);
    const isBlind =
      this.#calls.includes(callee) || this.#calls.length > DEEPEST_CALL || this.#followed > MOST_FOLLOWED;
    const arrivals: Arrivals = [];
    let work = Polynomial.of(BUILTIN_WORK);
    if (!isBlind)
      for (const [i, value] of args.entries()) activation.args.set(callee.parameters[i], { caller, value });
    if (!isBlind || this.#bindBlindly(activation, caller, args)) {
      this.#arrivals.set(activation, arrivals);
      this.#calls.push(callee);
      // A blind run also stands for later calls, where other things hold.
      const facts = this.#facts;
      if (isBlind) this.#facts = [];
      work = this.#body(activation, callee.body, []);
      this.#facts = facts;
      this.#calls.pop();
    }
    this.isWorkGuessed ||= isBlind;
    if (variable && isBlind)
      arrivals.push([isAddress(variable.type) ? [anywhere(variable.type)] : undefined]);
    this.#receive(caller, variable ? [variable] : [], arrivals);
    return work;
  }

  /** Binds the arrays and objects alone. False if the callee has been followed with the very same ones. */
  #bindBlindly(activation: Activation, caller: Activation, args: readonly Value[]): boolean {
    const { procedure } = activation;
    const runs = this.#blindRuns.get(procedure) ?? [];
    this.#blindRuns.set(procedure, runs);
    const all: (Target | undefined)[] = [];
    for (const [i, value] of args.entries()) {
      if (!isAddress(value.type)) continue;
      const targets =
        runs.length < MOST_BLIND_RUNS
          ? targetsOf(caller, value).map((it) => (isWholeRecord(it) ? it : sealed(it)))
          : [PRIVATE, anywhere(value.type)];
      activation.addresses.set(procedure.parameters[i], targets);
      const [only] = targets;
      if (targets.length === 1 && isWholeRecord(only))
        activation.bindTerm(procedure.parameters[i], only.base);
      all.push(...targets, undefined);
    }
    if (runs.some((run) => run.length === all.length && run.every((it, i) => isSameTarget(it, all[i]))))
      return false;
    runs.push(all);
    return true;
  }
}

function nameOf(value: Value): string {
  if (value.kind === 'constant') return 'an array';
  if (value.kind === 'variable' || value.name) return value.name as string;
  return typeof value.detail === 'object' ? value.detail.name : nameOf(value.operands[0]);
}
