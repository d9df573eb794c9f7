// From the typed tree to the IR. Every check, load, store and call becomes a statement, in the order in which the
// source runs them, so that a trap is exact. Variables become SSA values.

import type { Access, Entry, Module, Procedure } from '../../tree/ir/nodes';
import { newVariable } from '../../tree/ir/values';
import type { FunctionDefinition, Program } from '../../tree/nodes';
import { VOID } from '../../tree/types';
import { type CheckOptions, Lowering, lowerType, type Shared } from './lowering';
import { parameterType, receive, writeBack } from './references';
import { findSharing, isUnwritten } from './sharing';
import { lowerStatements } from './statements';

export type { CheckOptions };

/** A way in from JavaScript, to a function of the typed tree. */
export interface EntryPoint extends Omit<Entry, 'procedure' | 'result'> {
  readonly definition: FunctionDefinition | undefined;
}

function declare({ name, location, self, parameters, result, fastMath }: FunctionDefinition): Procedure {
  const returnsStruct = result.kind === 'struct';
  const receiver = self ? [newVariable(self, 'self')] : [];
  const given = parameters.map((it) => newVariable({ name: it.name, type: parameterType(it) }, 'parameter'));
  return {
    name,
    location,
    fastMath,
    parameters: [
      ...receiver,
      ...given,
      ...(returnsStruct ? [newVariable({ name: 'result', type: lowerType(result) }, 'parameter')] : []),
    ],
    unwritten: new Set(given.filter((_, i) => isUnwritten(parameters[i]))),
    result: returnsStruct ? VOID : lowerType(result),
    body: { statements: [], end: { kind: 'unreachable', values: [] } },
    isTuned: false,
    hasLargeVariant: false,
    shuffles: false,
    sumsDifferences: false,
    keepsFrame: false,
  };
}

export function lower(program: Program, entries: readonly EntryPoint[], options: CheckOptions): Module {
  const functions = [
    ...new Set([...program.functions, ...entries.flatMap(({ definition }) => definition ?? [])]),
  ];
  const procedures = new Map(functions.map((definition) => [definition, declare(definition)]));
  const accesses: Access[] = [];
  const shared: Shared = {
    records: [...program.records],
    sharing: findSharing(functions),
    options,
    procedures,
    accesses,
    globals: [...program.globals],
    tables: new Map(),
  };
  for (const [definition, procedure] of procedures) {
    const lowering = new Lowering(shared, procedure);
    const { self, parameters, body } = definition;
    procedure.body = lowering.builder.build(() => {
      for (const [i, variable] of [...(self ? [self] : []), ...parameters].entries())
        receive(lowering, variable, procedure.parameters[i]);
      lowerStatements(lowering, body);
      if (definition.result.kind !== 'void') return;
      writeBack(lowering);
      lowering.builder.end({ kind: 'return', values: [] });
    });
  }
  return {
    records: shared.records,
    globals: shared.globals,
    procedures: [...procedures.values()],
    entries: entries.map(({ symbol, definition, self }) => ({
      symbol,
      self,
      result: lowerType(definition?.result ?? VOID),
      procedure: definition && procedures.get(definition),
    })),
    accesses,
  };
}
