// The members of the integer types, such as `int.MaxValue` and `uint32.RotateLeft`.

import { type IntegerType, type Type, UINT, UINT32 } from '../../tree/types';
import { coerce, convert } from '../conversions';
import { BIT_OPERATIONS } from './bit-operations';
import { MATH } from './math';
import { fixed, type LibraryClass, type Member } from './member';

/** The methods of `source`, with their first `typed` arguments and their result of `type`, computed in `inner`. */
function borrowed(
  source: LibraryClass,
  names: string,
  type: IntegerType,
  inner: Type,
  typed: number,
): LibraryClass {
  const borrow = (member: Member): Member =>
    member.kind !== 'method'
      ? member
      : {
          ...member,
          make(context, args, at, name) {
            const given = args.map((value, i) =>
              i < typed ? convert(coerce(context, value, type), inner) : value,
            );
            return convert(member.make(context, given, at, name), type);
          },
        };
  return Object.fromEntries(names.split(' ').map((name) => [name, borrow(source[name])]));
}

const ON_BITS = 'RotateLeft RotateRight PopCount LeadingZeroCount TrailingZeroCount';

export function integerMembers(type: IntegerType): LibraryClass {
  return {
    MinValue: fixed(type, type.min),
    MaxValue: fixed(type, type.max),
    ...borrowed(MATH, type.signed ? 'Min Max Clamp Abs' : 'Min Max Clamp', type, type, 3),
    ...(type.bits >= 32 && borrowed(BIT_OPERATIONS, ON_BITS, type, type.bits === 32 ? UINT32 : UINT, 1)),
  };
}
