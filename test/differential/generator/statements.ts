// Free-form statements: loops, accesses, and the facts that might make an access safe.
import {
  below,
  condition,
  confined,
  element,
  index,
  indexBelow,
  integer,
  lengthOf,
  likelyArray,
  outside,
  small,
  touch,
  variable,
  within,
} from './expressions';
import { callHelper } from './helpers';
import { countedLoop, foreachLoop } from './loops';
import { asInteger, asType, INTEGER_TYPES, NUMBER_TYPES } from './unit';

// Past this many lines a unit opens nothing new. Short units compile quickly and are easy to read when they fail.
const ENOUGH_LINES = 14;

export function access(u, array = likelyArray(u), at = index(u, array)) {
  touch(u, `${array.name}[${at}]`, array.type);
}

export function jump(u) {
  const loop = u.loops.at(-1);
  return u.weighted(
    [loop && 2, () => 'break;'],
    [loop?.canContinue && 2, () => 'continue;'],
    [1, () => 'return total;'],
  );
}

/** Changes a variable, which may be a counter or a bound, and perhaps in a way that is hard to see. */
function disturb(
  u,
  { name, type } = u.variables.length > 0 ? u.pick(u.variables) : { name: 'total', type: 'int' },
) {
  const change = u.weighted(
    [4, () => `${name}${u.pick(['++', '++', '--'])};`],
    [2, () => `${name} ${u.pick(['+=', '-=', '*=', '>>=', '^='])} ${small(u)};`],
    [2, () => `${name} = ${asType(integer(u, 1), type)};`],
    [name.startsWith('field') && 12, () => `${u.helper('void', '', `${name}${u.pick(['++', '--'])};`)}();`],
  );
  u.write(u.chance(0.6) ? `if (${condition(u)}) ${change}` : change);
}

/** Establishes, or nearly, that an index is in range, and then uses it. A `change` may come between. */
export function guardedAccess(u, change = undefined) {
  const array = likelyArray(u);
  const length = u.usually(lengthOf(array), lengthOf(u.array()));
  const at = u.local(u.chance(0.5) ? variable(u) : integer(u, 1));
  const spare = u.pick([0, 0, 1, 3]);
  const room = spare === 0 ? length : `(${length} - ${spare})`;
  const use = () => {
    if (change) change({ name: at, type: 'int' }, array);
    else if (u.slips()) disturb(u, { name: at, type: 'int' });
    access(u, array, u.near(spare === 0 ? at : `(${at} + ${u.pick([0, spare, spare])})`));
  };
  const inside = (...head) => {
    u.write(...head);
    use();
    u.write('}');
  };
  const after = (...lines) => {
    u.write(...lines);
    use();
  };
  u.either(
    () => inside(`if (${within(u, at, room)}) {`),
    () => inside(`if (${at} >= 0 && ${below(u, `(${at} + ${spare})`, length)}) {`),
    () => inside(`if (${outside(u, at, room)}) {`, 'total++;', '} else {'),
    () => inside(`if (${at} < 0) {`, 'total--;', `} else if (${below(u, at, room)}) {`),
    () => after(`if (${outside(u, at, room)}) ${jump(u)}`),
    () =>
      after(
        `if (${at} < 0) ${at} = ${u.usually('0', `-${at}`)};`,
        `if (${at} ${u.usually('>=', '>')} ${room}) ${at} = ${u.near(`(${room} - 1)`)};`,
      ),
    () => after(`if (${at} >= ${room}) ${at} -= ${room};`, `if (${at} < 0) ${at} += ${room};`),
    () => after(`${at} = ${confined(u, at, room)};`),
    () => after(`total += ${element(array, `${at} + ${spare}`)};`),
    () => after(`if (${condition(u)} && ${element(array, at)} > 0) total++;`),
    () =>
      u.write(
        `if (${within(u, at, length)} ${u.usually('&&', '||')} ${element(array, u.near(at))} > 0) total++;`,
      ),
    () => u.write(`total += ${within(u, at, length)} ? ${element(array, u.near(at))} : 0;`),
  );
}

