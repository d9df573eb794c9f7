// Ways to spell a choice.
const { isInteger, TYPES } = require('../reference/numbers');
const {
  canMoveInto,
  changes,
  isConstant,
  isInert,
  isInt,
  isLocalScalar,
  isPure,
  isSigned,
} = require('./effects');
const { text } = require('./print');
const {
  assign,
  binary,
  branch,
  integer,
  isLoop,
  local,
  mapNodes,
  mapStatements,
  ternary,
} = require('./tree');

const OPPOSITES = { '==': '!=', '!=': '==', '<': '>=', '>=': '<', '>': '<=', '<=': '>' };

function not(test) {
  const { kind, operator, left, right } = test;
  if (kind === 'unary' && operator === '!') return test.operand;
  // With NaN, an order and its opposite both fail.
  const isOrdered = () => [left, right].every(({ type }) => isInteger(type));
  if (kind === 'binary' && operator in OPPOSITES && (operator === '==' || operator === '!=' || isOrdered()))
    return { ...test, operator: OPPOSITES[operator] };
  return { kind: 'unary', operator: '!', operand: test, type: 'bool' };
}

function negated(body, { chosen }) {
  return mapNodes(body, (node) =>
    (node.kind === 'if' || node.kind === 'ternary') && chosen()
      ? { ...node, test: not(node.test), yes: node.no, no: node.yes }
      : undefined,
  );
}

/** `continue` in place of the `if` that ends the body of a loop. */
function withContinue(body, { chosen }) {
  return mapStatements(body, (loop) => {
    const last = isLoop(loop) ? loop.body.at(-1) : undefined;
    if (last?.kind !== 'if' || !chosen()) return undefined;
    const skip = branch(not(last.test), [...last.no, { kind: 'continue' }]);
    return { ...loop, body: [...loop.body.slice(0, -1), skip, ...last.yes] };
  });
}

/** An `if` round the rest of the body, in place of `continue`. */
function withoutContinue(body, { chosen }) {
  return mapStatements(body, (loop) => {
    const skips = ({ kind, yes, no }) => kind === 'if' && no.length === 0 && yes.at(-1)?.kind === 'continue';
    const at = isLoop(loop) ? loop.body.findIndex(skips) : -1;
    if (at < 0 || !chosen()) return undefined;
    const { test, yes } = loop.body[at];
    return {
      ...loop,
      body: [...loop.body.slice(0, at), branch(not(test), loop.body.slice(at + 1), yes.slice(0, -1))],
    };
  });
}

/** Whether it makes no difference if `test` is evaluated before `target` or after. */
const isSettled = (target, test) =>
  isLocalScalar(target)
    ? !changes(test, target)
    : target.kind === 'index' &&
      target.type in TYPES &&
      isInert([target.array, target.index]) &&
      isPure(test);

const as = (type, operand) => (operand.type === type ? operand : { kind: 'cast', type, operand });

function asTernary(body, { chosen, result }) {
  return mapStatements(body, ({ kind, test, yes, no }) => {
    if (kind !== 'if' || yes.length !== 1 || no.length > 1 || !chosen()) return undefined;
    if (result in TYPES && yes[0].kind === 'return' && no[0]?.kind === 'return')
      return { kind: 'return', value: ternary(test, as(result, yes[0].value), as(result, no[0].value)) };
    const arms = [...yes, ...no].map((node) => (node.kind === 'evaluate' ? node.value : node));
    const [first, second] = arms;
    const { target, operator, value } = first;
    if (!arms.every((arm) => arm.kind === 'assign') || !isSettled(target, test)) return undefined;
    const choice = (other) => assign(target, ternary(test, as(target.type, value), as(target.type, other)));
    if (second)
      return !operator && !second.operator && text(second.target) === text(target)
        ? choice(second.value)
        : undefined;
    if (!isLocalScalar(target)) return undefined;
    if (operator === '') return choice(target);
    const hasNeutralZero = ['+', '-', '|', '^'].includes(operator) && isSigned(target) && isSigned(value);
    return hasNeutralZero ? assign(target, ternary(test, value, integer(0)), operator) : undefined;
  });
}

function asIf(body, { chosen }) {
  return mapStatements(body, (node) => {
    const isAssignment = node.kind === 'evaluate' && node.value.kind === 'assign';
    const { kind, test, yes, no, type, rank } = (isAssignment ? node.value : node).value ?? {};
    // Each arm must come to the same value without passing through the type of the whole.
    if (kind !== 'ternary' || rank || !(type in TYPES) || isConstant(test)) return undefined;
    if (!(yes.type === no.type || (isSigned(yes) && isSigned(no))) || !chosen()) return undefined;
    const choose = (make) => branch(test, [make(yes)], [make(no)]);
    if (node.kind === 'return') return choose((value) => ({ kind: 'return', value }));
    if (
      node.kind === 'declare' &&
      node.type in TYPES &&
      node.modifiers.length === 0 &&
      canMoveInto(node.value, node)
    )
      return [{ ...node, value: undefined }, choose((value) => assign(local(node.name, node.type), value))];
    const { target, operator } = node.value;
    if (!isAssignment || !isSettled(target, test) || (operator !== '' && !isLocalScalar(target)))
      return undefined;
    return choose((value) => assign(target, value, operator));
  });
}

/** `min` and `max` of integers as `?:`. */
function extremesByChoice(body, { chosen }) {
  return mapNodes(body, ({ isArithmetic, name, args }) => {
    if (!isArithmetic || (name !== 'min' && name !== 'max')) return undefined;
    if (!args.every(isSigned) || !args.some(isInt) || !isPure(args) || !chosen()) return undefined;
    return { ...ternary(binary(name === 'min' ? '<' : '>', ...args), ...args), type: 'int' };
  });
}

module.exports = { asIf, asTernary, extremesByChoice, negated, not, withContinue, withoutContinue };
