// What every part of the evaluator does with a node.
//
// A scope is an object whose prototype is the enclosing scope. Generated programs do not recurse, so a variable is
// a single cell, with a `value`. Keys that no variable can have hold the rest: `$machine` is the state of the run,
// `$record` and `$result` belong to the enclosing function, and `$wraps` says that it is under `[Wrap32]`.
import { converter } from './numbers';

/**
 * An expression becomes its `type` and `run`, and may say that it `isConstant`. An array also has a `rank`, and the
 * `name` and `dimension` that errors give.
 */
export const expression = (node, scope) => scope.$machine.expressions[node.kind](node, scope);

/** A statement becomes a function that returns 'break', 'continue', 'return' or nothing. */
const statement = (node, scope) => scope.$machine.statements[node.kind](node, scope);

/** The cell of a `ref`, `out` or `in` variable. Its `target` is another cell, or anything else with a `value`. */
export class Alias {
  target = undefined;

  get value() {
    return this.target.value;
  }

  set value(value) {
    this.target.value = value;
  }
}

export function declare(scope, { name, type, shape, passing = undefined }) {
  const fields = { type, rank: shape.length };
  scope[name] = passing ? Object.assign(new Alias(), fields) : { ...fields, value: undefined };
  return scope[name];
}

/** The function that makes a value of type `to` from one of type `from`. It copies a struct or a tuple. */
export function conversion(from, to, scope) {
  const { isStruct, copier } = scope.$machine;
  if (isStruct(to)) return copier(to);
  if (!to.parts) return from === 'null' || from === 'never' ? (value) => value : converter(from, to);
  const parts = to.parts.map(({ type }, i) => conversion(from.parts[i].type, type, scope));
  return (values) => values.map((value, i) => parts[i](value));
}

/** The function that gives an expression's value as a `type`. */
export function converted({ run, type: from, rank }, type, scope) {
  if (rank || (from === type && !type.parts && !scope.$machine.isStruct(type))) return run;
  const convert = conversion(from, type, scope);
  return () => convert(run());
}

export const valueAs = (type, node, scope) => converted(expression(node, scope), type, scope);

export function sequence(body, scope) {
  // A local function can be called before its definition.
  for (const definition of body.filter(({ kind }) => kind === 'function'))
    scope[`${definition.name}()`] = { definition, home: scope };
  const steps = body.filter(({ kind }) => kind !== 'function').map((node) => statement(node, scope));
  if (steps.length === 1) return steps[0];
  return () => {
    for (let i = 0; i < steps.length; i++) {
      const signal = steps[i]();
      if (signal) return signal;
    }
  };
}

export const block = (body, outer) => sequence(body, Object.create(outer));

/** A copy of `tree` in which each type that the map `types` names is replaced. */
export function substitute(tree, types) {
  if (Array.isArray(tree)) return tree.map((item) => substitute(item, types));
  if (typeof tree !== 'object' || tree === null) return tree;
  const copy = (key, value) => (key === 'type' && types.get(value)) || substitute(value, types);
  return Object.fromEntries(Object.entries(tree).map(([key, value]) => [key, copy(key, value)]));
}
