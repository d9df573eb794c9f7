// Whether a loop runs in parallel, or would if it were marked.

import type { Definitions } from '../analysis/definitions';
import { type Obstacle, type ParallelPlan, planParallel } from '../analysis/parallel';
import type { Loop, Procedure } from '../tree/ir/nodes';
import type { Loop as SourceLoop, Statement as SourceStatement } from '../tree/nodes';
import { contains, type TreeNode, walk } from '../tree/walk';
import { capitalised, listed, noOverlap, type Verdict } from './verdicts';

export interface ParallelVerdict extends Verdict {
  /** Whether it is not marked, and could be. */
  readonly isPossible?: true;
}

export const notParallel = (reason: string): Verdict => ({ holds: false, status: 'not parallel', reason });

/** The jump by which the source leaves a loop. A `break` that ends a block of its own is that of a `switch`. */
function jumpOutOf({ body }: SourceLoop): string | undefined {
  const isReturn = (node: TreeNode): boolean =>
    node.kind === 'return' && !(node.value?.kind === 'builtin' && node.value.name === 'throw');
  if (contains(body, isReturn)) return 'return';
  let jump: SourceStatement['kind'] | undefined;
  walk(body, (node) => {
    if (node.kind === 'break') jump = node.kind;
    return node.kind !== 'loop' && !(node.kind === 'block' && node.isBreakable);
  });
  return jump;
}

/** The analysis words an obstacle as the error for a loop that is marked. */
function obstacleText({ message, suggestion }: Obstacle): string {
  const plain = message
    .replace(/ of the parallel loop\b/, '')
    .replace(/^the parallel loop on line \d+/, 'a parallel loop');
  return suggestion ? `${plain}. ${capitalised(suggestion)}.` : `${plain}.`;
}

function planText({ apart, equations, roles, reduced, loop, isWorkGuessed }: ParallelPlan): string {
  const tests = [
    isWorkGuessed ? 'it has several iterations' : 'it has enough work',
    ...noOverlap(apart.map((pair) => pair.map((name) => `'${name}'`))),
    ...(equations.length > 0 ? ['its indices keep the iterations apart'] : []),
  ];
  const totals = [...loop.variables.filter((_, i) => 'combiner' in roles[i]), ...reduced.keys()].map(
    (value) =>
      value.kind === 'operation' && typeof value.detail === 'object'
        ? value.detail.name
        : 'name' in value && value.name,
  );
  const names = listed(totals.map((name) => (name ? `'${name}'` : 'a total')));
  return `threads share it if ${listed(tests)}.${names && ` Their parts of ${names} are combined at the end.`}`;
}

function markedAround(definitions: Definitions, loop: Loop): Loop | undefined {
  let outermost: Loop | undefined;
  for (let it = definitions.loopAround(loop); it; it = definitions.loopAround(it))
    if (it.kind === 'loop' && it.info.isParallel) outermost = it;
  return outermost;
}

/** Of a loop in its own procedure, just before `parallelise`. `keyword` is the one that it begins with. */
export function parallelVerdict(
  procedure: Procedure,
  definitions: Definitions,
  loop: Loop,
  source: SourceLoop,
  keyword: string,
): ParallelVerdict {
  const around = markedAround(definitions, loop);
  if (around) return notParallel(`the threads already share the loop on line ${around.info.location.line}.`);
  const jump = jumpOutOf(source);
  if (jump) return notParallel(`'${jump}' cannot leave a parallel loop.`);
  const plan = planParallel(procedure, loop);
  if ('message' in plan) return notParallel(obstacleText(plan));
  if (source.isParallel) return { holds: true, status: 'parallel', reason: planText(plan) };
  const remedy =
    keyword === 'for' ? "write '[Parallel]' before it" : "make it a 'for' loop with '[Parallel]'";
  return { ...notParallel(`it is not marked. If it has much work, ${remedy}.`), isPossible: true };
}
