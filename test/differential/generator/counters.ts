// Loops that look counted, and may not be. Each returns the unit's result.
import { limitsOf, TYPES } from '../reference/numbers';
import { element, lengthOf, readable, small } from './expressions';
import { extent, over, store } from './plain-loops';
import { anyTask, conditionalTask } from './tasks';
import { asType, INTEGER_TYPES } from './unit';

/** Writes a loop in one of the forms that have a start, a test and a step. */
function loop(u, start, test, step, body, isPlain = false) {
  const inside = (head, ...tail) => {
    u.write(...head);
    body();
    u.write(...tail);
  };
  if (isPlain) return inside([`for (${start}; ${test}; ${step}) {`], '}');
  return u.weighted(
    [7, () => inside([`for (${start}; ${test}; ${step}) {`], '}')],
    [1, () => inside([`${start};`, `while (${test}) {`], `${step};`, '}')],
    [1, () => inside([`${start};`, 'do {'], `${step};`, `} while (${test});`)],
    [1, () => inside([`${start};`, `if (${test}) do {`], `${step};`, `} while (${test});`)],
    [
      1,
      () =>
        inside(
          [`for (${start}; ; ${step}) {`, `if (!(${test})) ${u.pick(['break;', 'return total - 1;'])}`],
          '}',
        ),
    ],
    [1, () => inside([`for (${start}; ; ${step}) {`], `if (!(${test})) break;`, '}')],
  );
}

/**
 * A counter that is narrow, or is narrowed in one place, and a run that is long enough to wrap it. Half the time the
 * loop is otherwise plain, since a pass is only fooled by a loop that it would take.
 */
function wrapping(u) {
  const isPlain = u.chance(0.5);
  const varied = (plain, ...others) => (isPlain ? plain : u.pick([plain, plain, ...others]));
  const narrow = u.pick(['byte', 'byte', 'byte', 'sbyte', 'sbyte', 'ushort', 'ushort', 'short', 'int32']);
  const where = u.pick(['type', 'type', 'step', 'step', 'step', 'step', 'test', 'index', 'body']);
  const type = where === 'type' ? narrow : varied('int', 'int32');
  const modulus = 2 ** TYPES[narrow].bits;
  u.wants.runsPast = modulus;
  const { array, body, result } = anyTask(u);
  // Where the counter goes round for ever, it is this one that ends the run, at the end of the array.
  const position = u.local('0', 'int', 'k');
  const i = u.fresh('i');
  const cast = (place) => (where === place ? `((${narrow})${i})` : i);
  const stride = varied(1, 1, small(u), modulus + 1);
  const narrowed = varied(
    `((${narrow})(${i} + ${stride}))`,
    `((${narrow})${i} + ${stride})`,
    `((${i} + ${stride}) & ${modulus - 1})`,
  );
  const falls = where !== 'step' && varied(false, true);
  const step = where === 'step' ? `${i} = ${asType(narrowed, type)}` : `${i} ${falls ? '-' : '+'}= ${stride}`;
  const high = varied(u.newScalar('size', 'int'), lengthOf(array));
  const nearEnd = `${limitsOf(narrow)[1] - BigInt(u.between(0, 70))}`;
  const first = falls ? high : u.weighted([6, () => '0'], [1, () => u.scalar('offset')], [4, () => nearEnd]);
  const test = `${cast('test')} ${falls ? u.pick(['>= 0', '> 0', '!= -1']) : `${varied('<', '<=', '!=')} ${high}`}`;
  const round = () => {
    const isOwn = where === 'index' || varied(false, true);
    body(isOwn ? cast('index') : `${position}++`, cast('index'));
    if (isOwn && where !== 'index' && u.chance(0.7))
      u.write(`if (++${position} > ${lengthOf(array)}) break;`);
    if (where !== 'body') return;
    const leap = `if (${i} == ${u.between(1, 300)}) ${i} ${u.pick(['+= 3', '= 0', '*= 2'])};`;
    u.write(u.pick([`${i} = (${narrow})${i};`, leap, `${i} += ${position} & 1;`]));
  };
  loop(u, `${type} ${i} = ${asType(first, type)}`, test, step, round, isPlain);
  return `${result} + ${position}`;
}

