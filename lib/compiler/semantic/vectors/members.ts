// The methods of the classes `Vector128`, `Vector256` and `Vector512`, and those of a vector.

import type { SourceLocation } from '../../../errors';
import { builtin, integer } from '../../tree/build';
import type { Expression } from '../../tree/nodes';
import {
  BOOL,
  DOUBLE,
  FLOAT,
  INT,
  INT32,
  integerType,
  type LaneType,
  type Type,
  UINT,
  UINT32,
  type VectorType,
} from '../../tree/types';
import { asIntegers, halfOf, isLaneType, laneBits, type VectorName, vectorType } from '../../tree/vectors';
import type { Context } from '../context';
import { coerce, convert, quoted } from '../conversions';
import { once } from '../library/making';
import { computed, type LibraryClass, type Member, method } from '../library/member';
import { tupleType } from '../tuple-types';
import { makeTuple } from '../tuples';
import { copyTo, create, repeated } from './create';
import {
  asPosition,
  asVector,
  holdsIn,
  laneAt,
  lanewise,
  namedLanes,
  refuseLanes,
  reinterpret,
  signsOf,
  typeOf,
  vectorText,
  zeroVector,
} from './making';

/** The lanes that a method accepts. */
interface Lanes {
  readonly words: string;
  accepts(lane: LaneType): boolean;
}

const ANY: Lanes = { words: 'numbers', accepts: () => true };
const FLOATS: Lanes = { words: "'float' or 'double'", accepts: ({ kind }) => kind === 'float' };
const INTEGERS: Lanes = { words: 'integers', accepts: ({ kind }) => kind === 'integer' };

/** The last of a call's type arguments. .NET's `As` has two, of which the first is plain from the vector. */
function laneNamed(
  { reporter }: Context,
  types: readonly Type[],
  most: number,
  at: SourceLocation,
): LaneType {
  const lane = types[types.length - 1];
  if (types.length > most) reporter.fail(at, `expected one type argument, but found ${types.length}`);
  return isLaneType(lane)
    ? lane
    : reporter.fail(at, `the lanes of a vector are numbers, not ${quoted(lane)}`);
}

function requireVector(
  context: Context,
  bits: number,
  name: string,
  value: Expression,
  lanes = ANY,
): VectorType {
  const { type } = value;
  if (type.kind !== 'vector' || type.bits !== bits) {
    const hint = type.kind === 'vector' ? `call '${name.replace(/\d+/, String(type.bits))}'` : undefined;
    return refuseLanes(context, name, `a 'Vector${bits}'`, value, hint);
  }
  return lanes.accepts(type.lane) ? type : refuseLanes(context, name, `lanes of ${lanes.words}`, value);
}

/** A method of `count` vectors of one type. All but one of them may be numbers. */
function onVectors(
  bits: number,
  count: number,
  lanes: Lanes,
  make: (...operands: Expression[]) => Expression,
): Member {
  return method([count], (context, args, _, name) => {
    const first = args.find(({ type }) => type.kind === 'vector') ?? args[0];
    const type = requireVector(context, bits, name, first, lanes);
    return make(...context.reporter.each(args, (value) => asVector(context, value, type)));
  });
}

const halfAt = (name: 'vectorLower' | 'vectorUpper', vector: Expression): Expression =>
  builtin(name, halfOf(typeOf(vector)), [vector], vector.location);

/** The upper half is added to the lower one, again and again, so that the order is the same on every CPU. */
function sum(vector: Expression): Expression {
  const { bits, lane } = typeOf(vector);
  if (bits === 128) return builtin('vectorSum', lane, [vector], vector.location);
  return sum(
    once([vector], (use) =>
      lanewise('vectorAdd', halfAt('vectorLower', use()), halfAt('vectorUpper', use())),
    ),
  );
}

function arithmetic(bits: number): LibraryClass {
  const plain = (name: VectorName, count: number, lanes = ANY): Member =>
    onVectors(bits, count, lanes, (...operands) => lanewise(name, ...operands));
  return {
    Min: plain('vectorMin', 2),
    Max: plain('vectorMax', 2),
    Abs: onVectors(bits, 1, ANY, (a) =>
      a.type === asIntegers(typeOf(a), false) ? a : lanewise('vectorAbs', a),
    ),
    Sqrt: plain('vectorSqrt', 1, FLOATS),
    AddSaturate: plain('vectorAddSaturate', 2, INTEGERS),
    SubtractSaturate: plain('vectorSubtractSaturate', 2, INTEGERS),
    FusedMultiplyAdd: plain('vectorFusedMultiplyAdd', 3, FLOATS),
    AndNot: onVectors(bits, 2, ANY, (a, b) => lanewise('vectorAnd', a, lanewise('vectorNot', b))),
    ConditionalSelect: plain('vectorSelect', 3),
    Sum: onVectors(bits, 1, ANY, sum),
    Dot: onVectors(bits, 2, ANY, (a, b) => sum(lanewise('vectorMultiply', a, b))),
  };
}

