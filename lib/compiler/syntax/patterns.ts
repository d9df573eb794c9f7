// Patterns, and the forms that take them: `switch` as a statement and as an expression, and `is`.

import type { Cursor } from './cursor';
import { atCast, conditional, expression, unary } from './expressions';
import type {
  CaseLabel,
  ExpressionSyntax,
  Name,
  PatternSyntax,
  StatementSyntax,
  SwitchSection,
} from './nodes';
import { braced, condition, recoveringStatement } from './statements';
import { type } from './variables';
import { PATTERN_WORDS, PRECEDENCE, PRIMITIVE_TYPES } from './vocabulary';

const RELATIONS: ReadonlySet<string> = new Set(['<', '<=', '>', '>=']);

export const bindsTighterThanIs = (operator: string): boolean =>
  (PRECEDENCE.get(operator) ?? 0) > (PRECEDENCE.get('<') as number);

/** pattern = conjunction ("or" conjunction)*, where conjunction = negation ("and" negation)* */
export function pattern(cursor: Cursor): PatternSyntax {
  const joined = (kind: 'and' | 'or', part: () => PatternSyntax): PatternSyntax => {
    const parts = [part()];
    while (cursor.accept(kind)) parts.push(part());
    return parts.length === 1 ? parts[0] : { kind, parts, location: parts[0].location };
  };
  return joined('or', () => joined('and', () => negation(cursor)));
}

/** negation = "not" negation | "_" | type name | "(" pattern ("," pattern)* ")" | relation? constant */
function negation(cursor: Cursor): PatternSyntax {
  const { kind, text, location } = cursor.token;
  const next = cursor.peek(1);
  if (cursor.accept('_')) return { kind: 'discard', location };
  if (text === 'not' && next.text !== ':' && next.text !== '=>') {
    cursor.advance();
    return { kind: 'not', parts: [cursor.nested('expressions', () => negation(cursor))], location };
  }
  if (
    (kind === 'name' || PRIMITIVE_TYPES.has(text)) &&
    next.kind === 'name' &&
    !PATTERN_WORDS.has(next.text)
  ) {
    return { kind: 'capture', type: type(cursor), name: cursor.advance(), location };
  }
  if (text === '(' && !atCast(cursor) && !bindsTighterThanIs(afterGroup(cursor))) {
    cursor.advance();
    if (cursor.at(')')) cursor.expected('a pattern');
    const parts = cursor.nested('expressions', () => cursor.list(')', () => pattern(cursor)));
    return parts.length === 1 ? parts[0] : { kind: 'tuple', parts, location };
  }
  const operator = RELATIONS.has(text) ? cursor.advance() : { text: '==', location };
  return { kind: 'relation', operator, value: constant(cursor), location };
}

/** The token after the parenthesis that closes the current one. */
function afterGroup(cursor: Cursor): string {
  for (let ahead = 1, depth = 1; ; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    if (depth === 0 || kind === 'end' || text === ';') return text;
    depth += Number(text === '(') - Number(text === ')');
  }
}

/** constant = unary (binary-operator unary)*, with the operators that bind tighter than comparisons */
function constant(cursor: Cursor): ExpressionSyntax {
  const operands = [unary(cursor)];
  const operators: Name[] = [];
  while (bindsTighterThanIs(cursor.token.text)) {
    operators.push(cursor.advance());
    operands.push(unary(cursor));
  }
  const [first] = operands;
  return operators.length === 0
    ? first
    : { kind: 'operators', operands, operators, location: first.location };
}

/** guarded = pattern ("when" conditional)? */
function guarded(cursor: Cursor): CaseLabel {
  const { location } = cursor.token;
  return {
    pattern: pattern(cursor),
    guard: cursor.accept('when') ? conditional(cursor) : undefined,
    location,
  };
}

/** switched = unary ("switch" "{" arm ("," arm)* ","? "}")?, where arm = guarded "=>" expression */
export function switched(cursor: Cursor): ExpressionSyntax {
  const subject = unary(cursor);
  if (!cursor.at('switch') || cursor.peek(1).text !== '{') return subject;
  cursor.advance();
  cursor.advance();
  if (cursor.at('}')) cursor.expected('a pattern');
  const arms = cursor.list('}', () => {
    if (atLabel(cursor) || cursor.at('default'))
      cursor.expected('a pattern', "write arms as in '1 => 10, _ => 0'");
    const label = guarded(cursor);
    cursor.expect('=>');
    return { label, value: expression(cursor) };
  });
  return { kind: 'switch', subject, arms, location: subject.location };
}

/** Neither word is reserved, and a statement may begin with a variable called `case`. */
function atLabel(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek(1);
  if (cursor.at('default')) return text === ':';
  return cursor.at('case') && (kind !== 'symbol' || RELATIONS.has(text) || '(-+~!:'.includes(text));
}

/** label = ("case" guarded | "default") ":" */
function label(cursor: Cursor): CaseLabel {
  const { text, location } = cursor.advance();
  const found = text === 'case' ? guarded(cursor) : { pattern: undefined, guard: undefined, location };
  if (cursor.at(',')) cursor.expected("':'", "join patterns with 'or', as in 'case 1 or 2:'");
  cursor.expect(':');
  return found;
}

/** switch = "switch" "(" expression ")" "{" (label+ statement*)* "}" */
export function switchStatement(cursor: Cursor): StatementSyntax {
  const { location } = cursor.advance();
  // The parentheses of a tuple also serve as those of the statement.
  const subject = afterGroup(cursor) === '{' ? unary(cursor) : condition(cursor);
  const section = (): SwitchSection[] => {
    if (!atLabel(cursor)) cursor.expected("'case' or 'default'");
    const labels: CaseLabel[] = [];
    const body: StatementSyntax[] = [];
    while (atLabel(cursor)) labels.push(label(cursor));
    while (!atLabel(cursor) && !cursor.at('}') && !cursor.isAtEnd) {
      for (const statement of recoveringStatement(cursor)) body.push(statement);
    }
    return [{ labels, body }];
  };
  return {
    kind: 'switch',
    subject,
    sections: cursor.nested('blocks', () => braced(cursor, section)),
    location,
  };
}

/** The expressions in a pattern. */
export function constantsIn(node: PatternSyntax | undefined): ExpressionSyntax[] {
  if (node?.kind === 'relation') return [node.value];
  return node && 'parts' in node ? node.parts.flatMap(constantsIn) : [];
}
