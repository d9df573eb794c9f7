// Integer expressions, conditions and indices. `u` is the Unit being written.
import { isFloating } from '../reference/numbers';
import { asInteger, asType, INTEGER_TYPES, NARROW_TYPES } from './unit';

// Where a type ends, and factors that take a byte or a short just past 2^15, 2^16, 2^31 or 2^32.
const EDGES = [
  127,
  128,
  129,
  255,
  256,
  257,
  258,
  32767,
  32768,
  32769,
  65535,
  65536,
  65537,
  65538,
  8421504,
  8421505,
  16843009,
  16843010,
  2147483647,
  2147483648,
  4294967295,
  4294967296,
  2n ** 62n,
  2n ** 63n - 1n,
  6148914691236517206n,
];
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

export const small = (u) => u.pick([1, 1, 1, 2, 2, 3, 4, 5, 7, 8]);
export const lengthOf = ({ name }) => `${name}.Length`;
export const element = ({ name, type }, index) => asInteger(`${name}[${index}]`, type);
export const readable = ({ name, type }) => asInteger(name, type);

export function constant(u) {
  const magnitude = u.weighted(
    [5, () => u.between(0, 9)],
    [2, () => u.between(10, 300)],
    [2, () => u.pick(EDGES)],
  );
  return u.chance(0.15) ? `(-${magnitude})` : `${magnitude}`;
}

const shiftCount = (u) => u.pick([1, 1, 2, 3, 4, 7, 8, 8, 15, 16, 23, 24, 31, 32, 33, 56, 63, 64, 65]);

/** A variable, a parameter or a counter. */
export function variable(u) {
  return u.weighted(
    [u.loops.length && 4, () => u.pick(u.loops).counter],
    [u.variables.length && 3, () => readable(u.pick(u.variables))],
    [1, () => u.scalar(u.pick(['offset', 'value']))],
  );
}

/** Any arithmetic on what `leaf` makes. */
export function arithmetic(u, depth, leaf) {
  if (depth === 0) return leaf();
  const operand = () => arithmetic(u, u.between(0, depth - 1), leaf);
  const second = () => (u.chance(0.5) ? constant(u) : operand());
  const divisor = () =>
    u.weighted(
      [5, () => u.pick([2, 3, 4, 7, 10, 255, 256, '(-1)', '(-3)'])],
      [1, operand],
      [1, () => `(${operand()} | 1)`],
    );
  return u.weighted(
    [5, () => `(${operand()} ${u.pick(['+', '-'])} ${second()})`],
    [1, () => `(${constant(u)} - ${operand()})`],
    [3, () => `(${operand()} * ${second()})`],
    [2, () => `(${operand()} ${u.pick(['&', '&', '|', '^'])} ${second()})`],
    [3, () => `(${operand()} ${u.pick(['<<', '>>', '>>'])} ${u.chance(0.85) ? shiftCount(u) : operand()})`],
    [2, () => `(${operand()} ${u.pick(['/', '%'])} ${divisor()})`],
    [2, () => `${u.pick(['min', 'max'])}(${operand()}, ${second()})`],
    [1, () => `abs(${operand()})`],
    [1, () => `(${u.pick(['-', '~'])}${operand()})`],
    [2, () => `((${u.pick(NARROW_TYPES)})${operand()})`],
    [0.7, () => `((int)((uint)${operand()} ${u.pick(['>>', '/', '%'])} ${shiftCount(u)}))`],
    [0.3, () => `((${u.pick(NARROW_TYPES)})(${operand()} * ${u.pick(['0.5', '1.5f', '0.001'])}))`],
    [1.5, () => `(${operand()} ${u.pick(COMPARISONS)} ${second()} ? ${operand()} : ${second()})`],
    [u.extras.operators.length && 12, () => u.pick(u.extras.operators)(u, operand)],
  );
}

/** An integer of which little is known. */
export function integer(u, depth = u.between(0, 2)) {
  return arithmetic(u, depth, () =>
    u.weighted(
      [6, () => variable(u)],
      [0.5, () => lengthOf(u.array())],
      [u.loops.length ? 3 : 0.3, () => load(u)],
      [u.extras.effects.length ? 0.8 : 0.15, () => sideEffect(u)],
    ),
  );
}

