// Words and vectors, each of which covers several elements, in loops and behind tests that nearly keep them inside.
import { WORD_TYPES } from '../reference/bit-members';
import { isFloating, TYPES } from '../reference/numbers';
import { laneCount } from '../reference/vectors';
import { element, index, integer, lengthOf } from './expressions';
import { store } from './plain-loops';
import { statement } from './statements';
import { asInteger, asType, NUMBER_TYPES } from './unit';

/** Calls `use` with the name of an array and a position at which `width` elements about fit. */
function walk(u, array, width, use) {
  const [{ name, type }, length, i] = [array, lengthOf(array), u.fresh('i')];
  const room = u.usually(width, width - 1, width >> 1, width + 1);
  const step = u.pick([width, width, width, 1, width - 1]);
  const inside = (head, at, owner = name) => {
    u.write(head);
    const isCounted = head.startsWith('for');
    if (isCounted) u.loops.push({ counter: u.addVariable(i), high: length, array, width, canContinue: true });
    use(owner, u.near(at));
    if (u.slips()) statement(u);
    if (isCounted) u.loops.pop();
  };
  const upwards = (test, by = step, at = i) =>
    inside(`for (int ${i} = ${u.pick(['0', '0', u.scalar('offset')])}; ${test}; ${i} += ${by}) {`, at);
  const guarded = (at = u.local(integer(u, u.between(0, 1)))) => {
    const fits = u.pick([
      `${at} >= 0 && ${at} + ${room} <= ${length}`,
      `${at} >= 0 && ${at} <= ${length} - ${room}`,
      `(uint)${at} <= (uint)(${length} - ${room})`,
      `${at} >= 0 && ${element(array, `${at} + ${room - 1}`)} != 77`,
    ]);
    inside(`if (${fits}) {`, at);
  };
  const consuming = (rest = u.fresh('rest')) => {
    u.write(`${type}[] ${rest} = ${name};`);
    inside(`while (${rest}.Length >= ${room}) {`, '0', rest);
    u.write(`${rest} = ${u.pick([`${rest}[${step}..]`, `${rest}.Slice(${step})`])};`);
  };
  const mayLoop = u.loops.length < 2;
  u.weighted(
    [mayLoop && 3, () => upwards(`${i} + ${room} <= ${length}`)],
    [mayLoop && 2, () => upwards(`${i} <= ${length} - ${room}`)],
    [mayLoop && 1, () => upwards(`${i} < (${length} & ~${room - 1})`, width)],
    [mayLoop && 1, () => upwards(`${i} < ${u.pick([length, u.scalar('size')])}`)],
    [
      mayLoop && 2,
      () => upwards(`${i} < ${u.pick([`${length} / ${room}`, u.scalar('size')])}`, 1, `(${i} * ${width})`),
    ],
    [mayLoop && 1, () => inside(`for (int ${i} = ${length} - ${room}; ${i} >= 0; ${i} -= ${step}) {`, i)],
    [mayLoop && 1, consuming],
    [2, guarded],
    [1, () => inside('{', u.pick([index(u, array), `(${length} - ${room})`]))],
  );
  u.write('}');
}

const WORDS = Object.entries(WORD_TYPES).filter(([, type]) => !isFloating(type));

/** A kind of word: its `width` in bytes, and how to `read` and `write` it. */
export function wordKind(u) {
  const [word, type] = u.pick(WORDS);
  const width = TYPES[type].bits / 8;
  const member = (verb) => `BinaryPrimitives.${verb}${word}${u.pick(['Little', 'Big'])}Endian`;
  const span = (name, at) => {
    const count = u.usually(width, width - 1, width + 1);
    return u.pick([
      `${name}[${at}..]`,
      `${name}[${at}..${at} + ${count}]`,
      `${name}.AsSpan(${at})`,
      `${name}.AsSpan(${at}, ${count})`,
    ]);
  };
  return {
    width,
    read: (name, at) =>
      asInteger(
        u.chance(0.3) ? `BitConverter.To${word}(${name}, ${at})` : `${member('Read')}(${span(name, at)})`,
        type.replace('ulong', 'uint'),
      ),
    write: (name, at, value) => `${member('Write')}(${span(name, at)}, ${asType(value, type)});`,
  };
}