/** The test of its arguments that a careful function begins with. */
export function precondition(u) {
  const length = lengthOf(u.array());
  const [size, offset] = [() => u.scalar('size'), () => u.scalar('offset')];
  const fails = u.either(
    () => `${length} ${u.pick(['!=', '<', '>'])} ${lengthOf(u.array())}`,
    () => `${length} ${u.pick(['== 0', '< 2', '< 4', '< 8', '% 2 != 0', '% 4 != 0'])}`,
    () => `${size()} > ${u.near(length)}`,
    () => `${offset()} < 0 || ${offset()} + ${size()} > ${u.near(length)}`,
    () => `${offset()} < 0 || ${size()} < 0 || ${size()} > ${length} - ${offset()}`,
    () => `${size()} * ${u.pick([size(), 2, 4])} ${u.pick(['>', '!='])} ${length}`,
    () => `${u.scalar('step')} ${u.usually('<=', '<')} 0`,
  );
  u.write(`if (${fails}) return -1;`);
}

/** The text of a slice of `array`, perhaps of a slice of a slice. */
export function sliceOf(u, array) {
  const length = lengthOf(array);
  const loop = u.loops.at(-1);
  const start = loop && u.chance(0.7) ? loop.counter : u.pick(['1', `(${length} / 2)`, u.scalar('offset')]);
  const size = () => u.pick([small(u), loop?.width ?? 2, u.scalar('size')]);
  const bounds = u.weighted(
    [2, () => `${u.near(start)}..`],
    [2, () => `..${u.pick([start, `${length} - 1`, size()])}`],
    [2, () => `${start}..${start} + ${size()}`],
    [2, () => `${start}..min(${start} + ${size()}, ${u.near(length)})`],
    [1, () => `${start}..${length} - ${start}`],
    [loop && 2, () => ((width) => `${start} * ${width}..(${start} + 1) * ${width}`)(size())],
  );
  return `${array.name}[${bounds}]${u.chance(0.15) ? `[${u.pick(['1..', '..1', '..', '1..2'])}]` : ''}`;
}

function view(u) {
  const array = likelyArray(u);
  const value = sliceOf(u, array);
  const part = u.addArray(u.fresh('part'), array.type);
  u.write(`${part.declaration} = ${value};`);
  if (u.chance(0.4) || u.loops.length > 1)
    access(u, part, u.pick(['0', '1', `(${lengthOf(part)} - 1)`, variable(u)]));
  else
    countedLoop(u, () => block(u), {
      low: '0',
      high: u.usually(lengthOf(part), lengthOf(array)),
      array: part,
    });
}

export const wholeOrSlice = (u, array) => (u.chance(0.4) ? array.name : sliceOf(u, array));

function bulk(u) {
  const array = u.array(NUMBER_TYPES);
  const target = wholeOrSlice(u, array);
  u.write(
    u.either(
      () => `fill(${target}, ${asType(integer(u, 0), array.type)});`,
      () => `clear(${target});`,
      () => `copy(${wholeOrSlice(u, u.array([array.type]))}, ${target});`,
    ),
  );
}

function call(u) {
  const array = likelyArray(u);
  const { type } = array;
  const item = (at) => asInteger(`items[${at}]`, type);
  u.write(
    u.either(
      () =>
        `total += ${u.helper('int', `${type}[] items, int at`, `return ${item('at')};`)}(${array.name}, ${index(u, array)});`,
      () =>
        `${u.helper('void', `${type}[] items, int at`, `items[at] = ${asType('(at + 1)', type)};`)}(${array.name}, ${index(u, array)});`,
      () => {
        const loop = `for (int at = 0; ${below(u, 'at', 'items.Length')}; at++) sum += ${item('at')};`;
        return `total += ${u.helper('int', `${type}[] items`, 'int sum = 0;', loop, 'return sum;')}(${wholeOrSlice(u, array)});`;
      },
    ),
  );
}

