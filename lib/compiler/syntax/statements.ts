import type { Cursor } from './cursor';
import { functionRest } from './declarations';
import { atEnum } from './enums';
import { expression, refuseUnsupportedWord } from './expressions';
import { atFunctionName } from './generics';
import type { Body, ExpressionSyntax, StatementSyntax } from './nodes';
import { switchStatement } from './patterns';
import { foreachPassing, PARAMETER_MODIFIERS } from './references';
import { atForeachPattern, foreachPattern } from './tuples';
import { allowModifiers, atDeclaration, declarators, preamble, type } from './variables';

/** block = "{" statement* "}" */
export function block(cursor: Cursor): Body {
  return cursor.nested('blocks', () => braced(cursor, () => recoveringStatement(cursor)));
}

/** Parses items between braces. */
export function braced<T>(cursor: Cursor, item: () => readonly T[]): T[] {
  const { location } = cursor.token;
  cursor.expect('{');
  const items: (readonly T[])[] = [];
  while (!cursor.at('}') && !cursor.isAtEnd) items.push(item());
  if (!cursor.accept('}')) cursor.unclosed(location);
  return items.flat();
}

export function recoveringStatement(cursor: Cursor): Body {
  const { location } = cursor.token;
  return cursor.recovering(() => statement(cursor)) ?? [{ kind: 'broken', location }];
}

/** What a loop or a branch runs. */
export function embedded(cursor: Cursor): Body {
  return cursor.at('{') ? block(cursor) : cursor.nested('blocks', () => statement(cursor));
}

/**
 * statement = block | "#" "[" "unsafe" "]" block | if | while | do | parallel | for | foreach | switch | ";"
 *           | ("break" | "continue" | "return" expression? | variables | expression) ";"
 */
