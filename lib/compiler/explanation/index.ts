// What became of each loop of the source. The passes keep no record for this: it looks at the IR between them, and asks
// their own analyses again. So an ordinary compilation pays nothing.

import { toC } from '..';
import { type Definitions, definitionsOf } from '../analysis/definitions';
import type { Checked } from '../front-end';
import { PASS_NAMES } from '../passes';
import type { Plan } from '../passes/interchange/plan';
import type { Check } from '../results';
import type { Listing } from '../targets/listing';
import { targetNamed } from '../toolchain';
import { askForRemarks, type Vectoriser } from '../toolchain/remarks';
import type { Call, Counted, Loop, Module, Procedure } from '../tree/ir/nodes';
import { isLoop } from '../tree/ir/walk';
import { notReordered, orderOf, reordered, reorderedWith } from './order';
import { notParallel } from './parallel';
import { type SourceLoop, sourceLoopsOf } from './source-loops';
import { notVectorised, type Remarks, vectorVerdict } from './vectors';
import { keyOf, type LoopReport, repeats, type Verdict } from './verdicts';

export type { LoopReport, Verdict };

export interface Explanation {
  readonly checks: readonly Check[];
  /** In the order of each file. */
  readonly loops: readonly LoopReport[];
  /** The C compiler that was asked about vectors, or why none could be. Undefined without loops. */
  readonly vectoriser: Vectoriser | { readonly whyNone: string } | undefined;
}

/** The copies of a loop that stand in one procedure. */
interface Copies {
  readonly procedure: Procedure;
  readonly definitions: Definitions;
  readonly loops: (Loop | Counted)[];
}

const NO_LOOP = 'no loop is left of it, since it never repeats or has no effect.';
const BEFORE_INTERCHANGE = PASS_NAMES[PASS_NAMES.indexOf('interchange') - 1];

/** For each loop of the source, and each procedure that has it. Fallbacks count only where there is nothing else. */
function copiesIn({ procedures }: Module): Map<string, Copies[]> {
  const all = new Map<string, Copies[]>();
  for (const procedure of procedures) {
    const definitions = definitionsOf(procedure.body);
    const own = new Map<string, (Loop | Counted)[]>();
    for (const loop of definitions.statements.filter(repeats)) {
      const key = keyOf(loop.info.location);
      if (!own.get(key)?.push(loop)) own.set(key, [loop]);
    }
    for (const [key, loops] of own) {
      const usual = loops.filter(({ info }) => !info.isCold);
      const preferred = [usual.filter(({ info }) => info.order), usual, loops].find(
        ({ length }) => length > 0,
      );
      const copies = { procedure, definitions, loops: preferred ?? [] };
      if (!all.get(key)?.push(copies)) all.set(key, [copies]);
    }
  }
  return all;
}

/** By procedure and loop of the source. An inner loop has the plan of its nest. */
type Orders = Map<Procedure, Map<string, Plan | Verdict>>;

function ordersIn(module: Module): Orders {
  const orders: Orders = new Map(module.procedures.map((procedure) => [procedure, new Map()]));
  for (const [key, all] of copiesIn(module)) {
    for (const { procedure, definitions, loops } of all) {
      const own = orders.get(procedure) as Map<string, Plan | Verdict>;
      // Of two copies in each other, the outer one only counts off blocks for the threads.
      const deepest = loops.filter((loop) => !loops.some((it) => definitions.loopAround(it) === loop));
      const found = deepest.flatMap((loop) => orderOf(procedure, definitions, loop) ?? []);
      const order = found.find((it) => 'order' in it) ?? found.at(0);
      if (order) own.set(key, order);
      if (order && 'order' in order && order.order !== 'jammed')
        own.set(keyOf(order.inner.info.location), order);
    }
  }
  return orders;
}

function orderVerdict(order: Plan | Verdict | undefined, { loops: [{ info }] }: Copies): Verdict | undefined {
  if (order === undefined || 'holds' in order) return order;
  const isOuter = keyOf(order.outer.info.location) === keyOf(info.location);
  if (info.order) return isOuter ? reordered(order) : reorderedWith(order);
  return isOuter ? notReordered('its iterations depend on each other, or are too few.') : undefined;
}

