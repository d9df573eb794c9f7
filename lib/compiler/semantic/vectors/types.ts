// Names such as `Vector256<byte>`, and the constants that each such type has.

import type { SourceLocation } from '../../../errors';
import type { Name } from '../../syntax/nodes';
import { vectorNamed } from '../../syntax/vector-types';
import { builtin, integer } from '../../tree/build';
import type { Expression } from '../../tree/nodes';
import { INT, type VectorType } from '../../tree/types';
import { isLaneType, vectorType } from '../../tree/vectors';
import type { Context } from '../context';
import { convert, quoted } from '../conversions';
import { computed, fixed, type LibraryClass } from '../library/member';
import { resolveType } from '../type-names';
import { broadcast, lanewise, zeroVector } from './making';

export function findVectorType(context: Context, { text, location }: Name): VectorType | undefined {
  const parts = vectorNamed(text);
  if (parts === undefined) return undefined;
  const lane = resolveType(context, { name: { text: parts.lane, location }, dimensions: [] });
  if (isLaneType(lane)) return vectorType(parts.bits, lane);
  return context.reporter.fail(location, `the lanes of a vector are numbers, not ${quoted(lane)}`);
}

export function vectorConstants(type: VectorType): LibraryClass {
  const lane = (value: number, at: SourceLocation): Expression => convert(integer(value, at), type.lane);
  const indices = (at: SourceLocation): Expression[] =>
    Array.from({ length: type.count }, (_, i) => lane(i, at));
  return {
    Count: fixed(INT, BigInt(type.count)),
    Zero: fixed(type, null),
    One: computed((at) => broadcast(type, lane(1, at))),
    AllBitsSet: computed((at) => lanewise('vectorNot', zeroVector(type, at))),
    Indices: computed((at) => builtin('vectorOf', type, indices(at), at)),
  };
}