export function statement(cursor: Cursor): Body {
  const { text, location } = cursor.token;
  if (/^(un)?checked\{$/.test(cursor.textUpTo(2))) {
    cursor.advance();
    return [{ kind: 'block', body: block(cursor), isUnsafe: false, isChecked: text === 'checked', location }];
  }
  if (text === 'switch' && cursor.peek(1).text === '(') return [switchStatement(cursor)];
  if (atParallel(cursor)) return [parallelLoop(cursor)];
  if (atEnum(cursor))
    cursor.reporter.fail(location, "'enum' belongs at the top level of a file, or in a class");
  switch (text) {
    case ';':
      cursor.advance();
      return [];
    case '{':
      return [{ kind: 'block', body: block(cursor), isUnsafe: false, location }];
    case '#':
      if (cursor.textUpTo(4) !== '#[unsafe]') {
        const suggestion = cursor.peek(1).text === 'include' ? `write 'using "file.fsh";'` : undefined;
        cursor.reporter.fail(location, "'#' can only begin '#[unsafe] { ... }'", suggestion);
      }
      for (let i = 0; i < 4; i++) cursor.advance();
      if (!cursor.at('{')) {
        cursor.reporter.error(location, "'#[unsafe]' belongs before a block", "write '#[unsafe] { ... }'");
        return [];
      }
      return [{ kind: 'block', body: block(cursor), isUnsafe: true, location }];
    case 'if':
      return [ifChain(cursor)];
    case 'while':
    case 'do':
      return [whileLoop(cursor)];
    case 'for':
      return [forLoop(cursor)];
    case 'foreach':
      return [foreachLoop(cursor)];
    case 'break':
    case 'continue':
      cursor.advance();
      cursor.endStatement();
      return [{ kind: text, location }];
    case 'return': {
      cursor.advance();
      const value = cursor.at(';') || cursor.at('}') ? undefined : expression(cursor);
      cursor.endStatement();
      return [{ kind: 'return', value, location }];
    }
    case 'else':
      return cursor.reporter.fail(location, "this 'else' belongs to no 'if'");
    case 'class':
    case 'struct':
    case 'using':
      return cursor.reporter.fail(location, `'${text}' belongs at the top level of a file`);
    default: {
      refuseUnsupportedWord(cursor);
      const body = atDeclaration(cursor) ? variables(cursor) : [evaluation(expression(cursor))];
      if (body[0]?.kind !== 'function') cursor.endStatement();
      return body;
    }
  }
}

export function evaluation(value: ExpressionSyntax): StatementSyntax {
  return { kind: 'expression', value, location: value.location };
}

/** variables = preamble type (declarators | function-rest) */
function variables(cursor: Cursor): Body {
  const start = preamble(cursor);
  const declared = type(cursor);
  if (atFunctionName(cursor)) {
    const access = start.modifiers.get('public') ?? start.modifiers.get('private');
    const suggestion = "remove that word, or add the '}' that is missing before it";
    if (access)
      cursor.reporter.fail(access.location, `a local function cannot be '${access.text}'`, suggestion);
    allowModifiers(cursor, start, 'a local function', ['static']);
    return [cursor.nested('blocks', () => functionRest(cursor, start, declared))];
  }
  allowModifiers(cursor, start, 'a local variable', ['const', ...PARAMETER_MODIFIERS]);
  return declarators(cursor, start, declared);
}

export function condition(cursor: Cursor): ExpressionSyntax {
  cursor.expect('(');
  const value = expression(cursor);
  cursor.expect(')');
  return value;
}

/** if = "if" "(" expression ")" statement ("else" statement)? */
function ifChain(cursor: Cursor): StatementSyntax {
  const { location } = cursor.token;
  const branches: { condition: ExpressionSyntax; body: Body }[] = [];
  while (cursor.accept('if')) {
    branches.push({ condition: condition(cursor), body: embedded(cursor) });
    if (!cursor.accept('else')) return { kind: 'if', branches, otherwise: [], location };
  }
  return { kind: 'if', branches, otherwise: embedded(cursor), location };
}

/** while = "while" "(" expression ")" statement; do = "do" statement "while" "(" expression ")" ";" */
function whileLoop(cursor: Cursor): StatementSyntax {
  const { text, location } = cursor.advance();
  const loop = { kind: 'loop', start: [], step: [], location } as const;
  if (text === 'while')
    return { ...loop, testsFirst: true, condition: condition(cursor), body: embedded(cursor) };
  const body = embedded(cursor);
  cursor.expect('while');
  const test = condition(cursor);
  cursor.endStatement();
  return { ...loop, testsFirst: false, condition: test, body };
}

export const atParallel = (cursor: Cursor): boolean => cursor.textUpTo(3) === '[Parallel]';

/** parallel = "[" "Parallel" "]" for */
function parallelLoop(cursor: Cursor): StatementSyntax {
  const { location } = cursor.peek(1);
  for (let i = 0; i < 3; i++) cursor.advance();
  if (!cursor.at('for')) cursor.reporter.fail(location, "'Parallel' belongs before a 'for' loop");
  return forLoop(cursor, true);
}

/** for = "for" "(" (variables | expressions)? ";" expression? ";" expressions? ")" statement */
function forLoop(cursor: Cursor, isParallel = false): StatementSyntax {
  const { location } = cursor.advance();
  cursor.expect('(');
  let start: Body;
  if (atDeclaration(cursor)) {
    start = variables(cursor);
    if (cursor.at('in') || cursor.at(':')) cursor.expected("';'", "write 'foreach (int x in values)'");
    cursor.expect(';');
  } else {
    start = cursor.list(';', () => evaluation(expression(cursor)));
  }
  const test = cursor.at(';') ? undefined : expression(cursor);
  cursor.expect(';');
  const step = cursor.list(')', () => expression(cursor));
  return {
    kind: 'loop',
    start,
    condition: test,
    testsFirst: true,
    step,
    isParallel,
    body: embedded(cursor),
    location,
  };
}

/** foreach = "foreach" "(" type name "in" expression ")" statement */
function foreachLoop(cursor: Cursor): StatementSyntax {
  const { location } = cursor.advance();
  cursor.expect('(');
  if (atForeachPattern(cursor)) return foreachPattern(cursor, location);
  const passing = foreachPassing(cursor);
  if (cursor.peek(1).text === 'in') cursor.expected('a type', `write 'var ${cursor.token.text}'`);
  const declared = type(cursor);
  const name = cursor.name('a name');
  cursor.expect('in');
  const collection = expression(cursor);
  cursor.expect(')');
  return { kind: 'foreach', passing, type: declared, name, collection, body: embedded(cursor), location };
}
