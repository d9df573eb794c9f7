// Decides how a loop that is marked [Parallel] can run on several threads with the results of one, or why it cannot.

import type { SourceLocation } from '../../../errors';
import type { Combiner, If, Label, Loop, Procedure, Statement, Value } from '../../tree/ir/nodes';
import { walk, walkBodies } from '../../tree/ir/walk';
import { BOOL, elementOf, type IntegerType } from '../../tree/types';
import { comparedIn } from '../addressing';
import { type Polynomial, ZERO } from '../logic/polynomial';
import { loopShapeOf } from '../loop-shape';
import { Activation } from './activation';
import {
  apartness,
  type Collision,
  demandsOf,
  grainOf,
  isShared,
  mayReach,
  type SharedTouch,
} from './conflicts';
import { TooDeep } from './depth';
import type { Equation } from './equations';
import { derived, type Form, Forms } from './forms';
import { bindAfter, type Progress, progressOf, tripCountOf } from './inductions';
import { Iteration } from './iteration';
import { type Reduction, reductionOfPlace, reductionOfVariable } from './reductions';

export interface ParallelPlan {
  readonly loop: Loop;
  readonly activation: Activation;
  /** The branches that end the loop. */
  readonly exits: readonly If[];
  /** How many iterations pass them. */
  readonly count: Polynomial;
  /** For each of the loop's variables. */
  readonly roles: readonly ({ readonly step: Polynomial } | Reduction)[];
  /** The position of a variable with a constant step that does not wrap, or -1. */
  readonly counter: number;
  /** The arrays, and the references to fields, that are reduced into. */
  readonly reduced: ReadonlyMap<Value, Combiner>;
  /** What must hold before the loop: all of these terms, and no solution to one equation of each list. */
  readonly conditions: readonly Value[];
  readonly equations: readonly (readonly Equation[])[];
  /** The arrays that are tested for overlap, by name. */
  readonly apart: readonly (readonly [string, string])[];
  /** Of one iteration, in additions. */
  readonly work: Polynomial;
  readonly isWorkGuessed: boolean;
  readonly grain: bigint;
}

export interface Obstacle {
  readonly location: SourceLocation;
  readonly message: string;
  readonly suggestion?: string | undefined;
}

/** FLUX_MOST_REDUCTIONS of runtime/flux_abi.h. */
const MOST_REDUCTIONS = 32;
/** Of a base that is written and any other. Each may need a test. */
const MOST_PAIRS_OF_BASES = 4096;

/** Undefined if control can leave in any other way than by these. */
function exitsOf(loop: Loop): If[] | undefined {
  const exits = loopShapeOf(loop).exits.filter(({ whenTrue }) => whenTrue.end.kind !== 'unreachable');
  const rest = { ...loop.body, statements: loop.body.statements.filter((it) => !exits.includes(it as If)) };
  const labels = new Set<Label>();
  walk(rest, (statement) => {
    if (statement.kind === 'block') labels.add(statement.label);
  });
  let leaves = false;
  walkBodies(rest, ({ end }) => {
    leaves ||= end.kind === 'return' || (end.kind === 'jump' && !labels.has(end.label));
  });
  return leaves || exits.length === 0 ? undefined : exits;
}

function countOf(
  activation: Activation,
  loop: Loop,
  progress: readonly (Progress | undefined)[],
  exits: readonly If[],
): Form | undefined {
  const counts = exits.map((exit) => tripCountOf(activation, loop, progress, exit));
  if (!counts.every((count) => count?.isExact)) return undefined;
  return (counts as Form[]).reduce((a, b) =>
    derived(activation.forms.extreme('min', a.polynomial, b.polynomial), a, b),
  );
}

