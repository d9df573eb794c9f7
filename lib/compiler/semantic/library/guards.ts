// The methods with which .NET's exceptions test an argument, such as `ArgumentNullException.ThrowIfNull`.

import { constant, integer, sequence } from '../../tree/build';
import { spell } from '../../tree/spell';
import { VOID } from '../../tree/types';
import { isReference, NULL } from '../conversions';
import { binary } from '../operators';
import { throwIf } from './making';
import { type LibraryClass, type Member, method } from './member';

/** Compares its first argument with the second, or with 0 if it takes only one. */
const refusing = (count: 1 | 2, operator: string, what: string): Member =>
  method([count], (context, [value, limit], at) => {
    const holds = binary(context, { text: operator, location: at }, value, limit ?? integer(0, at));
    const text = `'${spell(value)}' must not be ${what}${limit ? ` '${spell(limit)}'` : ''}`;
    return sequence([throwIf(holds, 'ArgumentOutOfRangeException', text, at)], constant(VOID, null, at));
  });

export const OUT_OF_RANGE: LibraryClass = {
  ThrowIfZero: refusing(1, '==', 'zero'),
  ThrowIfNegative: refusing(1, '<', 'negative'),
  ThrowIfNegativeOrZero: refusing(1, '<=', 'negative or zero'),
  ThrowIfEqual: refusing(2, '==', 'equal to'),
  ThrowIfNotEqual: refusing(2, '!=', 'other than'),
  ThrowIfLessThan: refusing(2, '<', 'less than'),
  ThrowIfLessThanOrEqual: refusing(2, '<=', 'less than or equal to'),
  ThrowIfGreaterThan: refusing(2, '>', 'greater than'),
  ThrowIfGreaterThanOrEqual: refusing(2, '>=', 'greater than or equal to'),
};

export const ARGUMENT_NULL: LibraryClass = {
  ThrowIfNull: method([1], (context, [value], at, name) => {
    if (!isReference(value.type) && value.type.kind !== 'array')
      context.reporter.fail(value.location, `'${name}' takes a string, an object or an array`);
    const isNull = binary(context, { text: '==', location: at }, value, constant(NULL, null, at));
    const text = `(parameter '${spell(value)}')`;
    return sequence([throwIf(isNull, 'ArgumentNullException', text, at)], constant(VOID, null, at));
  }),
};
