// A value is read, something may change what it came from, and then both are used. Forwarding a temporary, keeping a
// field in a register and inlining a call must all notice the change.
import { arithmetic, element, lengthOf, small } from './expressions';
import { extent, over, store } from './plain-loops';
import { asType, INTEGER_TYPES, NUMBER_TYPES } from './unit';

function temporaries(u) {
  const [source, other] = [u.newArray(INTEGER_TYPES), u.newArray(NUMBER_TYPES)];
  const shift = u.chance(0.5) ? u.local(u.scalar('offset')) : u.field(u.scalar('offset'));
  u.wants.overlap = 0.5;
  const round = (i) => {
    // An unsigned counter comes in a cast, which cannot be stepped.
    const steppable = /^\w+$/.test(i) ? i : shift;
    const origin = u.either(
      () => element(source, u.pick([i, i, '0', `${i} + ${shift}`])),
      () => `(${i} ${u.pick(['+', '-', '^'])} ${shift})`,
      () => `(${i} & 3)`,
      () => `(${element(source, i)} / ${shift})`,
      () => arithmetic(u, 1, () => u.pick([i, shift, element(source, i)])),
    );
    const isTest = u.chance(0.2);
    const name = u.fresh('held');
    const type = u.usually('int', 'int32', 'byte', 'sbyte');
    u.write(isTest ? `bool ${name} = ${origin} > 1;` : `${type} ${name} = ${asType(origin, type)};`);
    const held = isTest ? `(${name} ? 1 : 0)` : name;
    const change = () =>
      u.either(
        () => store(u.pick([source, other, other]), u.pick([i, i, '0', `${i} + 1`]), `(${i} + ${small(u)})`),
        () => `${u.pick([shift, shift, steppable])}++;`,
        () =>
          `if (${element(other, i)} > 1) ${u.pick([`${shift} ^= 1;`, 'return total;', isTest ? `${name} = !${name};` : `${name}--;`])}`,
        () =>
          `${u.helper('void', `${other.type}[] items, int at`, `items[at] += 1;`, ...(shift.startsWith('field') ? [`${shift}--;`] : []))}(${other.name}, ${i});`,
        () => `fill(${other.name}[..1], ${asType(i, other.type)});`,
      );
    for (let count = u.pick([0, 1, 1, 2]); count > 0; count--) u.write(change());
    u.write(
      u.either(
        () => `total = total * 31 + ${held} - ${u.pick([origin, '1'])};`,
        () => `total += ${element(other, held)};`,
        () => store(other, `${u.pick([steppable, shift])}++`, held),
        () => `total += (${shift}++) * ${held};`,
        () => `if (${i} > 2) total += ${held};`,
      ),
    );
  };
  if (u.chance(0.85)) over(u, extent(u, source), round);
  else round(u.local(u.scalar('offset')));
  return `total + ${shift}`;
}

/** The lines of a method of a record with the fields `at`, `limit` and `ring`, and the static field `calls`. */
function methodBody(u, items) {
  const field = () => u.pick(['at', 'at', 'this.at', 'limit', 'calls']);
  const value = () => arithmetic(u, u.between(0, 1), () => u.pick(['value', field(), element(items, 'at')]));
  const step = () =>
    u.either(
      () =>
        `if (at ${u.usually('>=', '>')} ${u.pick(['limit', 'items.Length'])}) return ${u.pick(['-1', 'value'])};`,
      () => `${field()}${u.pick(['++', '++', '--', ' += value & 1'])};`,
      () => `value += ${element(items, 'at++')};`,
      () => store(items, u.pick(['at', 'at++']), value()),
      () => `ring[${u.usually('at & 3', 'at % 4', 'at & 7')}] += value;`,
      () =>
        `while (at < ${u.pick(['limit', 'items.Length'])}) { if (${element(items, 'at++')} > 1) ${u.pick(['break;', 'return at;'])} value++; }`,
      () =>
        `for (int k = 0; k < ${u.pick(['4', 'value & 3', 'at'])}; k++) value ^= ${u.pick(['ring[k]', element(items, 'at + k')])};`,
    );
  return [...Array.from({ length: u.between(1, 3) }, step), `return ${value()};`];
}

