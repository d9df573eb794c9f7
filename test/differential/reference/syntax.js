// Reads FluxSharp, for the evaluator and for respelling. It shares nothing with the compiler, so a misreading by
// either shows as a difference. The source is trusted to be well formed. A body is a list of statements.
const { namedConstant } = require('./numbers');
const { numberOf, tokenise } = require('./tokens');

/** How tightly each binary operator binds. */
const PRECEDENCE = new Map(
  ['||', '&&', '== !=', '< <= > >=', '|', '^', '&', '<< >> >>>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1]),
  ),
);
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>>?)?=$/;
const PRIMITIVE = /^(u?(int|long|int32|short)|s?byte|float|double|bool|char|string)$/;
const NAME = /^[\p{L}_]/u;
const MODIFIERS = ['public', 'private', 'static', 'const', 'readonly'];
const PASSING = ['ref', 'out', 'in'];
/** Words that stand before or after a name, but are neither a type nor what is declared. */
const OPERATOR_WORDS = ['new', 'stackalloc', 'throw', 'is', 'switch', 'when', 'and', 'or', ...PASSING];
const ONE = { kind: 'literal', type: 'int', type32: 'int32', value: 1n, text: '1' };

/** What stands at the top level of `source`: records, functions, declarations and other statements. */
function parse(source) {
  const tokens = tokenise(source);
  const enums = tokens.filter((_, i) => tokens[i - 1]?.word === 'enum').map(({ word }) => word);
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

  /** An expression, or where a value is received also a declaration, such as `int x` in `f(out int x)`. */
  function argument() {
    if (PASSING.includes(peek())) return { kind: 'reference', passing: next(), target: argument() };
    if (atDeclaration()) return { kind: 'variable', declaration: typed() };
    if (peek(1) !== ':') return expression();
    const label = before(':', next);
    return { ...argument(), label };
  }

  // creation = NAME '(' arguments ')' | NAME sizes ('{' elements '}')?
  function creation(line) {
    const type = next();
    if (accept('(')) return { kind: 'new', type, args: until(')', argument, ',') };
    const { sizes } = dimensions();
    return { kind: 'newArray', type, sizes, list: peek() === '{' ? primary() : undefined, line };
  }

  function primary() {
    const { line } = tokens[position];
    const text = next();
    const literal = (fields) => ({ kind: 'literal', text, ...fields });
    if (text === '(') {
      const parts = until(')', argument, ',');
      return parts.length === 1 ? parts[0] : { kind: 'tuple', parts };
    }
    if (text === 'var' && accept('(')) {
      const variable = () => ({
        kind: 'variable',
        declaration: { type: 'var', sizes: [], shape: [], name: next() },
      });
      return { kind: 'tuple', parts: until(')', variable, ',') };
    }
    if (text === 'unchecked') return parenthesised();
    if (text === 'throw') {
      accept('new');
      return { kind: 'throw', exception: before('(', next), message: before(')', expression), line };
    }
    if (text === '{') return { kind: 'list', elements: until('}', expression, ',') };
    if (/^\d/.test(text)) return literal(numberOf(text));
    if (text === 'true' || text === 'false') return literal({ type: 'bool', value: text === 'true' });
    if (text === 'null') return literal({ type: 'null', value: null });
    if (text[0] === "'") return literal({ type: 'char', value: BigInt(text.codePointAt(1)) });
    if (text[0] === '"') return literal({ type: 'string', value: text.slice(1, -1) });
    if (PRIMITIVE.test(text) && peek(2) !== '(' && accept('.')) {
      const name = next();
      return literal({ type: text, value: namedConstant(text, name), text: `${text}.${name}` });
    }
    if (text === 'new' || text === 'stackalloc') return creation(line);
    return { kind: 'name', name: text };
  }

  function postfix() {
    const { line, column } = tokens[position];
    const at = { line, column };
    let node = primary();
    for (;;) {
      if (peek() === '<' && PRIMITIVE.test(peek(1)) && peek(2) === '>') {
        node = { ...node, typeArguments: typeList() };
      } else if (accept('(')) {
        const { owner, name, typeArguments } = node;
        node = { kind: 'call', owner, name, typeArguments, args: until(')', argument, ','), at };
      } else if (accept('.')) {
        node = { kind: 'member', owner: node, name: next(), at };
      } else if (accept('[')) {
        const first = peek() === '..' ? undefined : expression();
        const indexed = (array, index) => ({ kind: 'index', array, index, at });
        if (peek() === '..') node = slice(node, first, at);
        else
          node = [first, ...(accept(']') ? [] : accept(',') && until(']', expression, ','))].reduce(
            indexed,
            node,
          );
      } else if (peek() === '++' || peek() === '--') {
        node = increment(next(), node, 'postfix');
      } else {
        return node;
      }
    }
  }

  const typeList = () => (accept('<') ? until('>', next, ',') : undefined);

  function slice(array, start, at) {
    expect('..');
    return { kind: 'slice', array, start, end: before(']', expression), at };
  }

  const increment = (word, target, form) => ({ kind: 'assign', operator: word[0], target, value: ONE, form });

  function unary() {
    if (peek() === '++' || peek() === '--') return increment(next(), unary(), 'prefix');
    if (['+', '-', '~', '!'].includes(peek())) return { kind: 'unary', operator: next(), operand: unary() };
    if (accept('^')) return { kind: 'fromEnd', operand: unary() };
    const isType = (word) => PRIMITIVE.test(word) || enums.includes(word) || word === 'T';
    if (peek() !== '(' || peek(2) !== ')' || !isType(peek(1))) return postfix();
    expect('(');
    return { kind: 'cast', type: before(')', next), operand: unary() };
  }

  // pattern = single (('and' | 'or') single)*, where `and` binds more tightly
  function pattern(word = 'or') {
    const part = word === 'or' ? () => pattern('and') : singlePattern;
    const parts = [part()];
    while (accept(word)) parts.push(part());
    return parts.length === 1 ? parts[0] : { form: word, parts };
  }

  // single = '_' | 'not' single | ('<' | '<=' | '>' | '>=')? unary
  function singlePattern() {
    if (accept('_')) return { form: 'and', parts: [] };
    if (accept('not')) return { form: 'not', parts: [singlePattern()] };
    return { form: 'compare', operator: /^[<>]=?$/.test(peek()) ? next() : '==', value: unary() };
  }

  const label = () => ({ pattern: pattern(), guard: accept('when') ? binary(0) : undefined });

  // switched = unary ('is' pattern | 'switch' '{' (label '=>' expression),* '}')?
  function switched() {
    const subject = unary();
    if (accept('is')) return { kind: 'is', subject, label: { pattern: pattern() } };
    if (!accept('switch')) return subject;
    const { line } = tokens[position];
    expect('{');
    const arm = () => ({ label: before('=>', label), value: expression() });
    return { kind: 'match', subject, arms: until('}', arm, ','), line };
  }

  function binary(level) {
    let left = switched();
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
    return { kind: 'assign', target: left, operator: next().slice(0, -1), value: initialiser(), line };
  }

  const initialiser = () => (peek() === 'ref' ? argument() : expression());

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
    const isName = (word) => word !== undefined && NAME.test(word) && !OPERATOR_WORDS.includes(word);
    // The type of a tuple begins with a type, and a cast has nothing after that.
    if (peek() === '(' ? !isName(peek(1)) || peek(2) === ')' : !isName(peek())) return false;
    let ahead = 1;
    for (let depth = Number(peek() === '('); depth > 0 || peek(ahead) === '['; ahead++)
      depth += Number('[('.includes(peek(ahead))) - Number('])'.includes(peek(ahead)));
    return isName(peek(ahead));
  }

  // sizes = ('[' expression? (',' expression?)* ']')*. `shape` has a number for each size that is a literal.
  function dimensions() {
    const sizes = [];
    while (accept('[')) {
      do sizes.push(peek() === ',' || peek() === ']' ? undefined : expression());
      while (accept(','));
      expect(']');
    }
    return { sizes, shape: sizes.map((size) => (size?.kind === 'literal' ? Number(size.value) : undefined)) };
  }

  // type = NAME | '(' (type NAME?),* ')'. The type of a tuple is `{ parts }`.
  function typeName() {
    if (!accept('(')) return next();
    const part = () => ({ type: typeName(), name: NAME.test(peek()) ? next() : undefined });
    return { parts: until(')', part, ',') };
  }

  // typed = ('ref' | 'out' | 'in')? type sizes NAME
  function typed(modifiers = preamble()) {
    const { line } = tokens[position];
    const passing = PASSING.includes(peek()) ? next() : undefined;
    return { kind: 'declare', modifiers, passing, type: typeName(), ...dimensions(), name: next(), line };
  }

  const initialised = (head) => ({ ...head, value: accept('=') ? initialiser() : undefined });

  // declarators = ('=' expression)? (',' NAME ('=' expression)?)*
  function declarators(head) {
    const first = initialised(head);
    if (!accept(',')) return [first];
    if (atDeclaration()) return [first, ...declarators(typed())];
    return [first, ...declarators({ ...head, name: next() })];
  }

  // simple = typed declarators | expression (',' expression)*
  function simple() {
    if (atDeclaration()) return declarators(typed());
    const first = { kind: 'evaluate', value: expression() };
    return accept(',') ? [first, ...simple()] : [first];
  }

  const body = () => (accept('{') ? until('}', statement).flat() : statement());

  // section = (('case' label | 'default') ':')+ statement*. The label of `default` is undefined.
  function section() {
    const atLabel = () => peek() === 'case' || peek() === 'default';
    const [labels, statements] = [[], []];
    while (atLabel()) labels.push(next() === 'case' ? before(':', label) : before(':'));
    while (!atLabel() && peek() !== '}') statements.push(...statement());
    return { labels, body: statements };
  }

  /** Variables or a function. */
  function declaration(modifiers) {
    const head = typed(modifiers);
    if (head.name === 'operator') head.name += next();
    if (peek() === '(' || peek() === '<') return [definition(head)];
    const declarations = declarators(head);
    expect(';');
    return declarations;
  }

  /** A list, since `int a, b;` is two statements and `;` is none. */
  function statement() {
    if (peek() === 'unchecked' && peek(1) === '{') next();
    if (peek() === '{') return [{ kind: 'block', body: body() }];
    if (peek() === '[' && peek(1) === 'Parallel' && preamble())
      return [{ ...statement()[0], isParallel: true }];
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
    if (accept('switch')) {
      const subject = parenthesised();
      expect('{');
      return [{ kind: 'switch', subject, sections: until('}', section) }];
    }
    if (accept('return')) return [{ kind: 'return', value: before(';', expression) }];
    if (peek() === 'break' || peek() === 'continue') return [{ kind: before(';', next) }];
    if (['[', 'ref', ...MODIFIERS].includes(peek()) || atDeclaration()) return declaration();
    return before(';', simple) ?? [];
  }

  function definition(head) {
    const typeParameters = typeList();
    expect('(');
    const parameters = until(')', () => initialised(typed()), ',');
    const start = { ...head, kind: 'function', typeParameters, parameters };
    if (peek() === 'where') while (peek() !== '{' && peek() !== '=>') next();
    if (!accept('=>')) return { ...start, body: body() };
    const kind = head.type === 'void' || head.type === undefined ? 'evaluate' : 'return';
    return { ...start, body: [{ kind, value: before(';', expression) }] };
  }

  /** A member of the record called `owner`, or of the file. A constructor has no type. */
  function member(owner) {
    if (accept('using') || accept('import')) return [{ kind: 'using', path: until(';', next).join('') }];
    if (['return', 'do'].includes(peek())) return statement();
    const modifiers = preamble();
    if (accept('enum')) {
      const [name, base] = [next(), accept(':') ? next() : 'int32'];
      expect('{');
      return [{ kind: 'enum', name, base, members: until('}', () => initialised({ name: next() }), ',') }];
    }
    if (peek() === 'class' || peek() === 'struct') {
      const [keyword, name] = [next(), before('{', next)];
      return [{ kind: 'record', modifiers, keyword, name, members: until('}', () => member(name)).flat() }];
    }
    if (peek() === owner && peek(1) === '(') return [definition({ modifiers, name: next() })];
    return atDeclaration() ? declaration(modifiers) : statement();
  }

  const members = [];
  while (position < tokens.length) members.push(...member());
  return members;
}

module.exports = { ONE, PRECEDENCE, parse };
