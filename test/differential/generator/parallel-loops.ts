// Loops that are marked [Parallel]: independent ones, ones that are so only for some arguments, and ones that only
// look it. The attribute has a line to itself, which is dropped where the compiler refuses the loop.
import { element, lengthOf, small } from './expressions';
import { anyShare } from './parallel-shares';
import { anyTotal } from './parallel-totals';
import { asType, INTEGER_TYPES } from './unit';

export const PARALLEL = '[Parallel]';

/** The head of a loop over about `[0, count)`, and its counter as an integer. */
function headOf(u, count) {
  const type = u.weighted(
    [10, () => 'int'],
    [2, () => 'int32'],
    [1, () => u.pick(['uint', 'uint32', 'short', 'byte'])],
  );
  const name = u.fresh('i');
  const own = (text) => asType(text, type);
  const limit = (text) => (type === 'uint' ? own(text) : text);
  const low = u.weighted([6, () => '0'], [1, () => '1'], [2, () => u.scalar('offset')]);
  const step = u.weighted([7, () => 1], [2, () => u.pick([2, 3, 4, 8])], [1, () => u.scalar('step')]);
  const move = (sign) => `${name} ${sign}= ${limit(step)}`;
  const [start, test, steps] = u.weighted(
    [8, () => [low, `${name} < ${limit(count)}`, [move('+')]]],
    [1, () => [low, `${name} <= ${limit(`(${count} - 1)`)}`, [move('+')]]],
    [0.7, () => [low, `${name} != ${limit(count)}`, [move('+')]]],
    [type === 'int' && 1, () => [low, `${name} + ${step} <= ${count}`, [move('+')]]],
    [0.7, () => [low, `${name} < ${limit(count)} && ${name} < ${limit(u.scalar('size'))}`, [move('+')]]],
    [2, () => [`(${count} - 1)`, `${name} ${u.pick(['>=', '>'])} ${limit(low)}`, [move('-')]]],
    [0.5, () => [u.scalar('low'), `${name} ${u.pick(['<', '<='])} ${limit(u.scalar('high'))}`, [move('+')]]],
  );
  const counters = [type === 'uint' ? `((int)${name})` : name];
  const results = [];
  if (u.chance(0.2)) {
    const follower = u.local(u.pick(['0', u.scalar('offset')]), u.pick(['int', 'int', 'int32', 'byte']), 'j');
    steps.push(`${follower} += ${u.pick([small(u), 64, u.scalar('step')])}`);
    counters.push(follower);
    results.push(follower);
  }
  const declaration = `${type} ${name} = ${own(start)}`;
  const isOutside = u.chance(0.15);
  if (isOutside) {
    u.write(`${declaration};`);
    results.push(counters[0]);
  }
  return {
    text: `for (${isOutside ? '' : declaration}; ${test}; ${steps.join(', ')}) {`,
    counters,
    step,
    results,
  };
}

function oneLoop(u, source, target) {
  const count = u.weighted(
    [5, () => u.newScalar('size')],
    [3, () => lengthOf(u.pick([source, source, target]))],
    [1, () => `(${lengthOf(source)} / ${u.pick([2, 4, 8])})`],
    [0.7, () => u.field(u.scalar('size'))],
    [0.5, () => `(${element(u.pick([source, target]), '0')} & 15)`],
  );
  const { text, counters, step, results } = headOf(u, count);
  const [i] = counters;
  const input = (x = '0') =>
    u.weighted(
      [5, () => element(source, u.pick([i, i, x, `${i} + ${x}`]))],
      [2, () => `(${i} * 7 + ${x} + 1)`],
      [1, () => element(source, u.pick(['0', `(${i} & 3)`, `${count} - 1 - ${i}`]))],
      [0.4, () => `(100 / ${element(source, i)})`],
    );
  const loop = { i, counter: () => u.pick(counters), count, step, source, target, input };
  const tasks = Array.from({ length: u.pick([1, 1, 1, 2, 2, 3]) }, () =>
    (u.chance(0.6) ? anyShare : anyTotal)(u, loop),
  );

  u.write(PARALLEL, text);
  for (const { body } of tasks) {
    u.weighted(
      [12, () => undefined],
      [1, () => u.write(`if ((${input()} & 3) == 1) continue;`)],
      [0.7, () => u.write(`if (${input()} == ${small(u)}) throw new DataException($"at {${i}}");`)],
    );
    body();
  }
  u.write('}');
  for (const result of [...results, ...tasks.flatMap((task) => task.result ?? [])])
    u.write(`total = total * 1000003 + ${result};`);
}

/** `source`, with the attribute before one loop that was not written for it but has no plain obstacle. */
export function withParallel(u, source) {
  const lines = source.split('\n');
  const candidates = [...lines.keys()].filter((at) => {
    const [, indent] = /^( +)for \(.*\{$/.exec(lines[at]) ?? [];
    return indent && !/return|break|total \*/.test(lines.slice(at, lines.indexOf(`${indent}}`, at)).join());
  });
  if (candidates.length === 0) return source;
  const at = u.pick(candidates);
  return lines.toSpliced(at, 0, lines[at].replace(/for.*/, PARALLEL)).join('\n');
}

export function parallelLoop(u) {
  Object.assign(u.wants, { overlap: 0.25, reducesOnlyBins: true });
  const source = u.newArray(INTEGER_TYPES);
  const target = u.newArray(u.chance(0.6) ? [source.type] : [...INTEGER_TYPES, 'byte'], [''], 'out');
  if (u.chance(0.85) || source.type !== target.type) return oneLoop(u, source, target);
  const pass = u.fresh('pass');
  u.write(`for (int ${pass} = 0; ${pass} < 3; ${pass}++) {`);
  oneLoop(u, source, target);
  const [from, to] = [source.name, target.name];
  u.write(u.pick([`(${from}, ${to}) = (${to}, ${from});`, `${from} = ${to};`, `${to} = ${to}[1..];`]), '}');
}
