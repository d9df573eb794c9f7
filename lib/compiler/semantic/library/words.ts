// `BitConverter` and `BinaryPrimitives`: numbers as their bits, and as words in arrays of bytes.

import type { SourceLocation } from '../../../errors';
import { builtin, evaluate, integer, sequence } from '../../tree/build';
import { layoutOf } from '../../tree/layout';
import type { Expression, Slice } from '../../tree/nodes';
import {
  BOOL,
  DOUBLE,
  FLOAT,
  type FloatType,
  INT,
  INT32,
  type IntegerType,
  integerType,
  LONG,
  sameType,
  UINT32,
  ULONG,
  VOID,
} from '../../tree/types';
import type { Context } from '../context';
import { coerce, convert, isWhole, quoted, startOf } from '../conversions';
import { warnOfWidth } from '../upper-half';
import { newArray } from './making';
import { fixed, type LibraryClass, type Member, method } from './member';
import { taking } from './operands';

type Word = IntegerType | FloatType;

/** By their names in .NET. */
const WORDS: Readonly<Record<string, Word>> = {
  Int16: integerType(16, true),
  UInt16: integerType(16, false),
  Int32: INT32,
  UInt32: UINT32,
  Int64: LONG,
  UInt64: ULONG,
  Single: FLOAT,
  Double: DOUBLE,
};

const bitsTypeOf = (type: Word): IntegerType =>
  integerType(type.kind === 'integer' ? type.bits : type === FLOAT ? 32 : 64, false);

/** The bits of a number, as an unsigned integer. */
export function bitsOf(value: Expression): Expression {
  const type = value.type as Word;
  if (type.kind === 'integer') return convert(value, bitsTypeOf(type));
  return builtin(type === FLOAT ? 'bitsOfFloat' : 'bitsOfDouble', bitsTypeOf(type), [value], startOf(value));
}

function fromBits(bits: Expression, type: Word): Expression {
  if (type.kind === 'integer') return convert(bits, type);
  return builtin(type === FLOAT ? 'floatOfBits' : 'doubleOfBits', type, [bits], startOf(bits));
}

const reversed = (bits: Expression): Expression => builtin('reverseBytes', bits.type, [bits], startOf(bits));

/** The bytes of `array` from `offset` on. */
function bytesFrom(context: Context, array: Expression, offset?: Expression): Slice {
  const { type, location } = array;
  if (type.kind !== 'array' || type.shape.length > 1 || !sameType(type.element, integerType(8, false))) {
    return context.reporter.fail(startOf(array), `expected 'byte[]', but found ${quoted(type)}`);
  }
  if (array.kind === 'slice' && offset === undefined) return array;
  const start = offset && (isWhole(offset.type) ? convert(offset, INT) : coerce(context, offset, INT));
  const open = { ...type, shape: [undefined] };
  return { kind: 'slice', type: open, array, start, end: undefined, unsafe: context.isUnsafe, location };
}

function read(bytes: Slice, type: Word, isBigEndian: boolean, at: SourceLocation): Expression {
  const bits = builtin('readWord', bitsTypeOf(type), [bytes], at);
  return fromBits(isBigEndian ? reversed(bits) : bits, type);
}

function accessors(name: string, type: Word, isBigEndian: boolean): [string, Member][] {
  const suffix = `${name}${isBigEndian ? 'Big' : 'Little'}Endian`;
  const write = method([2], (context, [array, value], at) => {
    const bytes = bytesFrom(context, array);
    const bits = bitsOf(coerce(context, value, type));
    return builtin('writeWord', VOID, [bytes, isBigEndian ? reversed(bits) : bits], at);
  });
  return [
    [
      `Read${suffix}`,
      method([1], (context, [array], at) => read(bytesFrom(context, array), type, isBigEndian, at)),
    ],
    [`Write${suffix}`, write],
  ];
}

export const BINARY_PRIMITIVES: LibraryClass = {
  ...Object.fromEntries(
    Object.entries(WORDS).flatMap(([name, type]) => [
      ...accessors(name, type, false),
      ...accessors(name, type, true),
    ]),
  ),
  ReverseEndianness: method([1], (context, [value], _, name) => {
    const { type } = value;
    if (type.kind !== 'integer' || !isWhole(type)) {
      return context.reporter.fail(startOf(value), `expected an integer, but found ${quoted(type)}`);
    }
    warnOfWidth(context, name, value);
    return fromBits(type.bits === 8 ? value : reversed(bitsOf(value)), type);
  }),
};

const reinterpreting = (from: string, to: string): Member =>
  method([1], (context, [value]) => fromBits(bitsOf(coerce(context, value, WORDS[from])), WORDS[to]));

export const BIT_CONVERTER: LibraryClass = {
  GetBytes: taking([1], (operands, [given], at) => {
    const { type } = given;
    const isWord = type.kind === 'float' || (type.kind === 'integer' && isWhole(type) && type.bits > 8);
    if (!isWord) operands.refuse(given, 'a number of 16 bits or more');
    warnOfWidth(operands.context, operands.name, given);
    const bits = operands.value(bitsOf(given));
    const bytes = operands.array(newArray(integerType(8, false), integer(layoutOf(type).size, at)), 'one');
    const write = builtin('writeWord', VOID, [bytesFrom(operands.context, bytes()), bits()], at);
    return sequence([evaluate(write)], bytes());
  }),
  IsLittleEndian: fixed(BOOL, true),
  ...Object.fromEntries(
    Object.entries(WORDS).map(([name, type]) => [
      `To${name}`,
      method([1, 2], (context, [array, offset], at) =>
        read(bytesFrom(context, array, offset), type, false, at),
      ),
    ]),
  ),
  SingleToInt32Bits: reinterpreting('Single', 'Int32'),
  SingleToUInt32Bits: reinterpreting('Single', 'UInt32'),
  Int32BitsToSingle: reinterpreting('Int32', 'Single'),
  UInt32BitsToSingle: reinterpreting('UInt32', 'Single'),
  DoubleToInt64Bits: reinterpreting('Double', 'Int64'),
  DoubleToUInt64Bits: reinterpreting('Double', 'UInt64'),
  Int64BitsToDouble: reinterpreting('Int64', 'Double'),
  UInt64BitsToDouble: reinterpreting('UInt64', 'Double'),
};
