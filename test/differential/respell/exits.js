// Ways to spell how a loop ends: in its condition, by `break` or by `return`.
const { TYPES } = require('../reference/numbers');
const { not } = require('./choices');
const { canMoveInto, isConstant, isInvariant } = require('./effects');
const { TRUE } = require('./loops');
const {
  assign,
  binary,
  branch,
  declare,
  hasJump,
  local,
  mapJumps,
  mapPairs,
  mapStatements,
} = require('./tree');

const BREAK = { kind: 'break' };

const testsFirst = ({ kind, testsLast }) => kind === 'loop' && !testsLast;
const isEndless = ({ test }) => test === undefined || test.value === true;

/** `loop` with `test` checked first in its body, and only `kept` in its head. */
const leaving = (loop, test, kept) => ({
  ...loop,
  test: kept,
  body: [branch(not(test), [BREAK]), ...loop.body],
});
const withoutTest = (loop) =>
  leaving(loop, loop.test, loop.start.length + loop.steps.length === 0 ? TRUE : undefined);

function byBreak(body, { chosen }) {
  return mapStatements(body, (loop) =>
    testsFirst(loop) && !isConstant(loop.test) && chosen() ? withoutTest(loop) : undefined,
  );
}

/** `while (a && b)` as `while (a)`, with a `break` for `b`. */
function partlyByBreak(body, { chosen }) {
  return mapStatements(body, (loop) =>
    testsFirst(loop) && loop.test?.operator === '&&' && chosen()
      ? leaving(loop, loop.test.right, loop.test.left)
      : undefined,
  );
}

function inCondition(body, { chosen }) {
  return mapStatements(body, (loop) => {
    const [first, ...rest] = testsFirst(loop) ? loop.body : [];
    if (first?.kind !== 'if' || first.yes[0]?.kind !== 'break' || first.no.length > 0 || !chosen())
      return undefined;
    const stays = not(first.test);
    return { ...loop, test: isEndless(loop) ? stays : binary('&&', loop.test, stays), body: rest };
  });
}

/** A loop before a `return` does the returning: at each `break`, or if it has none, in place of its test. */
function byReturn(body, { chosen, result }) {
  const last = result === 'void' && body.at(-1)?.kind !== 'return' ? [{ kind: 'return' }] : [];
  const changed = mapPairs([...body, ...last], (loop, exit) => {
    if (!testsFirst(loop) || exit.kind !== 'return' || !canMoveInto(exit, loop) || !chosen())
      return undefined;
    const breaking = hasJump(loop.body, 'break') || isConstant(loop.test) ? loop : withoutTest(loop);
    const returning = { ...breaking, body: mapJumps(breaking.body, 'break', () => exit) };
    return isEndless(returning) ? [returning] : [returning, exit];
  });
  return last.length > 0 && changed.at(-1).kind === 'return' ? changed.slice(0, -1) : changed;
}

/** A search that returns what it finds keeps that in a variable, and breaks. */
function withoutReturn(body, { chosen, fresh, result }) {
  return mapPairs(body, (loop, exit) => {
    if (!testsFirst(loop) || exit.kind !== 'return' || !(result in TYPES) || !hasJump(loop.body, 'return'))
      return undefined;
    if (!isInvariant(exit.value, loop) || !chosen()) return undefined;
    const found = local(fresh('found'), result);
    const inner = mapJumps(loop.body, 'return', ({ value }) => [assign(found, value), BREAK]);
    return [declare(found, exit.value), { ...loop, body: inner }, { kind: 'return', value: found }];
  });
}

module.exports = { byBreak, byReturn, inCondition, partlyByBreak, withoutReturn };
