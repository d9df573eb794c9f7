// Gives a region to each array whose size is not fixed, and to all storage that outlives the place where it is made.

import { definitionsOf } from '../analysis/definitions';
import { inferLifetimes, type Lifetime } from '../analysis/lifetimes';
import type { CallGraph } from '../tree/calls';
import { movesView } from '../tree/ir/effects';
import type { Module, Procedure, Region, Statement } from '../tree/ir/nodes';
import { isLoop, mapStatements } from '../tree/ir/walk';
import { isAggregate } from '../tree/types';

/** The bytes of a region that lie on the stack. Beyond them, zeroing an array costs more than the call to the host. */
const BUFFER_BYTES = 8192;
/** In a procedure that may recurse, and in one with more regions than MOST_FULL_BUFFERS. */
const SMALL_BUFFER_BYTES = 256;
const MOST_FULL_BUFFERS = 8;

/** Unless one may, every view ends in the scope of its storage. */
function mayMoveViews({ result, body }: Procedure): boolean {
  const handsOver = (statement: Statement): boolean =>
    statement.kind === 'block' && statement.results.some(({ type }) => type.kind === 'array');
  return (
    result.kind === 'array' || definitionsOf(body).statements.some((it) => movesView(it) || handsOver(it))
  );
}

/** Returns how many bytes of the stack the regions of each procedure take. */
export function placeRegions(module: Module, graph: CallGraph<Procedure>): Map<Procedure, number> {
  const stackBytes = new Map<Procedure, number>();
  if (!module.procedures.some(mayMoveViews)) return stackBytes;
  const { lifetimes, handingBack } = inferLifetimes(module);
  for (const [procedure, known] of lifetimes) {
    const definitions = definitionsOf(procedure.body);
    const owned = new Map<Lifetime, Region>();
    let mayRecurse: boolean | undefined;
    const regionOf = (lifetime: Lifetime): Region => {
      if (lifetime === 'caller' || lifetime === 'lasting') return lifetime;
      let region = owned.get(lifetime);
      if (region === undefined) {
        mayRecurse ??= graph.reachableFrom(graph.callees.get(procedure) ?? []).has(procedure);
        region = {
          bufferBytes: mayRecurse || owned.size >= MOST_FULL_BUFFERS ? SMALL_BUFFER_BYTES : BUFFER_BYTES,
        };
        owned.set(lifetime, region);
        stackBytes.set(procedure, (stackBytes.get(procedure) ?? 0) + region.bufferBytes);
      }
      return region;
    };

    const regions = new Map<Statement, Region>();
    for (const statement of definitions.statements) {
      if (statement.kind !== 'allocate' && statement.kind !== 'call') continue;
      const scope = definitions.loopAround(statement) ?? 'procedure';
      const lifetime = known.get(statement) ?? scope;
      const needsOne =
        statement.kind === 'call'
          ? handingBack.has(statement.callee)
          : isAggregate(statement.variable.type) && (statement.slot === undefined || lifetime !== scope);
      if (needsOne) regions.set(statement, regionOf(lifetime));
    }
    procedure.takesRegion = handingBack.has(procedure);
    procedure.region = owned.get('procedure');
    procedure.body = mapStatements(procedure.body, (statement) => {
      const region = isLoop(statement) ? owned.get(statement) : regions.get(statement);
      if (region === undefined) return statement;
      return statement.kind === 'allocate'
        ? { ...statement, region, slot: undefined }
        : { ...statement, region };
    });
  }
  return stackBytes;
}