function words(u) {
  const [array, { width, read, write }] = [u.array(['byte']), wordKind(u)];
  u.wants.overlap = 0.3;
  walk(u, array, width, (name, at) => {
    const [own, other] = [{ name, type: 'byte' }, () => u.array(['byte']).name];
    const inner = () => `${at} + ${u.between(0, width - 1)}`;
    for (let count = u.between(1, 3); count > 0; count--)
      u.write(
        u.weighted(
          [3, () => `total = total * 31 + ${read(name, at)};`],
          [2, () => write(name, at, integer(u))],
          [2, () => write(u.pick([name, other()]), at, `(${read(u.pick([name, other()]), at)} + total)`)],
          [1, () => store(own, inner(), '(total + 1)')],
          [1, () => `total += ${element(own, inner())};`],
        ),
      );
  });
}

/** A kind of vector of `lane`, and a maker of expressions on what `leaf` gives. */
export function vectorKind(u, lane) {
  const bits = u.pick([128, 128, 256, 256, 512]);
  const V = `Vector${bits}`;
  const isWhole = !isFloating(lane);
  function mixed(leaf, depth = u.between(0, 2)) {
    if (depth === 0) return leaf();
    const next = () =>
      u.chance(0.2) ? `${V}.Create((${lane})${u.pick([1, 3, 15, 100])})` : mixed(leaf, depth - 1);
    const call = (...names) => `${V}.${u.pick(names)}(${next()}, ${next()})`;
    return u.weighted(
      [4, () => `(${next()} ${u.pick(['+', '+', '-', '*'])} ${next()})`],
      [2, () => call('Min', 'Max')],
      [isWhole && 2, () => `(${next()} ${u.pick(['&', '|', '^'])} ${next()})`],
      [isWhole && 1, () => `(${next()} ${u.pick(['<<', '>>'])} ${u.pick([1, 4, 9, u.scalar('shift')])})`],
      [isWhole && 1, () => call('AddSaturate', 'SubtractSaturate')],
      [
        isWhole && 1,
        () => `${V}.ConditionalSelect(${call('LessThan', 'Equals', 'GreaterThan')}, ${next()}, ${next()})`,
      ],
      [lane === 'byte' && 2, () => call('Shuffle')],
    );
  }
  return { V, type: `${V}<${lane}>`, width: laneCount(bits, lane), mixed };
}

function vectors(u) {
  const array = u.array(NUMBER_TYPES);
  const lane = array.type;
  const { V, type, width, mixed } = vectorKind(u, lane);
  const held = u.fresh('held');
  u.wants.overlap = 0.3;
  u.write(`${type} ${held} = ${type}.${u.pick(['Zero', 'One', 'Indices'])};`);
  walk(u, array, width, (name, at) => {
    const owner = () => (u.chance(0.7) ? name : u.array([lane]).name);
    const load = () => `${V}.Create(${owner()}, ${u.usually(at, `${at} + 1`, '0')})`;
    const value = () =>
      mixed(() =>
        u.weighted([3, load], [1, () => held], [0.5, () => `${V}.Create((${lane})${integer(u, 0)})`]),
      );
    const found = () => `${V}.Equals(${value()}, ${value()}).ExtractMostSignificantBits()`;
    const own = { name, type: lane };
    const inner = () => `${at} + ${u.between(0, width - 1)}`;
    for (let count = u.between(1, 3); count > 0; count--)
      u.write(
        u.weighted(
          [4, () => `${value()}.CopyTo(${owner()}, ${at});`],
          [
            3,
            () =>
              `${u.pick(['', '', `if ((${at} & 8) == 0) `])}${held} ${u.pick(['+=', '=', '-='])} ${value()};`,
          ],
          [
            1,
            () =>
              `total += ${asInteger(`${value()}[${u.pick([0, width - 1, `${integer(u, 0)} & ${u.near(width - 1)}`])}]`, lane)};`,
          ],
          [
            1,
            () =>
              `${u.helper('void', `ref ${type} x, ${type} y`, 'x = x + y + y;')}(ref ${held}, ${value()});`,
          ],
          // With no bit set, the count is the width of the mask.
          [
            !isFloating(lane) && 2,
            () => `total += ${element(own, `${at} + BitOperations.TrailingZeroCount(${found()})`)};`,
          ],
          [1, () => store(own, inner(), '(total + 1)')],
          [1, () => `total += ${element(own, inner())};`],
        ),
      );
  });
  u.write(`total = total * 31 + ${asInteger(`${V}.Sum(${held})`, lane)};`);
}

export const WORD_ACCESSES = { statements: [words] };
export const VECTORS = { statements: [vectors] };
