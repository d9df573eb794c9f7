// Nests that walk down columns, which `interchange` turns inside out, and nests in which one column reaches into
// another, which it must leave alone.
import { asInteger, NUMBER_TYPES } from './unit';

/** A grid is a flat array with a pitch, or one of two dimensions. Gives its sides, and a maker of its elements. */
function gridOf(u, array, x, y) {
  if (array.shape.length === 2) {
    return {
      width: `${array.name}[0].Length - 1`,
      height: `${array.name}.Length`,
      at: (row = y) => `${array.name}[${row}][${u.chance(0.15) ? `${x} + 1` : x}]`,
    };
  }
  const width = u.local(`8 + (${u.scalar('value')} & 7)`, 'int', 'width');
  const pitch = u.chance(0.4)
    ? width
    : u.local(
        u.pick([`${width} - 1`, `${width} - 1`, `${width} + 1`, `${width} - 3`, '5', u.scalar('step')]),
      );
  const column = () =>
    u.weighted(
      [20, () => x],
      [1, () => `${x} + 1`],
      [1, () => `${width} - 1 - ${x}`],
      [0.5, () => `2 * ${x}`],
    );
  return {
    width,
    height: `${array.name}.Length / (${width} + ${u.pick([1, 1, 0, 9])})`,
    at: (row = y) => `${array.name}[(${row}) * ${pitch} + ${column()}]`,
  };
}

export function columns(u) {
  Object.assign(u.wants, { longArrays: true, overlap: 0.3 });
  const [x, y, sum, scale] = ['x', 'y', 'sum', 'scale'].map((prefix) => u.fresh(prefix));
  const array = u.newArray(NUMBER_TYPES, u.chance(0.2) ? ['', ''] : ['']);
  const { type } = array;
  const [out, weights] = [u.newArray([type]), u.newArray([type])];
  const { width, height, at } = gridOf(u, array, x, y);
  const columnCount = u.local(width, 'int', 'columns');
  const rowCount = u.local(height, 'int', 'rows');
  const first = u.between(0, 1);
  const cell = () => `${out.name}[${u.weighted([9, () => x], [1, () => `${x} + 1`], [0.5, () => '0'])}]`;
  const operand = () =>
    u.pick([
      sum,
      scale,
      `${weights.name}[${y}]`,
      `${weights.name}[${x}]`,
      cell(),
      at(`${y} - ${first}`),
      at('0'),
    ]);
  const mixed = (item) => `(${type})(${item} ${u.pick(['+', '* 3 -', '* 3 +'])} ${operand()})`;
  const step = () =>
    u.weighted(
      [4, () => `${sum} = (${type})(${sum} * 3 + ${mixed(at())});`],
      [2, () => `${cell()} = (${type})(${cell()} + ${mixed(at())});`],
      [5, () => `${at()} = ${mixed(at(`${y} - ${first}`))};`],
      [1, () => `if (${at()} > ${sum}) ${u.pick([sum, cell(), at()])} = ${mixed(at())};`],
      [0.3, () => `total = total * 3 + ${asInteger(at(), type)};`],
    );

  u.write(`for (int ${x} = 0; ${x} < ${columnCount}; ${x}++) {`);
  u.write(`${type} ${scale} = ${u.pick(['2', `${weights.name}[${x}]`, `${weights.name}[0]`, cell()])};`);
  u.write(`${type} ${sum} = ${u.pick(['0', '1', cell(), at('0')])};`);
  if (u.chance(0.3)) u.write(`${cell()} = ${u.pick(['0', scale])};`);
  u.write(`for (int ${y} = ${first}; ${y} < ${rowCount}; ${y}++) {`, step());
  if (u.chance(0.4)) u.write(step());
  u.write('}');
  if (u.chance(0.6)) u.write(`${u.pick([cell(), cell(), at('0')])} = ${sum};`);
  if (u.chance(0.6)) u.write(`total = total * 5 + ${asInteger(u.pick([sum, sum, cell(), scale]), type)};`);
  u.write('}');
  return 'total';
}
