// Type parameters, type arguments and `where` clauses.

import type { Cursor } from './cursor';
import type { Name, TypeSyntax } from './nodes';
import { type } from './variables';
import { atVectorMethod } from './vector-types';
import { PRIMITIVE_TYPES } from './vocabulary';

/**
 * The names of a program's generic functions. `f(a < b, c > (d))` holds two comparisons unless `a` is one of them, so
 * a program is parsed again if it declares one after such a use.
 */
export class GenericNames {
  private readonly declared = new Set<string>();
  private readonly denied = new Set<string>();

  declare(name: string): void {
    this.declared.add(name);
  }

  has(name: string): boolean {
    if (!this.declared.has(name)) this.denied.add(name);
    return this.declared.has(name);
  }

  /** Whether `has` has given a wrong answer since this was last asked. */
  wereMisread(): boolean {
    const denied = [...this.denied];
    this.denied.clear();
    return denied.some((name) => this.declared.has(name));
  }
}

/** If what stands `ahead` could be `<types>(`, how far ahead the parenthesis is. */
export function endOfTypeList(cursor: Cursor, ahead: number): number | undefined {
  if (cursor.peek(ahead).text !== '<') return undefined;
  for (let i = ahead + 1, depth = 0; depth >= 0; i++) {
    const { kind, text } = cursor.peek(i);
    if (text === '>' && depth === 0)
      return i > ahead + 1 && cursor.peek(i + 1).text === '(' ? i + 1 : undefined;
    if (text === '[' || text === '(') depth++;
    else if (text === ']' || text === ')') depth--;
    else if (kind === 'literal' ? depth === 0 : kind !== 'name' && text !== ',' && !PRIMITIVE_TYPES.has(text))
      break;
  }
  return undefined;
}

/** Whether the name of a function stands here, after its result's type. */
export const atFunctionName = (cursor: Cursor): boolean =>
  cursor.token.kind === 'name' && ['(', '<'].includes(cursor.peek(1).text);

/** type-arguments = "<" type ("," type)* ">", after `name` and before a call's arguments */
export function typeArguments(cursor: Cursor, name: Name): TypeSyntax[] | undefined {
  const end = endOfTypeList(cursor, 0);
  if (end === undefined) return undefined;
  const cannotCompare =
    atVectorMethod(cursor) || PRIMITIVE_TYPES.has(cursor.peek(1).text) || cursor.peek(end + 1).text === ')';
  if (!cannotCompare && !cursor.generics.has(name.text)) return undefined;
  cursor.advance();
  return cursor.list('>', () => type(cursor));
}

/** The `(int)` of `default(int)` or `sizeof(int)`. With a name between the parentheses it is parsed as any call is. */
export function typeOperand(cursor: Cursor, { text }: Name): TypeSyntax[] | undefined {
  const isType = cursor.at('(') && PRIMITIVE_TYPES.has(cursor.peek(1).text) && cursor.peek(2).text !== '.';
  if ((text !== 'default' && text !== 'sizeof') || !isType) return undefined;
  cursor.advance();
  const operand = type(cursor);
  cursor.expect(')');
  return [operand];
}

/** type-parameters = "<" name ("," name)* ">" */
export function typeParameters(cursor: Cursor, owner: Name): Name[] | undefined {
  if (!cursor.accept('<')) return undefined;
  cursor.generics.declare(owner.text);
  const names = cursor.list('>', () => cursor.name('the name of a type parameter'));
  const seen = new Set<string>();
  for (const { text, location } of names) {
    if (seen.has(text)) cursor.reporter.error(location, `'${text}' is already declared`);
    seen.add(text);
  }
  return names;
}

/** constraint = "class" | "struct" | "new" "(" ")" | name ("." name)* ("<" ... ">")? */
function constraint(cursor: Cursor): void {
  if (cursor.accept('class') || cursor.accept('struct')) return;
  if (cursor.accept('new')) {
    cursor.expect('(');
    cursor.expect(')');
    return;
  }
  do cursor.name('a constraint');
  while (cursor.accept('.'));
  for (let depth = 0; depth > 0 || cursor.at('<'); ) {
    const { kind, text } = cursor.token;
    if (text === '<') depth++;
    else if (/^>+$/.test(text) && text.length <= depth) depth -= text.length;
    else if (kind !== 'name' && !PRIMITIVE_TYPES.has(text) && ![',', '.', '[', ']'].includes(text))
      cursor.expected("'>'");
    cursor.advance();
  }
}

/**
 * where-clause = "where" name ":" constraint ("," constraint)*
 *
 * The constraints are dropped, since the body is checked with each type that it is given.
 */
export function whereClauses(cursor: Cursor, parameters: readonly Name[] | undefined): void {
  while (cursor.accept('where')) {
    const { text, location } = cursor.name('the name of a type parameter');
    if (!parameters?.some((parameter) => parameter.text === text)) {
      cursor.reporter.error(location, `'${text}' is not a type parameter of this function`);
    }
    cursor.expect(':');
    do constraint(cursor);
    while (cursor.accept(','));
  }
}
