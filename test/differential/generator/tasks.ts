// What a loop may be for, apart from how it counts. A task declares what it needs before the loop, and gives
// `{ array, body, result }`: `body(at, counter)` writes one round, which uses about `array[at]`.
import { constant, element, lengthOf, small } from './expressions';
import { store } from './plain-loops';
import { asType, INTEGER_TYPES, NARROW_TYPES, NUMBER_TYPES } from './unit';

const ORDERS = ['<', '<=', '>', '>=', '==', '!='];

/** A test of an element, of a sum of two or of the counter. */
function test(u, array, at, counter) {
  const item = element(array, at);
  const bound = () =>
    u.either(
      () => u.pick([0, 1, 2, 5, 10]),
      () => u.scalar('value'),
      () => constant(u),
    );
  return u.weighted(
    [6, () => `${item} ${u.pick(ORDERS)} ${bound()}`],
    [1, () => `${array.name}[${at}] ${u.pick(ORDERS)} ${u.pick([0, 1, 5])}`],
    [
      2,
      () =>
        `${item} ${u.pick(['+', '+', '-'])} ${element(u.array(NARROW_TYPES), at)} ${u.pick(ORDERS)} ${bound()}`,
    ],
    [
      1,
      () => `${counter} ${u.pick(['& 1', '& 3', '% 3', '% 2'])} ${u.pick(['==', '!='])} ${u.pick([0, 0, 1])}`,
    ],
    [1, () => `${counter} ${u.pick(ORDERS)} ${u.scalar(u.pick(['offset', 'size']))} && ${item} != 1`],
    [1, () => `${item} ${u.pick(ORDERS)} ${counter}`],
  );
}

function periodicRead(u) {
  const array = u.newArray(INTEGER_TYPES);
  const period = u.pick([2, 3, 4, 4, 4, 8, 16]);
  const key = u.newArray(u.chance(0.7) ? [array.type] : INTEGER_TYPES, [u.chance(0.8) ? '' : period], 'key');
  const body = (at, counter) => {
    const phase = u.pick([
      `${counter} & ${period - 1}`,
      `${counter} & ${period - 1}`,
      `${counter} % ${period}`,
      `${counter} % ${lengthOf(key)}`,
    ]);
    const item = element(key, phase);
    u.write(
      u.pick([
        store(array, at, item),
        store(array, at, item),
        `${array.name}[${at}] ^= ${item};`,
        `total += ${element(array, at)} * ${item};`,
      ]),
    );
  };
  return { array, body, result: 'total' };
}

function sum(u) {
  const array = u.newArray(NARROW_TYPES);
  const total = u.local('0', u.pick(['int', 'int', 'int', ...NARROW_TYPES]), 'sum');
  const body = (at, counter) =>
    u.write(
      u.weighted(
        [3, () => `${total} += ${element(array, at)};`],
        [1, () => `${total} += ${element(array, at)} ${u.pick(['*', '^', '+'])} ${counter};`],
        [
          3,
          () =>
            `if (${test(u, array, at, counter)}) ${total}${u.pick(['++', '++', '--', ` += ${counter}`])};`,
        ],
      ),
    );
  return { array, body, result: total };
}

function search(u) {
  const array = u.newArray(NUMBER_TYPES);
  const body = (at, counter) => {
    const exit = u.pick([`return ${counter};`, `{ total = ${counter}; break; }`, 'break;']);
    u.write(`if (${array.name}[${at}] ${u.pick(['== 0', '== 1', '== 10', '!= 5', '> 9'])}) ${exit}`);
  };
  return { array, body, result: 'total' };
}

function fill(u) {
  const array = u.newArray(NUMBER_TYPES);
  const value = (counter) => u.pick([counter, `(${counter} * 3 + 1)`, `(${counter} >> 1)`, '7']);
  return { array, body: (at, counter) => u.write(store(array, at, value(counter))), result: 'total' };
}

