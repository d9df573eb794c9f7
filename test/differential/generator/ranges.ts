// Arithmetic that is right in a narrow type only as long as its range is known, and that range at the very edge.
import { limitsOf } from '../reference/numbers';
import { constant, element, lengthOf } from './expressions';
import { extent, over, store } from './plain-loops';
import { INTEGER_TYPES, NARROW_TYPES } from './unit';

const ORDERS = ['<', '<=', '>', '>=', '==', '!='];
const literal = (value) => (value < 0n ? `(${value})` : `${value}`);
const slightly = (u) => BigInt(u.pick([0, 0, 0, 1, 1, -1]));

/** Writes something that shows the high bits of `value`, the sign among them. */
function expose(u, value, i, edge) {
  const target = u.array(INTEGER_TYPES);
  u.write(
    u.either(
      () => `total += ${value};`,
      () =>
        `if (${value} ${u.pick(ORDERS)} ${u.either(
          () => literal(edge + slightly(u)),
          () => '0',
          () => u.newScalar('high', 'int'),
        )}) total++;`,
      () => `total += ${value} ${u.pick(ORDERS)} ${element(target, i)} ? 1 : 0;`,
      () => store(target, i, `(${value} ${u.pick(['>> 1', '>> 8', '>> 16', '/ 2', '/ 255', '% 7'])})`),
      () => store(target, i, u.pick([`min(${value}, 255)`, `max(${value}, 0)`, `(abs(${value}) >> 1)`])),
    ),
  );
}

/** An element and an operand that together come to the end of 8, 16 or 32 bits, or one past it. */
function atEdge(u) {
  const data = u.newArray(NARROW_TYPES, [''], 'edges');
  const side = u.chance(0.7) ? 1 : 0;
  const edge = limitsOf(u.pick(NARROW_TYPES))[side];
  const furthest = limitsOf(data.type)[side];
  const operator = furthest !== 0n && u.chance(0.3) ? '*' : u.pick(['+', '+', '-']);
  const bound =
    { '+': edge - furthest, '-': furthest - edge, '*': edge / (furthest || 1n) }[operator] + slightly(u);
  const span = BigInt(u.pick([0, 1, 100]));
  const [low, high] = (operator === '-') === (side === 1) ? [bound, bound + span] : [bound - span, bound];
  // The argument is a small number, so the operand lies on, inside or just outside the range that is tested.
  const operand = u.local(`(${literal(bound)} + ${u.newScalar('slip', 'int')})`, 'int', 'operand');
  const isInside = `${operand} >= ${literal(low)} ${u.usually('&&', '||')} ${operand} <= ${literal(high)}`;
  const guard = u.pick(['return', 'return', 'round', 'inside', 'clamp', 'constant', 'none']);
  if (guard === 'return')
    u.write(`if (${operand} < ${literal(low)} || ${operand} > ${literal(high)}) return -1;`);
  if (guard === 'clamp') u.write(`${operand} = min(max(${operand}, ${literal(low)}), ${literal(high)});`);
  if (guard === 'round') u.write(`if (${isInside}) {`);
  over(u, extent(u, data), (i) => {
    if (guard === 'inside') u.write(`if (${isInside}) {`);
    const value = `(${element(data, i)} ${operator} ${guard === 'constant' ? literal(bound) : operand})`;
    expose(u, u.chance(0.3) ? u.local(value) : value, i, edge);
    if (guard === 'inside') u.write('}');
    if (u.slips()) u.write(`${operand}${u.pick(['++', '--'])};`);
  });
  if (guard === 'round') u.write('}');
}

