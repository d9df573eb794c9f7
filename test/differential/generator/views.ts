// Array variables that come to refer to other arrays, and arrays whose size is found at run time.
import { condition, element, index, integer, lengthOf, likelyArray, small } from './expressions';
import { over, store } from './plain-loops';
import { access, guardedAccess, wholeOrSlice } from './statements';
import { NUMBER_TYPES } from './unit';

const isOpen = ({ shape }) => shape.every((length) => length === '');
const typeOf = ({ type, shape }) => type + '[]'.repeat(shape.length);

function openArray(u) {
  const array = u.chance(0.6) ? likelyArray(u) : u.pick([...u.arrays, likelyArray(u)]);
  return isOpen(array) ? array : u.newArray([array.type]);
}

/** Mostly small, and at times zero, negative or past every limit. */
export function size(u) {
  const loop = u.loops.at(-1);
  return u.weighted(
    [5, () => u.scalar('size')],
    [3, () => u.near(lengthOf(u.array()))],
    [2, () => `(${u.scalar('size')} ${u.pick(['+ 1', '- 1', '* 2', '/ 2', '<< 3', '& 7'])})`],
    [1, () => `(${u.scalar('size')} * ${u.scalar('size')})`],
    [loop && 3, () => `(${loop.counter} ${u.pick(['+ 1', '+ 1', '& 3', '- 1'])})`],
    [1, () => `(${u.scalar('offset')} + ${small(u)})`],
  );
}

/** An array that may be assigned to `array`. */
function replacement(u, array) {
  const { name, type, shape } = array;
  const other = () => u.array([type], shape.length);
  if (shape.length > 1) return u.pick([other().name, `${name}[1..]`, `new ${type}[${size(u)}, ${size(u)}]`]);
  return u.weighted(
    [4, () => other().name],
    [3, () => `${name}[${u.pick(['1..', '1..', '..^1', `..${lengthOf(array)} / 2`])}]`],
    [2, () => wholeOrSlice(u, other())],
    [2, () => `new ${type}[${size(u)}]`],
    [1, () => `${condition(u)} ? ${other().name} : ${name}`],
    [0.5, () => `${name}.ToArray()`],
    [
      1,
      () =>
        `${u.helper(`${type}[]`, `${type}[] items`, 'return items.Length > 2 ? items[1..] : items;')}(${name})`,
    ],
  );
}

/** An integer, in finding which `array` is made to refer elsewhere. */
function hiddenRebinding(u, array = openArray(u)) {
  const value = replacement(u, array);
  if (array.name.includes('.') || u.chance(0.3)) return `((${array.name} = ${value}).Length & 1)`;
  const passing = u.pick(['ref', 'ref', 'out']);
  const parameters = `${passing} ${typeOf(array)} items, ${typeOf(array)} others`;
  const assignment = `${u.pick(['', '', 'if (others.Length != 3) '])}items = others;`;
  return `${u.helper('int', parameters, assignment, `return ${u.between(0, 1)};`)}(${passing} ${array.name}, ${value})`;
}

function rebind(u, array = openArray(u)) {
  const { name, type, shape } = array;
  const others = u.arrays.filter(
    (other) => typeOf(other) === typeOf(array) && isOpen(other) && other !== array,
  );
  const partner = () => (others.length > 0 ? u.pick(others) : u.newArray([type], shape)).name;
  const line = u.weighted(
    [4, () => `${name} = ${replacement(u, array)};`],
    [3, (other = partner()) => `(${name}, ${other}) = (${other}, ${name});`],
    [
      1,
      (other = partner(), kept = u.fresh('kept')) =>
        `{ var ${kept} = ${name}; ${name} = ${other}; ${other} = ${kept}; }`,
    ],
    [2, () => `total += ${hiddenRebinding(u, array)};`],
    [shape.length === 1 && !name.includes('.') && 0.7, () => `Array.Resize(ref ${name}, ${size(u)});`],
  );
  u.write(u.chance(0.5) ? `if (${condition(u)}) ${line}` : line);
}

/** The array of an access is found before its index and its value. */
function rebindInAccess(u) {
  const array = u.array(NUMBER_TYPES);
  if (!isOpen(array)) return;
  const change = hiddenRebinding(u, array);
  u.write(
    u.either(
      () => store(array, index(u, array), change),
      () => `total += ${element(array, `${lengthOf(array)} - 1 - ${change}`)};`,
      () => `total += ${element(array, `^(1 + ${change})`)};`,
      () => `total += ${change} + ${element(array, index(u, array))};`,
    ),
  );
}

function scratch(u) {
  const [type, name, length] = [u.pick(NUMBER_TYPES), u.fresh('scratch'), size(u)];
  u.write(
    u.pick([
      `${type}[] ${name} = new ${type}[${length}];`,
      `var ${name} = new ${type}[${length}];`,
      `${type}[${length}] ${name};`,
      `${type}[] ${name} = stackalloc ${type}[${length}];`,
    ]),
  );
  const array = u.addArray(name, type);
  // It must be zero in every pass, whatever the last one left.
  const round = (at) =>
    u.write(`total = total * 3 + ${element(array, at)};`, store(array, at, `(${at} + 1)`));
  if (u.loops.length < 2 && u.chance(0.6)) over(u, u.pick([length, length, lengthOf(array)]), round);
  else round(u.pick(['0', `(${u.near(length)} - 1)`, index(u, array)]));
}

function scratchGrid(u) {
  const [type, name, rows, columns] = [u.pick(NUMBER_TYPES), u.fresh('grid'), size(u), size(u)];
  u.write(`${type}[,] ${name} = new ${type}[${rows}, ${columns}];`);
  u.addArray(name, type, ['', '']);
  const cell = () =>
    [rows, columns].map((side) => u.pick(['0', `${u.near(side)} - 1`, `${side} / 2`])).join(', ');
  u.write(store({ name, type }, cell(), integer(u, 0)), `total += ${element({ name, type }, cell())};`);
}

/** An array in a field, which may have a second name. */
function holder(u) {
  const { name: source, type } = likelyArray(u);
  const record = u.record(u.pick(['class', 'class', 'struct']), () => [`public ${type}[] items;`]);
  const [first, second] = [u.fresh('holder'), u.fresh('holder')];
  u.write(
    `${record} ${first} = new ${record}();`,
    `${first}.items = ${source};`,
    `${record} ${second} = ${u.scalar('offset')} > 0 ? ${first} : new ${record}();`,
  );
  const [array, twin] = [first, second].map((name) => u.addArray(`${name}.items`, type));
  if (u.loops.length > 1) return access(u, array);
  over(u, lengthOf(array), (at) => {
    rebind(u, u.pick([array, twin, twin]));
    access(u, array, at);
  });
}

export const VIEWS = {
  statements: [
    rebind,
    rebind,
    rebind,
    (u) => guardedAccess(u, (_, array) => isOpen(array) && rebind(u, array)),
    rebindInAccess,
    scratch,
    scratch,
    (u) => u.pick([scratchGrid, holder])(u),
  ],
  effects: [hiddenRebinding],
};