/** A short run that begins or ends at the end of a type. */
function atLimits(u) {
  const type = u.pick(['int', 'int', 'int', 'uint', 'uint', 'int32', 'int32', 'uint32', 'short']);
  const { body, result } = anyTask(u);
  const limitType = type !== 'uint' && u.chance(0.25) ? 'int' : type;
  const [low, high] = u.weighted(
    [4, () => [u.newScalar('low', type), u.newScalar('high', limitType)]],
    [1, () => [`(${type}.MaxValue - ${u.between(1, 40)})`, `(${type}.MaxValue - ${u.between(0, 2)})`]],
    [1, () => [`(${type}.MinValue + ${u.between(0, 2)})`, `(${type}.MinValue + ${u.between(1, 40)})`]],
  );
  const i = u.fresh('i');
  const stride = u.pick([1, 1, 1, 2, 3, 8]);
  const [start, test, sign] = u.pick([
    ...['<', '<', '<=', '<=', '!='].map((order) => [low, `${i} ${order} ${high}`, '+']),
    [low, `${i} + ${stride} <= ${high}`, '+'],
    [low, `${i} <= ${high} - 1`, '+'],
    [low, `${i} < ${high} + 1`, '+'],
    [low, `${high} - ${i} > 0`, '+'],
    ...['>', '>=', '>=', '!='].map((order) => [high, `${i} ${order} ${low}`, '-']),
  ]);
  const position = u.local('0', 'int', 'k');
  loop(u, `${type} ${i} = ${asType(start, type)}`, test, `${i} ${sign}= ${stride}`, () =>
    body(u.pick([`${position}++`, `(int)${i} - (int)${low}`]), readable({ name: i, type })),
  );
  return `${result} + ${position}`;
}

/** A step that is known only at run time, and so may be zero, negative or huge. */
function strided(u) {
  const { array, body, result } = anyTask(u);
  const step = u.newScalar('step');
  if (u.chance(0.3)) u.write(`if (${step} ${u.pick(['<= 0', '< 0', '== 0', '> 100'])}) return -1;`);
  const [i, position] = [u.fresh('i'), u.local('0', 'int', 'k')];
  const high = extent(u, array);
  const first = u.pick(['0', '0', u.scalar('offset')]);
  const [start, test, move] = u.weighted(
    [4, () => [first, `${i} ${u.usually('<', '<=', '!=')} ${high}`, `${i} += ${step}`]],
    [1, () => [first, `${i} + ${step} <= ${high}`, `${i} += ${step}`]],
    [1, () => [first, `${i} >= 0 && ${i} < ${high}`, `${i} += ${step}`]],
    [2, () => [`${high} - 1`, `${i} >= 0`, `${i} -= ${step}`]],
    [1, () => [first, `${i} < ${high}`, `${i} += ${u.pick([`2 * ${step}`, `${step} + 1`, `${step}++`])}`]],
  );
  loop(u, `int ${i} = ${start}`, test, move, () => body(u.chance(0.75) ? i : `${position}++`, i));
  return `${result} + ${position}`;
}

/** Inner loops of a few rounds, which may be unrolled, or have their test moved further out. */
function shortInner(u) {
  const [source, target] = [u.newArray(INTEGER_TYPES), u.array(INTEGER_TYPES)];
  const weights = u.newArray(INTEGER_TYPES, [u.pick(['', '', 3, 4])], 'key');
  const width = u.weighted(
    [5, () => `${u.pick([0, 1, 2, 3, 3, 4, 4, 5, 8])}`],
    [2, () => u.scalar('step')],
    [1, () => `(${u.scalar('size')} & 3)`],
  );
  const isPacked = u.chance(0.5);
  const rounds = isPacked ? u.scalar('size') : `(${lengthOf(source)} - ${u.near(width)})`;
  over(u, rounds, (i) => {
    const [sum, j] = [u.local('0', u.usually('int', 'int32', 'byte'), 'sum'), u.fresh('j')];
    const count = u.usually(width, `(${i} & 3)`, `(${element(source, i)} & 3)`);
    const [start, test, step] = u.pick([
      [0, `${j} < ${count}`, `${j}++`],
      [0, `${j} < ${count}`, `${j}++`],
      [`${count} - 1`, `${j} >= 0`, `${j}--`],
      [u.pick([-1, 0, 1]), `${j} <= ${count}`, `${j} += ${u.pick([1, 2])}`],
    ]);
    loop(u, `int ${j} = ${start}`, test, step, () => {
      const at = isPacked ? `${i} * ${width} + ${j}` : `${i} + ${j}`;
      if (u.chance(0.2))
        u.write(`if (${element(source, at)} == 1) ${u.pick(['break;', `${j}++;`, `return ${i};`])}`);
      u.write(
        u.pick([
          `${sum} += ${element(source, at)} * ${element(weights, j)};`,
          `${sum} = (byte)(${sum} * 2 + ${element(source, at)});`,
          store(target, at, element(weights, j)),
        ]),
      );
    });
    u.write(u.pick([store(target, i, sum), `total += ${sum};`]));
  });
}

function conditional(u) {
  const { array, body, result } = conditionalTask(u);
  u.wants.longArrays = true;
  over(u, extent(u, array), (i) => body(i, i));
  return result;
}

export function counting(u) {
  return u.weighted(
    [6, () => wrapping(u)],
    [3, () => atLimits(u)],
    [2, () => strided(u)],
    [2, () => shortInner(u)],
    [4, () => conditional(u)],
  );
}
