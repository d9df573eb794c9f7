// Words that are assembled from bytes or split into them, and rotations, each with near misses.
import { element, lengthOf } from './expressions';
import { extent, over, store } from './plain-loops';
import { INTEGER_TYPES } from './unit';

/** For each byte of a word, in the order of the source: its offset, and its shift in either byte order. */
function bytesOf(u, width) {
  const isBig = u.chance(0.5);
  const bytes = Array.from({ length: width }, (_, offset) => ({
    offset,
    shift: 8 * (isBig ? width - 1 - offset : offset),
  }));
  if (u.chance(0.3)) {
    const byte = u.pick(bytes);
    u.either(
      () => Object.assign(byte, { offset: byte.offset + u.pick([1, -1, width]) }),
      () => Object.assign(byte, { shift: byte.shift + u.pick([1, 8, 64, 4]) }),
      () => bytes.push(byte),
      () => bytes.push(bytes.shift()),
    );
  }
  return u.chance(0.35) ? bytes.reverse() : bytes;
}

/** Calls `body` with where a word of `width` bytes begins: in a loop, or once, at or near the end of `array`. */
function atWords(u, array, width, body) {
  const length = lengthOf(array);
  u.weighted(
    [3, () => over(u, u.near(`(${length} / ${width})`), (i) => body(`${width} * ${i}`, i))],
    [2, () => over(u, u.near(`(${length} - ${width - 1})`), (i) => body(i, i))],
    [1, () => over(u, u.scalar('size'), (i) => body(`${u.scalar('offset')} + ${i} * ${width}`, i))],
    [
      2,
      () => {
        const i = u.fresh('i');
        u.write(
          `for (int ${i} = 0; ${u.pick([`${i} + ${width} <= ${length}`, `${i} < ${length}`])}; ${i} += ${width}) {`,
        );
        body(i, `${i} / ${width}`);
        u.write('}');
      },
    ],
    [
      2,
      () =>
        body(
          u.pick([u.scalar('offset'), `${length} - ${u.near(width)}`, `${length} - ${u.scalar('step')}`]),
          '0',
        ),
    ],
  );
}

const byteArray = (u) => u.newArray([u.chance(0.8) ? 'byte' : u.pick(['sbyte', 'sbyte', 'ushort', 'bool'])]);
const plus = (base, offset) => (offset === 0 ? base : `${base} + ${offset}`);

function assemble(u) {
  const [data, width] = [byteArray(u), u.pick([2, 2, 3, 4, 4, 4, 8, 8])];
  const bytes = bytesOf(u, width);
  const joined = (array, base) => {
    const cursor = base.endsWith('++');
    const read = ({ offset }) =>
      element(u.slips() && array === data ? u.array([data.type]) : array, cursor ? base : plus(base, offset));
    const masked = (byte) => (u.chance(0.15) ? `(${read(byte)} & ${u.usually(255, 127)})` : read(byte));
    const [operator, cast] = [u.pick(['|', '|', '|', '+', '^']), u.pick(['', '', '', '(uint)', '(uint32)'])];
    const text = u.weighted(
      [
        6,
        () =>
          bytes
            .map((byte) => `(${cast}${masked(byte)}${byte.shift ? ` << ${byte.shift}` : ''})`)
            .join(` ${operator} `),
      ],
      [1, () => bytes.map((byte) => `${masked(byte)} * ${2n ** BigInt(byte.shift % 63)}`).join(' + ')],
      [1, () => bytes.map(masked).reduce((word, byte) => `(${word} << 8) ${operator} ${byte}`)],
    );
    return `((${u.pick(['int', 'int', 'int', 'int32', 'uint32', 'short', 'ushort'])})(${text}))`;
  };
  const cursor = u.local('0', 'int', 'at');
  atWords(u, data, width, (base, i) => {
    const word = u.weighted(
      [6, () => joined(data, base)],
      [1, () => joined(data, `${cursor}++`)],
      [
        2,
        () =>
          `${u.helper('int', `${data.type}[] items, int at`, `return ${joined({ ...data, name: 'items' }, 'at')};`)}(${data.name}, ${base})`,
      ],
      [
        2,
        () => {
          const word = u.local('0', u.pick(['int', 'int', 'uint32']), 'word');
          for (const { offset, shift } of bytes) {
            u.write(`${word} |= ${element(data, plus(base, offset))} << ${shift};`);
            if (u.slips()) u.write(store(u.array(INTEGER_TYPES), plus(base, 1), word));
          }
          return word;
        },
      ],
    );
    u.write(
      u.either(
        () => `total = total * 31 + ${word};`,
        () => store(u.array(INTEGER_TYPES), i, word),
      ),
    );
  });
}

