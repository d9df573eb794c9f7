// A length has 32 bits in C#, and 64 here. Under [Wrap32], a value that has 64 bits only because of a length is a
// *count*: it converts to `int32` without a cast, and that throws if a length in it does not fit.

import type { ExpressionSyntax } from '../syntax/nodes';
import { compare, constant, sequence } from '../tree/build';
import type { Expression, Variable } from '../tree/nodes';
import { INT, INT32, sameType } from '../tree/types';
import { connect, once, throwIf } from './library/making';
import { typeIn32 } from './widths';

const counts = new WeakSet<Expression | Variable>();

/** What has the type `int32` in C#, or a narrower one. */
const narrow = new WeakSet<ExpressionSyntax>();

/** The members of the library that give a length or a position. */
const MEASURES = /^(Length|GetLength|IndexOf|BinarySearch)$/;
/** Those whose result has the type of their arguments. */
const CHOICES = /^(Min|Max|Abs|Clamp)$/;

export const isCount = (value: Expression): boolean => counts.has(value);

function comesFromLength(syntax: ExpressionSyntax, value: Expression): boolean {
  const allNarrow = (parts: readonly ExpressionSyntax[]): boolean =>
    parts.every((part) => narrow.has(part) || part.kind === 'throw');
  switch (syntax.kind) {
    case 'name':
      return value.kind === 'local' && counts.has(value.variable);
    case 'unary':
    case 'checked':
      return narrow.has(syntax.operand);
    case 'operators':
      return allNarrow(syntax.operands);
    case 'conditional':
      return allNarrow(syntax.arms);
    case 'switch':
      return allNarrow(syntax.arms.map((arm) => arm.value));
    case 'call':
      return value.kind !== 'call' && CHOICES.test(syntax.name.text) && allNarrow(syntax.args);
    case 'postfix': {
      const last = syntax.suffixes[syntax.suffixes.length - 1];
      if (!('name' in last) || ['call', 'field', 'global'].includes(value.kind)) return false;
      const { text } = last.name;
      return MEASURES.test(text) || (last.kind === 'method' && CHOICES.test(text) && allNarrow(last.args));
    }
    default:
      return false;
  }
}

/** Takes each expression under [Wrap32], after its parts. */
export function noteCount(syntax: ExpressionSyntax, value: Expression): void {
  if (sameType(value.type, INT) && comesFromLength(syntax, value)) counts.add(value);
  else counts.delete(value);
  if (counts.has(value) || typeIn32([{ type: value.type }]) === INT32) narrow.add(syntax);
  else narrow.delete(syntax);
}

/** For `var variable = value`. */
export function inheritCount(variable: Variable, value: Expression): void {
  if (counts.has(value)) counts.add(variable);
}

/** A cast wraps, and never throws. */
export function uncounted(value: Expression): Expression {
  counts.delete(value);
  return value;
}

/** The count, with a test of each length in it. Arithmetic on those still wraps, as it does in C#. */
export function withLengthsTested(value: Expression): Expression {
  if (value.kind === 'constant' || value.kind === 'convert') return value;
  if (value.kind === 'binary')
    return { ...value, left: withLengthsTested(value.left), right: withLengthsTested(value.right) };
  const { type, location } = value;
  return once([value], (length) => {
    const isOutside = connect(
      '||',
      compare('<', length(), constant(type, INT32.min, location)),
      compare('>', length(), constant(type, INT32.max, location)),
    );
    return sequence(
      [throwIf(isOutside, 'OverflowException', "a length does not fit in 'int32'", location)],
      length(),
    );
  });
}
