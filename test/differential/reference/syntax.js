// Reads FluxSharp, for the evaluator and for respelling. It shares nothing with the compiler, so a misreading by
// either shows as a difference. The source is trusted to be well formed. A body is a list of statements.
const { namedConstant } = require('./numbers');

const TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[\s\S]*?\*\/|\n/,
    /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/,
    /0[xX]\w+|\d[\d_]*(?:\.\d+)?(?:[eE][-+]\d)?\w*/,
    /[\p{L}_][\p{L}\w]*/u,
    /\.\.|<<=|>>=|<<|>>|&&|\|\||\+\+|--|=>|[-+*/%&|^<>=!]=|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** How tightly each binary operator binds. */
const PRECEDENCE = new Map(
  ['||', '&&', '== !=', '< <= > >=', '|', '^', '&', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1]),
  ),
);
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const PRIMITIVE = /^(u?(int|long|int32|short)|s?byte|float|double|bool|char|string)$/;
const NAME = /^[\p{L}_]/u;
const MODIFIERS = ['public', 'private', 'static', 'const', 'readonly'];
const ONE = { kind: 'literal', type: 'int', value: 1n, text: '1' };

function tokenise(source) {
  const tokens = [];
  let [line, lineStart] = [1, 0];
  for (const { 0: word, index } of source.matchAll(TOKEN)) {
    if (word === '\n' || word.startsWith('/*')) {
      for (let at = word.indexOf('\n'); at >= 0; at = word.indexOf('\n', at + 1)) {
        line++;
        lineStart = index + at + 1;
      }
    } else if (!word.startsWith('//')) {
      tokens.push({ word, line, column: index - lineStart + 1 });
    }
  }
  return tokens;
}

function numberOf(text) {
  const plain = text.toLowerCase().replaceAll('_', '');
  const [, digits, suffix] = /^(0x[\da-f]+|0[bo]\d+|\d+)([ul]*)$/.exec(plain) ?? [];
  if (digits === undefined)
    return { type: plain.endsWith('f') ? 'float' : 'double', value: Number.parseFloat(plain) };
  const value = BigInt(digits);
  return { type: suffix.includes('u') || value >= 2n ** 63n ? 'uint' : 'int', value };
}

