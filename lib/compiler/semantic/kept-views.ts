// Whether an instance that JavaScript owns can keep the arrays that its fields refer to. It can if only its
// constructors set them, to arrays that they made: any other may be gone, or have moved, by the next call.

import { local } from '../tree/build';
import { redirectedBy } from '../tree/calls';
import { layoutOf } from '../tree/layout';
import type { Assign, Expression, FunctionDefinition, Variable } from '../tree/nodes';
import { elementOf, type Field, type RecordType } from '../tree/types';
import { isOpen, reachesView } from '../tree/views';
import { walk } from '../tree/walk';

/** A function stands for its result. */
type Carrier = Variable | FunctionDefinition;

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

class Views {
  readonly stores = new Map<Field, Assign[]>();
  readonly #sources = new Map<Carrier, Expression[]>();
  readonly #parameters: ReadonlySet<Carrier>;
  /** The `this` of each constructor. */
  readonly #newcomers: ReadonlySet<Variable | undefined>;

  constructor(functions: readonly FunctionDefinition[]) {
    this.#parameters = new Set(functions.flatMap(({ parameters }) => parameters));
    this.#newcomers = new Set(functions.filter(({ role }) => role === 'constructor').map(({ self }) => self));
    for (const within of functions) {
      walk(within.body, (node) => {
        if (node.kind === 'bind') append(this.#sources, node.variable, node.value);
        if (node.kind === 'return' && node.value) append(this.#sources, within, node.value);
        for (const [{ variable, location }, parameter] of redirectedBy(node))
          append(this.#sources, variable, local(parameter, location));
        if (node.kind !== 'assign' || !isOpen(node.type)) return;
        if (node.target.kind === 'local') append(this.#sources, node.target.variable, node.value);
        if (node.target.kind === 'field') append(this.stores, node.target.field, node);
      });
    }
  }

  /** Whether it is a field of the instance that a constructor is making. */
  isOwnField(node: Expression): boolean {
    return node.kind === 'field' && node.record.kind === 'local' && this.#newcomers.has(node.record.variable);
  }

  /** Whether the array is made during the call, whichever way that goes. */
  isMade(array: Expression): boolean {
    // Iterating a Set also visits what is added meanwhile.
    const candidates = new Set([array]);
    for (const candidate of candidates) {
      const sources = this.#sourcesOf(candidate);
      if (sources === undefined) return false;
      for (const source of sources) candidates.add(source);
    }
    return true;
  }

  #sourcesOf(node: Expression): readonly Expression[] | undefined {
    if (node.kind === 'newArray') return [];
    // What that field is given is judged as well.
    if (node.kind === 'field') return isOpen(node.type) && this.isOwnField(node) ? [] : undefined;
    if (node.kind === 'index' || node.kind === 'slice' || node.kind === 'reshape') return [node.array];
    if (node.kind === 'conditional') return [node.whenTrue, node.whenFalse];
    if (node.kind === 'sequence') return [node.result];
    if (node.kind === 'assign') return [node.value];
    if (node.kind === 'builtin' && node.name === 'throw') return [];
    const carrier = node.kind === 'local' ? node.variable : node.kind === 'call' && node.callee;
    return carrier && !this.#parameters.has(carrier) ? (this.#sources.get(carrier) ?? []) : undefined;
  }
}

function whyNotKept(views: Views, record: RecordType, field: Field): string | undefined {
  const name = `the field '${field.name}' of ${record.name}`;
  if (!isOpen(field.type)) return reachesView(field.type) ? `${name} holds arrays of open length` : undefined;
  if (record.kind === 'struct') return `${name} has an open length, and ${record.name} is not a class`;
  if (layoutOf(elementOf(field.type)).holdsReference) return `${name} holds strings, objects or arrays`;
  for (const store of views.stores.get(field) ?? []) {
    const { line } = store.location;
    if (!views.isOwnField(store.target))
      return `${name} is assigned outside its constructor, on line ${line}`;
    if (!views.isMade(store.value))
      return `${name} is given an array that its constructor did not make, on line ${line}`;
  }
  return undefined;
}

export function findUnkept(
  records: readonly RecordType[],
  functions: readonly FunctionDefinition[],
): Map<RecordType, string> {
  const reasons = new Map<RecordType, string>();
  let views: Views | undefined;
  for (const record of records.filter(reachesView)) {
    for (const field of record.fields) {
      views ??= new Views(functions);
      const reason = reasons.get(record) ?? whyNotKept(views, record, field);
      if (reason) reasons.set(record, reason);
    }
  }
  return reasons;
}
