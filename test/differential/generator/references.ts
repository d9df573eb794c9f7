// Changes to counters, indexes and bounds that no assignment to them shows: through `ref`, `out` and `in`, a second
// name, a tuple or a local function.
import {
  below,
  condition,
  element,
  index,
  integer,
  likelyArray,
  readable,
  small,
  within,
} from './expressions';
import { guardedAccess } from './statements';
import { asInteger, asType, INTEGER_TYPES } from './unit';

function anyVariable(u) {
  if (u.variables.length === 0) u.scalar('offset');
  return u.pick(u.chance(0.5) ? u.variables.slice(-3) : u.variables);
}

const step = (u, name) => `${name}${u.pick(['++', '++', '--', ' += 2', ' ^= 1', ' *= 2'])};`;

/** A variable or an element of `type`. */
function placeOf(u, type) {
  const variables = u.variables.filter((variable) => variable.type === type);
  if (variables.length > 0 && u.chance(0.6)) return u.pick(variables).name;
  const array = u.array([type]);
  return `${array.name}[${u.chance(0.5) ? u.between(0, 1) : index(u, array)}]`;
}

/** A call that may change `variable`, and gives a small integer. */
export function hiddenChange(u, { name, type } = anyVariable(u)) {
  const result = (text) => u.pick(['0', '1', `${asInteger(text, type)} & 3`]);
  const maybe = (text, action) => (u.chance(0.3) ? `if ((${text} & 3) != 1) ${action}` : action);
  const changer = () => u.helper('int', `ref ${type} x`, maybe('x', step(u, 'x')), `return ${result('x')};`);
  return u.either(
    () => `${changer()}(ref ${name})`,
    () => `${u.helper('int', `ref ${type} y`, `return ${changer()}(ref y);`)}(ref ${name})`,
    () => {
      const setter = u.helper(
        'int',
        `out ${type} x, int value`,
        maybe('value', `x = ${asType('value', type)};`),
        'return 0;',
      );
      return `${setter}(out ${name}, ${readable({ name, type })} + ${small(u)})`;
    },
    () => {
      const body = [
        `${type} old = x;`,
        step(u, 'y'),
        `return ${asInteger('x', type)} - ${asInteger('old', type)};`,
      ];
      const watcher = u.helper('int', `in ${type} x, ref ${type} y`, ...body);
      return `${watcher}(${u.pick(['', 'in '])}${u.chance(0.6) ? name : placeOf(u, type)}, ref ${name})`;
    },
    () => {
      const local = u.fresh('local');
      u.write(`int ${local}() { ${maybe(name, step(u, name))} return ${result(name)}; }`);
      return `${local}()`;
    },
  );
}

function swap(u, { name, type } = anyVariable(u)) {
  const other = placeOf(u, type);
  const array = u.array(INTEGER_TYPES);
  const at = readable({ name, type });
  const next = asType(`(${at} + ${small(u)})`, type);
  const line = u.either(
    () => `(${name}, ${other}) = (${other}, ${name});`,
    () => `(${other}, ${name}) = (${name}, ${next});`,
    // The index is taken before the variable changes.
    () => `(${name}, ${array.name}[${at}]) = (${next}, ${asType(integer(u, 0), array.type)});`,
    () => `(${name}, ${name}) = (${asType(integer(u, 0), type)}, ${next});`,
    () => {
      const body = `return x < y ? (y, x) : (${asType(`(${asInteger('x', type)} + 1)`, type)}, y);`;
      const sorter = u.helper(`(${type}, ${type})`, `${type} x, ${type} y`, body);
      return `(${name}, ${u.pick([other, '_'])}) = ${sorter}(${name}, ${other});`;
    },
    () =>
      `${u.helper('void', `ref ${type} x, ref ${type} y`, `${type} kept = x;`, 'x = y;', 'y = kept;')}(ref ${name}, ref ${other});`,
  );
  u.write(u.chance(0.4) ? `if (${condition(u)}) ${line}` : line);
}

/** Declares a `ref` local, which later code takes for a variable like any other. */
function secondName(u, { name, type } = anyVariable(u)) {
  const alias = u.fresh('alias');
  const array = u.array(INTEGER_TYPES);
  const [target, own] = u.chance(0.6) ? [name, type] : [`${array.name}[${index(u, array)}]`, array.type];
  u.write(`ref ${own} ${alias} = ref ${target};`);
  u.addVariable(alias, own);
  if (u.chance(0.6)) u.write(step(u, alias));
}

function change(u, variable = anyVariable(u)) {
  u.weighted(
    [3, () => u.write(`total += ${hiddenChange(u, variable)};`)],
    [2, () => swap(u, variable)],
    [2, () => secondName(u, variable)],
  );
}

/** A function that tests a reference, and then writes something that may be the same variable. */
function aliasedParameters(u) {
  const { name, type } = anyVariable(u);
  const array = u.chance(0.6) ? u.array([type]) : likelyArray(u);
  const [items, at] = [{ name: 'items', type: array.type }, asInteger('at', type)];
  const fields = u.variables.filter((variable) => variable.name.startsWith('field'));
  const write = () =>
    u.weighted(
      [3, () => step(u, 'other')],
      [2, () => `items[${u.pick(['0', '1', at])}] = ${asType(`(${at} + ${small(u)})`, array.type)};`],
      [0.5, () => `fill(items, ${asType('9', array.type)});`],
      [fields.length && 3, () => step(u, u.pick(fields).name)],
    );
  const read = `sum = sum * 3 + ${element(items, at)};`;
  const body = u.either(
    () => `if (${within(u, at, 'items.Length')}) { ${write()} ${read} }`,
    () => `for (at = 0; ${below(u, at, 'items.Length')}; at++) { ${write()} ${read} }`,
    () => `for (int k = 0; k < ${at} && k < 9; k++) { ${write()} sum += ${element(items, 'k')}; }`,
    () =>
      `for (int k = 0; k < items.Length; k++) { other += (${type})${element(items, 'k')}; sum += ${at}; }`,
  );
  const parameters = `${array.type}[] items, ref ${type} at, ref ${type} other`;
  const helper = u.helper('int', parameters, 'int sum = 0;', body, 'return sum;');
  const argument = () => `ref ${u.chance(0.5) ? name : placeOf(u, type)}`;
  u.write(`total += ${helper}(${array.name}, ${argument()}, ${argument()});`);
}

function eachByReference(u) {
  const [array, item] = [u.array(INTEGER_TYPES), u.fresh('item')];
  const sum = `total = total * 3 + ${element(array, '0')};`;
  u.write(`foreach (ref ${array.type} ${item} in ${array.name}) { ${step(u, item)} ${sum} }`);
}

export const REFERENCES = {
  statements: [
    change,
    change,
    (u) => guardedAccess(u, (variable) => change(u, variable)),
    aliasedParameters,
    (u) => (u.chance(0.3) ? eachByReference : change)(u),
  ],
  effects: [hiddenChange],
};
