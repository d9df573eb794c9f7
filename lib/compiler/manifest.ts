// What JavaScript may see of a program.

import type { ClassEntry, Entry, EnumEntry, FieldEntry, Manifest, StaticField } from '../object/manifest';
import { describeParameter, describeResult, whyNoInstance } from './boundary-types';
import { describeFields, describeViews, entryFor, groupStaticFields } from './exported-fields';
import type { EntryPoint } from './passes/lower';
import { CallGraph, calleeOf } from './tree/calls';
import { recordLayout } from './tree/layout';
import type { FunctionDefinition, Program, Variable } from './tree/nodes';
import { type Enumeration, type RecordType, typeName } from './tree/types';
import { walk } from './tree/walk';
import { unusedArraysOf } from './unused-arrays';

export interface Boundary {
  readonly description: Omit<Manifest, 'files' | 'sites'>;
  readonly entries: readonly EntryPoint[];
  /** The comment on each entry's function, and on each field. */
  readonly docs: ReadonlyMap<Entry | FieldEntry, string | undefined>;
  /** The function behind each entry that JavaScript can call. */
  readonly signatures: ReadonlyMap<Entry, FunctionDefinition>;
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

function whyNotPassed({ name, type, passing }: Variable): string {
  return `its parameter '${name}' is ${passing ? `'${passing}'` : `of type ${typeName(type)}`}`;
}

function describeEnum({ name, underlying, members }: Enumeration): EnumEntry {
  return {
    name,
    type: underlying.name,
    members: members.map((it) => ({ name: it.name, value: String(it.value) })),
  };
}

/** A list that the manifest leaves out if it is empty. */
const unlessEmpty = <Key extends string, Item>(key: Key, list: Item[]): { [_ in Key]?: Item[] } =>
  list.length === 0 ? {} : ({ [key]: list } as Record<Key, Item[]>);

export function describeProgram(program: Program): Boundary {
  const entries: EntryPoint[] = [];
  const identityUsers = findIdentityUsers(program);
  const docs = new Map<Entry | FieldEntry, string | undefined>();
  const signatures = new Map<Entry, FunctionDefinition>();

  function describe(definition: FunctionDefinition, takesInstance: boolean, obstacle?: string): Entry {
    const { name, location } = definition;
    const unused = unusedArraysOf(definition);
    const parameters = definition.parameters.flatMap((variable) => {
      const parameter = describeParameter(program, variable);
      return parameter?.kind === 'array' && unused.has(variable)
        ? { ...parameter, unused: true }
        : (parameter ?? []);
    });
    const result = describeResult(definition.result);
    const foreign = definition.parameters.find((variable) => !describeParameter(program, variable));
    const unavailable =
      obstacle ??
      (foreign && whyNotPassed(foreign)) ??
      (result ? undefined : `its result is of type ${typeName(definition.result)}`);
    const symbol = `flux${docs.size}_${name.replace(/\W/g, '').slice(0, 32)}`;
    const entry: Entry =
      unavailable === undefined && result
        ? { name, symbol, takesInstance, parameters, result, location }
        : { name, unavailable, takesInstance, parameters: [], result: 'void', location };
    if (entry.symbol) {
      entries.push({ symbol, definition, self: definition.self && (takesInstance ? 'instance' : 'none') });
      signatures.set(entry, definition);
    }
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

  const staticFields = new Map<RecordType, StaticField[]>();
  for (const group of groupStaticFields(program)) {
    const [getter, setter] = [describe(group.get, false), group.set && describe(group.set, false)];
    for (const [i, field] of group.fields.entries()) {
      const { owner, doc } = field.exposure;
      const get = entryFor(getter, field, i);
      docs.set(get, doc);
      const siblings = staticFields.get(owner) ?? [];
      staticFields.set(owner, siblings);
      siblings.push({ get, ...(setter && { set: entryFor(setter, field, i) }) });
    }
  }

  /** Those that JavaScript can call; else one that says why not. */
  function describeConstructors(record: RecordType, obstacle: string | undefined): Entry[] {
    const all = (members.get(record) ?? [])
      .filter(({ role }) => role === 'constructor')
      .map((it) => describe(it, true, it.isPrivate ? 'its constructor is private' : obstacle));
    const callable = all.filter(({ symbol }) => symbol !== undefined);
    if (all.length > 0) return callable.length > 0 ? callable : [all[0]];
    const { name, location } = record;
    const code = obstacle ? { unavailable: obstacle } : { symbol: EMPTY_ENTRY };
    return [{ name, takesInstance: true, parameters: [], result: 'void', location, ...code }];
  }

  function describeClass(record: RecordType): ClassEntry {
    const obstacle = whyNoInstance(program, record);
    const hasState = record.fields.length > 0;
    const statics: Entry[] = [];
    const methods: Entry[] = [];
    for (const definition of publicOf(record)) {
      const takesInstance = hasState && definition.self !== undefined;
      const entry = describe(definition, takesInstance, takesInstance ? obstacle : undefined);
      if (!takesInstance) statics.push(entry);
      const needsIdentity = !hasState && record.kind === 'class' && identityUsers.has(definition);
      if (definition.self) methods.push(needsIdentity ? describe(definition, true) : entry);
    }
    const [construct, ...overloads] = describeConstructors(record, obstacle);
    const fields = obstacle ? [] : describeFields(record);
    for (const [field, doc] of fields) docs.set(field, doc);
    return {
      name: record.name,
      size: recordLayout(record).size,
      construct,
      ...unlessEmpty('overloads', overloads),
      ...unlessEmpty(
        'fields',
        fields.map(([field]) => field),
      ),
      ...unlessEmpty('views', obstacle ? [] : describeViews(record)),
      ...unlessEmpty('staticFields', staticFields.get(record) ?? []),
      statics,
      methods,
    };
  }

  const functions = publicOf(undefined).map((definition) => describe(definition, false));
  const classes = program.records.filter(({ isPrivate }) => !isPrivate).map(describeClass);
  if (classes.some(({ construct }) => construct.symbol === EMPTY_ENTRY))
    entries.push({ symbol: EMPTY_ENTRY, definition: undefined, self: undefined });
  const description = {
    functions,
    classes,
    ...unlessEmpty('enums', program.enums.filter(({ isPrivate }) => !isPrivate).map(describeEnum)),
    ...(program.initializer && { initializer: describe(program.initializer, false) }),
    ...(program.main && { main: describe(program.main, false) }),
    arrays: program.arrays.map(({ name, type }) => ({
      name,
      type: type.element.name,
      shape: type.shape.map((size) => size ?? 0),
    })),
  };
  return { description, entries, docs, signatures };
}
