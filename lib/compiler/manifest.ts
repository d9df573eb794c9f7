// What JavaScript may see of a program.

import type { ClassEntry, Entry, Manifest, Parameter, ScalarName } from '../object/manifest';
import type { ElementType } from '../scalar-types';
import type { EntryPoint } from './passes/lower';
import { CallGraph, calleeOf } from './tree/calls';
import { recordLayout } from './tree/layout';
import type { FunctionDefinition, Program, Variable } from './tree/nodes';
import { type RecordType, type Type, typeName } from './tree/types';
import { walk } from './tree/walk';

export interface Boundary {
  readonly description: Omit<Manifest, 'files' | 'sites'>;
  readonly entries: readonly EntryPoint[];
  /** The comment on the function behind each entry. */
  readonly docs: ReadonlyMap<Entry, string | undefined>;
}

/** Why JavaScript cannot own an instance of `record`, if it cannot. */
function whyNoInstance(record: RecordType): string | undefined {
  if (record.isPrivate) return `${record.name} is private`;
  return recordLayout(record).holdsReference
    ? `the fields of ${record.name} hold a string or an object`
    : undefined;
}

function elementName(type: Type): ElementType | undefined {
  return type.kind === 'integer' || type.kind === 'float'
    ? type.name
    : type.kind === 'bool'
      ? 'bool'
      : undefined;
}

function scalarName(type: Type): ScalarName | undefined {
  return type.kind === 'char' || type.kind === 'string' ? type.kind : elementName(type);
}

function describeParameter({ name, type, written }: Variable): Parameter | undefined {
  if (type.kind === 'class')
    return whyNoInstance(type) ? undefined : { kind: 'instance', name, type: type.name };
  if (type.kind === 'array') {
    const element = elementName(type.element);
    return (
      element && {
        kind: 'array',
        name,
        type: element,
        shape: type.shape.map((size) => size ?? null),
        written: written ?? false,
      }
    );
  }
  const scalar = scalarName(type);
  return scalar && { kind: 'scalar', name, type: scalar };
}

/** The entry of a class that has no constructor. */
const EMPTY_ENTRY = 'flux_nothing';

/** The methods that can tell one instance from another by `this` alone: they do more with it than call methods. */
function findIdentityUsers({ functions }: Program): Set<FunctionDefinition> {
  const direct = new Set<FunctionDefinition>();
  const graph = new CallGraph(functions, (definition) => {
    const callees: FunctionDefinition[] = [];
    const receivers = new Set<unknown>();
    walk(definition.self ? definition.body : [], (node) => {
      const callee = calleeOf(node);
      if (
        callee &&
        node.kind === 'call' &&
        node.receiver?.kind === 'local' &&
        node.receiver.variable === definition.self
      ) {
        callees.push(callee);
        receivers.add(node.receiver);
      }
      if (node.kind === 'local' && node.variable === definition.self && !receivers.has(node))
        direct.add(definition);
    });
    return callees;
  });
  return graph.reaching((definition) => direct.has(definition));
}

export function describeProgram(program: Program): Boundary {
  const entries: EntryPoint[] = [];
  const identityUsers = findIdentityUsers(program);
  const docs = new Map<Entry, string | undefined>();

  function describe(definition: FunctionDefinition, takesInstance: boolean, obstacle?: string): Entry {
    const { name, location } = definition;
    const parameters = definition.parameters.flatMap((variable) => describeParameter(variable) ?? []);
    const result = definition.result.kind === 'void' ? 'void' : scalarName(definition.result);
    const foreign = definition.parameters.find((variable) => !describeParameter(variable));
    const reference = definition.parameters.find(({ passing }) => passing);
    const unavailable =
      obstacle ??
      (reference && `its parameter '${reference.name}' is '${reference.passing}'`) ??
      (foreign && `its parameter '${foreign.name}' is of type ${typeName(foreign.type)}`) ??
      (result ? undefined : `its result is of type ${typeName(definition.result)}`);
    const symbol = `flux${docs.size}_${name.replace(/\W/g, '').slice(0, 32)}`;
    const entry: Entry =
      unavailable === undefined && result
        ? { name, symbol, takesInstance, parameters, result, location }
        : { name, unavailable, takesInstance, parameters: [], result: 'void', location };
    if (entry.symbol)
      entries.push({ symbol, definition, self: definition.self && (takesInstance ? 'instance' : 'none') });
    docs.set(entry, definition.doc);
    return entry;
  }

  const members = new Map<RecordType | undefined, FunctionDefinition[]>();
  for (const definition of program.functions) {
    const siblings = members.get(definition.owner) ?? [];
    members.set(definition.owner, siblings);
    siblings.push(definition);
  }
  const publicOf = (owner: RecordType | undefined): FunctionDefinition[] =>
    (members.get(owner) ?? []).filter(({ role, isPrivate }) => role === 'function' && !isPrivate);

  function describeClass(record: RecordType): ClassEntry {
    const { name, location } = record;
    const obstacle = whyNoInstance(record);
    const hasState = record.fields.length > 0;
    const initializer = members.get(record)?.find(({ role }) => role === 'constructor');
    const statics: Entry[] = [];
    const methods: Entry[] = [];
    for (const definition of publicOf(record)) {
      const takesInstance = hasState && definition.self !== undefined;
      const entry = describe(definition, takesInstance, takesInstance ? obstacle : undefined);
      if (!takesInstance) statics.push(entry);
      const needsIdentity = !hasState && record.kind === 'class' && identityUsers.has(definition);
      if (definition.self) methods.push(needsIdentity ? describe(definition, true) : entry);
    }
    const construct = initializer
      ? describe(initializer, true, initializer.isPrivate ? 'its constructor is private' : obstacle)
      : {
          name,
          takesInstance: true,
          parameters: [],
          result: 'void' as const,
          location,
          ...(obstacle ? { unavailable: obstacle } : { symbol: EMPTY_ENTRY }),
        };
    return { name, size: recordLayout(record).size, construct, statics, methods };
  }

  const functions = publicOf(undefined).map((definition) => describe(definition, false));
  const classes = program.records.filter(({ isPrivate }) => !isPrivate).map(describeClass);
  if (classes.some(({ construct }) => construct.symbol === EMPTY_ENTRY))
    entries.push({ symbol: EMPTY_ENTRY, definition: undefined, self: undefined });
  const description = {
    functions,
    classes,
    ...(program.initializer && { initializer: describe(program.initializer, false) }),
    ...(program.main && { main: describe(program.main, false) }),
    arrays: program.arrays.map(({ name, type }) => ({
      name,
      type: type.element.name,
      shape: type.shape.map((size) => size ?? 0),
    })),
  };
  return { description, entries, docs };
}
