// The members of the primitive types, such as `int.MaxValue`.

import type { ElementaryType } from '../../tree/types';
import { vectorConstants } from '../vectors/types';
import { floatMembers } from './floats';
import { fixed, type LibraryClass } from './member';
import { CHAR_MEMBERS, STRING_MEMBERS } from './text';

export function membersOf(type: ElementaryType): LibraryClass {
  if (type.kind === 'string') return STRING_MEMBERS;
  if (type.kind === 'vector') return vectorConstants(type);
  if (type.kind === 'char') return CHAR_MEMBERS;
  if (type.kind === 'integer') return { MinValue: fixed(type, type.min), MaxValue: fixed(type, type.max) };
  return type.kind === 'float' ? floatMembers(type) : {};
}
