// A whole program in C: the runtime's headers, records, data, functions and entries.

import type { Manifest } from '../../object/manifest';
import type { Plan } from '../analysis/plan';
import { RUNTIME_HEADERS } from '../runtime-headers';
import { type CDefinition, type CEntry, type Listing, printListing } from '../targets/listing';
import { CallGraph } from '../tree/calls';
import { isFloatArithmetic } from '../tree/effects';
import type { FunctionDefinition, Program } from '../tree/nodes';
import type { RecordType } from '../tree/types';
import { contains, type TreeNode } from '../tree/walk';
import { render } from './code';
import { type EmittedFunction, emitEntry, emitFunction } from './functions';
import { describeProgram, EMPTY_ENTRY } from './manifest';
import { isStreaming } from './streaming';
import { Unit } from './unit';

/** The most stack that calls may use between two checks. Far below FLUX_STACK_RESERVE. */
const UNCHECKED_STACK_BYTES = 1 << 20;

/** Whether newer instructions can speed this up. Other functions are built once, which saves compile time. */
function gainsFromTuning(node: TreeNode): boolean {
  return (
    node.kind === 'loop' ||
    (node.kind === 'builtin' && ['fill', 'floor', 'ceil', 'round'].includes(node.name))
  );
}

export function emitProgram(
  program: Program,
  plan: Plan,
): { c: string; listing: Listing; manifest: Manifest } {
  const graph = new CallGraph(program.functions);
  const unit = new Unit(
    plan,
    graph.reaching(({ body }) => contains(body, isFloatArithmetic)),
  );
  const { definitions, ...description } = describeProgram(program);

  const types = program.records.map((record) => defineRecord(unit, record));
  for (const global of program.globals)
    unit.define(global.type, unit.name(global), global.initial, global.isConstant);

  const emitted = new Map(
    program.functions.map((definition) => [definition, emitFunction(unit, definition)]),
  );
  const checked = chooseStackChecks(graph, emitted);
  const functions = [...emitted].map(([definition, { prototype, body }]) => ({
    name: unit.name(definition),
    head: prototype,
    body: body(checked.has(definition)),
    gainsFromTuning: definition.fastMath || contains(definition.body, gainsFromTuning),
  }));

  const entries: CEntry[] = [];
  for (const [{ symbol, takesInstance }, definition] of definitions) {
    if (symbol === undefined) continue;
    const streams = plan.widths !== undefined && isStreaming(definition);
    entries.push(emitEntry(unit, definition, { symbol, takesInstance, streams }));
  }
  if (description.classes.some(({ construct }) => construct.symbol === EMPTY_ENTRY))
    entries.push({ name: EMPTY_ENTRY, body: '{}\n' });

  const headers = ['flux_abi.h', 'flux_core.h', ...(unit.usesText ? ['flux_text.h'] : [])]
    .map(readHeader)
    .join('\n');
  const listing = { headers, types, data: unit.data, functions, entries };
  return {
    c: printListing(listing),
    listing,
    manifest: { ...description, files: unit.files, sites: unit.sites },
  };
}

/** A header of runtime/, to be pasted after those that it includes. */
function readHeader(name: string): string {
  return RUNTIME_HEADERS[name].replace(/^#include ".*"\r?\n/gm, '');
}

function defineRecord(unit: Unit, record: RecordType): CDefinition {
  const name = unit.name(record);
  const fields = record.fields.map((field) => `${unit.declarator(field.type, unit.name(field))};`);
  return {
    name,
    head: `struct ${name}`,
    body: render(['{', fields.length > 0 ? fields : ['u8 unused;'], '};']),
  };
}

/** The functions that test the stack: one on every cycle of calls, and one in every long enough chain. */
function chooseStackChecks(
  graph: CallGraph,
  functions: ReadonlyMap<FunctionDefinition, EmittedFunction>,
): Set<FunctionDefinition> {
  const checked = new Set<FunctionDefinition>();
  const depths = new Map<FunctionDefinition, number>();
  for (const definition of graph.calleesFirst()) {
    let deepest = 0;
    for (const callee of graph.callees.get(definition) ?? []) {
      // A callee that has no depth yet closes a cycle.
      deepest = Math.max(deepest, depths.get(callee) ?? Number.POSITIVE_INFINITY);
    }
    const depth = deepest + (functions.get(definition)?.frameBytes ?? 0);
    if (depth > UNCHECKED_STACK_BYTES) checked.add(definition);
    depths.set(definition, checked.has(definition) ? 0 : depth);
  }
  return checked;
}