/** Changes a variable in the middle of an expression. */
export function sideEffect(u) {
  if (u.extras.effects.length > 0 && u.chance(0.8)) return u.pick(u.extras.effects)(u);
  const variables = u.variables.filter(({ type }) => type !== 'uint');
  const { name } = variables.length > 0 ? u.pick(variables) : { name: u.scalar('offset') };
  return u.pick([
    `(${name}++)`,
    `(${name}++)`,
    `(++${name})`,
    `(${name}--)`,
    `(--${name})`,
    `(${name} += 2)`,
  ]);
}

/** An array that the enclosing loops walk, or some other. */
export function likelyArray(u) {
  const walked = u.loops.map(({ array }) => array).filter(Boolean);
  return walked.length > 0 && u.chance(0.6) ? u.pick(walked) : u.array();
}

export function load(u) {
  const array = likelyArray(u);
  return element(array, index(u, array));
}

/** `left < right` in one of its spellings, some of which overflow. It is a bool. */
export function below(u, left, right) {
  const less = u.usually('<', '<=');
  const shift = small(u);
  return u.weighted(
    [8, () => `${left} ${less} ${right}`],
    [2, () => `${right} ${less.replace('<', '>')} ${left}`],
    [1, () => `${left} <= ${u.near(`(${right} - 1)`)}`],
    [1, () => `${left} + 1 <= ${u.near(right)}`],
    [1, () => `${left} + ${shift} ${less} ${right} + ${shift}`],
    [1, () => `${right} - ${left} ${less.replace('<', '>')} 0`],
    [1, () => `!(${left} ${u.usually('>=', '>')} ${right})`],
    [0.5, () => `2 * ${left} ${less} 2 * ${right}`],
  );
}

/** Nearly `0 <= value < length`, as a bool. */
export function within(u, value, length) {
  const low = u.usually(
    u.pick([`${value} >= 0`, `${value} > -1`, `0 <= ${value}`]),
    `${value} >= -1`,
    `${value} != -1`,
    `(int32)${value} >= 0`,
  );
  const high = below(u, u.usually(value, `((int32)${value})`, `((byte)${value})`), length);
  const unsigned = u.usually('uint', 'uint32');
  return u.weighted(
    [5, () => `${low} ${u.usually('&&', '&&', '||')} ${high}`],
    [1, () => `${high} && ${low}`],
    [2, () => `(${unsigned})${value} ${u.usually('<', '<=')} (${unsigned})${length}`],
    [1, () => `!(${outside(u, value, length)})`],
    [0.5, () => high],
  );
}

/** Nearly the opposite of `within`. */
export function outside(u, value, length) {
  return `${value} < ${u.usually('0', '-1')} ${u.usually('||', '||', '&&')} ${value} ${u.usually('>=', '>', '==')} ${length}`;
}

/** Any bool. */
export function condition(u) {
  const comparison = () =>
    `${integer(u, u.between(0, 1))} ${u.pick(COMPARISONS)} ${u.chance(0.5) ? constant(u) : integer(u, 0)}`;
  return u.weighted(
    [5, comparison],
    [2, () => `(${integer(u, 0)} & ${small(u)}) ${u.pick(['==', '!='])} 0`],
    [1, () => `${comparison()} ${u.pick(['&&', '||'])} ${comparison()}`],
  );
}

/** Forces `value` into `[0, length)`, or looks as if it did. `value` may be evaluated more than once. */
export function confined(u, value, length) {
  const last = u.near(`(${length} - 1)`);
  const first = u.usually('0', '(-1)');
  const modulus = u.near(length);
  return u.either(
    () => `(${value} & ${last})`,
    () => `(${value} % ${modulus})`,
    () => `(abs(${value}) % ${modulus})`,
    () => `((${value} % ${length} + ${length}) % ${modulus})`,
    () => `((int)((uint)${value} % (uint)${modulus}))`,
    () => `min(max(${value}, ${first}), ${last})`,
    () => `max(min(${value}, ${last}), ${first})`,
    () => `min(${u.pick([value, `abs(${value})`, `(${value} & 255)`])}, ${last})`,
    () => `(${value} < ${first} ? 0 : ${value} > ${last} ? ${last} : ${value})`,
    () => `(${within(u, value, length)} ? ${value} : 0)`,
    () => `((${value} & ${u.usually(255, 256, 511)}) * ${length} ${u.pick(['>> 8', '/ 256'])})`,
    () =>
      `${u.helper('int', 'int value, int last', `return value < ${first} ? 0 : min(value, last);`)}(${value}, ${last})`,
  );
}

