// The members of the primitive types, such as `int.MaxValue`.

import type { ElementaryType } from '../../tree/types';
import { vectorConstants } from '../vectors/types';
import { floatMembers } from './floats';
import { integerMembers } from './integers';
import type { LibraryClass } from './member';
import { CHAR_MEMBERS, STRING_MEMBERS } from './text';
import { CATEGORIES } from './unicode';

export function membersOf(type: ElementaryType): LibraryClass {
  if (type.kind === 'string') return STRING_MEMBERS;
  if (type.kind === 'vector') return vectorConstants(type);
  if (type.kind === 'char') return { ...CHAR_MEMBERS, ...CATEGORIES };
  if (type.kind === 'integer') return integerMembers(type);
  return type.kind === 'float' ? floatMembers(type) : {};
}
