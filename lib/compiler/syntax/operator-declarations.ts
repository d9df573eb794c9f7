// The head of `static T operator +(T a, T b)`. The word `operator` is not reserved.

import type { Cursor } from './cursor';
import type { FunctionSyntax, Name } from './nodes';

/** The operators that a struct may declare, with the numbers of operands that each can have. */
const OPERAND_COUNTS: ReadonlyMap<string, readonly number[]> = new Map([
  ...'+ -'.split(' ').map((sign): [string, number[]] => [sign, [1, 2]]),
  ...'! ~ ++ --'.split(' ').map((sign): [string, number[]] => [sign, [1]]),
  ...'* / % & | ^ << >> >>> == != < <= > >='.split(' ').map((sign): [string, number[]] => [sign, [2]]),
]);

const PREFIX = 'operator ';

export const isOperator = ({ name }: FunctionSyntax): boolean => name.text.startsWith(PREFIX);

export function atOperator(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek(1);
  return cursor.at('operator') && kind === 'symbol' && !'(=,;'.includes(text) && cursor.peek(2).text === '(';
}

export function refuseConversionOperator(cursor: Cursor): void {
  if (!['implicit', 'explicit'].includes(cursor.token.text) || cursor.peek(1).text !== 'operator') return;
  if (cursor.peek(2).kind === 'symbol') return;
  cursor.reporter.fail(
    cursor.token.location,
    'there are no conversion operators',
    'use a constructor or a method',
  );
}

/** operator-name = "operator" sign */
export function operatorName(cursor: Cursor): Name {
  const { location } = cursor.advance();
  const { text } = cursor.advance();
  if (!OPERAND_COUNTS.has(text)) {
    const base = text.slice(0, -1);
    const follows = text.endsWith('=') && OPERAND_COUNTS.has(base);
    cursor.reporter.fail(
      location,
      `'${text}' cannot be declared`,
      follows ? `it uses 'operator ${base}'` : undefined,
    );
  }
  return { text: PREFIX + text, location };
}

export function checkOperatorHead(
  { reporter }: Cursor,
  { name, modifiers, parameters }: FunctionSyntax,
): void {
  const { text, location } = name;
  const counts = OPERAND_COUNTS.get(text.slice(PREFIX.length)) ?? [];
  if (!modifiers.has('static')) reporter.error(location, `'${text}' must be 'static'`);
  if (!counts.includes(parameters.length)) {
    reporter.error(
      location,
      `'${text}' takes ${counts.join(' or ')} parameter${counts.at(-1) === 1 ? '' : 's'}`,
    );
  }
  const optional = parameters.find(({ value }) => value)?.name;
  if (optional) reporter.error(optional.location, 'an operand cannot have a default value');
}