function collisionOf([write, other]: Collision): Obstacle {
  const where = ({ location }: Collision[0]): string => `on line ${location.line}`;
  const written = `'${write.text}' ${where(write)}`;
  const message =
    write.statement === other.statement && other.isWrite
      ? `two iterations of the parallel loop may both write the same ${written}`
      : `one iteration of the parallel loop may write ${written} where another ${other.isWrite ? 'writes' : 'reads'} '${other.text}' ${where(other)}`;
  const isFloatTotal = write.type.kind === 'float' && write.text === other.text && !other.isWrite;
  return {
    location: write.location,
    message,
    suggestion: isFloatTotal ? 'a total of floats must be a local variable' : undefined,
  };
}

/** The one operation by which all of these update their base, if that is all that they do. */
function combinerOf(touches: readonly SharedTouch[]): Combiner | undefined {
  const combiners = new Set<Combiner | undefined>();
  for (let i = 0; i < touches.length; i += 2) {
    const [{ statement: load, activation, target }, second] = [touches[i], touches[i + 1]];
    const store = second?.activation === activation ? second.statement : undefined;
    const isOwn =
      target.isNamedInLoop && !touches[i].isUncertain && elementOf(target.base.type).kind === 'integer';
    if (load.kind !== 'load' || store?.kind !== 'store' || !isOwn) return undefined;
    combiners.add(reductionOfPlace(activation.definitions, activation.procedure.body, load, store)?.combiner);
  }
  return combiners.size === 1 ? [...combiners][0] : undefined;
}

type MemoryPlan = Pick<ParallelPlan, 'reduced' | 'conditions' | 'equations' | 'apart' | 'grain'>;

