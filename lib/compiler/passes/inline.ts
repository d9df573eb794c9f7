// Inlining. The accesses of a helper such as `at(image, x, y)` can then be proven or hoisted with its caller's own,
// and its arithmetic narrowed to the ranges of its arguments.

import { callGraphOf } from '../analysis/definitions';
import { findRepeated } from '../analysis/repetition';
import type { CallGraph } from '../tree/calls';
import type { Call, End, Label, Procedure, Slot, Statement } from '../tree/ir/nodes';
import { isFloatArithmetic } from '../tree/ir/operators';
import { contains, isLoop, sizeOf, walk } from '../tree/ir/walk';
import { layoutOf } from '../tree/layout';
import { reachesView } from '../tree/views';
import { type Pass, rewritten } from './pass';
import type { Builder } from './rewriting/builder';
import { Rewriter } from './rewriting/rewriter';

/** In statements. The growth is that of one caller, and is allowed once inside its loops and once outside. */
const LARGEST_CALLEE = 250;
/** Of one that is called only once, in a loop. The C compiler would inline it, but for its entry (chaCha20, in bench/jobs). */
const LARGEST_SOLE_CALLEE = 1000;
const MOST_GROWTH = 2500;
const MOST_STORAGE_BYTES = 1024;
/** Of calls that run once, the C compiler may inline this many to procedures with loops, and a chain this long. */
const MOST_MERGED_CALLEES = 8;
const LONGEST_MERGED_CHAIN = 3;

interface Inlinable {
  readonly size: number;
  readonly hasLoops: boolean;
  readonly hasCalls: boolean;
  readonly computesFloats: boolean;
}

function describe({ body }: Procedure, calls: number): Inlinable | undefined {
  // A parallel loop is judged once, and for any arguments.
  if (contains(body, (it) => isLoop(it) && it.info.isParallel === true)) return undefined;
  const size = sizeOf(body);
  if (size > (calls === 1 ? LARGEST_SOLE_CALLEE : LARGEST_CALLEE)) return undefined;
  let bytes = 0;
  walk(body, (statement) => {
    if (statement.kind === 'allocate' && statement.slot) bytes += layoutOf(statement.variable.type).size;
  });
  if (bytes > MOST_STORAGE_BYTES) return undefined;
  const computesFloats = contains(body, (it) => it.kind === 'let' && isFloatArithmetic(it.value));
  const hasCalls = contains(body, ({ kind }) => kind === 'call');
  return { size, hasLoops: contains(body, isLoop), hasCalls, computesFloats };
}

const mayHandOutViews = ({ result, parameters }: Procedure): boolean =>
  result.kind === 'array' || [result, ...parameters.map(({ type }) => type)].some(reachesView);

/** Copies a callee's body in place of one call. */
class Expansion extends Rewriter {
  readonly #slots = new Map<Slot, Slot>();

  constructor(
    builder: Builder,
    private readonly call: Call,
    private readonly exit: Label,
  ) {
    super(builder);
  }

  override statement(statement: Statement): void {
    if (statement.kind === 'check') super.statement({ ...statement, inlinedAt: this.call.location });
    else if (statement.kind === 'allocate' && statement.slot && mayHandOutViews(this.call.callee))
      super.statement({ ...statement, slot: this.#ownSlot(statement.slot) });
    else super.statement(statement);
  }

  /** A view of this copy's storage may still be in use when another copy runs. */
  #ownSlot(shared: Slot): Slot {
    const own = this.#slots.get(shared) ?? { ...shared };
    this.#slots.set(shared, own);
    return own;
  }

  protected override end(end: End): void {
    if (end.kind === 'return')
      this.builder.jump(this.exit, this.call.variable ? this.getAll(end.values) : []);
    else super.end(end);
  }
}

class Inliner extends Rewriter {
  constructor(private readonly calls: ReadonlySet<Statement>) {
    super();
  }

