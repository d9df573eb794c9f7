// What an annotated tree may read, change or trap on. Every answer errs towards leaving the source alone.
const { isFloating, isInteger, isUnsigned64, TYPES } = require('../reference/numbers');
const { nodesOf } = require('./tree');

const OPERATIONS = ['literal', 'cast', 'unary', 'binary', 'ternary'];

const isNumber = ({ type, rank }) => !rank && (isInteger(type) || isFloating(type));
/** Whether it is an integer that widens to `int`. */
const isSigned = ({ type, rank }) => !rank && isInteger(type) && !isUnsigned64(type);
const isInt = ({ type, rank }) => !rank && (type === 'int' || type === 'long');
const isLocalScalar = (node) => node.kind === 'name' && node.isLocal && !node.rank && node.type in TYPES;
const isNamed = (node, { name }) => node.kind === 'name' && node.name === name;
const isLiteral = (node, value) => node.kind === 'literal' && node.value === BigInt(value);
const isOperation = (node) => OPERATIONS.includes(node.kind) || node.isArithmetic === true;
const isConstant = (tree) => nodesOf(tree).every((node) => isOperation(node) || node.isConstant);

/** Whether this node itself, apart from its children, may change something. */
const acts = (node) => ['assign', 'new', 'call'].includes(node.kind) && !node.isArithmetic;

/** Whether this node itself, apart from its children, may trap. */
function traps(node) {
  const { kind, operator, type } = node;
  if (operator === '/' || operator === '%') {
    const divisor = node.right ?? node.value;
    return !isFloating(type) && !(divisor.kind === 'literal' && divisor.value > 0n);
  }
  if (kind === 'index') return !node.isInRange;
  if (kind === 'member') return !node.isLength && !node.isConstant;
  if (kind === 'binary') return type === undefined || type === 'string';
  return kind === 'slice' || (kind !== 'assign' && acts(node));
}

const isPure = (tree) => !nodesOf(tree).some(acts);
const canTrap = (tree) => nodesOf(tree).some(traps);
const isInert = (tree) => isPure(tree) && !canTrap(tree);

const namesIn = (tree) => nodesOf(tree).filter(({ kind }) => kind === 'name');
const mentions = (tree, variable) => namesIn(tree).some((node) => isNamed(node, variable));

/** Whether `tree` assigns or declares a variable of this name. */
const changes = (tree, variable) =>
  nodesOf(tree).some((node) =>
    node.kind === 'declare'
      ? node.name === variable.name
      : node.kind === 'assign' && isNamed(node.target, variable),
  );

const changesMemory = (tree) =>
  nodesOf(tree).some((node) => acts(node) && !(node.kind === 'assign' && isLocalScalar(node.target)));

/** Whether `node` does nothing, and has the same value before, during and after `tree`. */
function isInvariant(node, tree) {
  const isFixed = (part) =>
    part.kind === 'name'
      ? (part.isConstant || part.rank > 0 || isLocalScalar(part)) && !changes(tree, part)
      : isOperation(part) || part.isLength;
  return isInert(node) && nodesOf(node).every(isFixed);
}

/** Whether no program can tell which of the two is evaluated first. */
function canSwap(a, b) {
  if (isPure(a) && isPure(b)) return !canTrap(a) || !canTrap(b);
  return isInvariant(a, b) || isInvariant(b, a);
}

/** Whether the names in `tree` would mean the same inside `body`. */
const canMoveInto = (tree, body) =>
  !nodesOf(body).some((node) => node.kind === 'declare' && mentions(tree, node));

/** For a statement such as `i++` or `i -= 1` on a local integer: the variable, and '+' or '-'. */
function unitStepOf({ kind, value: step }) {
  if (kind !== 'evaluate' || step.kind !== 'assign') return undefined;
  const { target, operator, value } = step;
  const isUnit = (operator === '+' || operator === '-') && isLiteral(value, 1) && value.type === 'int';
  return isUnit && isLocalScalar(target) && isInteger(target.type)
    ? { counter: target, operator }
    : undefined;
}

/** The parts of `for (int counter = first; counter < limit; counter++)`, if nothing else changes those two. */
function countingOf(loop) {
  const { kind, start, test, steps, body } = loop;
  if (kind !== 'loop' || start.length !== 1 || test?.operator !== '<' || test.kind !== 'binary')
    return undefined;
  const { left: counter, right: limit } = test;
  const [{ kind: startKind, name, value: first }] = start;
  const [step, ...others] = steps.filter((node) => changes(node, counter));
  const counts =
    startKind === 'declare' &&
    first !== undefined &&
    isNamed(counter, { name }) &&
    isInt(counter) &&
    isSigned(limit) &&
    others.length === 0 &&
    step !== undefined &&
    unitStepOf(step)?.operator === '+' &&
    !changes(body, counter) &&
    isInvariant(limit, loop);
  return counts ? { counter, first, limit } : undefined;
}

/** The array whose `Length` this is, if it is a variable. */
const measuredBy = ({ kind, isLength, owner }) =>
  kind === 'member' && isLength && owner.kind === 'name' ? owner : undefined;

/** Notes which elements are `isInRange`: each `a[i]` in a loop that counts `i` from a literal up to `a.Length`. */
function markInRange(body) {
  for (const loop of nodesOf(body)) {
    const { counter, first, limit } = countingOf(loop) ?? {};
    const array = first?.kind === 'literal' && first.value >= 0n && measuredBy(limit);
    for (const node of array ? nodesOf(loop.body) : [])
      if (node.kind === 'index' && isNamed(node.array, array) && isNamed(node.index, counter))
        node.isInRange = true;
  }
}

module.exports = {
  acts,
  canMoveInto,
  canSwap,
  canTrap,
  changes,
  changesMemory,
  countingOf,
  isConstant,
  isInert,
  isInt,
  isInvariant,
  isLiteral,
  isLocalScalar,
  isNamed,
  isNumber,
  isPure,
  isSigned,
  markInRange,
  measuredBy,
  mentions,
  traps,
  unitStepOf,
};