function split(u) {
  const [data, width] = [byteArray(u), u.pick([2, 3, 4, 4, 4, 8])];
  const words = u.newArray(['int32', 'uint32', 'int', 'uint', 'short']);
  const cursor = u.local('0', 'int', 'at');
  const [isHeld, isStepped, isMasked] = [u.chance(0.75), u.chance(0.2), u.chance(0.3)];
  atWords(u, data, width, (base, i) => {
    const word = isHeld
      ? u.local(element(words, i), u.pick(['int', 'int', 'int32', 'uint32']), 'word')
      : element(words, i);
    for (const { offset, shift } of bytesOf(u, width)) {
      const part = shift === 0 ? word : `(${word} >> ${shift})`;
      u.write(
        store(
          data,
          isStepped ? `${cursor}++` : plus(base, offset),
          isMasked ? `(${part} & ${u.usually(255, 127)})` : part,
        ),
      );
      if (u.slips())
        u.write(
          u.pick([`total += ${element(data, base)};`, `${word.replace(/^\(\(int\)(.*)\)$/, '$1')}++;`]),
        );
    }
  });
}

function rotate(u) {
  const [type, bits] = u.pick([
    ['uint32', 32],
    ['uint32', 32],
    ['uint', 64],
    ['uint', 64],
    ['int32', 32],
    ['int', 64],
    ['byte', 8],
    ['ushort', 16],
  ]);
  const data = u.newArray(u.chance(0.7) ? [type] : INTEGER_TYPES);
  const count = u.weighted(
    [5, () => `${u.between(1, bits - 1)}`],
    [1, () => `${u.pick([0, bits, bits + 1])}`],
    [2, () => u.newScalar('shift')],
    [1, () => `(${u.newScalar('shift')} & ${u.usually(bits - 1, 63)})`],
  );
  const rest = u.pick([
    `(${u.near(u.usually(bits, 32, 64))} - ${count})`,
    `(${bits} - ${count})`,
    `(-${count} & ${bits - 1})`,
  ]);
  const [left, right] = u.chance(0.5) ? [count, rest] : [rest, count];
  const hash = u.local(u.scalar('value'), type, 'hash');
  over(u, extent(u, data), (i) => {
    const x = u.local(
      `((int)${hash} ${u.pick(['^', '+'])} ${element(data, i)} * ${u.pick([1, 2654435761])})`,
      u.usually(type, 'int'),
      'x',
    );
    const halves = [`(${x} << ${left})`, `(${u.usually(x, `(${x} + 1)`)} >> ${right})`];
    const rotated = `(${(u.chance(0.5) ? halves : halves.reverse()).join(u.pick([' | ', ' | ', ' ^ ', ' + ']))})`;
    // Without a cast, the bits that were shifted past a narrow type are still there.
    u.write(
      u.pick([
        `${hash} = (${type})${rotated};`,
        `${hash} = (${type})${rotated};`,
        `total += (int)${rotated};`,
        `${data.name}[${i}] = (${data.type})${rotated};`,
      ]),
    );
  });
  return `total + (int)${hash}`;
}

export const wordwise = (u) => u.pick([assemble, assemble, split, rotate])(u);
