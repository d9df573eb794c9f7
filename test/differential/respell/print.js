// Writes a tree as source, a statement to a line.
const { PRECEDENCE } = require('../reference/syntax');

const [LOOSEST, PREFIX, POSTFIX] = [0, 20, 21];

function levelOf({ kind, operator, form }) {
  if (kind === 'binary') return PRECEDENCE.get(operator);
  if (kind === 'unary' || kind === 'cast' || form !== undefined) return PREFIX;
  return kind === 'ternary' || kind === 'assign' ? LOOSEST : POSTFIX;
}

const list = (nodes) => nodes.map((node) => text(node)).join(', ');
const ownerOf = ({ owner }) => (owner ? `${text(owner, POSTFIX)}.` : '');

const EXPRESSIONS = {
  literal: (node) => node.text,
  name: ({ name }) => name,
  list: ({ elements }) => `{${list(elements)}}`,
  new: ({ type, args }) => `new ${type}(${list(args)})`,
  call: (node) => `${ownerOf(node)}${node.name}(${list(node.args)})`,
  member: (node) => `${ownerOf(node)}${node.name}`,
  index: ({ array, index }) => `${text(array, POSTFIX)}[${text(index)}]`,
  slice: ({ array, start, end }) => `${text(array, POSTFIX)}[${text(start, 1)}..${text(end, 1)}]`,
  cast: ({ type, operand }) => `(${type})${text(operand, POSTFIX)}`,
  unary: ({ operator, operand }) => `${operator}${text(operand, POSTFIX)}`,
  binary({ operator, left, right }) {
    const level = PRECEDENCE.get(operator);
    return `${text(left, level)} ${operator} ${text(right, level + 1)}`;
  },
  ternary: ({ test, yes, no }) => `${text(test, 1)} ? ${text(yes, 1)} : ${text(no, 1)}`,
  assign({ operator, target, value, form }) {
    if (form === undefined) return `${text(target)} ${operator}= ${text(value)}`;
    return form === 'prefix'
      ? `${operator.repeat(2)}${text(target)}`
      : `${text(target)}${operator.repeat(2)}`;
  },
};

/** An expression, in parentheses if it binds more loosely than `level`. */
function text(node, level = LOOSEST) {
  if (node === undefined) return '';
  const bare = EXPRESSIONS[node.kind](node);
  return levelOf(node) < level ? `(${bare})` : bare;
}

function heading({ modifiers, type, sizes = [], name }) {
  const words = type === undefined ? [] : [type + sizes.map((size) => `[${text(size)}]`).join('')];
  return [...modifiers, ...words, name].join(' ');
}

const initialiser = ({ value }) => (value ? ` = ${text(value)}` : '');

/** Declarations of one type, or expressions. */
const simple = (nodes) =>
  nodes
    .map((node, i) =>
      node.kind === 'declare' ? (i ? node.name : heading(node)) + initialiser(node) : text(node.value),
    )
    .join(', ');

const linesOf = (nodes) => nodes.flatMap((node) => LINES[node.kind](node));
const indented = (nodes) => linesOf(nodes).map((line) => `  ${line}`);
const braced = (head, nodes) => [`${head} {`.trimStart(), ...indented(nodes), '}'];

const LINES = {
  using: ({ path }) => [`using ${path};`],
  record: ({ modifiers, keyword, name, members }) => braced([...modifiers, keyword, name].join(' '), members),
  function: (node) => braced(`${heading(node)}(${node.parameters.map(heading).join(', ')})`, node.body),
  evaluate: (node) => [`${simple([node])};`],
  declare: (node) => [`${simple([node])};`],
  block: ({ body, isUnsafe }) => braced(isUnsafe ? '#[unsafe]' : '', body),
  if({ test, yes, no }) {
    const lines = braced(`if (${text(test)})`, yes);
    return no.length === 0 ? lines : [...lines.slice(0, -1), ...braced('} else', no)];
  },
  loop({ start, test, steps, body, testsLast }) {
    if (testsLast) return ['do {', ...indented(body), `} while (${text(test)});`];
    if (test && start.length + steps.length === 0) return braced(`while (${text(test)})`, body);
    return braced(`for (${simple(start)}; ${text(test)}; ${simple(steps)})`, body);
  },
  foreach: ({ item, array, body }) => braced(`foreach (${heading(item)} in ${text(array)})`, body),
  return: ({ value }) => [value ? `return ${text(value)};` : 'return;'],
  break: () => ['break;'],
  continue: () => ['continue;'],
};

const print = (members) => linesOf(members).join('\n');

module.exports = { print, text };
