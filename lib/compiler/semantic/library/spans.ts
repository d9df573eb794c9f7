// `a.AsSpan(start, count)` and `a.Slice(start, count)`, which are slices, and `a.IsEmpty`.

import type { ExpressionSyntax, Name } from '../../syntax/nodes';
import { compare, integer, lengthOf } from '../../tree/build';
import type { Expression, Slice } from '../../tree/nodes';
import { type ArrayType, INT } from '../../tree/types';
import type { Context } from '../context';
import { coerce, convert, isWhole } from '../conversions';
import { checkValue } from '../expressions';

export const isSpanMethod = (name: string): boolean => name === 'AsSpan' || name === 'Slice';

export const isEmpty = (array: Expression): Expression =>
  compare('==', lengthOf(array, 0), integer(0, array.location));

export function spanOf(
  context: Context,
  array: Expression,
  type: ArrayType,
  { text, location }: Name,
  args: readonly ExpressionSyntax[],
): Slice {
  const { reporter } = context;
  const [start, end] = reporter.each(args, (argument) => {
    const value = checkValue(context, argument);
    return isWhole(value.type) ? convert(value, INT) : coerce(context, value, INT);
  });
  if (args.length > 2 || (args.length === 0 && text === 'Slice')) {
    reporter.fail(location, `'${text}' takes a start and perhaps a count, but got ${args.length} arguments`);
  }
  const cut: ArrayType = { ...type, shape: [undefined, ...type.shape.slice(1)] };
  return {
    kind: 'slice',
    type: cut,
    array,
    start,
    end,
    isCounted: end !== undefined,
    unsafe: context.isUnsafe,
    location: array.location,
  };
}
