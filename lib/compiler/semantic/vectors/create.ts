// `Create` and `CopyTo`: vectors from numbers, from narrower vectors and from arrays, and back into arrays.

import type { SourceLocation } from '../../../errors';
import { builtin } from '../../tree/build';
import type { Expression, Slice } from '../../tree/nodes';
import { DOUBLE, FLOAT, integerType, type LaneType, sameType, VOID } from '../../tree/types';
import { halfOf, isLaneType, laneBits, vectorType } from '../../tree/vectors';
import type { Context } from '../context';
import { coerce, convertsImplicitly, quoted, startOf } from '../conversions';
import { once } from '../library/making';
import { asPosition, broadcast, refuseLanes, typeOf } from './making';

/** The elements from `index` on. Lowering checks only those that the vector covers. */
function elementsFrom(
  context: Context,
  name: string,
  array: Expression,
  index: Expression | undefined,
): Slice {
  const { type, location } = array;
  if (type.kind !== 'array' || !isLaneType(type.element))
    return refuseLanes(context, name, 'an array of numbers', array);
  if (type.shape.length > 1)
    refuseLanes(context, name, 'an array of one dimension', array, "pass a row, as in 'm[i]'");
  if (array.kind === 'slice' && index === undefined) return array;
  const start = index && asPosition(context, index);
  const open = { ...type, shape: [undefined] };
  return { kind: 'slice', type: open, array, start, end: undefined, unsafe: context.isUnsafe, location };
}

const laneIn = ({ type }: Slice): LaneType => (type as { element: LaneType }).element;

export function copyTo(
  context: Context,
  [vector, array, index]: Expression[],
  at: SourceLocation,
  name: string,
): Expression {
  const { lane } = typeOf(vector);
  const elements = elementsFrom(context, name, array, index);
  if (!sameType(laneIn(elements), lane)) refuseLanes(context, name, `'${lane.name}[]'`, array);
  return once([vector], (use) => builtin('writeWord', VOID, [elements, use()], at));
}

/** The 128 or 256 bits of `part`, as often as they fit. */
export function repeated(part: Expression, bits: number): Expression {
  const type = typeOf(part);
  if (type.bits === bits) return part;
  const doubled = vectorType(2 * type.bits, type.lane);
  return repeated(
    once([part], (use) => builtin('vectorJoin', doubled, [use(), use()], startOf(part))),
    bits,
  );
}

/** Their number gives the lanes' width. An argument of that width gives their type, or else the first that fits. */
function laneAmong(values: readonly Expression[], width: 8 | 16 | 32 | 64): LaneType {
  if (width >= 32 && values.some(({ type }) => type.kind === 'float')) return width === 32 ? FLOAT : DOUBLE;
  const usual = [integerType(width, width !== 8), integerType(width, width === 8)];
  const named = usual.filter((lane) => values.some(({ type }) => sameType(type, lane)));
  const fitting = [...named, ...usual].find((lane) =>
    values.every((value) => convertsImplicitly(value, lane)),
  );
  return fitting ?? named[0] ?? usual[0];
}

function fromVectors(
  context: Context,
  bits: number,
  [first, second]: Expression[],
  at: SourceLocation,
  name: string,
): Expression {
  const type = vectorType(bits, typeOf(first).lane);
  if (second === undefined) {
    return typeOf(first).bits < bits
      ? repeated(first, bits)
      : refuseLanes(context, name, 'a narrower vector', first);
  }
  if (2 * typeOf(first).bits !== bits) refuseLanes(context, name, `two vectors of ${bits / 2} bits`, first);
  return builtin('vectorJoin', type, [first, coerce(context, second, halfOf(type))], at);
}

/** `lane` is the type that the call names, if it names one. */
export function create(
  context: Context,
  bits: number,
  args: Expression[],
  at: SourceLocation,
  name: string,
  lane?: LaneType,
): Expression {
  const [first, second] = args;
  const { reporter } = context;
  const demanded = (made: Expression): Expression =>
    lane ? coerce(context, made, vectorType(bits, lane)) : made;
  if (args.length <= 2 && first.type.kind === 'vector')
    return demanded(fromVectors(context, bits, args, at, name));
  if (args.length <= 2 && first.type.kind === 'array') {
    const elements = elementsFrom(context, name, first, second);
    return demanded(builtin('readWord', vectorType(bits, laneIn(elements)), [elements], at));
  }
  if (args.length === 1) {
    if (lane) return broadcast(vectorType(bits, lane), coerce(context, first, lane));
    if (isLaneType(first.type)) return broadcast(vectorType(bits, first.type), first);
    refuseLanes(
      context,
      name,
      'a number',
      first,
      first.type.kind === 'char' ? "add a cast: '(byte)'" : undefined,
    );
  }
  const width = bits / args.length;
  if (width > 64) refuseLanes(context, name, 'an array and an index, or two vectors', first);
  if (lane && laneBits(lane) !== width) {
    const type = vectorType(bits, lane);
    reporter.fail(at, `${quoted(type)} has ${type.count} lanes, but got ${args.length} values`);
  }
  const type = vectorType(bits, lane ?? laneAmong(args, width as 8 | 16 | 32 | 64));
  return builtin(
    'vectorOf',
    type,
    reporter.each(args, (value) => coerce(context, value, type.lane)),
    at,
  );
}
