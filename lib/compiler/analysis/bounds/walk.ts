// One walk through a procedure, with symbolic values.

import type { SourceLocation } from '../../../errors';
import type { Label, Loop, Procedure, Value } from '../../tree/ir/nodes';
import type { Definitions } from '../definitions';
import { type Atom, Atoms } from '../logic/atoms';
import { type Fact, Facts } from '../logic/facts';
import type { Formula } from '../logic/formula';
import type { Polynomial } from '../logic/polynomial';
import { Prover } from '../logic/prover';
import type { LoopShape } from '../loop-shape';
import type { KnownValues } from './known-values';
import { noBounds, type Term } from './results';

export interface Question {
  readonly procedure: Procedure;
  /** The values that are the same at each use, even while another thread writes shared memory. */
  readonly addressing: ReadonlySet<Value>;
  /** A call in a loop that leads to the procedure, if there is one. */
  readonly calledInLoop: SourceLocation | undefined;
}

/** What earlier walks found out about the guessed invariants of one loop, by key. */
export type Findings = Map<string, 'false' | 'guarded'>;

/** What all walks through a procedure share. */
export interface Task extends Question {
  readonly definitions: Definitions;
  readonly findings: Map<Loop, Findings>;
  /** Steps that the prover may take in one walk. */
  readonly budget: number;
}

/** A loop that the walk is inside. */
export interface OpenLoop {
  readonly loop: Loop;
  readonly shape: LoopShape;
  readonly known: KnownValues;
  /** An atom for each value from before it that has a longer polynomial. */
  readonly bases: ReadonlyMap<Value, Polynomial>;
  /** What is known before it, and so after either of its copies. */
  readonly before: Facts;
  /** How many branches enclose the loop. */
  readonly branchDepth: number;
  /** What its guard must test. */
  readonly conditions: Formula[];
  /** The conditions that its guarded invariants rest on. */
  readonly assumptions: Hoisted[];
  /** Whether one of its invariants rests on a guard. Then so does all that is proven inside. */
  assumes: boolean;
  /** Whether its assumptions have become parts of guards. */
  isGuarded: boolean;
  /** How many iterations are complete. */
  trips?: Atom;
  /** The counters whose steps do not wrap. */
  readonly exactCounters: Set<Value>;
}

export interface Hoisted {
  readonly level: OpenLoop;
  readonly condition: Formula;
}

/** One way to a meeting point. */
export interface Arrival {
  readonly facts: Facts;
  /** For an integer its polynomial, and for a bool what is known where it holds and where it fails. */
  readonly values: readonly (Polynomial | [Facts, Facts] | undefined)[];
}

/** A value that is equal to an atom, and the time during which it is visible. */
export interface Holder {
  readonly term: Term;
  readonly since: number;
  until: number;
}

export interface OpenBlock {
  readonly results: readonly Value[];
  /** How many loops enclose the block. */
  readonly loopDepth: number;
  readonly arrivals: Arrival[];
}

export class Walk {
  readonly atoms = new Atoms();
  readonly prover: Prover;
  facts = Facts.none();
  /**
   * The integers that can influence an address. Each is congruent to its polynomial modulo the size of its type, so
   * wrapping costs nothing until a value is compared, widened or divided.
   */
  readonly values = new Map<Value, Polynomial>();
  /** The length of each dimension of the array variables. */
  readonly lengths = new Map<Value, readonly Polynomial[]>();
  /** What follows from a bool that was handed over: where it holds, and where it fails. Undefined if it never does. */
  readonly implications = new Map<Value, (readonly Fact[] | undefined)[]>();
  readonly holders = new Map<Atom, Holder[]>();
  /** Advances whenever a holder comes or goes. */
  clock = 0;
  readonly loops: OpenLoop[] = [];
  readonly blocks = new Map<Label, OpenBlock>();
  branchDepth = 0;
  /** Whether this point is on a way out of the innermost loop. */
  isLeaving = false;

  /** How many guessed invariants have failed. The walk's results hold only if none has. */
  failures = 0;
  /** How many of those failures also change what the code after the loop sees. */
  invalidations = 0;
  hoistedCount = 0;
  readonly bounds = noBounds();
  /** Results that are not worth a guard, and hold only if these loops have one anyway. */
  readonly provisional: { readonly loops: readonly OpenLoop[]; record(): void }[] = [];
  readonly #undo: (() => void)[] = [];

  constructor(
    readonly task: Task,
    /** Whether it decides the checks. A walk that only tests the invariants is quicker. */
    readonly decides: boolean,
    readonly guessesInvariants: boolean,
  ) {
    this.prover = new Prover(task.budget);
  }

  proves(...goals: Polynomial[]): boolean {
    return this.prover.provesAll(goals, this.facts);
  }

  tracks(value: Value): boolean {
    return value.type.kind === 'integer' && this.task.addressing.has(value);
  }

  /** Until the current scope ends, `term` computes the atom. */
  hold(atom: Atom, term: Term): void {
    const earlier = this.holders.get(atom) ?? [];
    if (earlier.at(-1)?.until === Infinity) return;
    const holder = { term, since: ++this.clock, until: Infinity };
    earlier.push(holder);
    this.holders.set(atom, earlier);
    this.#undo.push(() => {
      holder.until = ++this.clock;
    });
  }

  /** Until the current scope ends, a value goes by another polynomial. */
  rebind(value: Value, polynomial: Polynomial): void {
    const old = this.values.get(value);
    if (old === undefined || old === polynomial) return;
    this.values.set(value, polynomial);
    this.#undo.push(() => this.values.set(value, old));
  }

  scoped<Result>(action: () => Result): Result {
    const mark = this.#undo.length;
    const result = action();
    while (this.#undo.length > mark) this.#undo.pop()?.();
    return result;
  }
}
