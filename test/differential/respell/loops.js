// Ways to spell the head of a loop. index.js says what a way is given and what it gives.
const {
  canMoveInto,
  changesMemory,
  countingOf,
  isConstant,
  isInert,
  isInt,
  isLiteral,
  isLocalScalar,
  isNamed,
  isPure,
  isSigned,
  measuredBy,
  mentions,
} = require('./effects');
const {
  assign,
  binary,
  branch,
  declare,
  evaluate,
  hasJump,
  increment,
  integer,
  local,
  mapJumps,
  mapNodes,
  mapPairs,
  mapStatements,
  scoped,
} = require('./tree');

const TRUE = { kind: 'literal', type: 'bool', value: true, text: 'true' };

/** `body`, with `steps` at its end and before each `continue`. */
const stepping = (body, steps) => [...mapJumps(body, 'continue', (jump) => [...steps, jump]), ...steps];

/** A `for` loop as its start and a loop with only a test, or undefined. */
function opened({ kind, start, test = TRUE, steps, body, testsLast }) {
  if (kind !== 'loop' || testsLast || !canMoveInto(steps, body)) return undefined;
  return { start, loop: { kind, start: [], test, steps: [], body: stepping(body, steps) } };
}

function asWhile(body, { chosen }) {
  return mapStatements(body, (node) => {
    const { start, loop } = opened(node) ?? {};
    return loop && chosen() ? scoped([...start, loop]) : undefined;
  });
}

function asDo(body, { chosen }) {
  return mapStatements(body, (node) => {
    const { start, loop } = opened(node) ?? {};
    if (!loop || isConstant(loop.test) || !chosen()) return undefined;
    return scoped([...start, branch(loop.test, [{ ...loop, testsLast: true }])]);
  });
}

/** `foreach` over a row of numbers, as `for`. */
function indexed(body, { chosen, fresh }) {
  return mapStatements(body, ({ kind, item, array, body: inner }) => {
    if (kind !== 'foreach' || array.rank !== 1 || array.type === undefined || !chosen()) return undefined;
    const isVariable = array.kind === 'name' && canMoveInto(array, [item, inner]);
    const view = isVariable ? array : local(fresh('view'), array.type);
    const counter = local(fresh('at'), 'int');
    const loop = {
      kind: 'loop',
      start: [declare(counter, integer(0))],
      test: binary('<', counter, { kind: 'member', owner: view, name: 'Length' }),
      steps: [evaluate(increment(counter))],
      body: [{ ...item, value: { kind: 'index', array: view, index: counter } }, ...inner],
    };
    return isVariable ? loop : scoped([{ ...declare(view, array), sizes: [undefined] }, loop]);
  });
}

/** `while` as `for`: the updates at the end become steps, and a declaration before it the start. */
function gathered(body, { chosen }) {
  const isStep = ({ kind, value }) =>
    kind === 'evaluate' && value.kind === 'assign' && value.operator !== '' && isLocalScalar(value.target);
  const stepped = mapStatements(body, (loop) => {
    if (loop.kind !== 'loop' || loop.testsLast || loop.steps.length > 0 || hasJump(loop.body, 'continue'))
      return undefined;
    const end = loop.body.findLastIndex((node) => !isStep(node) || !canMoveInto(node, loop.body)) + 1;
    return chosen() ? { ...loop, body: loop.body.slice(0, end), steps: loop.body.slice(end) } : undefined;
  });
  return mapPairs(stepped, (first, loop, rest) => {
    const starts =
      first.kind === 'declare' && first.sizes.length + first.modifiers.length === 0 && first.value;
    const fits = loop.kind === 'loop' && loop.start.length === 0 && mentions(loop.steps, first);
    return starts && fits && !mentions(rest, first) && chosen() && [{ ...loop, start: [first] }];
  });
}

/** A loop over all of an array as `foreach`, with a counter beside it if one is still needed. */
function asForeach(body, { chosen, fresh }) {
  return mapStatements(body, (loop) => {
    const { counter, first, limit } = countingOf(loop) ?? {};
    const array = first && isLiteral(first, 0) && measuredBy(limit);
    if (
      array?.rank !== 1 ||
      !isLocalScalar(local('', array.type)) ||
      !canMoveInto(loop.steps, loop.body) ||
      !chosen()
    )
      return undefined;
    const item = local(fresh('item'), array.type);
    const reading = (nodes) =>
      mapNodes(nodes, (node) =>
        node.kind === 'index' && isNamed(node.array, array) && isNamed(node.index, counter)
          ? item
          : undefined,
      );
    // The item is the element only until something is stored, since arrays may overlap.
    let isCurrent = true;
    const inner = loop.body.flatMap((node) => {
      if (!isCurrent) return node;
      if (!changesMemory(node)) return reading([node]);
      isCurrent = false;
      if (node.kind === 'if' && isPure(node.test)) return { ...node, test: reading([node.test])[0] };
      const { kind, target, value, operator, form } = node.kind === 'evaluate' ? node.value : {};
      if (kind !== 'assign' || form || !isPure([target, value])) return node;
      return assign(target, reading([value])[0], operator);
    });
    const head = { kind: 'foreach', item: declare(item), array };
    if (loop.steps.length === 1 && !mentions(inner, counter)) return { ...head, body: inner };
    return scoped([...loop.start, { ...head, body: stepping(inner, loop.steps) }]);
  });
}

/** Gives counting loops the test that `respelt` makes. It holds where `isSafe`, and in a loop that runs at all. */
function retested(isSafe, respelt) {
  return (body, { chosen }) =>
    mapStatements(body, (loop) => {
      const counting = countingOf(loop);
      if (counting === undefined || !chosen()) return undefined;
      const { counter, first, limit } = counting;
      const changed = { ...loop, test: respelt(counter, limit) };
      if (isSafe(counting)) return changed;
      return isInert(first) && isSigned(first) ? branch(binary('<', first, limit), [changed]) : undefined;
    });
}

const notEqual = retested(
  ({ first, limit }) =>
    isLiteral(first, 0) && (limit.isLength || (limit.kind === 'literal' && limit.value >= 0n)),
  (counter, limit) => binary('!=', counter, limit),
);

const lessOrEqual = retested(
  ({ limit }) => limit.isLength || !isInt(limit) || (limit.kind === 'literal' && limit.value >= 0n),
  (counter, limit) => binary('<=', counter, binary('-', limit, integer(1))),
);

module.exports = { asDo, asForeach, asWhile, gathered, indexed, lessOrEqual, notEqual, TRUE };
