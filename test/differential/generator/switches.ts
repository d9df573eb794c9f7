// `switch`, patterns, enums and `throw`: what their tests prove of an index, and where they jump.
import {
  condition,
  constant,
  element,
  integer,
  lengthOf,
  likelyArray,
  outside,
  touch,
  variable,
} from './expressions';
import { access, jump, statement } from './statements';
import { INTEGER_TYPES } from './unit';

const thrown = (u, text = '"no"') => `throw new ${u.pick(['Argument', 'InvalidData'])}Exception(${text})`;

/** Distinct constants, mostly dense. */
function cases(u, count) {
  let next = u.pick([0, 0, 0, 1, -2, 5]);
  return Array.from({ length: count }, () => {
    next += u.chance(0.85) ? 1 : u.pick([2, 3, 40]);
    return next - 1;
  });
}

const subjectOf = (u, operand) => `((int)${operand()}${u.pick(['', '', ' & 7', ' % 9', ' & 15'])})`;

function switchExpression(u, operand) {
  const isTable = u.chance(0.5);
  const value = () => (isTable ? u.pick([u.between(0, 3), u.between(0, 3), constant(u)]) : operand());
  const arms = cases(u, isTable ? u.between(6, 10) : u.between(1, 3)).map(
    (key) => `${key} => (int)${value()}`,
  );
  if (!isTable && u.chance(0.5))
    arms.push(`${u.pick(['< 0', '>= 4 and < 9', 'not 5', '> 1000 or < -3'])} => (int)${value()}`);
  if (u.chance(0.93)) arms.push(`_ => ${u.chance(0.9) ? `(int)${value()}` : thrown(u)}`);
  return `(${subjectOf(u, operand)} switch { ${arms.join(', ')} })`;
}

function switchStatement(u) {
  const at = u.local(subjectOf(u, () => integer(u, 1)));
  const keys = cases(u, u.between(2, 5));
  const table = u.newArray(INTEGER_TYPES, [Math.max(1, keys.at(-1) + u.pick([0, 1, 1]))]);
  const labels = keys.map((key) => `case ${key}${u.chance(0.15) ? ` when ${condition(u)}` : ''}:`);
  if (u.chance(0.4))
    labels.push(`case >= ${u.usually(0, -1)} and ${u.usually('<', '<=')} ${table.shape[0]}:`);
  if (u.chance(0.7)) labels.splice(u.between(0, labels.length), 0, 'default:');
  u.write(`switch (${at}) {`);
  while (labels.length > 0) {
    u.write(`${labels.splice(0, u.pick([1, 1, 2])).join(' ')} {`);
    u.weighted(
      [3, () => touch(u, `${table.name}[${u.near(at)}]`, table.type)],
      [2, () => statement(u)],
      [1, () => u.write(`${at} ${u.pick(['+=', '-='])} 3;`)],
      [1, () => u.write(`if (${condition(u)}) ${jump(u)}`, 'total++;')],
    );
    u.write(u.weighted([6, () => 'break;'], [2, () => jump(u)], [0.5, () => `${thrown(u)};`]), '}');
  }
  u.write('}');
  if (u.chance(0.4)) touch(u, `${table.name}[${at}]`, table.type);
}

/** An enum holds any value of its type, and not only those of its members. */
function enumeration(u) {
  const members = ['A', 'B', 'C', 'D'];
  const type = u.record('enum', () => [members.join(', ')]);
  const [kind, table] = [u.fresh('kind'), u.newArray(INTEGER_TYPES, [members.length])];
  u.write(`${type} ${kind} = (${type})${subjectOf(u, () => variable(u))};`);
  const test = u.pick([
    'true',
    `${kind} <= ${type}.D`,
    `${kind} != ${type}.A`,
    `(${kind} is ${type}.B or ${type}.D)`,
  ]);
  const arms = members.map((member, i) => `${type}.${member} => ${3 - i}`).join(', ');
  u.write(`if (${test}) total += ${element(table, u.pick([`(int)${kind}`, `${kind} switch { ${arms} }`]))};`);
}

function throwingGuard(u) {
  const [array, at] = [likelyArray(u), u.local(variable(u))];
  const [fails, exception] = [outside(u, at, lengthOf(array)), thrown(u, `$"at {${at}}"`)];
  u.write(
    u.either(
      () => `if (${fails}) ${exception};`,
      () => `total += ${fails} ? ${exception} : 1;`,
      () =>
        `if (${fails}) ${u.helper('void', 'int at', `${u.usually('', 'if (at > 0) ')}${thrown(u)};`)}(${at});`,
    ),
  );
  access(u, array, at);
}

export const SWITCHES = {
  statements: [switchStatement, switchStatement, enumeration, throwingGuard],
  operators: [switchExpression],
};
