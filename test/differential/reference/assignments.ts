// Assignments, among them those to several places at once.
import { userOperator } from './calls';
import { conversion, converted, expression } from './nodes';
import { converter } from './numbers';
import { operation } from './operators';
import { cellOf, finder, place, receiver, referenceTo } from './places';

/** The place that a tuple of targets makes. It takes a value like `given`. */
function targets(node, given, scope) {
  if (node.kind !== 'tuple') {
    const target = receiver(node, given, scope);
    const { write, type, rank } = target;
    return {
      parts: finder(target),
      write,
      convert: rank ? (view) => view : conversion(given.type, type, scope),
    };
  }
  const places = node.parts.map((part, i) => targets(part, given.type.parts[i], scope));
  return {
    parts: () => places.map(({ parts }) => parts()),
    convert: (values) => places.map(({ convert }, i) => convert(values[i])),
    write(found, values) {
      for (const [i, { write }] of places.entries()) write(found[i], values[i]);
    },
  };
}

/** As in C#: the targets with their checks, then every value, then the stores from left to right. */
function deconstruct(node, scope) {
  const value = expression(node.value, scope);
  const { parts, convert, write } = targets(node.target, value, scope);
  return { type: 'void', run: () => write(parts(), convert(value.run())) };
}

/** The function that makes `cell`, an alias, refer to the place that `reference` names. */
export function binding(reference, scope) {
  const target = place(reference.target, scope);
  const refer = referenceTo(target);
  return {
    ...target,
    bind(cell) {
      cell.target = refer();
    },
  };
}

export function assign(node, scope) {
  if (node.target.kind === 'tuple') return deconstruct(node, scope);
  const cell = cellOf(node.target, scope);
  const target = place(node.target, scope);
  const { type, rank, parts, read, write } = target;
  const given = expression(node.value, scope);
  const update =
    node.operator &&
    (userOperator(node.operator, [target, given], scope) ??
      operation(node.operator, target, given, node.line, scope));
  const value = update ? given.run : converted(given, type, scope);
  const convert = update && converter(update.type, type);
  const yieldsOld = node.form === 'postfix';
  function runOnCell() {
    const old = cell.value;
    cell.value = update ? convert(update.apply(old, value())) : value();
    return yieldsOld ? old : cell.value;
  }
  const isAggregate = !rank && scope.$machine.isAggregate(type);
  const snapshot = isAggregate ? conversion(type, type, scope) : (old) => old;
  function run() {
    const found = parts();
    const old = update && snapshot(read(found));
    const result = update ? convert(update.apply(old, value())) : value();
    write(found, result);
    return yieldsOld ? old : result;
  }
  return { type, rank, dimension: 0, run: cell && !('target' in cell) && !isAggregate ? runOnCell : run };
}
