// What can be assigned or referred to: variables, fields, elements and the parts of tuples.
import { decoder, encoder, locate } from './arrays';
import { Alias, declare, expression } from './nodes';

export const THIS = { kind: 'name', name: 'this' };

/** The variable that `node` is, if it is not a field of an object. */
export function cellOf({ kind, owner, name }, scope) {
  if (kind === 'name') return scope[name];
  return kind === 'member' && owner.kind === 'name'
    ? scope.$machine.statics.get(owner.name)?.[name]
    : undefined;
}

export const siteOf = ({ name, dimension }, at) => ({ array: name, dimension, ...at });

/** The function that gives an index or an end of a range, such as `i` or `^1`, for a view. */
export function positionIn(node, scope) {
  if (node.kind !== 'fromEnd') return expression(node, scope).run;
  const { run } = expression(node.operand, scope);
  return (view) => BigInt.asIntN(64, BigInt(view.shape[0]) - run());
}

const cellPlace = (cell) => ({
  type: cell.type,
  rank: cell.rank,
  isConstant: cell.isConstant,
  parts: cell instanceof Alias ? () => cell.target : () => cell,
  read: (holder) => holder.value,
  write(holder, value) {
    holder.value = value;
  },
});

function fieldOf(owner, name, scope) {
  const { parts } = owner.type;
  if (!parts)
    return { ...scope.$machine.fieldsOf(owner.type).find((field) => field.name === name), key: name };
  const key = parts.findIndex((part, i) => part.name === name || name === `Item${i + 1}`);
  return { type: parts[key].type, shape: [], key };
}

function fieldPlace(node, scope) {
  const owner = expression(node.owner ?? THIS, scope);
  const { type, shape, key } = fieldOf(owner, node.name, scope);
  return {
    type,
    rank: shape.length,
    parts: owner.run,
    read: (record) => record[key],
    write(record, value) {
      record[key] = value;
    },
  };
}

function elementPlace(node, scope) {
  const array = expression(node.array, scope);
  const index = positionIn(node.index, scope);
  const site = siteOf(array, node.at);
  const [decode, encode] = [decoder(array.type), encoder(array.type)];
  return {
    type: array.type,
    parts() {
      const view = array.run();
      return { view, at: index(view) };
    },
    read: ({ view, at }) => decode(view.data[locate(view, at, site)]),
    write({ view, at }, value) {
      view.data[locate(view, at, site)] = encode(value);
    },
  };
}

/** `parts` evaluates what a place is made of; `read` and `write` take its result, and make the check. */
export function place(node, scope) {
  const cell = cellOf(node, scope);
  const found = cell ? cellPlace(cell) : (node.kind === 'index' ? elementPlace : fieldPlace)(node, scope);
  const { isAggregate, overwriter } = scope.$machine;
  if (found.rank || !isAggregate(found.type)) return found;
  const overwrite = overwriter(found.type);
  return { ...found, write: (parts, value) => overwrite(found.read(parts), value) };
}

/** The place that takes a value like `given`: one that exists, a new variable, or the discard `_`. */
export function receiver(node, given, scope) {
  const own = { type: given.type, shape: Array(given.rank ?? 0) };
  if ((node.declaration ?? node).name === '_') return cellPlace(declare({}, { ...own, name: '_' }));
  if (node.kind !== 'variable') return place(node, scope);
  return cellPlace(declare(scope, { ...node.declaration, ...(node.declaration.type === 'var' && own) }));
}

/** The function that finds a place, and checks its index at once. */
export function finder({ parts, read }) {
  return () => {
    const found = parts();
    read(found);
    return found;
  };
}

/** The function that gives a reference to a place: an object with a `value`. */
export function referenceTo(target) {
  const [{ read, write }, find] = [target, finder(target)];
  return () => {
    const found = find();
    return {
      get value() {
        return read(found);
      },
      set value(value) {
        write(found, value);
      },
    };
  };
}

export function load(node, scope) {
  const { parts, read, type, rank, isConstant } = place(node, scope);
  return { type, rank, isConstant, name: node.name, dimension: 0, run: () => read(parts()) };
}