  override statement(statement: Statement): void {
    if (statement.kind !== 'call' || !this.calls.has(statement)) {
      super.statement(statement);
      return;
    }
    const { callee, args, variable } = statement;
    const results = variable ? [variable] : [];
    const values = this.builder.block(callee.name, results, (exit) => {
      const expansion = new Expansion(this.builder, statement, exit);
      expansion.bindAll(callee.parameters, this.getAll(args));
      return expansion.body(callee.body);
    });
    this.setAll(results, values);
  }
}

function chooseCalls(
  caller: Procedure,
  isRepeated: boolean,
  inlinable: ReadonlyMap<Procedure, Inlinable | undefined>,
): Set<Call> {
  const chosen = new Set<Call>();
  const room = { inside: MOST_GROWTH, outside: MOST_GROWTH };
  const consider = (statement: Statement, where: keyof typeof room): void => {
    const callee = statement.kind === 'call' ? inlinable.get(statement.callee) : undefined;
    if (statement.kind !== 'call' || callee === undefined || callee.size > room[where]) return;
    const keepsBits = statement.callee.fastMath === caller.fastMath || !callee.computesFloats;
    // A call that runs once costs nothing beside the callee's own loops.
    if (!keepsBits || ((callee.hasLoops || callee.size > LARGEST_CALLEE) && where === 'outside')) return;
    // Nor does it beside the callee's own calls. Each link of a chain would otherwise hold a copy of the next dozens.
    if (callee.hasCalls && where === 'outside' && !isRepeated) return;
    room[where] -= callee.size;
    chosen.add(statement);
  };
  walk(caller.body, (statement) => {
    if (isLoop(statement)) walk(statement.body, (inner) => consider(inner, 'inside'));
    else consider(statement, 'outside');
    return !isLoop(statement);
  });
  return chosen;
}

/** A C compiler inlines nearly all that is left, and takes far longer over one large function than over its parts. */
function keepApart(graph: CallGraph<Procedure>, repeated: ReadonlySet<Procedure>): void {
  const heights = new Map<Procedure, number>();
  for (const caller of graph.calleesFirst()) {
    const callees = [...(graph.callees.get(caller) ?? [])].filter((callee) => !repeated.has(callee));
    const looping = callees.filter(({ body }) => contains(body, isLoop));
    if (looping.length > MOST_MERGED_CALLEES) for (const callee of looping) callee.keepsFrame = true;
    let height = 0;
    for (const callee of callees) {
      const below = heights.get(callee) ?? 0;
      callee.keepsFrame ||= below >= LONGEST_MERGED_CHAIN;
      height = Math.max(height, below + 1);
    }
    heights.set(caller, height);
  }
}

function countCalls(procedures: readonly Procedure[]): Map<Procedure, number> {
  const counts = new Map<Procedure, number>();
  for (const { body } of procedures) {
    walk(body, (statement) => {
      if (statement.kind === 'call') counts.set(statement.callee, (counts.get(statement.callee) ?? 0) + 1);
    });
  }
  return counts;
}

export const inline: Pass = (module) => {
  const graph = callGraphOf(module);
  /** It has no entry for a procedure that may recurse, whose stack checks name it. */
  const inlinable = new Map<Procedure, Inlinable | undefined>();
  const repeated = findRepeated(graph);
  const callCounts = countCalls(module.procedures);
  const inlined = new Set<Procedure>();
  for (const procedure of graph.calleesFirst()) {
    const calls = chooseCalls(procedure, repeated.has(procedure), inlinable);
    for (const { callee } of calls) inlined.add(callee);
    if (calls.size > 0) procedure.body = rewritten(new Inliner(calls), procedure.body);
    const callees = [...(graph.callees.get(procedure) ?? [])];
    if (callees.every((callee) => inlinable.has(callee)))
      inlinable.set(procedure, describe(procedure, callCounts.get(procedure) ?? 0));
  }

  const roots = [
    ...module.procedures.filter((procedure) => !inlined.has(procedure)),
    ...module.entries.flatMap(({ procedure }) => procedure ?? []),
  ];
  const remaining = callGraphOf(module);
  keepApart(remaining, repeated);
  const used = remaining.reachableFrom(roots);
  module.procedures = module.procedures.filter((procedure) => used.has(procedure));
};