function comparisons(bits: number): LibraryClass {
  const forwards =
    (name: VectorName) =>
    (a: Expression, b: Expression): Expression =>
      lanewise(name, a, b);
  const backwards =
    (name: VectorName) =>
    (a: Expression, b: Expression): Expression =>
      once([a, b], (left, right) => lanewise(name, right(), left()));
  const masks = {
    Equals: forwards('vectorEqual'),
    LessThan: forwards('vectorLess'),
    LessThanOrEqual: forwards('vectorAtMost'),
    GreaterThan: backwards('vectorLess'),
    GreaterThanOrEqual: backwards('vectorAtMost'),
  };
  return Object.fromEntries(
    Object.entries(masks).flatMap(([name, mask]) => [
      [name, onVectors(bits, 2, ANY, mask)],
      [`${name}All`, onVectors(bits, 2, ANY, (a, b) => holdsIn('all', mask(a, b)))],
      [`${name}Any`, onVectors(bits, 2, ANY, (a, b) => holdsIn('any', mask(a, b)))],
    ]),
  );
}

function resized({ bits, lane }: VectorType, factor: number): VectorType {
  if (lane.kind === 'float') return vectorType(bits, factor > 1 ? DOUBLE : FLOAT);
  return vectorType(bits, integerType((lane.bits * factor) as 8 | 16 | 32 | 64, lane.signed));
}

function conversions(bits: number): LibraryClass {
  const narrow: Lanes = { words: 'up to 32 bits', accepts: (lane) => laneBits(lane) < 64 };
  const wide: Lanes = {
    words: "'double' or integers of 16 bits or more",
    accepts: (lane) => lane !== FLOAT && laneBits(lane) > 8,
  };
  const widened = (a: Expression, side: number): Expression =>
    builtin('vectorWiden', resized(typeOf(a), 2), [a, integer(side, a.location)], a.location);
  const converting = (to: LaneType): Member => {
    const width = laneBits(to);
    const words = to.kind === 'float' ? `integers of ${width} bits` : quoted(width === 32 ? FLOAT : DOUBLE);
    const lanes: Lanes = { words, accepts: (lane) => lane.kind !== to.kind && laneBits(lane) === width };
    const name = to.kind === 'float' ? 'vectorToFloat' : 'vectorTruncate';
    return onVectors(bits, 1, lanes, (a) => builtin(name, vectorType(bits, to), [a], a.location));
  };
  return {
    WidenLower: onVectors(bits, 1, narrow, (a) => widened(a, 0)),
    WidenUpper: onVectors(bits, 1, narrow, (a) => widened(a, 1)),
    Widen: method([1], (context, [vector], at, name) => {
      const type = resized(requireVector(context, bits, name, vector, narrow), 2);
      const pair = tupleType(
        context,
        ['Lower', 'Upper'].map((part) => ({ name: part, type })),
        at,
      );
      return once([vector], (use) => makeTuple(pair, [widened(use(), 0), widened(use(), 1)], at));
    }),
    Narrow: onVectors(bits, 2, wide, (a, b) =>
      builtin('vectorNarrow', resized(typeOf(a), 1 / 2), [a, b], a.location),
    ),
    ConvertToSingle: converting(FLOAT),
    ConvertToDouble: converting(DOUBLE),
    ConvertToInt32: converting(INT32),
    ConvertToUInt32: converting(UINT32),
    ConvertToInt64: converting(INT),
    ConvertToUInt64: converting(UINT),
  };
}

function shuffles(bits: number): LibraryClass {
  const bytes = (size: number): VectorType => vectorType(size, integerType(8, false));
  return {
    Shuffle: method([2], (context, [vector, indices], _, name) => {
      const type = requireVector(context, bits, name, vector);
      const width = laneBits(type.lane);
      const accepts = (lane: LaneType): boolean => lane.kind === 'integer' && lane.bits === width;
      requireVector(context, bits, name, indices, {
        words: `integers of ${width} bits as its indices`,
        accepts,
      });
      const unsigned = asIntegers(type, false);
      return reinterpret(
        lanewise('vectorShuffle', reinterpret(vector, unsigned), reinterpret(indices, unsigned)),
        type,
      );
    }),
    Lookup: method([2], (context, [table, indices]) =>
      lanewise(
        'vectorLookup',
        repeated(coerce(context, table, bytes(128)), bits),
        coerce(context, indices, bytes(bits)),
      ),
    ),
  };
}

