// `BitOperations`.

import { builtin, choose, compare, constant } from '../../tree/build';
import type { PureName } from '../../tree/builtins';
import type { Expression } from '../../tree/nodes';
import { INT, INT32, UINT, UINT32 } from '../../tree/types';
import type { Context } from '../context';
import { coerce, convert, convertsImplicitly, isWhole, promote, quoted, startOf } from '../conversions';
import { addWrap32, warnOfWidth, wouldFit } from '../upper-half';
import { connect, once, operate } from './making';
import { type LibraryClass, type Member, method } from './member';

/** An argument whose width decides the result, as a `uint32` or a `uint`. */
function unsigned(context: Context, value: Expression, name: string): Expression {
  const { type } = value;
  const isUnsigned = type.kind === 'char' || (type.kind === 'integer' && !type.signed);
  // As in C#, a constant of 32 bits converts to `uint32`.
  if (isWhole(type) && (isUnsigned || (type === INT32 && convertsImplicitly(value, UINT32)))) {
    warnOfWidth(context, name, value);
    return inOwnWidth(value);
  }
  const wrapping = wouldFit(value, UINT32) ? `, or ${addWrap32(context)}` : '';
  const suggestion = isWhole(type) ? `cast it to 'uint32' or to 'ulong'${wrapping}` : undefined;
  const message = `'${name}' takes an unsigned integer, but found ${quoted(type)}`;
  return context.reporter.fail(startOf(value), message, suggestion);
}

const inOwnWidth = (value: Expression): Expression =>
  convert(value, value.type.kind === 'integer' && value.type.bits === 64 ? UINT : UINT32);

const whole = (context: Context, value: Expression): Expression =>
  isWhole(value.type) ? value : coerce(context, value, INT);

const counting = (name: PureName): Member =>
  method([1], (context, [value], at, text) => builtin(name, INT32, [unsigned(context, value, text)], at));

const rotating = (name: PureName): Member =>
  method([2], (context, [value, count], at, text) => {
    const bits = unsigned(context, value, text);
    return builtin(name, bits.type, [bits, convert(whole(context, count), UINT32)], at);
  });

function isPowerOfTwo(value: Expression): Expression {
  const number = (n: bigint): Expression => constant(value.type, n, value.location);
  return once([value], (x) =>
    connect(
      '&&',
      compare('>', x(), number(0n)),
      compare('==', operate('&', x(), operate('-', x(), number(1n))), number(0n)),
    ),
  );
}

/** As in .NET, it gives 0 for 0, and where the power does not fit. */
function roundUp(value: Expression): Expression {
  const { type, location } = value;
  const number = (n: bigint): Expression => constant(UINT, n, location);
  const power = once([convert(value, UINT)], (x) => {
    const exponent = builtin('highestBit', INT32, [operate('-', x(), number(1n))], location);
    return choose(compare('<=', x(), number(1n)), x(), operate('<<', number(2n), convert(exponent, INT)));
  });
  return convert(power, type);
}

export const BIT_OPERATIONS: LibraryClass = {
  PopCount: counting('popCount'),
  LeadingZeroCount: counting('leadingZeros'),
  Log2: counting('highestBit'),
  TrailingZeroCount: method([1], (context, [value], at, text) => {
    if (value.kind !== 'constant') warnOfWidth(context, text, value);
    return builtin('trailingZeros', INT32, [inOwnWidth(whole(context, value))], at);
  }),
  IsPow2: method([1], (context, [value]) => isPowerOfTwo(promote(whole(context, value)))),
  RoundUpToPowerOf2: method([1], (context, [value], _, text) => roundUp(unsigned(context, value, text))),
  RotateLeft: rotating('rotateLeft'),
  RotateRight: rotating('rotateRight'),
};