/** Sums and differences of elements, under tests that bound them or only seem to. */
function combined(u) {
  const a = u.newArray(NARROW_TYPES, [''], 'edges');
  const b = u.newArray(u.chance(0.7) ? [a.type] : NARROW_TYPES, [''], 'edges');
  const edge = limitsOf(u.chance(0.6) ? a.type : u.pick(NARROW_TYPES))[1];
  if (u.chance(0.2)) u.write(`if (${lengthOf(a)} > ${u.pick([127, 128, 255, 256, 257])}) return -1;`);
  over(u, extent(u, a), (i) => {
    const [x, y] = [a, b].map((array) => u.local(element(array, i), u.pick(['int', array.type])));
    const half = literal(edge / 2n + slightly(u));
    const test = u.pick([
      '',
      '',
      `${x} ${u.pick(ORDERS)} ${y}`,
      `${x} <= ${half} && ${y} <= ${half}`,
      `${x} <= ${literal(edge + slightly(u))} - ${y}`,
      `${x} >= 0`,
    ]);
    if (test) u.write(`if (${test}) {`);
    if (test && u.chance(0.3)) u.write('total--;', '} else {');
    const value = u.pick([
      `${x} + ${y}`,
      `${x} + ${y} + 1`,
      `${x} - ${y}`,
      `${x} * ${y}`,
      `${x} + ${i}`,
      `${x} * ${i}`,
      `-${x}`,
      `abs_diff(${x}, ${y})`,
    ]);
    expose(u, `(${value})`, i, edge);
    if (test) u.write('}');
  });
}

/** Casts from floating point, which saturate. */
function saturating(u) {
  const data = u.newArray(['float', 'double'], [''], 'edges');
  const type = u.pick([...INTEGER_TYPES, 'int32', 'uint']);
  const target = u.newArray(u.weighted([6, () => [type]], [2, () => INTEGER_TYPES], [2, () => [data.type]]));
  const bound = () =>
    u.pick([
      '0',
      '(-1)',
      '255',
      '256',
      '32767',
      '2147483647',
      '2147483648',
      '(-2147483649)',
      '9223372036854775807',
    ]);
  over(u, extent(u, data), (i) => {
    const x = u.fresh('x');
    u.write(
      `${data.type} ${x} = ${data.name}[${i}]${u.pick(['', '', '', ' + 0.5f', ' * 255', ' * 0.5f', ` / ${u.scalar('value')}`])};`,
    );
    // NaN passes a test that is written as a denial, and both `min` and `max` keep it.
    const test = u.pick([
      '',
      '',
      '',
      `${x} == ${x}`,
      `${x} >= ${bound()} && ${x} <= ${bound()}`,
      `!(${x} < ${bound()} || ${x} > ${bound()})`,
    ]);
    const cast = `((${type})${u.pick([x, x, x, `(-${x})`, `abs(${x})`, `min(max(${x}, ${bound()}), ${bound()})`, `(float)${x}`])})`;
    const use = u.pick([
      `${target.name}[${i}] = (${target.type})${cast};`,
      `total = total * 3 + (int)${cast};`,
      `${target.name}[${u.usually(`(int)${cast} & 3`, `(int)${cast}`)}]++;`,
    ]);
    u.write(test ? `if (${test}) ${use}` : use);
  });
}

/** Division by what does not change in the loop. A zero must trap only where the division is reached. */
function dividing(u) {
  const data = u.newArray(INTEGER_TYPES, [''], u.pick(['a', 'edges']));
  const isUnsigned = u.chance(0.25);
  const divisor = u.newScalar(
    'divisor',
    isUnsigned ? 'uint' : u.pick(['int', 'int', 'int', ...NARROW_TYPES]),
  );
  if (u.chance(0.3)) u.write(`if (${divisor} ${u.pick(['== 0', '<= 0', '< 0', '> 65535'])}) return -1;`);
  over(u, extent(u, data), (i) => {
    const item = element(data, i);
    const dividend = u.pick([
      item,
      item,
      item,
      i,
      `(${item} * ${constant(u)})`,
      `(total + ${item})`,
      `(-${item})`,
    ]);
    const by = isUnsigned ? divisor : u.usually(divisor, lengthOf(data), element(u.array(NARROW_TYPES), 0));
    const value = () => `((int)(${isUnsigned ? '(uint)' : ''}${dividend} ${u.pick(['/', '%'])} ${by}))`;
    const use = u.either(
      () => store(u.array(INTEGER_TYPES), i, value()),
      () => `total = ${value()} + 3 * ${value()} + (total >> 1);`,
      () => `${u.array(INTEGER_TYPES).name}[${value()}]++;`,
    );
    if (u.chance(0.2)) u.write(store(u.array(INTEGER_TYPES), i, i));
    u.write(u.chance(0.25) ? `if (${u.pick([`${item} > 2`, `${by} != 0`])}) ${use}` : use);
    if (u.slips()) u.write(`${divisor}--;`);
  });
}

export const ranging = (u) => u.pick([atEdge, atEdge, combined, combined, saturating, dividing])(u);