/** What stands at the top level of `source`: records, functions, declarations and other statements. */
function parse(source) {
  const tokens = tokenise(source);
  let position = 0;

  const peek = (ahead = 0) => tokens[position + ahead]?.word;
  const next = () => tokens[position++].word;
  const accept = (word) => peek() === word && Boolean(next());

  function expect(word) {
    if (!accept(word)) throw new Error(`line ${tokens[position]?.line}: expected '${word}' in\n${source}`);
  }

  function until(close, item, separator) {
    const items = [];
    while (!accept(close)) {
      items.push(item());
      if (separator !== undefined && peek() !== close) expect(separator);
    }
    return items;
  }

  function before(close, item) {
    const found = peek() === close ? undefined : item();
    expect(close);
    return found;
  }

  function primary() {
    const text = next();
    const literal = (fields) => ({ kind: 'literal', text, ...fields });
    if (text === '(') return before(')', expression);
    if (text === '{') return { kind: 'list', elements: until('}', expression, ',') };
    if (/^\d/.test(text)) return literal(numberOf(text));
    if (text === 'true' || text === 'false') return literal({ type: 'bool', value: text === 'true' });
    if (text === 'null') return literal({ type: 'null', value: null });
    if (text[0] === "'") return literal({ type: 'char' });
    if (text[0] === '"') return literal({ type: 'string' });
    if (PRIMITIVE.test(text) && accept('.')) {
      const name = next();
      return literal({ type: text, value: namedConstant(text, name), text: `${text}.${name}` });
    }
    if (text === 'new') return { kind: 'new', type: before('(', next), args: until(')', expression, ',') };
    return { kind: 'name', name: text };
  }

  function postfix() {
    const { line, column } = tokens[position];
    const at = { line, column };
    let node = primary();
    for (;;) {
      if (accept('(')) {
        node = { kind: 'call', owner: node.owner, name: node.name, args: until(')', expression, ','), at };
      } else if (accept('.')) {
        node = { kind: 'member', owner: node, name: next(), at };
      } else if (accept('[')) {
        const first = peek() === '..' ? undefined : expression();
        node = accept(']') ? { kind: 'index', array: node, index: first, at } : slice(node, first, at);
      } else if (peek() === '++' || peek() === '--') {
        node = increment(next(), node, 'postfix');
      } else {
        return node;
      }
    }
  }

  function slice(array, start, at) {
    expect('..');
    return { kind: 'slice', array, start, end: before(']', expression), at };
  }

  const increment = (word, target, form) => ({ kind: 'assign', operator: word[0], target, value: ONE, form });

  function unary() {
    if (peek() === '++' || peek() === '--') return increment(next(), unary(), 'prefix');
    if (['+', '-', '~', '!'].includes(peek())) return { kind: 'unary', operator: next(), operand: unary() };
    if (peek() !== '(' || peek(2) !== ')' || !PRIMITIVE.test(peek(1))) return postfix();
    expect('(');
    return { kind: 'cast', type: before(')', next), operand: unary() };
  }

  function binary(level) {
    let left = unary();
    while (PRECEDENCE.get(peek()) > level) {
      const { line, word: operator } = tokens[position++];
      left = { kind: 'binary', operator, left, right: binary(PRECEDENCE.get(operator)), line };
    }
    return left;
  }

  function expression() {
    const left = binary(0);
    if (accept('?')) return { kind: 'ternary', test: left, yes: before(':', expression), no: expression() };
    if (!ASSIGNMENT.test(peek())) return left;
    const { line } = tokens[position];
    return { kind: 'assign', target: left, operator: next().slice(0, -1), value: expression(), line };
  }

  function parenthesised() {
    expect('(');
    return before(')', expression);
  }

  /** Attributes and modifiers, each as its text. */
  function preamble() {
    const words = [];
    while (peek() === '[' || MODIFIERS.includes(peek()))
      words.push(peek() === '[' ? `${until(']', next).join('')}]` : next());
    return words;
  }

  /** Whether a type and then a name come next. */
  function atDeclaration() {
    let ahead = 1;
    for (let depth = 0; depth > 0 || peek(ahead) === '['; ahead++)
      depth += Number(peek(ahead) === '[') - Number(peek(ahead) === ']');
    return NAME.test(peek()) && peek() !== 'new' && NAME.test(peek(ahead));
  }

  // typed = NAME ('[' expression? ']')* NAME. `shape` has a number for each size that is a literal.
  function typed(modifiers = preamble()) {
    const type = next();
    const sizes = [];
    while (accept('[')) sizes.push(before(']', expression));
    const shape = sizes.map((size) => (size?.kind === 'literal' ? Number(size.value) : undefined));
    return { kind: 'declare', modifiers, type, sizes, shape, name: next() };
  }

  // declarators = ('=' expression)? (',' NAME ('=' expression)?)*
  function declarators(head) {
    const first = { ...head, value: accept('=') ? expression() : undefined };
    if (!accept(',')) return [first];
    if (atDeclaration()) return [first, ...declarators(typed())];
    return [first, ...declarators({ ...head, name: next() })];
  }

  // simple = typed declarators | expression (',' expression)*
  function simple() {
    if (peek() === '[' || atDeclaration()) return declarators(typed());
    const first = { kind: 'evaluate', value: expression() };
    return accept(',') ? [first, ...simple()] : [first];
  }

  const body = () => (accept('{') ? until('}', statement).flat() : statement());

  /** A list, since `int a, b;` is two statements and `;` is none. */
  function statement() {
    if (peek() === '{') return [{ kind: 'block', body: body() }];
    if (accept('#')) {
      until(']', next);
      return [{ kind: 'block', body: body(), isUnsafe: true }];
    }
    if (accept('if'))
      return [{ kind: 'if', test: parenthesised(), yes: body(), no: accept('else') ? body() : [] }];
    if (accept('while')) return [{ kind: 'loop', start: [], test: parenthesised(), steps: [], body: body() }];
    if (accept('do')) {
      const loop = { kind: 'loop', start: [], steps: [], body: body(), testsLast: true };
      expect('while');
      return [{ ...loop, test: before(';', expression) }];
    }
    if (accept('for')) {
      expect('(');
      const [start = [], test, steps = []] = [
        before(';', simple),
        before(';', expression),
        before(')', simple),
      ];
      return [{ kind: 'loop', start, test, steps, body: body() }];
    }
    if (accept('foreach')) {
      expect('(');
      return [{ kind: 'foreach', item: before('in', typed), array: before(')', expression), body: body() }];
    }
    if (accept('return')) return [{ kind: 'return', value: before(';', expression) }];
    if (peek() === 'break' || peek() === 'continue') return [{ kind: before(';', next) }];
    return before(';', simple) ?? [];
  }

  function definition(head) {
    expect('(');
    const start = { ...head, kind: 'function', parameters: until(')', typed, ',') };
    if (!accept('=>')) return { ...start, body: body() };
    const kind = head.type === 'void' || head.type === undefined ? 'evaluate' : 'return';
    return { ...start, body: [{ kind, value: before(';', expression) }] };
  }

  /** A member of the record called `owner`, or of the file. A constructor has no type. */
  function member(owner) {
    if (accept('using') || accept('import')) return [{ kind: 'using', path: before(';', next) }];
    if (['return', 'do'].includes(peek())) return statement();
    const modifiers = preamble();
    if (peek() === 'class' || peek() === 'struct') {
      const [keyword, name] = [next(), before('{', next)];
      return [{ kind: 'record', modifiers, keyword, name, members: until('}', () => member(name)).flat() }];
    }
    if (peek() === owner && peek(1) === '(') return [definition({ modifiers, name: next() })];
    if (!atDeclaration()) return statement();
    const head = typed(modifiers);
    if (peek() === '(') return [definition(head)];
    const declarations = declarators(head);
    expect(';');
    return declarations;
  }

  const members = [];
  while (position < tokens.length) members.push(...member());
  return members;
}

module.exports = { ONE, PRECEDENCE, parse };