/** Calls methods of a struct or a class in a loop that also reads its fields. */
function receivers(u) {
  const data = u.newArray(INTEGER_TYPES);
  const items = { name: 'items', type: data.type };
  const isClass = u.chance(0.5);
  const method = (name, ...body) => [
    `public int ${name}(${data.type}[] items, int value) {`,
    ...body.map((line) => `  ${line}`),
    '}',
  ];
  const type = u.record(isClass ? 'class' : 'struct', (name) => [
    `public ${u.usually('int', 'int32')} at;`,
    'public int limit;',
    'public int32[4] ring;',
    'public static int calls;',
    `public ${name}(int limit) { this.limit = limit; }`,
    ...method('first', ...methodBody(u, items)),
    ...method('second', ...(u.chance(0.4) ? ['value += first(items, at);'] : []), ...methodBody(u, items)),
  ]);
  const [one, two, list] = [u.fresh('one'), u.fresh('two'), u.fresh('list')];
  const made = `new ${type}(${extent(u, data)})`;
  u.write(
    `${type}.calls = 0;`,
    `${type} ${one} = ${made};`,
    `${type} ${two} = ${u.scalar('offset')} > 0 ? ${one} : ${made};`,
  );
  const hasList = !isClass && u.chance(0.3);
  if (hasList) u.write(`${type}[2] ${list};`, `${list}[1] = ${one};`);
  // A struct that is passed is a copy, and a class is not.
  const through = u.helper(
    'int',
    `${type} given, ${data.type}[] items`,
    'given.at++;',
    'return given.first(items, given.limit) + given.at;',
  );
  const field = () => u.pick([`${one}.at`, `${one}.at`, `${two}.at`, `${one}.limit`, `${type}.calls`]);
  over(u, u.pick([`${one}.limit`, u.scalar('size'), `(${lengthOf(data)} / 2)`]), (i) => {
    const receiver = () =>
      u.pick([one, one, two, ...(hasList ? [`${list}[${u.usually(`${i} & 1`, `${one}.at++`)}]`] : [])]);
    const call = () =>
      u.weighted(
        [
          5,
          () =>
            `${receiver()}.${u.pick(['first', 'second'])}(${u.usually(data.name, `${data.name}[1..]`)}, ${u.pick([i, field(), `${field()}++`])})`,
        ],
        [1, () => `${through}(${receiver()}, ${data.name})`],
      );
    for (let count = u.between(1, 2); count > 0; count--)
      u.write(
        u.either(
          () => `total += ${field()} + 3 * ${call()} + 5 * ${field()};`,
          () => `${field()} += ${call()} & 1;`,
          () => `if (${field()} < ${lengthOf(data)} && ${call()} > 0) total += ${element(data, field())};`,
          () => store(data, field(), call()),
          () => `if (${i} == ${small(u)}) ${two} = ${one};`,
        ),
      );
  });
  return `total * 31 + ${one}.at + 7 * ${two}.at + 11 * ${one}.ring[1] + ${type}.calls`;
}

/** Helpers with loops over their array parameters, which return early and change fields that their caller reads. */
function loopingHelpers(u) {
  const [a, b] = [u.newArray(INTEGER_TYPES), u.array(INTEGER_TYPES)];
  const [items, others] = [
    { name: 'items', type: a.type },
    { name: 'others', type: b.type },
  ];
  const [limit, cursor] = [u.field(u.scalar('size')), u.field('0')];
  u.wants.overlap = 0.3;
  const round = () =>
    u.either(
      () =>
        `if (${element(items, 'k')} ${u.pick(['==', '!=', '>'])} ${u.pick(['1', element(others, 'k')])}) ${u.pick(['return k;', 'return sum;', 'break;', 'continue;'])}`,
      () => `sum += ${element(items, u.pick(['k', 'from + k']))};`,
      () => store(others, u.pick(['k', `${cursor}++`]), `(${element(items, 'k')} + sum)`),
      () =>
        `for (int m = 0; m < 2; m++) { if (${element(others, 'm')} == k) ${u.pick(['return m;', 'break;'])} sum++; }`,
      () => `if (k == 2) ${u.pick([limit, 'count', 'from'])}--;`,
    );
  const name = u.helper(
    'int',
    `${a.type}[] items, ${b.type}[] others, int from, ${u.usually('int', 'byte')} count`,
    `int sum${u.pick(['', ' = 0', ' = from'])};`,
    `for (int k = ${u.pick(['0', 'from'])}; k < ${u.pick(['count', 'count', 'from + count', 'items.Length', limit])}; k++) {`,
    ...Array.from({ length: u.between(1, 3) }, () => `  ${round()}`),
    '}',
    ...(u.chance(0.3) ? [`${u.pick([cursor, limit])}${u.pick(['++', '--'])};`] : []),
    'return sum;',
  );
  const passed = ({ name }, i) => u.pick([name, name, `${name}[${i}..]`, `${name}[${i}..${i} + 4]`]);
  const call = (i) =>
    `${name}(${passed(a, i)}, ${passed(b, i)}, ${u.pick([i, '0', cursor])}, (byte)${u.pick(['3', '4', i, u.scalar('size')])})`;
  const use = (i) =>
    u.write(
      u.either(
        () => `total = total * 3 + ${call(i)};`,
        () => `total += ${cursor} + ${call(i)} * ${element(b, cursor)};`,
        () => `if (${i} > 1 ${u.pick(['&&', '||'])} ${call(i)} > 2) total++;`,
        () => `${b.name}[${u.pick([i, cursor])}] += ${call(i)};`,
        () => `for (int n = 0; n < min(${call(i)}, 3); n++) total++;`,
      ),
    );
  if (u.chance(0.8)) over(u, u.pick([limit, u.scalar('size'), `(${lengthOf(a)} - 4)`]), use);
  else use(u.scalar('offset'));
  return `total * 31 + ${cursor} + 7 * ${limit}`;
}

export const staling = (u) => u.pick([temporaries, receivers, loopingHelpers])(u);
