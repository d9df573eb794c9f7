// Members of the library: those on numbers, whose ranges prove indexes, and those on ranges of arrays.
import { TYPES } from '../reference/numbers';
import { constant, element, index, integer, lengthOf, likelyArray, small, touch } from './expressions';
import { asType, INTEGER_TYPES, NARROW_TYPES, NUMBER_TYPES } from './unit';

const unsigned = (u, text) => `(${u.pick(['uint32', 'uint32', 'uint', 'uint', 'byte', 'ushort'])})${text}`;
const COUNTS = ['PopCount', 'LeadingZeroCount', 'TrailingZeroCount', 'Log2'];

const shiftedIn = (u, operand) =>
  `(${u.pick(['', '(int32)', '(short)', '(sbyte)', '(uint32)'])}${operand()} >>> ${u.pick([0, 1, 24, 28, 31, 32, 33, 60, 63, operand()])})`;

function onNumbers(u, operand) {
  const real = () => `${operand()} * ${u.pick(['0.5', '0.25', '1.5'])}`;
  return u.either(
    () => `BitOperations.${u.pick(COUNTS)}(${unsigned(u, operand())})`,
    () =>
      `((int)BitOperations.Rotate${u.pick(['Left', 'Right'])}(${unsigned(u, operand())}, (int32)${operand()}))`,
    () =>
      `BinaryPrimitives.ReverseEndianness((${u.pick(['short', 'ushort', 'int32', 'uint32', 'int'])})${operand()})`,
    () => `Math.${u.pick(['Min', 'Max'])}((int)${operand()}, (int)${u.pick([operand(), constant(u)])})`,
    () =>
      `Math.Clamp((int)${operand()}, ${u.pick(['0', '0', '-1', `(int)${operand()}`])}, ${u.pick(['255', '3', `(int)${operand()}`])})`,
    () => `Math.${u.pick(['Abs', 'Sign'])}((${u.pick(['int', 'int32', 'sbyte'])})${operand()})`,
    () => `Math.BigMul((int32)${operand()}, (int32)${operand()})`,
    () =>
      `((${u.pick(['int', 'int32', 'byte'])})Math.${u.pick(['Floor', 'Ceiling', 'Round', 'Truncate', 'Sqrt'])}(${real()}))`,
  );
}

/** A table whose length is at the very end of a count's range. */
function tableOfCounts(u) {
  const type = u.pick(['uint32', 'uint', 'byte', 'ushort']);
  const bits = u.chance(0.7) ? Math.max(TYPES[type].bits, 32) : TYPES[type].bits;
  const table = u.newArray(NARROW_TYPES, [bits + u.pick([-1, 0, 0, 1])]);
  const value = u.pick([integer(u), element(u.newArray([type], [''], 'edges'), '0')]);
  const word = `(${type})(${value}${u.pick(['', '', ' | 1', ' >> 1', ' & 255', ' << 8'])})`;
  touch(u, `${table.name}[BitOperations.${u.pick(COUNTS)}(${word})]`, table.type);
}

function onRanges(u) {
  const array = u.chance(0.5) ? likelyArray(u) : u.array(INTEGER_TYPES);
  if (array.type === 'bool') return;
  const { name, type } = array;
  const start = () => u.pick(['0', '1', u.scalar('offset'), index(u, array)]);
  const count = (from) => u.pick([small(u), u.scalar('size'), `${u.near(lengthOf(array))} - ${from}`]);
  const range = (from = start()) => `${from}, ${count(from)}`;
  const maybeRange = () => (u.chance(0.3) ? '' : `, ${range()}`);
  const value = () => `(${type})${integer(u, 0)}`;
  const twin = () => u.array([type]).name;
  const foundBy = (search) => {
    const at = u.local(search);
    const test = u.pick([`${at} >= 0`, `${at} != -1`, `${at} < ${lengthOf(array)}`]);
    return `total += ${test} ? ${element(array, u.near(at))} + ${at} : -1;`;
  };
  const first = () => `total = total * 3 + ${element(array, '0')};`;
  const isWatched = u.chance(0.3);
  if (isWatched) u.write(first());
  u.write(
    u.either(
      () => `Array.Fill(${name}, ${value()}${maybeRange()});`,
      () => `Array.${u.pick(['Clear', 'Reverse', 'Sort'])}(${name}${maybeRange()});`,
      () => `Array.Copy(${name}, ${start()}, ${twin()}, ${range()});`,
      () => `Array.Copy(${twin()}, ${name}, ${count('0')});`,
      () =>
        `Buffer.BlockCopy(${u.array(INTEGER_TYPES).name}, ${start()}, ${u.array(INTEGER_TYPES).name}, ${range()});`,
      () =>
        `${name}.AsSpan(${range()}).${u.pick([`CopyTo(${twin()})`, 'Reverse()', 'Sort()', `Fill(${value()})`])};`,
      () => foundBy(`Array.IndexOf(${name}, ${value()}${u.pick([maybeRange(), `, ${start()}`])})`),
      () => foundBy(`Array.BinarySearch(${name}, ${range()}, ${value()})`),
      () => {
        const part = u.fresh('part');
        u.write(`${type}[] ${part} = ${name}.${u.pick(['AsSpan', 'Slice'])}(${range()});`);
        return `total += ${element(u.addArray(part, type), u.pick(['0', '1', '^1', `^${small(u)}`]))};`;
      },
    ),
  );
  if (isWatched) u.write(first());
}

function fromEnd(u) {
  const array = u.array(NUMBER_TYPES);
  touch(
    u,
    `${array.name}[^${u.pick(['1', '2', `(${index(u, array)} + 1)`, `(${index(u, array)})`])}]`,
    array.type,
  );
}

/** A hash in 32 bits, whose upper half would show in a shift, a division or a comparison. */
function mixing(u) {
  const type = u.pick(['uint32', 'uint32', 'int32']);
  const source = u.newArray([type, type, 'byte', 'short'], [''], 'edges');
  const hash = u.local(u.scalar('value'), type, 'hash');
  const [i, table] = [u.fresh('i'), u.newArray(INTEGER_TYPES, [u.pick([16, 256])])];
  const operand = () => u.pick([hash, hash, `${source.name}[${i}]`, constant(u), '2654435761', '16777619']);
  const term = () => `(${hash} ${u.pick(['+', '-', '*', '^', '<<'])} ${operand()})`;
  const use = () =>
    u.either(
      () =>
        `${hash} = ${asType(`(${term()} ${u.pick(['>>', '>>>'])} ${u.pick([1, 13, 31, 33])} ^ ${term()})`, type)};`,
      () => `total += ${term()} ${u.pick(['/ 7', '% 10', '>> 3'])};`,
      () => `if (${term()} ${u.pick(['<', '>='])} ${u.pick(['10', '0', operand()])}) total++;`,
      () => `total += ${element(table, `${term()} ${u.pick(['>>', '>>>'])} ${u.pick([24, 28, 28, 23])}`)};`,
    );
  u.write(`for (int ${i} = 0; ${i} < ${lengthOf(source)}; ${i}++) {`, use(), use(), '}');
}

export const LIBRARY = {
  statements: [onRanges, onRanges, tableOfCounts, fromEnd],
  operators: [onNumbers, onNumbers, shiftedIn],
};
export const NARROW_ARITHMETIC = { statements: [mixing], operators: [shiftedIn], attribute: '[Wrap32] ' };
