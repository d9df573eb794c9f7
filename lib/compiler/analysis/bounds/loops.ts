// Loops, by induction. A walk assumes the guessed invariants at the head and tests them where the loop repeats.
// Those that fail are noted, and the procedure is walked again without them, until all that remain hold.

import type { Loop, Value } from '../../tree/ir/nodes';
import { overlap } from '../../tree/range';
import { INT, type IntegerType, sameType } from '../../tree/types';
import { unwrapped } from '../logic/atoms';
import { ALWAYS, junction } from '../logic/formula';
import { Polynomial, ZERO } from '../logic/polynomial';
import { loopShapeOf } from '../loop-shape';
import { exact } from './arithmetic';
import { type Hints, hintsOf } from './hints';
import { hoist } from './hoisting';
import { type Claim, guessInvariants } from './invariants';
import { KnownValues } from './known-values';
import { type Changing, LoopHead } from './loop-head';
import { runBody } from './statements';
import { define, defineUnknown, polynomialOf } from './values';
import type { Findings, OpenLoop, Walk } from './walk';

export function runLoop(walk: Walk, loop: Loop): void {
  const hints = hintsOf(walk.task.definitions, loop);
  nameValues(walk, hints);
  const open: OpenLoop = {
    loop,
    bases: walk.decides && walk.loops.length > 0 ? nameBases(walk, hints) : new Map(),
    shape: loopShapeOf(loop),
    known: new KnownValues(walk),
    before: walk.facts,
    branchDepth: walk.branchDepth,
    conditions: [],
    assumptions: [],
    assumes: false,
    isGuarded: false,
    exactCounters: new Set(),
  };
  const findings: Findings = walk.task.findings.get(loop) ?? new Map();
  walk.task.findings.set(loop, findings);
  const head = new LoopHead(walk, open, (i) => walk.guessesInvariants && !findings.has(`counter ${i}`));
  open.trips = head.trips;
  const induction = new Induction(walk, open, head, findings);
  const { hoistedCount, invalidations, isLeaving } = walk;

  walk.loops.push(open);
  walk.isLeaving = false;
  walk.scoped(() => {
    induction.begin(hints);
    runBody(walk, loop.body, (values) => {
      // What failed inside may be the reason why something fails here.
      if (walk.invalidations === invalidations) induction.repeat(values);
    });
  });
  walk.isLeaving = isLeaving;
  walk.loops.pop();

  open.isGuarded = walk.hoistedCount > hoistedCount;
  if (open.isGuarded) for (const { level, condition } of open.assumptions) level.conditions.push(condition);
  const condition = junction('all', open.conditions);
  if (condition !== ALWAYS && walk.decides)
    walk.bounds.guards.set(loop.info, open.known.guardFor(condition, walk.bounds.tallied));
}

/** A guard can read a value, but not the parts of it that have gone out of scope. So such a value gets an atom. */
function nameValues(walk: Walk, { used }: Hints): void {
  for (const value of used) {
    const polynomial = walk.values.get(value);
    if (polynomial === undefined || new KnownValues(walk).hasAll(polynomial)) continue;
    let name = exact(walk, polynomial, value.type as IntegerType);
    if (name === polynomial) {
      const range = overlap(walk.facts.rangeOf(polynomial), value.range);
      name = Polynomial.of(walk.atoms.opaque(range.min <= range.max ? range : value.range, value));
      walk.facts = walk.facts.assumeAll([name.minus(polynomial), polynomial.minus(name)], 'condition');
    }
    walk.rebind(value, name);
    if (name.soleAtom) walk.hold(name.soleAtom, { kind: 'value', value });
  }
}

function nameBases(walk: Walk, { used }: Hints): Map<Value, Polynomial> {
  const bases = new Map<Value, Polynomial>();
  for (const value of used) {
    const polynomial = walk.values.get(value);
    if (!polynomial || !sameType(value.type, INT) || polynomial.isConstant || polynomial.isUnary) continue;
    const atom = walk.atoms.opaque(value.range, value);
    walk.hold(atom, { kind: 'value', value });
    bases.set(value, Polynomial.of(atom));
  }
  return bases;
}

class Induction {
  readonly #claims: Claim[] = [];

  constructor(
    private readonly walk: Walk,
    private readonly open: OpenLoop,
    private readonly head: LoopHead,
    private readonly findings: Findings,
  ) {}

  /** Keeps the claims that hold before the loop, and moves the walk to the head of any iteration. */
  begin(hints: Hints): void {
    const { walk, open, head, findings } = this;
    for (const claim of walk.guessesInvariants ? guessInvariants(head, hints) : []) {
      if (findings.get(claim.key) === 'false') continue;
      const first = head.at(claim.value, ZERO, ({ start }) => start);
      if (this.#establish(claim, first, claim.guardable !== undefined)) this.#claims.push(claim);
    }
    open.assumes = this.#claims.some(({ key }) => findings.get(key) === 'guarded');
    for (const variable of open.loop.variables) {
      const changing = head.changing.get(variable);
      if (changing === undefined) defineUnknown(walk, variable);
      else if (changing.step) walk.values.set(variable, changing.value);
      else define(walk, variable, changing.value);
    }
    for (const { value, origin, counter } of this.#claims) {
      walk.facts = walk.facts.assume(value, origin);
      if (counter?.step?.isConstant) this.#noteExact(counter, counter.step.constant);
    }
  }

  /** Tests the claims for the next iteration, which begins with `values`. */
  repeat(values: readonly Value[]): void {
    const { walk, open, head, findings } = this;
    if (walk.facts.impossible) return;
    const next = new Map<Changing, Polynomial>();
    const { invalidations } = walk;
    for (const changing of head.changing.values()) {
      const { position, type, value, step } = changing;
      const reached = polynomialOf(walk, values[position]);
      if (step === undefined) {
        next.set(changing, exact(walk, reached, type));
        continue;
      }
      const error = unwrapped(reached.minus(value).minus(step), type.bits);
      if (error.isConstant && BigInt.asUintN(type.bits, error.constant) === 0n) continue;
      findings.set(`counter ${position}`, 'false');
      walk.failures++;
      walk.invalidations++;
    }
    if (walk.invalidations > invalidations) return;

    const trips = Polynomial.of(head.trips).plus(1n);
    for (const claim of this.#claims) {
      const goal = head.at(claim.value, trips, (changing) => next.get(changing) ?? changing.value);
      if (!this.#establish(claim, goal, claim.guardable === 'all iterations')) {
        walk.failures++;
      } else if (findings.get(claim.key) === 'guarded' && !open.assumes) {
        walk.failures++;
        walk.invalidations++;
      }
    }
  }

  #noteExact({ variable, start }: Changing, step: bigint): void {
    const { walk, open } = this;
    open.exactCounters.add(variable);
    if (open.known.counter) return;
    const atom = walk.atoms.opaque(variable.range, variable);
    walk.hold(atom, { kind: 'value', value: variable });
    open.known.counter = { atom, start, step };
  }

  #establish({ key }: Claim, goal: Polynomial, mayGuard: boolean): boolean {
    if (this.walk.proves(goal)) return true;
    const hoisted = mayGuard ? hoist(this.walk, [[goal]]) : undefined;
    if (hoisted === undefined) {
      this.findings.set(key, 'false');
    } else if (hoisted.condition !== ALWAYS) {
      this.findings.set(key, 'guarded');
      this.open.assumptions.push(hoisted);
    }
    return hoisted !== undefined;
  }
}
