import { abandon } from '../diagnostics/reporter';
import { BOOL } from '../tree/types';
import { arrayCreation, atArrayCast, atStackalloc, subscripts } from './arrays';
import { collection } from './collections';
import { creation } from './creation';
import type { Cursor } from './cursor';
import { typeArguments, typeOperand } from './generics';
import { interpolation } from './interpolation';
import type { ExpressionSyntax, Name, Suffix } from './nodes';
import { bindsTighterThanIs, pattern, switched } from './patterns';
import { atReference, reference } from './references';
import { atThrow, throwExpression } from './throws';
import { afterType, atDesignation, designation, group } from './tuples';
import { type } from './variables';
import {
  ASSIGNMENTS,
  NO_LAMBDAS,
  NO_POINTERS,
  PATTERN_WORDS,
  PRECEDENCE,
  PRIMITIVE_TYPES,
  UNSUPPORTED_WORDS,
} from './vocabulary';

/** expression = conditional (assignment-operator expression)? */
export function expression(cursor: Cursor): ExpressionSyntax {
  return cursor.nested('expressions', () => {
    if (atLambda(cursor)) cursor.reporter.fail(cursor.token.location, ...NO_LAMBDAS);
    if (atReference(cursor)) return reference(cursor);
    const target = atDesignation(cursor, '=') ? designation(cursor) : conditional(cursor);
    if (!ASSIGNMENTS.has(cursor.token.text)) return target;
    const operator = cursor.advance();
    return { kind: 'assign', operator, target, value: expression(cursor), location: target.location };
  });
}

/** conditional = (operators "?" expression ":")* operators */
export function conditional(cursor: Cursor): ExpressionSyntax {
  const first = operators(cursor);
  const conditions: ExpressionSyntax[] = [];
  const arms: ExpressionSyntax[] = [];
  let last = first;
  while (cursor.accept('?')) {
    conditions.push(last);
    arms.push(expression(cursor));
    cursor.expect(':');
    last = operators(cursor);
  }
  if (last === first) return first;
  return { kind: 'conditional', conditions, arms: [...arms, last], location: first.location };
}

/** operators = tested (binary-operator tested)*, where tested = switched ("is" pattern)? */
function operators(cursor: Cursor): ExpressionSyntax {
  const operands: ExpressionSyntax[] = [];
  const between: Name[] = [];
  const chainFrom = (start: number): ExpressionSyntax => {
    const [parts, signs] = [operands.splice(start), between.splice(start)];
    const [first] = parts;
    return signs.length === 0
      ? first
      : { kind: 'operators', operands: parts, operators: signs, location: first.location };
  };
  for (;;) {
    operands.push(switched(cursor));
    if (cursor.accept('is')) {
      const subject = chainFrom(between.findLastIndex(({ text }) => !bindsTighterThanIs(text)) + 1);
      operands.push({ kind: 'is', subject, pattern: pattern(cursor), location: subject.location });
    }
    if (!PRECEDENCE.has(cursor.token.text)) return chainFrom(0);
    between.push(cursor.advance());
  }
}

/** unary = ("+" | "-" | "!" | "~" | "++" | "--" | "(" primitive-type ")") unary | postfix */
export function unary(cursor: Cursor): ExpressionSyntax {
  const { text, location } = cursor.token;
  if (text === '+' || text === '-' || text === '!' || text === '~') {
    cursor.advance();
    return { kind: 'unary', operator: text, operand: operand(cursor), location };
  }
  if (text === '++' || text === '--') {
    return {
      kind: 'increment',
      operator: cursor.advance(),
      target: operand(cursor),
      yields: 'new',
      location,
    };
  }
  if (text === '*' || text === '&') cursor.reporter.fail(location, ...NO_POINTERS);
  if (atThrow(cursor)) return throwExpression(cursor);
  if (atCast(cursor)) {
    cursor.advance();
    const target = type(cursor);
    cursor.advance();
    return { kind: 'cast', type: target, operand: operand(cursor), location };
  }
  return postfix(cursor);
}

/** As in C#, `(name)` is a cast only before a token that cannot go on with an expression. */
export function atCast(cursor: Cursor): boolean {
  if (atArrayCast(cursor)) return true;
  if (!cursor.at('(')) return false;
  const end = cursor.peek(1).text === '(' ? afterType(cursor, 1) : 2;
  if (end === undefined || cursor.peek(end).text !== ')') return false;
  if (PRIMITIVE_TYPES.has(cursor.peek(1).text)) return true;
  const { kind, text, location } = cursor.peek(end + 1);
  if ((end === 2 && cursor.peek(1).kind !== 'name') || location.line !== cursor.peek(end).location.line)
    return false;
  if (kind === 'name') return !PATTERN_WORDS.has(text);
  return kind === 'literal' || PRIMITIVE_TYPES.has(text) || ['(', '~', '!', 'this', 'new'].includes(text);
}