function lastIndex(u) {
  const array = u.newArray(NUMBER_TYPES);
  const type = u.usually('int', 'int32', 'short', 'byte');
  const last = u.local(
    u.either(
      () => '(-1)',
      () => '(-1)',
      () => constant(u),
      () => u.scalar('value'),
    ),
    type,
    'last',
  );
  const body = (at, counter) => {
    const kept = u.weighted(
      [6, () => counter],
      [
        3,
        () =>
          `(${u.pick([`${counter} + 1`, `${counter} * 2`, `-${counter}`, `${lengthOf(array)} - ${counter}`, `${counter} & 7`])})`,
      ],
      [1, () => element(array, u.loops.at(-1)?.counter ?? counter)],
    );
    const also = u.usually(
      '',
      ` total += ${last};`,
      ` ${array.name}[${counter}]++;`,
      ` if (${last} > 20) break;`,
    );
    // A quotient that has no check, since only a counter below zero could make it fail.
    const taken = u.chance(0.15) ? u.local(`1000 / ((int)${counter} + 1)`) : undefined;
    const value = taken ? `(${taken} ^ (${taken} >> 3))` : kept;
    u.write(`if (${test(u, array, at, counter)}) { ${last} = ${asType(value, type)};${also} }`);
    if (u.slips()) u.write(u.pick([`total ^= ${last};`, `if (${counter} == 9) ${last} = 0;`]));
  };
  return { array, body, result: `total * 1000003 + ${last}` };
}

/** A running minimum or maximum, spelt with `if`. Floating-point ones show which zero and which NaN they keep. */
function extreme(u) {
  const array = u.newArray([...NUMBER_TYPES, 'float', 'double']);
  const isReal = array.type === 'float' || array.type === 'double';
  const type = u.chance(0.7) || isReal ? array.type : u.pick(NARROW_TYPES);
  const held = u.fresh('held');
  u.write(
    `${type} ${held} = ${u.pick([`${type}.MinValue`, `${type}.MaxValue`, '0', asType(u.scalar('value'), type)])};`,
  );
  const body = (at) => {
    const item = u.fresh('item');
    const order = u.pick(['<', '>', '<=', '>=']);
    const wins = u.pick([
      `${item} ${order} ${held}`,
      `${held} ${order} ${item}`,
      `!(${item} ${order} ${held})`,
    ]);
    const taken = `(${type})${u.near(item)}`;
    u.write(`${array.type} ${item} = ${array.name}[${at}];`);
    u.write(u.chance(0.7) ? `if (${wins}) ${held} = ${taken};` : `${held} = ${wins} ? ${taken} : ${held};`);
  };
  return {
    array,
    body,
    result: isReal
      ? `(int)(${held} * 8) * 3 + (${held} != ${held} ? 2 : 1 / ${held} < 0 ? 1 : 0)`
      : `(int)${held}`,
  };
}

/** A second counter, which moves under a condition or through a temporary, and fills an output. */
function compact(u) {
  const array = u.newArray(INTEGER_TYPES);
  const output = u.chance(0.85) ? u.newArray(INTEGER_TYPES, [''], 'out') : array;
  const type = u.usually('int', 'int32', 'byte');
  const count = u.local(u.chance(0.8) ? '0' : u.scalar('offset'), type, 'count');
  const body = (at, counter) => {
    const put = (place, value = counter) => store(output, place, value);
    const keeps = () => test(u, array, at, counter);
    const next = u.fresh('next');
    const moved = (by) =>
      `int ${next} = ${count} + ${by}; ${put(u.usually(count, next))} ${count} = ${asType(next, type)};`;
    u.write(
      u.either(
        () => `if (${keeps()}) ${put(`${count}++`, element(array, counter))}`,
        () => `if (${keeps()}) { ${put(count)} ${put(`${count} + 1`)} ${count} += ${u.usually(2, 1, 3)}; }`,
        () => `${put(count)} ${count} += ${keeps()} ? 1 : ${u.usually(0, -1)};`,
        () => `if (${keeps()}) { ${put(`${count}++`, '92')} } ${put(`${count}++`)}`,
        () => `if (${keeps()}) { ${put(`${count}++`)} } else if (${count} > ${u.usually(0, -1)}) ${count}--;`,
        () => `if (${keeps()}) { ${moved(small(u))} }`,
        () => `total += ${element(array, at)}; ${moved(u.pick([1, 2, u.scalar('step')]))}`,
      ),
    );
  };
  return { array, body, result: `total * 1000003 + ${count}` };
}

export const anyTask = (u) =>
  u.pick([periodicRead, periodicRead, periodicRead, sum, sum, search, fill, lastIndex, extreme, compact])(u);

/** Those that no other part of the generator writes in a plain loop. */
export const conditionalTask = (u) => u.pick([lastIndex, lastIndex, extreme, compact, compact, sum])(u);