function knownLane(context: Context, vector: Expression, given: Expression): Expression {
  const index = asPosition(context, given);
  const { count } = typeOf(vector);
  if (index.kind === 'constant' && (Number(index.value) < 0 || Number(index.value) >= count)) {
    const message = `lane ${index.value} is outside ${quoted(vector.type)}, which has ${count}; it traps when it is reached`;
    context.reporter.warn(given.location, message);
  }
  return index;
}

/** `v[i]`. */
export const getLane = (context: Context, vector: Expression, index: Expression): Expression =>
  laneAt(vector, knownLane(context, vector, index));

/** Their first argument is the vector that they are called on, and is not counted. */
export function vectorMethods(bits: number): LibraryClass {
  const plain = (make: (vector: Expression, at: SourceLocation) => Expression): Member =>
    method([0], (_, [vector], at) => make(vector, at));
  const views = namedLanes().map(([name, lane]) => [
    `As${name}`,
    plain((a) => reinterpret(a, vectorType(bits, lane))),
  ]);
  return {
    ...Object.fromEntries(views),
    ...(bits > 128 && {
      GetLower: plain((a) => halfAt('vectorLower', a)),
      GetUpper: plain((a) => halfAt('vectorUpper', a)),
    }),
    As: {
      kind: 'method',
      counts: [0],
      make: ({ reporter }, _, at) =>
        reporter.fail(at, "'As' needs the type of the new lanes", "write it as in 'As<byte>()'"),
      makeFor:
        (types) =>
        (context, [vector], at) =>
          reinterpret(vector, vectorType(bits, laneNamed(context, types, 2, at))),
    },
    CopyTo: method([1, 2], copyTo),
    ExtractMostSignificantBits: plain((a) => convert(signsOf(a), bits === 512 ? UINT : UINT32)),
    Equals: method([1], (context, [vector, other]) =>
      once([vector, coerce(context, other, vector.type)], (a, b) => {
        const ordered = lanewise(
          'vectorOr',
          lanewise('vectorEqual', a(), a()),
          lanewise('vectorEqual', b(), b()),
        );
        const same = lanewise('vectorEqual', a(), b());
        const hasNaN = typeOf(vector).lane.kind === 'float';
        return holdsIn('all', hasNaN ? lanewise('vectorOr', same, lanewise('vectorNot', ordered)) : same);
      }),
    ),
    GetElement: method([1], (context, [vector, index]) => getLane(context, vector, index)),
    WithElement: method([2], (context, [vector, index, value]) =>
      lanewise(
        'vectorWithLane',
        vector,
        knownLane(context, vector, index),
        coerce(context, value, typeOf(vector).lane),
      ),
    ),
    ToScalar: plain((a, at) => laneAt(a, integer(0, at))),
    ToString: method([0], (context, [vector]) => vectorText(context, vector)),
  };
}

/** As in .NET, a vector's methods are also those of its class. */
function extensions(bits: number): LibraryClass {
  return Object.fromEntries(
    Object.entries(vectorMethods(bits)).flatMap(([key, member]) => {
      if (member.kind !== 'method' || member.makeFor) return [];
      const counts = member.counts.map((count) => count + 1);
      const extension = method(counts, (context, args, at, name) => {
        requireVector(context, bits, name, args[0]);
        return member.make(context, args, at, name);
      });
      return [[key, extension]];
    }),
  );
}

const classes = new Map<number, LibraryClass>();

export function vectorClass(bits: number): LibraryClass {
  const counts = [...new Set([1, 2, ...[64, 32, 16, 8].map((width) => bits / width)])];
  const members = classes.get(bits) ?? {
    IsHardwareAccelerated: computed((at) =>
      builtin('vectorFits', BOOL, [zeroVector(vectorType(bits, INT), at)], at),
    ),
    Create: {
      kind: 'method',
      counts,
      make: (context, args, at, name) => create(context, bits, args, at, name),
      makeFor: (types) => (context, args, at, name) =>
        create(context, bits, args, at, name, laneNamed(context, types, 1, at)),
    },
    ...extensions(bits),
    ...arithmetic(bits),
    // Its `Equals` gives a mask, and hides that of a vector.
    ...comparisons(bits),
    ...conversions(bits),
    ...shuffles(bits),
  };
  classes.set(bits, members);
  return members;
}