/** A table of fixed size: a parameter, a field or a local. */
function table(u) {
  const [type, length] = [u.pick(INTEGER_TYPES), u.pick([4, 8, 10, 16, 64, 255, 256, 256])];
  const array = u.either(
    () => u.newArray([type], [length]),
    () => u.fieldArray(type, length),
    () => {
      const local = u.addArray(u.fresh('table'), type, [length]);
      u.write(`${local.declaration};`);
      return local;
    },
  );
  access(u, array);
  u.write(`total += ${element(array, index(u, array))};`);
}

/** Loops over a two-dimensional array. */
export function grid(u) {
  const matrix = u.chance(0.8)
    ? u.array(NUMBER_TYPES, 2)
    : u.newArray(NUMBER_TYPES, [u.between(1, 5), u.between(1, 9)]);
  const extent = ({ name }, dimension) => `${name}.GetLength(${u.usually(dimension, 1 - dimension)})`;
  const margin = u.pick([0, 0, 1]);
  const bounds = (dimension) => ({
    low: `${margin}`,
    high: margin ? `(${extent(matrix, dimension)} - 1)` : extent(matrix, dimension),
  });
  const coordinate = (loop, target, dimension) =>
    u.chance(0.85)
      ? `${u.near(loop.counter)}${margin ? u.pick(['', ' - 1', ' + 1']) : ''}`
      : indexBelow(u, extent(target, dimension));

  function cell() {
    const target = u.chance(0.6) ? matrix : u.array(NUMBER_TYPES, 2);
    const [y, x] = u.chance(0.85) ? u.loops.slice(-2) : u.loops.slice(-2).reverse();
    touch(u, `${target.name}[${coordinate(y, target, 0)}][${coordinate(x, target, 1)}]`, target.type);
  }

  function columns() {
    if (u.chance(0.3)) {
      const row = u.addArray(u.fresh('row'), matrix.type);
      u.write(`${row.declaration} = ${matrix.name}[${u.near(u.loops.at(-1).counter)}];`);
    }
    countedLoop(
      u,
      () => {
        cell();
        if (u.chance(0.6)) u.either(cell, () => statement(u));
      },
      bounds(1),
    );
  }
  countedLoop(u, columns, bounds(0));
}

export function loop(u) {
  if (u.chance(0.88)) return countedLoop(u, () => block(u));
  const array = u.array();
  return foreachLoop(u, () => block(u), wholeOrSlice(u, array), array.type, lengthOf(array));
}

function branch(u) {
  u.write(`if (${condition(u)}) {`);
  statement(u);
  if (u.chance(0.4)) {
    u.write('} else {');
    statement(u);
  }
  u.write('}');
}

export function statement(u) {
  const depth = u.loops.length;
  const hasRoom = u.size < ENOUGH_LINES;
  u.weighted(
    [depth ? 10 : 2, () => access(u)],
    [hasRoom && [6, 4, 1.5, 0.5][depth], () => loop(u)],
    [hasRoom && 3, () => guardedAccess(u)],
    [hasRoom && 1.5, () => branch(u)],
    [hasRoom && 1.2, () => view(u)],
    [hasRoom && 0.8, () => table(u)],
    [1, () => u.local(u.chance(0.5) ? integer(u) : indexBelow(u, lengthOf(u.array())))],
    [1.5, () => disturb(u)],
    [depth && 1.5, () => u.write(`if (${condition(u)}) ${jump(u)}`)],
    [0.6, () => bulk(u)],
    [u.extras.statements.length && (hasRoom ? 8 : 1), () => u.pick(u.extras.statements)(u)],
    [0.7, () => call(u)],
    [depth && 2, () => callHelper(u, (array) => wholeOrSlice(u, array))],
  );
}

/** A few statements, among them an access. */
export function block(u) {
  for (let count = u.pick([0, 0, 1, 1, 2]); count > 0; count--) statement(u);
  if (u.chance(0.8)) access(u);
  else guardedAccess(u);
  if (u.chance(0.25)) statement(u);
}

/** Accesses outside any loop, where only facts can prove them. */
export function straightLine(u) {
  for (let count = u.between(1, 3); count > 0; count--)
    u.weighted([4, () => guardedAccess(u)], [1, () => table(u)], [1, () => view(u)]);
}
