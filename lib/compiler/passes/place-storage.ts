// Puts local arrays and structs on the stack or in the arena, and tests the stack where calls may go deep.

import { callGraphOf } from '../analysis/definitions';
import type { Check, Procedure, Slot } from '../tree/ir/nodes';
import { mapStatements, sizeOf } from '../tree/ir/walk';
import { layoutOf } from '../tree/layout';
import type { Pass } from './pass';
import { placeRegions } from './place-regions';

/** Arrays and structs beyond this many bytes in one procedure live in the arena. */
const STACK_BUDGET = 32 * 1024;
/** A procedure with more storage than this is never inlined by the C compiler, so that frames do not add up unseen. */
const INLINABLE_STACK_BYTES = 1024;
/** The most stack that calls may use between two checks. Far below FLUX_STACK_RESERVE. */
const UNCHECKED_STACK_BYTES = 1 << 20;

/** Returns a generous estimate of the procedure's stack frame. Inlined copies share a slot, so each gets its own. */
function placeSlots(procedure: Procedure, regionBytes = 0): number {
  const slots = new Map<Slot, Slot>();
  let bytes = 0;
  procedure.body = mapStatements(procedure.body, (statement) => {
    if (statement.kind !== 'allocate' || statement.slot === undefined) return statement;
    let slot = slots.get(statement.slot);
    if (slot === undefined) {
      const { size } = layoutOf(statement.variable.type);
      slot = { home: statement.slot.home === 'stack' || bytes + size <= STACK_BUDGET ? 'stack' : 'arena' };
      if (slot.home === 'stack') bytes += size;
      slots.set(statement.slot, slot);
    }
    return { ...statement, slot };
  });
  bytes += regionBytes;
  procedure.keepsFrame ||= bytes > INLINABLE_STACK_BYTES;
  return bytes + 1024 + 32 * sizeOf(procedure.body);
}

function checkStack(procedure: Procedure): void {
  const { name, location, body } = procedure;
  const site = { location, name };
  const check: Check = {
    kind: 'check',
    test: 'stack',
    operands: [],
    site,
    array: undefined,
    access: undefined,
    inlinedAt: undefined,
  };
  procedure.body = { ...body, statements: [check, ...body.statements] };
}

/** One procedure on every cycle of calls gets a check, and one in every long enough chain. */
export const placeStorage: Pass = (module) => {
  const graph = callGraphOf(module);
  const regionBytes = placeRegions(module, graph);
  const depths = new Map<Procedure, number>();
  for (const procedure of graph.calleesFirst()) {
    let deepest = 0;
    // A callee that has no depth yet closes a cycle.
    for (const callee of graph.callees.get(procedure) ?? [])
      deepest = Math.max(deepest, depths.get(callee) ?? Infinity);
    const depth = deepest + placeSlots(procedure, regionBytes.get(procedure));
    if (depth > UNCHECKED_STACK_BYTES) checkStack(procedure);
    depths.set(procedure, depth > UNCHECKED_STACK_BYTES ? 0 : depth);
  }
};
