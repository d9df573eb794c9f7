// The words of `fluxc explain`. Each function looks at the walk at once, and words its answer only if asked.

import type { Check } from '../../tree/ir/nodes';
import { magnitude } from '../../tree/range';
import { type Atom, operandsOf } from '../logic/atoms';
import { junction } from '../logic/formula';
import type { Polynomial } from '../logic/polynomial';
import { spellGuard, spellValue } from './spelling';
import type { Hoisted, OpenLoop, Walk } from './walk';

type Reason = () => string;

/** The limits as source text, in the order of their goals. */
function spellLimits({ test, access }: Check): string[] {
  const [first, second, third] = access?.spelling() ?? [];
  if (test === 'index') return [`${first} >= 0`, `${first} < ${second}`];
  return [`${first} >= 0`, `${second} <= ${third}`, `${first} <= ${second}`];
}

/** If it `isPlain`, the range of the index alone shows it. */
export function whyProven(walk: Walk, { test, access, operands }: Check, isPlain: boolean): Reason {
  if (walk.facts.impossible) return () => 'no run gets here';
  return () => {
    const [first, second, third] = access?.spelling() ?? [];
    if (test !== 'index') return `the slice always lies within ${third}`;
    const [{ range }, length] = operands;
    if (!isPlain || length.kind !== 'constant') return `0 <= ${first} < ${second} always holds here`;
    const values =
      range.min === range.max ? `the index is ${range.min}` : `${first} lies in ${range.min}..${range.max}`;
    return `${values}, and the length is ${length.value}`;
  };
}

export function whyHoisted(all: readonly Hoisted[]): Reason {
  return () => {
    const tests = [...new Set(all.map(({ level }) => level))].map((open) => {
      const conditions = all.filter(({ level }) => level === open).map(({ condition }) => condition);
      const guard = open.known.guardFor(junction('all', conditions), new Set());
      return `'${spellGuard(guard)}' is tested before the loop on line ${open.loop.info.location.line}`;
    });
    return `${tests.join(', and ')}. If that fails, a checked copy of the loop runs.`;
  };
}

/** The innermost atom of `values` that keeps them from being computed before the loop. */
function obstacleIn(values: readonly Polynomial[], open: OpenLoop): Atom | undefined {
  const atoms = values.flatMap((value) => value.atoms).filter((atom) => !open.known.has(atom));
  const atom = atoms.find(({ kind }) => kind === 'opaque' || kind === 'irregular') ?? atoms[0];
  return atom && (obstacleIn(operandsOf(atom), open) ?? atom);
}

function adviceInLoop(obstacle: Atom | undefined, isInOuterBranch: boolean, missing: string): string {
  const confine = 'Mask the index, clamp it with min and max, or test it in an if';
  if (obstacle?.kind === 'irregular') {
    return (
      `'${obstacle.variable.name}' does not change by a fixed step. Step it by a constant once in every iteration, ` +
      `or add '${missing}' to the loop's condition.`
    );
  }
  const source = obstacle?.kind === 'opaque' ? obstacle.source : undefined;
  if (source) {
    const name = `'${spellValue(source)}'`;
    const role = source.kind === 'variable' ? source.role : undefined;
    if (role === 'field')
      return `${name} may change during the loop. Copy it to a local variable before the loop.`;
    if (role === 'element') return `${name} comes from the data. ${confine}.`;
    if (role === 'merged' || (source.kind === 'operation' && source.operator === 'select'))
      return `${name === "'…'" ? 'It' : name} depends on a branch or on the data. ${confine}.`;
    return `The value of ${name} is not known before the loop. ${confine}.`;
  }
  if (isInOuterBranch)
    return `The access is in a branch of an outer loop, where a check costs little. Test '${missing}' to remove it.`;
  if (obstacle === undefined)
    return `It is the same in every iteration. Test '${missing}' before the loop, or move the access there.`;
  return `No condition of the loop limits it. Add '${missing}' to the loop's condition, or loop over a slice.`;
}

/** Gives the advice for the limits that are missing. */
function adviser(walk: Walk, goals: readonly Polynomial[]): (missing: string) => string {
  const { calledInLoop } = walk.task;
  const open = walk.loops.at(-1);
  if (open && !walk.isLeaving) {
    const isInOuterBranch = open.shape.innerLoops > 0 && walk.branchDepth > open.branchDepth;
    const obstacle = obstacleIn(goals, open);
    return (missing) => adviceInLoop(obstacle, isInOuterBranch, missing);
  }
  if (open) return () => 'It is on the way out of the loop, so it is made once.';
  if (calledInLoop === undefined) return () => 'Outside a loop the check costs next to nothing.';
  return () =>
    `The call on line ${calledInLoop.line} is in a loop and is not inlined, so the check is made each time round. ` +
    'Keep the function small and free of recursion, or move the loop into it.';
}

export function whyKept(walk: Walk, check: Check, alternatives: readonly Polynomial[][]): Reason {
  if (check.access === undefined) return () => '';
  const gaps = alternatives.map((goals) => [...goals.keys()].filter((i) => !walk.proves(goals[i])));
  const fewest = gaps.reduce((a, b) => (b.length < a.length ? b : a));
  const [goals] = alternatives;
  const range = walk.facts.rangeOf(goals[0]);
  const neverHolds = goals.some((goal) => walk.facts.rangeOf(goal).max < 0n);
  const advise = adviser(walk, goals);
  return () => {
    const limits = spellLimits(check);
    const missing = (fewest.length > 0 ? fewest : [...limits.keys()]).map((i) => limits[i]).join(' && ');
    if (neverHolds) return `'${missing}' never holds here, so the access traps when it is reached.`;
    const isBounded = check.test === 'index' && magnitude(range) <= 1n << 32n;
    const found = isBounded ? `: the index is known to lie in ${range.min}..${range.max}` : '';
    return `cannot show '${missing}'${found}. ${advise(missing)}`;
  };
}
