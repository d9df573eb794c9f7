// The members of the primitive types, such as `int.MaxValue`.

import type { ElementaryType } from '../../tree/types';
import { fixed, type LibraryClass } from './member';
import { CHAR_MEMBERS, STRING_MEMBERS } from './text';

export function membersOf(type: ElementaryType): LibraryClass {
  if (type.kind === 'string') return STRING_MEMBERS;
  if (type.kind === 'char') return CHAR_MEMBERS;
  if (type.kind === 'integer') return { MinValue: fixed(type, type.min), MaxValue: fixed(type, type.max) };
  if (type.kind !== 'float') return {};
  const max = type.name === 'float' ? (2 - 2 ** -23) * 2 ** 127 : Number.MAX_VALUE;
  return {
    MinValue: fixed(type, -max),
    MaxValue: fixed(type, max),
    NaN: fixed(type, Number.NaN),
    PositiveInfinity: fixed(type, Number.POSITIVE_INFINITY),
    NegativeInfinity: fixed(type, Number.NEGATIVE_INFINITY),
  };
}
