// Loops that the compiler narrows or rewrites, each with the slips that must keep it from doing so. One that
// returns text has chosen the unit's result.
import { isFloating } from '../reference/numbers';
import { arithmetic, constant, element, lengthOf, small } from './expressions';
import { extent, over, store } from './plain-loops';
import { asType, INTEGER_TYPES, NARROW_TYPES, NUMBER_TYPES } from './unit';

/** Arithmetic on narrow elements, whose range may or may not fit 16 or 32 bits. */
function narrowValue(u, arrays, i, depth) {
  return arithmetic(u, depth, () =>
    u.weighted(
      [10, () => element(u.pick(arrays), i)],
      [1, () => i],
      [2, () => u.newScalar('value', u.pick([...NARROW_TYPES, ...Array(6).fill('int')]))],
    ),
  );
}

function map(u) {
  const sources = [u.newArray(NARROW_TYPES), u.array(NARROW_TYPES)];
  const target = u.array(NUMBER_TYPES);
  over(u, extent(u, sources[0]), (i) => {
    const value = narrowValue(u, sources, i, u.between(2, 3));
    const held = u.chance(0.4) ? u.local(value) : value;
    u.write(
      store(
        target,
        i,
        u.pick([
          held,
          `(${held} >> ${u.pick([1, 8, 16, 31, 32])})`,
          `min(max(${held}, 0), 255)`,
          `(${held} / 3)`,
        ]),
      ),
    );
  });
}

function weightedChannels(u) {
  const [source, target] = [u.newArray(NARROW_TYPES), u.newArray(INTEGER_TYPES)];
  const channels = u.between(2, 4);
  over(u, u.pick([lengthOf(target), `(${lengthOf(source)} / ${channels})`]), (i) => {
    const terms = Array.from(
      { length: channels },
      (_, c) => `${constant(u)} * ${element(source, `${channels} * ${i} + ${u.near(c)}`)}`,
    );
    u.write(
      store(target, i, `((${terms.join(u.pick([' + ', ' + ', ' - ']))}) >> ${u.pick([0, 8, 16, 24])})`),
    );
  });
}

function reduction(u) {
  const arrays = [u.newArray(u.chance(0.8) ? NARROW_TYPES : NUMBER_TYPES)];
  if (u.chance(0.3)) arrays.push(u.array(NARROW_TYPES));
  const type = u.chance(0.7) ? 'int' : u.pick(NARROW_TYPES);
  const sum = u.local(u.chance(0.7) ? '0' : u.scalar('value'), type, 'sum');
  u.wants.longArrays = true;
  over(u, extent(u, arrays[0]), (i) => {
    const value = () => narrowValue(u, arrays, i, u.pick([0, 0, 1, 2]));
    const test = () =>
      `${value()} ${u.pick(['==', '!=', '<', '>='])} ${u.pick([0, 1, 10, 255, 256, -1, u.scalar('value')])}`;
    for (let count = u.pick([1, 1, 1, 2]); count > 0; count--) {
      u.write(
        u.weighted(
          [4, () => `if (${test()}) ${sum}${u.pick(['++', '++', '++', '--', ' += 2', ' += 200'])};`],
          [1, () => `if (${test()}) ${sum}++; else total++;`],
          [2, () => `${sum} += ${test()} ? 1 : ${u.pick([0, 0, -1])};`],
          [4, () => `${sum} ${u.pick(['+=', '+=', '+=', '-=', '^=', '|='])} ${value()};`],
          [
            1,
            () =>
              `${sum} = ${asType(`(${u.usually(`${sum} + ${value()}`, `${value()} - ${sum}`, `2 * ${sum} + ${value()}`)})`, type)};`,
          ],
          [1, () => `if (${test()}) ${sum} += ${value()};`],
          [1, () => `${sum} = ${asType(`${u.pick(['min', 'max'])}(${sum}, ${value()})`, type)};`],
        ),
      );
    }
    if (u.slips()) u.write(u.pick([`if (${sum} > 20) break;`, `total ^= ${sum};`, store(arrays[0], i, sum)]));
  });
  return `total * 1000003 + ${sum}`;
}

function floatingSum(u) {
  const [a, b] = [u.newArray(['float', 'double']), u.array(['float', 'double'])];
  u.result = 'double';
  u.write(`${a.type} sum = 0;`);
  over(u, extent(u, a), (i) => {
    const product = `(${a.type})(${a.name}[${i}] * ${u.pick([`${b.name}[${u.near(i)}]`, '0.1f'])})`;
    u.write(
      u.pick([
        `sum += ${product};`,
        `${a.name}[${i}] += ${product};`,
        `sum = ${u.pick(['min', 'max'])}(sum, ${product});`,
      ]),
    );
  });
  return 'sum';
}

/** Sums and differences of products, side by side, which a C compiler likes to fuse into one instruction. */
function complexProduct(u) {
  const type = u.pick(['float', 'double']);
  const [a, b, target] = [0, 1, 2].map(() => u.newArray([type]).name);
  const [first, second] = u.pick(['-+', '-+', '+-', '++']);
  u.write(
    `for (int i = 0; i + 1 < ${target}.Length; i += 2) {`,
    `${type} x = ${a}[i], y = ${a}[i + 1], c = ${b}[i], s = ${b}[i + 1];`,
    `${target}[i] = x * c ${first} y * s;`,
    `${target}[i + 1] = x * s ${second} y * c;`,
    '}',
  );
}

