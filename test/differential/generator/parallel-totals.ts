// Reductions in a parallel loop, and updates that only look like one. Each function declares what it needs before
// the loop, and gives `{ body, result }`.
import { element, small } from './expressions';
import { asInteger, asType, INTEGER_TYPES } from './unit';

/** An update of `place`, of an integer `type`, by `operator`. Some that slip depend on the order. */
function combine(u, place, type, operator, value) {
  const [old, own] = [asInteger(place, type), `(${type})${value}`];
  const assign = (text) => `${place} = (${type})(${text});`;
  if (operator === 'min' || operator === 'max') {
    const order = operator === 'min' ? u.pick(['<', '<=']) : u.pick(['>', '>=']);
    const taken = u.usually(own, value, `(${value} & 7)`);
    return u.either(
      () => assign(`${operator}(${place}, ${type === 'uint' ? own : taken})`),
      () => `${place} = Math.${operator === 'min' ? 'Min' : 'Max'}(${own}, ${place});`,
      () => `if (${taken} ${order} ${place}) ${place} = ${own};`,
      () => `${place} = ${taken} ${order} ${place} ? ${own} : ${place};`,
    );
  }
  const operand = operator === '*' ? `(${value} | 1)` : value;
  const narrow = u.pick(['byte', 'int32', 'sbyte']);
  if (u.slips())
    return assign(
      u.pick([
        `${value} - ${old}`,
        `${old} * 3 + ${value}`,
        `(${narrow})(${old} ${operator} ${operand})`,
        `${old} + ${old} + ${value}`,
        value,
      ]),
    );
  return u.weighted(
    [4, () => `${place} ${operator}= (${type})${operand};`],
    [2, () => assign(`${operand} ${operator} ${old}`)],
    [operator === '+' && 3, () => `${place}${u.pick(['++', '--', ` -= ${own}`])};`],
  );
}

const anyOperator = (u) => u.pick(['+', '+', '+', '*', '&', '|', '^', 'min', 'max']);

/** One or two updates, perhaps under a test or in a loop. They give their value to `update`. */
function updates(u, { input, i }, update) {
  const operator = anyOperator(u);
  for (let count = u.pick([1, 1, 2]); count > 0; count--) {
    const [own, x] = [u.usually(operator, anyOperator(u)), u.fresh('x')];
    u.write(
      u.weighted(
        [4, () => update(own, input())],
        [2, () => `if ((${input()} & ${small(u)}) != 0) { ${update(own, input())} }`],
        [1, () => `for (int ${x} = 0; ${x} < (${i} & 3); ${x}++) { ${update(own, input(x))} }`],
      ),
    );
  }
}

function variable(u, loop) {
  const start = u.pick(['0', '1', '(-1)', u.scalar('value')]);
  const isField = u.chance(0.15);
  const type = isField ? 'int' : u.pick([...INTEGER_TYPES, 'int', 'int']);
  const name = isField ? u.field(start) : u.local(start, type, 'sum');
  const through = (operator, value) =>
    `${u.helper('void', `ref ${type} x, int value`, combine(u, 'x', type, operator, 'value'))}(ref ${name}, ${value});`;
  const body = () => {
    updates(u, loop, (operator, value) =>
      u.chance(0.1) ? through(operator, value) : combine(u, name, type, operator, value),
    );
    if (u.slips())
      u.write(
        u.pick([
          `if (${name} > 9) continue;`,
          `${loop.target.name}[${loop.i}] = (${loop.target.type})${name};`,
        ]),
      );
  };
  return { body, result: asInteger(name, type) };
}

function flag(u, { input }) {
  const [name, test] = [u.fresh('flag'), `(${input()} & 7) == 1`];
  u.write(`bool ${name} = ${u.scalar('value')} > 1;`);
  const line = u.pick([
    `${name} |= ${test};`,
    `${name} &= ${test};`,
    `${name} ^= ${test};`,
    `${name} = ${name} || ${test};`,
    `if (${test}) ${name} = true;`,
    `if (${test}) ${name} = !${name};`,
    `${name} = ${test};`,
  ]);
  return { body: () => u.write(line), result: `(${name} ? 1 : 0)` };
}

/** Sums of bytes are exact, so their order cannot show. Of extremes, the order shows in zeros and NaNs. */
function real(u, { i, input }) {
  const [name, type] = [u.fresh('real'), u.pick(['float', 'double'])];
  u.write(`${type} ${name} = ${u.pick(['0', '1', '-5'])};`);
  if (u.chance(0.4) && !u.arrays.some((array) => array.name.startsWith('edges'))) {
    u.attributes.run = '[FastMath] ';
    return {
      body: () => u.write(`${name} ${u.pick(['+=', '-='])} (byte)${input()};`),
      result: `(int)${name}`,
    };
  }
  if (u.attributes.run)
    return { body: () => u.write(`${name} = max(${name}, (byte)${input()});`), result: `(int)${name}` };
  const item = `${u.newArray([type], [''], 'edges').name}[${i}]`;
  const line = u.pick([
    `${name} = ${u.pick(['min', 'max'])}(${name}, ${item});`,
    `if (${item} ${u.pick(['<', '>', '<=', '>='])} ${name}) ${name} = ${item};`,
    `${name} = ${name} ${u.pick(['<', '>'])} ${item} ? ${name} : ${item};`,
    `${name} += ${item};`,
  ]);
  return {
    body: () => u.write(line),
    result: `(int)(${name} * 8) * 3 + (${name} != ${name} ? 2 : 1 / ${name} < 0 ? 1 : 0)`,
  };
}

/** An array parameter that is reduced into has the role `bins`. */
function histogram(u, loop) {
  const [type, isLocal] = [u.pick(INTEGER_TYPES), u.chance(0.3)];
  const bins = isLocal
    ? { name: u.fresh('counts'), type }
    : u.newArray([type], [u.pick(['', '', 8])], 'bins');
  if (isLocal) u.write(`${type}[8] ${bins.name};`, `${bins.name}[1] = ${asType(u.scalar('value'), type)};`);
  const at = () => u.pick([`${loop.input()} & 7`, `${loop.input()} & 3`, `${loop.i} % 3`, '0', loop.input()]);
  const body = () => {
    updates(u, loop, (operator, value) =>
      combine(u, `${bins.name}[${at()}]`, type, operator, u.usually(value, element(bins, '1'))),
    );
  };
  return { body, result: isLocal ? [0, 1, 2, 7].map((k) => element(bins, k)).join(' * 31 + ') : undefined };
}

export const anyTotal = (u, loop) =>
  u.pick([variable, variable, variable, histogram, histogram, flag, real])(u, loop);
