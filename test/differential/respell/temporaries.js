// Ways that give a part of a statement a variable of its own.
const { TYPES } = require('../reference/numbers');
const {
  acts,
  canTrap,
  isConstant,
  isInvariant,
  isLocalScalar,
  isPure,
  isSigned,
  traps,
} = require('./effects');
const { updatedValue } = require('./operators');
const {
  assign,
  declare,
  headOf,
  isConditional,
  local,
  mapStatements,
  nodesOf,
  scoped,
  withChildren,
} = require('./tree');

/** Moves out in front of each statement the parts that `isWanted` picks, as far as they can overtake what stays. */
function extracting(prefix, isWanted) {
  return (body, { chosen, fresh }) =>
    mapStatements(body, (statement) => {
      const key = headOf(statement);
      if (key === undefined || statement[key] === undefined || statement.modifiers?.length > 0)
        return undefined;
      const declarations = [];
      let [hasActed, mayHaveTrapped] = [false, false];

      function stays(nodes) {
        hasActed ||= nodes.some(acts);
        mayHaveTrapped ||= nodes.some(traps);
      }

      function visit(node, role, parent) {
        if (isConditional(parent, role)) {
          stays(nodesOf(node));
          return node;
        }
        const [couldMove, couldTrap] = [!hasActed, !mayHaveTrapped];
        const copy = withChildren(node, (child, childRole) => visit(child, childRole, node));
        const isValue = role !== 'target' && !node.rank && node.type in TYPES && !isConstant(node);
        if (
          isValue &&
          isWanted(node, role) &&
          couldMove &&
          isPure(copy) &&
          (couldTrap || !canTrap(copy)) &&
          chosen()
        ) {
          const temporary = local(fresh(prefix), node.type);
          declarations.push(declare(temporary, copy));
          mayHaveTrapped = !couldTrap;
          return temporary;
        }
        // A plain store checks its index only once it has the value.
        if (role !== 'target' || parent.operator !== '' || node.kind !== 'index') stays([copy]);
        if (node.kind === 'assign') stays([copy.target]);
        return copy;
      }
      const head = visit(statement[key], key, statement);
      return [...declarations, { ...statement, [key]: head }];
    });
}

function conditions(body, { chosen, fresh }) {
  return mapStatements(body, (node) => {
    if (node.kind !== 'if' || isConstant(node.test) || !chosen()) return undefined;
    const holds = local(fresh('holds'), 'bool');
    return [declare(holds, node.test), { ...node, test: holds }];
  });
}

function limits(body, { chosen, fresh }) {
  return mapStatements(body, (loop) => {
    if (loop.kind !== 'loop' || loop.test === undefined) return undefined;
    const declarations = [];
    const visit = (node) => {
      if (node.kind === 'binary' && node.type === 'bool') return withChildren(node, visit);
      if (
        node.kind === 'name' ||
        !isSigned(node) ||
        isConstant(node) ||
        !isInvariant(node, loop) ||
        !chosen()
      )
        return node;
      const limit = local(fresh('limit'), node.type);
      declarations.push(declare(limit, node));
      return limit;
    };
    const test = visit(loop.test);
    return scoped([...declarations, { ...loop, test }]);
  });
}

/** `i++` as `int next = i + 1; i = next;`, and likewise any other update of a local. */
function steps(body, { chosen, fresh }) {
  return mapStatements(body, ({ kind, value: update }) => {
    const value = kind === 'evaluate' && updatedValue(update);
    if (!value || !isLocalScalar(update.target) || !chosen()) return undefined;
    const next = local(fresh('next'), update.target.type);
    return [declare(next, value), assign(update.target, next)];
  });
}

module.exports = {
  conditions,
  elements: extracting('element', ({ kind }) => kind === 'index'),
  indexes: extracting('index', (_, role) => role === 'index'),
  limits,
  steps,
};