function extremum(u) {
  const array = u.newArray([...NUMBER_TYPES, 'float', 'float', 'double', 'double']);
  const { name, type } = array;
  const beats = u.pick(['<', '<', '>', '>', '<=', '>=']);
  const best = u.local(
    u.weighted([5, () => '0'], [1, () => u.scalar('offset')], [0.5, () => '(-1)']),
    u.usually('int', 'int32', 'byte'),
    'best',
  );
  const record = (i) =>
    `${best} = ${asType(u.near(i), u.variables.find((known) => known.name === best).type)};`;
  u.wants.longArrays = true;
  if (u.chance(0.5)) {
    over(u, extent(u, array), (i) => {
      const [candidate, holder] = [`${name}[${i}]`, `${name}[${best}]`];
      u.write(
        `if (${u.pick([`${candidate} ${beats} ${holder}`, `${holder} ${beats} ${candidate}`, `!(${candidate} ${beats} ${holder})`])}) ${record(i)}`,
      );
    });
    return best;
  }
  u.write(`${type} held = ${u.chance(0.7) ? `${name}[0]` : asType(u.scalar('value'), type)};`);
  over(u, extent(u, array), (i) => {
    const updates = [`held = ${name}[${u.near(i)}];`, record(i)];
    u.write(`if (${name}[${i}] ${beats} held) {`, ...(u.chance(0.5) ? updates : updates.reverse()), '}');
  });
  if (!isFloating(type)) return `${best} * 1000003 + (int)held`;
  // The quotient tells 0 from -0.
  return `${best} * 1000003 + (int)held + (1 / held < 0 ? 1 : 0)`;
}

function periodic(u) {
  const data = u.newArray(NARROW_TYPES);
  const period = u.pick([1, 2, 3, 4, 4, 4, 8, 16, 255, 256, 257]);
  const key = u.newArray(u.chance(0.7) ? [data.type] : NARROW_TYPES, [u.chance(0.7) ? '' : period], 'key');
  u.wants.longArrays = true;
  const target = u.chance(0.7) ? data : u.newArray([data.type]);
  over(u, extent(u, data), (i) => {
    const phase = u.chance(0.7)
      ? i
      : `(${i} ${u.pick(['+', '-'])} ${u.pick([small(u), u.scalar('offset')])})`;
    const at = `${phase} ${u.pick([`& ${u.near(period - 1)}`, `& ${period - 1}`, `% ${period}`, `% ${lengthOf(key)}`, `% ${lengthOf(key)}`, `& ${lengthOf(key)} - 1`])}`;
    u.write(
      u.weighted(
        [4, () => `${target.name}[${i}] ${u.pick(['^=', '^=', '+='])} ${key.name}[${at}];`],
        [2, () => store(target, i, `(${element(data, i)} ^ ${element(key, at)})`)],
        [1, () => `${key.name}[${at}] += ${element(data, i)};`],
        [1, () => `total += ${element(data, i)} * ${element(key, at)};`],
      ),
    );
  });
}

/** A loop in which nothing happens until a rare element comes. */
function search(u) {
  const arrays = [u.newArray(NUMBER_TYPES), u.array(NUMBER_TYPES)];
  const counter = u.fresh('i');
  const near = (array) =>
    `${array.name}[${counter}${u.pick(['', '', '', ' + 1', ' - 1', ` + ${u.scalar('offset')}`])}]`;
  const wanted = u.weighted(
    [4, () => u.pick([0, 1, 10])],
    [1, () => `${arrays[1].name}[0]`],
    [1, () => near(arrays[1])],
  );
  const test = u.pick([
    `${near(arrays[0])} ${u.pick(['==', '==', '!=', '>', '<'])} ${wanted}`,
    `${near(arrays[0])} != ${near(arrays[0])}`,
  ]);
  const inRange = `${counter} < ${u.near(extent(u, arrays[0]))}`;
  const type = u.chance(0.8) ? 'int' : u.pick(['int32', 'short']);
  u.wants.longArrays = true;
  u.write(`${type} ${counter} = (${type})${u.pick([0, 1, 1, u.scalar('offset')])};`);
  if (u.chance(0.3)) {
    u.write(`while (${inRange} && !(${test})) ${counter}++;`);
  } else {
    const action = u.pick(['break;', `return ${counter};`, `if (++total > 2) break;`]);
    u.write(`for (; ${inRange}; ${counter}++) {`, `if (${test}) {`, action, '}', '}');
  }
  return `total * 1000003 + ${counter}`;
}

/** Rows whose ends are elements, as in a sparse matrix. */
function rows(u) {
  const [ends, data] = [u.newArray(['byte', 'sbyte', 'int32']), u.array(NARROW_TYPES)];
  over(u, u.near(`(${lengthOf(ends)} - 1)`), (row) => {
    const k = u.fresh('k');
    const end = `(${ends.name}[${u.usually(`${row} + 1`, k)}] & 15)`;
    u.write(
      `for (int ${k} = ${ends.name}[${row}] & 3; ${k} ${u.pick(['<', '<', '<='])} ${end}; ${k}++) {`,
      u.usually(`total += ${element(data, k)};`, `${ends.name}[${row} + 1]--;`, `${data.name}[${k}]--;`),
      '}',
    );
  });
}

export function rewritable(u) {
  return u.weighted(
    [3, () => map(u)],
    [1, () => weightedChannels(u)],
    [4, () => reduction(u)],
    [1, () => floatingSum(u)],
    [3, () => extremum(u)],
    [3, () => periodic(u)],
    [3, () => search(u)],
    [1, () => rows(u)],
    [0.3, () => complexProduct(u)],
  );
}
