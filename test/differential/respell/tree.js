// Walks, copies and builds the trees of ../reference/syntax.js.

/** The fields of each kind of node that hold a node or a list of them, in the order of evaluation. */
const CHILDREN = {
  literal: [],
  name: [],
  list: ['elements'],
  new: ['args'],
  call: ['owner', 'args'],
  member: ['owner'],
  index: ['array', 'index'],
  slice: ['array', 'start', 'end'],
  cast: ['operand'],
  unary: ['operand'],
  binary: ['left', 'right'],
  ternary: ['test', 'yes', 'no'],
  assign: ['target', 'value'],
  evaluate: ['value'],
  declare: ['value'],
  block: ['body'],
  if: ['test', 'yes', 'no'],
  loop: ['start', 'test', 'body', 'steps'],
  foreach: ['item', 'array', 'body'],
  return: ['value'],
  break: [],
  continue: [],
};
const BODIES = { block: ['body'], if: ['yes', 'no'], loop: ['body'], foreach: ['body'] };

/** Every node of `tree`, which is a node, a list of trees or undefined, in the order of the source. */
function nodesOf(tree, found = []) {
  if (Array.isArray(tree)) for (const item of tree) nodesOf(item, found);
  else if (tree !== undefined) {
    found.push(tree);
    for (const key of CHILDREN[tree.kind]) nodesOf(tree[key], found);
  }
  return found;
}

/** A copy of `node` with `change` applied to each child. In a list, it may give several nodes for one. */
function withChildren(node, change) {
  const copy = { ...node };
  for (const key of CHILDREN[node.kind]) {
    const child = node[key];
    copy[key] = Array.isArray(child)
      ? child.flatMap((item) => change(item, key))
      : child && change(child, key);
  }
  return copy;
}

/** Replaces each node, inner ones first, by what `change` gives for it, if anything. */
function mapNodes(body, change) {
  const visit = (node) => {
    const copy = withChildren(node, visit);
    return change(copy, node) ?? copy;
  };
  return body.flatMap(visit);
}

/** Replaces each statement of each body, inner ones first. The heads of loops are left alone. */
const mapStatements = (body, change) =>
  mapBodies(body, (list) => list.flatMap((node) => change(node) ?? node));

/** Replaces each body, inner ones first. */
function mapBodies(body, change) {
  return change(
    body.map((node) => {
      const copy = { ...node };
      for (const key of BODIES[node.kind] ?? []) copy[key] = mapBodies(node[key], change);
      return copy;
    }),
  );
}

/** Replaces each statement and the next by what `change` gives for them, if anything. It is also given the rest. */
function mapPairs(body, change) {
  return mapBodies(body, (list) => {
    const done = [];
    for (let at = 0; at < list.length; at++) {
      const replacement = at + 1 < list.length && change(list[at], list[at + 1], list.slice(at + 2));
      done.push(...(replacement || [list[at]]));
      if (replacement) at++;
    }
    return done;
  });
}

const isLoop = ({ kind }) => kind === 'loop' || kind === 'foreach';

/** Replaces the statements of this `kind` in the body of a loop, but for those in inner loops. */
function mapJumps(body, kind, change) {
  const visit = (node) => {
    if (node.kind === kind) return change(node);
    return isLoop(node) || !(node.kind in BODIES) ? node : withChildren(node, visit);
  };
  return body.flatMap(visit);
}

function hasJump(body, kind) {
  return body.some(
    (node) =>
      node.kind === kind || (!isLoop(node) && BODIES[node.kind]?.some((key) => hasJump(node[key], kind))),
  );
}

/** Whether the child `key` of `node` may go unevaluated. */
const isConditional = ({ kind, operator }, key) =>
  kind === 'ternary' ? key !== 'test' : key === 'right' && (operator === '&&' || operator === '||');

/** The field that holds the expression which a statement evaluates first, and just once. */
const headOf = (node) => ({ evaluate: 'value', declare: 'value', return: 'value', if: 'test' })[node.kind];

const local = (name, type) => ({ kind: 'name', name, type, rank: 0, isLocal: true });
const integer = (value) => ({ kind: 'literal', type: 'int', value: BigInt(value), text: `${value}` });
const binary = (operator, left, right) => ({ kind: 'binary', operator, left, right });
const ternary = (test, yes, no) => ({ kind: 'ternary', test, yes, no });
const evaluate = (value) => ({ kind: 'evaluate', value });
const assign = (target, value, operator = '') => evaluate({ kind: 'assign', operator, target, value });
const increment = (target, operator = '+', form = 'postfix') => ({
  kind: 'assign',
  operator,
  target,
  value: integer(1),
  form,
});
const declare = ({ name, type }, value) => ({ kind: 'declare', modifiers: [], type, sizes: [], name, value });
const branch = (test, yes, no = []) => ({ kind: 'if', test, yes, no });

/** `body` as statements whose declarations go no further. */
const scoped = (body) => (body.some(({ kind }) => kind === 'declare') ? [{ kind: 'block', body }] : body);

module.exports = {
  assign,
  BODIES,
  binary,
  branch,
  CHILDREN,
  declare,
  evaluate,
  hasJump,
  headOf,
  increment,
  integer,
  isConditional,
  isLoop,
  local,
  mapBodies,
  mapJumps,
  mapNodes,
  mapPairs,
  mapStatements,
  nodesOf,
  scoped,
  ternary,
  withChildren,
};
