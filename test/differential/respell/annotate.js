// Notes on each expression its `type` and `rank`, and on each name whether it `isLocal` and whether it `isConstant`.
// A type that is not known stays undefined, and no way of spelling that depends on it is used there.
const { isFloating, isInteger, isUnsigned64, promote } = require('../reference/numbers');
const { isConstant } = require('./effects');
const { BODIES, CHILDREN, isLoop } = require('./tree');

const TRUTHS = ['&&', '||', '==', '!=', '<', '<=', '>', '>='];
const LIKE_OPERANDS = ['abs', 'min', 'max', 'abs_diff'];
const TO_INTEGER = ['floor', 'ceil', 'round', 'length', 'GetLength'];
const TO_FLOATING = ['sqrt', 'exp', 'log', 'sin', 'cos'];

const scalar = (type) => ({ type, rank: 0 });

function combined(...operands) {
  if (operands.every(({ type }) => type === 'bool')) return 'bool';
  if (!operands.every(({ type }) => isInteger(type) || isFloating(type) || type === 'char')) return undefined;
  const type = promote(...operands.map((operand) => operand.type));
  // A `uint` constant gives way to what may be negative.
  const isSettled = (operand) => isUnsigned64(operand.type) && !isConstant(operand);
  return type !== 'uint' || operands.some(isSettled) ? type : undefined;
}

/** Annotates the functions among `members`, in place. */
function annotate(members) {
  const scopeOf = (declarations, outer) =>
    new Map([...outer, ...declarations.map((node) => [node.name, node])]);
  const file = scopeOf(members, []);
  const memberOf = (owner, name) =>
    file.get(owner.type ?? owner.name)?.members?.find((node) => node.name === name);
  const typeOf = (declaration) => ({
    type: declaration?.kind === 'record' ? undefined : declaration?.type,
    rank: declaration?.sizes?.length ?? 0,
  });

  const TYPE_OF = {
    literal: ({ type }) => scalar(type),
    new: ({ type }) => scalar(type),
    cast: ({ type }) => scalar(type),
    name({ name }, scope) {
      const declaration = scope.get(name);
      return {
        ...typeOf(declaration),
        isLocal: declaration?.isLocal === true,
        isConstant: declaration?.modifiers?.includes('const') === true && declaration.sizes.length === 0,
      };
    },
    member({ owner, name }) {
      if (owner.rank > 0) return { ...scalar('int'), isLength: true };
      const declaration = memberOf(owner, name);
      return { ...typeOf(declaration), isConstant: declaration?.modifiers.includes('const') === true };
    },
    call({ owner, name, args }, scope) {
      const declaration = owner ? memberOf(owner, name) : scope.get(name);
      if (declaration) return typeOf(declaration);
      const pure = (type) => ({ ...scalar(type), isArithmetic: true });
      if ((owner ?? args[0])?.rank > 0 && TO_INTEGER.includes(name))
        return { ...pure('int'), isLength: true };
      const type = owner ? undefined : combined(...args);
      if (type && LIKE_OPERANDS.includes(name)) return pure(type);
      if (type && TO_FLOATING.includes(name)) return pure(type === 'float' ? type : 'double');
      return type && TO_INTEGER.includes(name) ? pure('int') : scalar(undefined);
    },
    index: ({ array: { type, rank } }) => (rank > 0 ? { type, rank: rank - 1 } : scalar(undefined)),
    slice: ({ array: { type, rank } }) => ({ type, rank }),
    unary: ({ operand }) => scalar(combined(operand)),
    binary({ operator, left, right }) {
      if (TRUTHS.includes(operator)) return scalar('bool');
      return scalar(operator === '<<' || operator === '>>' ? combined(left) : combined(left, right));
    },
    ternary: ({ yes, no }) => ({ type: yes.type === no.type ? yes.type : combined(yes, no), rank: yes.rank }),
    assign: ({ target }) => scalar(target.type),
  };

  function visit(node, outer) {
    const scope = isLoop(node) ? new Map(outer) : outer;
    for (const key of CHILDREN[node.kind]) {
      const child = node[key];
      if (Array.isArray(child)) {
        const inner = BODIES[node.kind]?.includes(key) ? new Map(scope) : scope;
        for (const item of child) visit(item, inner);
      } else if (child) visit(child, scope);
    }
    if (node.kind === 'declare') {
      const { type, rank = 0 } = node.value ?? {};
      scope.set(node.name, {
        ...node,
        ...(node.type === 'var' && { type, sizes: Array(rank) }),
        isLocal: true,
      });
    }
    Object.assign(node, TYPE_OF[node.kind]?.(node, scope));
  }

  function visitMembers(nodes, outer) {
    for (const node of nodes) {
      if (node.kind === 'record')
        visitMembers(node.members, scopeOf([...node.members, { name: 'this', type: node.name }], outer));
      if (node.kind !== 'function') continue;
      const scope = new Map(outer);
      for (const statement of [...node.parameters, ...node.body]) visit(statement, scope);
    }
  }
  visitMembers(members, file);
}

module.exports = { annotate };