/** The verdict on the first copies, with a word on those in other functions that fare otherwise. */
function overall(
  all: readonly Copies[],
  judge: (copies: Copies) => Verdict | undefined,
): Verdict | undefined {
  const [first, ...others] = all.map(judge);
  const asides = others.flatMap((other, i) =>
    other && other.status !== first?.status
      ? ` In '${all[i + 1].procedure.name}' it is ${other.status}.`
      : [],
  );
  return first && { ...first, reason: first.reason + [...new Set(asides)].join('') };
}

/** The parallel call of each outlined procedure, and the procedure that it stands in. */
type Outlined = ReadonlyMap<Procedure, { readonly call: Call; readonly caller: Procedure }>;

function outlinedIn({ procedures }: Module): Outlined {
  return new Map(
    procedures.flatMap((caller) =>
      definitionsOf(caller.body).statements.flatMap((call) =>
        call.kind === 'call' && call.parallel ? [[call.callee, { call, caller }] as const] : [],
      ),
    ),
  );
}

function threadsVerdict({ location, parallel }: SourceLoop, calls: readonly Call[]): Verdict {
  if (!parallel?.holds) return parallel ?? notParallel(NO_LOOP);
  if (!calls.some((call) => keyOf(call.location) === keyOf(location)))
    return notParallel('it has too little work for threads, or its test can never pass.');
  return targetNamed().name === 'wasm'
    ? notParallel('kernels run as WebAssembly here, on one thread.')
    : parallel;
}

function report(
  source: SourceLoop,
  found: readonly Copies[],
  outlined: Outlined,
  orders: Orders,
  remarks: Remarks,
): LoopReport {
  const { location, owner, recurrences } = source;
  // What stays beside a parallel call is a fallback. An outlined procedure has the location of its caller.
  const shared = found.flatMap(({ procedure }) => outlined.get(procedure) ?? []);
  const isOwn = ({ procedure }: Copies): number => Number(procedure.location === owner);
  const all = found
    .filter(({ procedure }) => !shared.some(({ caller }) => caller === procedure))
    .sort((a, b) => isOwn(b) - isOwn(a));
  const parallel = threadsVerdict(
    source,
    shared.map(({ call }) => call),
  );
  const vectors = overall(all, ({ definitions, loops }) =>
    vectorVerdict(definitions, loops, recurrences, remarks),
  );
  const order = overall(all, (copies) =>
    orderVerdict(orders.get(copies.procedure)?.get(keyOf(location)), copies),
  );
  return { location, parallel, vectors: vectors ?? notVectorised(NO_LOOP), order };
}

function remarksOn({ procedures }: Module, listing: Listing): [Remarks, Explanation['vectoriser']] {
  const answer = askForRemarks(listing);
  if ('whyNone' in answer) return [undefined, answer];
  // The emitter prints each loop once, and in this order.
  const loops = procedures.flatMap(({ body }) => definitionsOf(body).statements.filter(isLoop));
  if (loops.length !== answer.remarks.length) throw new Error('the C and the IR have different loops');
  return [new Map(loops.map((loop, i) => [loop, answer.remarks[i]])), answer.vectoriser];
}

export function explainProgram(checked: Checked): Explanation {
  let orders: Orders = new Map();
  let last: Module | undefined;
  const { checks, listing } = toC(checked, {
    after(name, module) {
      if (name === BEFORE_INTERCHANGE) orders = ordersIn(module);
      last = module;
    },
  });
  const sources = sourceLoopsOf(checked);
  if (sources.length === 0 || last === undefined) return { checks, loops: [], vectoriser: undefined };
  const [remarks, vectoriser] = remarksOn(last, listing);
  const [copies, outlined] = [copiesIn(last), outlinedIn(last)];
  const loops = sources.map((it) =>
    report(it, copies.get(keyOf(it.location)) ?? [], outlined, orders, remarks),
  );
  return { checks, loops, vectoriser };
}