function atLambda(cursor: Cursor): boolean {
  if (!cursor.at('(')) return cursor.token.kind === 'name' && cursor.peek(1).text === '=>';
  for (let ahead = 1; ; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    if (text === ')') return cursor.peek(ahead + 1).text === '=>';
    if (kind !== 'name' && !PRIMITIVE_TYPES.has(text) && ![',', '[', ']'].includes(text)) return false;
  }
}

function operand(cursor: Cursor): ExpressionSyntax {
  // Parentheses count as a level themselves.
  const isGroup = cursor.at('(') && !atCast(cursor);
  return isGroup ? unary(cursor) : cursor.nested('expressions', () => unary(cursor));
}

/** postfix = primary (member | subscripts)* ("++" | "--")? */
function postfix(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.token;
  const head = primary(cursor);
  const suffixes: Suffix[] = [];
  for (;;) {
    if (cursor.accept('.')) suffixes.push(member(cursor));
    else if (cursor.accept('[')) suffixes.push(...subscripts(cursor));
    // `x!` tells C# that `x` is not null, and does nothing.
    else if (cursor.startsLine || !cursor.accept('!')) break;
  }
  const target: ExpressionSyntax = suffixes.length > 0 ? { kind: 'postfix', head, suffixes, location } : head;
  if (!cursor.at('++') && !cursor.at('--')) return target;
  return { kind: 'increment', operator: cursor.advance(), target, yields: 'old', location };
}

/** member = "." name (type-arguments? arguments)? */
function member(cursor: Cursor): Suffix {
  const name = cursor.name('the name of a member');
  const types = typeArguments(cursor, name);
  return cursor.at('(')
    ? { kind: 'method', name, typeArguments: types, args: argumentList(cursor) }
    : { kind: 'member', name };
}

/** arguments = "(" (argument ("," argument)*)? ")", where argument = (name ":")? expression */
export function argumentList(cursor: Cursor): ExpressionSyntax[] {
  cursor.expect('(');
  return cursor.list(')', () => {
    if (cursor.token.kind !== 'name' || cursor.peek(1).text !== ':') return expression(cursor);
    const [name] = [cursor.advance(), cursor.advance()];
    return { kind: 'named', name, value: expression(cursor), location: name.location };
  });
}

/** primary = literal | "this" | name arguments? | primitive-type | creation | collection | group */
function primary(cursor: Cursor): ExpressionSyntax {
  const { kind, text, literal, location } = cursor.token;
  if (/^(un)?checked\($/.test(cursor.textUpTo(2))) {
    cursor.advance();
    return { kind: 'checked', isChecked: text === 'checked', operand: group(cursor), location };
  }
  if (atStackalloc(cursor)) return arrayCreation(cursor, cursor.advance().location);
  if (literal) {
    cursor.advance();
    return { kind: 'literal', ...literal, location };
  }
  if (kind === 'name' || (PRIMITIVE_TYPES.has(text) && cursor.peek(1).text === '.')) {
    refuseUnsupportedWord(cursor);
    const name = cursor.advance();
    const zeroed = typeOperand(cursor, name);
    if (zeroed) return { kind: 'call', name, typeArguments: zeroed, args: [], location };
    const types = typeArguments(cursor, name);
    if (!cursor.at('(')) return { kind: 'name', text, location };
    return { kind: 'call', name, typeArguments: types, args: argumentList(cursor), location };
  }
  if (cursor.at('(')) return group(cursor);
  if (cursor.accept('true') || cursor.accept('false')) {
    return { kind: 'literal', type: BOOL, value: text === 'true', location };
  }
  if (cursor.accept('null')) return { kind: 'literal', type: undefined, value: null, location };
  if (cursor.at('$"')) return interpolation(cursor);
  if (cursor.accept('this')) return { kind: 'this', location };
  if (cursor.at('new')) return creation(cursor);
  if (text === '[') return collection(cursor);
  if (text === '^')
    cursor.expected('an expression', "it counts from the end only in an index, as in 'a[^1]'");
  const isConversion = PRIMITIVE_TYPES.has(text) && cursor.peek(1).text === '(';
  return cursor.expected('an expression', isConversion ? `a cast is written '(${text})value'` : undefined);
}

/** initialiser = "{" (initialiser ("," initialiser)* ","?)? "}" | expression */
export function initialiser(cursor: Cursor): ExpressionSyntax {
  const { location } = cursor.token;
  if (!cursor.accept('{')) return expression(cursor);
  const elements = cursor.nested('expressions', () => cursor.list('}', () => initialiser(cursor)));
  return { kind: 'list', elements, location };
}

/** Names the feature where a word such as `await` or `try` is used as C# uses it, and not as a name. */
export function refuseUnsupportedWord(cursor: Cursor): void {
  const { text, location } = cursor.token;
  const complaint = UNSUPPORTED_WORDS.get(text);
  if (complaint === undefined) return;
  const next = cursor.peek(1);
  if (next.kind === 'invalid') abandon();
  const isUsed = next.kind === 'symbol' ? next.text === '{' : next.kind !== 'end';
  if (isUsed) cursor.reporter.fail(location, ...complaint);
}