/** An index made of the counter of `loop`, which runs over about `[low, high)`. */
function walking(u, loop) {
  const { counter, high } = loop;
  const other = u.pick(u.loops);
  const factor = u.between(2, 4);
  return u.weighted(
    [10, () => u.near(counter)],
    [loop.width > 1 && 8, () => `(${counter} + ${u.near(u.between(0, loop.width - 1))})`],
    [loop.follower && 8, () => u.near(loop.follower)],
    [2, () => `(${counter} ${u.pick(['+', '+', '-'])} ${u.pick([1, 1, 2])})`],
    [2, () => `(${u.near(`(${high} - 1)`)} - ${counter})`],
    [2, () => `(${counter} ${u.usually('+', '-')} ${u.scalar('offset')})`],
    [2, () => `(${factor} * ${counter} + ${u.between(0, factor - 1)})`],
    [1.5, () => `(${counter} * ${u.scalar('step')}${u.chance(0.5) ? ` + ${u.scalar('offset')}` : ''})`],
    [other !== loop && 12, () => u.near(`(${other.counter} * ${u.usually(high, other.high)} + ${counter})`)],
    [other !== loop && 3, () => `(${other.counter} ${u.pick(['+', '+', '-', '*', '^'])} ${counter})`],
    [1.5, () => `(${counter} ${u.pick(['/ 2', '>> 1', '/ 3', '>> 3', '<< 1'])})`],
    [2, () => `(${counter} ${u.pick(['& 1', '& 3', '& 7', '% 3', '% 4', '& ~1', '^ 1', '| 1'])})`],
    [0.3, () => `(${counter} * ${counter})`],
    [0.7, () => `((${u.pick(NARROW_TYPES)})(${counter} + ${u.scalar('offset')}))`],
  );
}

/** An index that is mostly, but not always, within `length`. */
export function indexBelow(u, length, loop = u.chance(0.7) ? u.loops.at(-1) : u.pick(u.loops)) {
  return u.weighted(
    [loop && 14, () => walking(u, loop)],
    [3, () => confined(u, u.chance(0.7) ? variable(u) : integer(u, 1), length)],
    [0.7, () => u.pick(['0', '1', `(${length} - 1)`, `(${length} / 2)`])],
    [0.7, () => variable(u)],
    [loop && 0.7, () => element(u.array(INTEGER_TYPES), loop.counter)],
    [u.extras.effects.length ? 1.5 : 0.3, () => sideEffect(u)],
  );
}

export function index(u, array) {
  const loop = u.loops.findLast((candidate) => candidate.array === array);
  if (loop !== undefined && u.chance(0.5)) return u.near(loop.counter);
  const [length] = array.shape;
  if (length === '' || u.chance(0.3)) return indexBelow(u, lengthOf(array));
  const value = integer(u, u.between(0, 1));
  const bits = Math.floor(Math.log2(length)) + u.usually(0, 1);
  return u.either(
    () => confined(u, value, `${length}`),
    () => `((${u.usually('byte', 'sbyte', 'ushort')})${value} >> ${Math.max(8 - bits, 0)})`,
    () => `((int)((uint)${value} >> ${64 - bits}))`,
    () =>
      `((${value} & ${length >> 1}) ${u.pick(['+', '|', '^'])} (${variable(u)} & ${u.near((length - 1) >> 1)}))`,
  );
}

/** Reads or writes `target`, an element of `type`. */
export function touch(u, target, type) {
  const value = () => integer(u, u.between(0, 1));
  const updates =
    isFloating(type) || type === 'uint' ? ['+=', '-='] : ['+=', '+=', '-=', '^=', '|=', '*=', '>>='];
  u.write(
    u.weighted(
      [3, () => `total += ${asInteger(target, type)};`],
      [1, () => `total = total * 31 + ${asInteger(target, type)};`],
      [4, () => `${target} = ${asType(value(), type)};`],
      [
        type !== 'bool' && 2,
        () => `${target} ${u.pick(updates)} ${type === 'uint' ? asType(value(), type) : value()};`,
      ],
      [type !== 'bool' && 0.7, () => `${target}++;`],
    ),
  );
}
