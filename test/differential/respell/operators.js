// Ways to spell operators, updates and steps.
const { isFloating, isInteger, isUnsigned64, promote } = require('../reference/numbers');
const {
  canSwap,
  changes,
  isConstant,
  isLocalScalar,
  isNamed,
  isNumber,
  isPure,
  mentions,
  unitStepOf,
} = require('./effects');
const { text } = require('./print');
const {
  assign,
  binary,
  evaluate,
  hasJump,
  headOf,
  increment,
  integer,
  isConditional,
  mapNodes,
  mapPairs,
  mapStatements,
  nodesOf,
  withChildren,
} = require('./tree');

const MIRRORS = { '<': '>', '>': '<', '<=': '>=', '>=': '<=', '==': '==', '!=': '!=' };
const COMMUTING = { '+': '+', '*': '*', '&': '&', '|': '|', '^': '^' };
const COMPOUND = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'];

/** Swaps the operands of the operators that `table` has, for the operator that it gives. */
function swapping(table) {
  return (body, { chosen }) =>
    mapNodes(body, (node) => {
      const { kind, operator, left, right } = node;
      const swaps =
        kind === 'binary' && operator in table && isNumber(left) && isNumber(right) && canSwap(left, right);
      return swaps && chosen() ? { ...node, operator: table[operator], left: right, right: left } : undefined;
    });
}

/** `value`, which has the type `from`, as it must be written to be assigned to `target`. */
function narrowed(target, value, from) {
  const needsCast = promote(target.type) !== from || !/^(u?(int|long)|float|double)$/.test(target.type);
  return needsCast ? { kind: 'cast', type: target.type, operand: value } : value;
}

/** Gives each step of one the spelling that `respelt` makes of its variable and its sign. */
function stepping(respelt) {
  return (body, { chosen }) =>
    mapNodes(body, (node) => {
      const step = unitStepOf(node);
      return step && chosen() ? respelt(step.counter, step.operator) : undefined;
    });
}

const stepTo = (counter, sum) => assign(counter, narrowed(counter, sum, promote(counter.type)));

/** The value that an update such as `x += e` stores, or undefined if it cannot be written out. */
function updatedValue({ kind, target, operator, value }) {
  if (kind !== 'assign' || operator === '' || !isNumber(target) || !isNumber(value) || !isPure(target))
    return undefined;
  const isShift = operator === '<<' || operator === '>>';
  const mixesSigns = isUnsigned64(target.type) !== isUnsigned64(value.type) && value.kind !== 'literal';
  if (!isShift && (mixesSigns || (isUnsigned64(value.type) && isConstant(value)) || value.value < 0))
    return undefined;
  return narrowed(
    target,
    binary(operator, target, value),
    isShift ? promote(target.type) : promote(target.type, value.type),
  );
}

/** `x += e` as `x = x + e`. */
function expanded(body, { chosen }) {
  return mapNodes(body, (node) => {
    const value = node.kind === 'evaluate' && updatedValue(node.value);
    return value && chosen() ? assign(node.value.target, value) : undefined;
  });
}

/** `x = x + e`, and `x = e + x` where the order cannot be told, as `x += e`. */
function compounded(body, { chosen }) {
  return mapNodes(body, ({ kind, operator, target, value }) => {
    if (kind !== 'assign' || operator !== '' || !isNumber(target) || !isPure(target)) return undefined;
    const sum = value.kind === 'cast' && value.type === target.type ? value.operand : value;
    if (sum.kind !== 'binary' || !COMPOUND.includes(sum.operator)) return undefined;
    const isAlike = isInteger(target.type) ? isInteger(sum.type) : isFloating(sum.type);
    const isSecond =
      sum.operator in COMMUTING && text(sum.right) === text(target) && canSwap(sum.left, sum.right);
    const operand = text(sum.left) === text(target) ? sum.right : isSecond && sum.left;
    return isAlike && operand && chosen()
      ? { ...assign(target, operand, sum.operator).value, type: target.type }
      : undefined;
  });
}

/** `tree` with `replacement` for the index `wanted`, or undefined unless that is an index which is always evaluated. */
function withIndex(tree, wanted, replacement) {
  let count = 0;
  const visit = (node) =>
    withChildren(node, (child, key) => {
      if (isConditional(node, key)) return child;
      if (child !== wanted || key !== 'index') return visit(child);
      count++;
      return replacement;
    });
  const changed = visit(tree);
  return count === 1 ? changed : undefined;
}

/** `a[i] = x; i++;` as `a[i++] = x;`. */
function stepInIndex(body, { chosen }) {
  return mapPairs(body, (node, next) => {
    const { counter, operator } = unitStepOf(next) ?? {};
    const key = headOf(node);
    if (!counter || !key || node.kind === 'return' || changes(node, counter)) return undefined;
    const arms = node.kind === 'if' ? [...node.yes, ...node.no] : [];
    if (mentions(arms, counter) || hasJump(arms, 'break') || hasJump(arms, 'continue')) return undefined;
    const last = nodesOf(node[key]).findLast((part) => isNamed(part, counter));
    const head = last && withIndex(node[key], last, increment(counter, operator));
    return head && chosen() && [{ ...node, [key]: head }];
  });
}

/** `a[i++] = x;` as `a[i] = x; i++;`. */
function stepApart(body, { chosen }) {
  return mapStatements(body, (node) => {
    if (node.kind !== 'evaluate' && node.kind !== 'declare') return undefined;
    const parts = nodesOf(node.value);
    const step = parts.find(({ form, target }) => form === 'postfix' && isLocalScalar(target));
    if (!step || parts.filter((part) => isNamed(part, step.target)).length > 1) return undefined;
    const value = withIndex(node.value, step, step.target);
    return value && chosen() ? [{ ...node, value }, evaluate(step)] : undefined;
  });
}

module.exports = {
  commuted: swapping(COMMUTING),
  compounded,
  expanded,
  mirrored: swapping(MIRRORS),
  stepApart,
  stepByAssignment: stepping((counter, sign) => stepTo(counter, binary(sign, counter, integer(1)))),
  stepByCompound: stepping((counter, sign) => assign(counter, integer(1), sign)),
  stepByPrefix: stepping((counter, sign) => evaluate(increment(counter, sign, 'prefix'))),
  stepFromOne: stepping((counter, sign) =>
    sign === '+' ? stepTo(counter, binary(sign, integer(1), counter)) : undefined,
  ),
  stepInIndex,
  updatedValue,
};