function planMemory(
  forms: Forms,
  count: Polynomial,
  { touches, areLoopsEven }: Iteration,
  location: SourceLocation,
): MemoryPlan | Obstacle {
  const shared = touches.filter(isShared);
  const byBase = new Map<Value, SharedTouch[]>();
  for (const touch of shared)
    if (!byBase.get(touch.target.base)?.push(touch)) byBase.set(touch.target.base, [touch]);
  for (const touch of touches.filter((it) => !isShared(it))) {
    const write = touch.isWrite ? touch : shared.find((it) => it.isWrite && mayReach(touch, it));
    if (write) return collisionOf([write, touch]);
  }

  const reduced = new Map<Value, Combiner>();
  const [conditions, equations] = [[] as Value[], [] as (readonly Equation[])[]];
  const apart = new Map<Value, [string, string]>();
  const nameOf = (base: Value): string => (byBase.get(base) as SharedTouch[])[0].text.replace(/\[.*/s, '');
  const written = [...byBase].filter(([, own]) => own.some(({ isWrite }) => isWrite));
  if (written.length * byBase.size > MOST_PAIRS_OF_BASES)
    return {
      location,
      message: 'the parallel loop uses too many arrays and fields to test them for overlap',
    };
  for (const [base, own] of written) {
    const demands = demandsOf(forms, count, own);
    if ('equations' in demands) {
      conditions.push(...demands.conditions);
      equations.push(...demands.equations);
    } else {
      const combiner = combinerOf(own);
      if (combiner === undefined) return collisionOf(demands);
      reduced.set(base, combiner);
    }
    for (const other of byBase.keys()) {
      const test = other === base ? undefined : apartness(forms, base, other);
      if (test) apart.set(test, apart.get(test) ?? [nameOf(base), nameOf(other)]);
    }
  }
  return {
    reduced,
    conditions: [...conditions, ...apart.keys()],
    equations,
    apart: [...apart.values()],
    grain: grainOf(forms, shared, areLoopsEven.length > 0 && areLoopsEven.every(Boolean)),
  };
}

function roleOf(
  { definitions, procedure }: Activation,
  loop: Loop,
  exits: ReadonlySet<Statement>,
  variable: Loop['variables'][number],
): Reduction | Obstacle {
  const { location } = loop.info;
  const reduction = reductionOfVariable(definitions, procedure.body, loop, exits, variable);
  if (variable.type.kind === 'vector')
    return { location, message: `a parallel loop can reduce numbers, but not the vector '${variable.name}'` };
  if (reduction === undefined) {
    return {
      location,
      message: `each iteration of the parallel loop needs '${variable.name}' from the one before, and it is no sum, product, min, max, '&', '|' or '^' that is only used afterwards`,
    };
  }
  const rounds = variable.type.kind === 'float' && ['sum', 'product'].includes(reduction.combiner);
  if (!rounds || procedure.fastMath) return reduction;
  return {
    location,
    message: `the ${reduction.combiner} '${variable.name}' would be rounded in another order in a parallel loop`,
    suggestion: "write '[FastMath]' before the function",
  };
}

function planOf(procedure: Procedure, loop: Loop): ParallelPlan | Obstacle {
  const { location } = loop.info;
  const forms = new Forms();
  const activation = new Activation(forms, procedure, loop);
  const exits = exitsOf(loop);
  // Only a fixed step tells where a thread is to begin.
  const progress = progressOf(activation, loop).map((known) =>
    known && 'step' in known ? known : undefined,
  );
  const count = exits && countOf(activation, loop, progress, exits);
  if (count === undefined || exits === undefined)
    return {
      location,
      message: 'a parallel loop needs a counter with a fixed step, and a limit that the loop does not change',
    };

  const roles: ParallelPlan['roles'][number][] = [];
  for (const [i, variable] of loop.variables.entries()) {
    const step = progress[i]?.step.polynomial;
    const role = step ? { step } : roleOf(activation, loop, new Set(exits), variable);
    if ('message' in role) return role;
    roles.push(role);
  }

  const compared = exits.flatMap(({ condition }) => comparedIn(condition));
  const counter = loop.variables.findIndex((variable, i) => {
    const step = progress[i]?.step.polynomial;
    return compared.includes(variable) && step?.isConstant && step.key !== ZERO.key;
  });
  bindAfter(activation, loop, progress, derived(forms.symbol(count.polynomial)));
  const own = counter < 0 ? undefined : activation.formOf(loop.variables[counter]);
  const exact = own && forms.exact(own, loop.variables[counter].type as IntegerType);

  bindAfter(activation, loop, progress, derived(forms.symbol(count.polynomial.minus(1n), true)));
  const iteration = new Iteration();
  const work = iteration.run(
    activation,
    loop.body.statements.filter((statement) => !exits.includes(statement as If)),
  );
  if (iteration.console) {
    const verb = iteration.console.name === 'print' ? 'print' : 'read a line';
    return {
      location: iteration.console.location,
      message: `the parallel loop on line ${location.line} cannot ${verb}`,
    };
  }
  const memory = planMemory(forms, count.polynomial, iteration, location);
  if ('message' in memory) return memory;
  if (memory.reduced.size + roles.filter((role) => 'combiner' in role).length > MOST_REDUCTIONS)
    return { location, message: `a parallel loop can have at most ${MOST_REDUCTIONS} reductions` };

  const premises = [count, exact, ...progress.flatMap((known) => known?.step)].flatMap(
    (form) => form?.conditions ?? [],
  );
  // Each piece of a product begins at 1, so the range that the variable is known to keep must hold that.
  const lacksOne = ({ range }: Value, i: number): boolean =>
    'combiner' in roles[i] && roles[i].combiner === 'product' && (range.min > 1n || range.max < 1n);
  if (loop.variables.some(lacksOne)) premises.push(forms.terms.constant(BOOL, false));
  return {
    ...memory,
    loop,
    activation,
    exits,
    count: count.polynomial,
    roles,
    counter: exact ? counter : -1,
    conditions: [...new Set([...premises, ...memory.conditions])],
    work,
    isWorkGuessed: iteration.isWorkGuessed,
  };
}

export function planParallel(procedure: Procedure, loop: Loop): ParallelPlan | Obstacle {
  try {
    return planOf(procedure, loop);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const message = 'the calls or the slices of the parallel loop are nested too deeply to be followed';
    return { location: loop.info.location, message };
  }
}
