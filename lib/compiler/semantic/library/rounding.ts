// `Math.Round` and its modes.

import type { SourceLocation } from '../../../errors';
import { builtin, choose, compare, constant, integer, sequence } from '../../tree/build';
import type { PureName } from '../../tree/builtins';
import type { Expression } from '../../tree/nodes';
import { FLOAT, type FloatType, INT, INT32, type IntegerType } from '../../tree/types';
import type { Context } from '../context';
import { coerce, convert, quoted, startOf } from '../conversions';
import { requireConstant } from '../expressions';
import { connect, once, operate, throwIf } from './making';
import { fixed, type LibraryClass } from './member';

/** Known by identity, which tells a mode from a number of digits. */
const MODE: IntegerType = { ...INT32 };

/** In the order of their numbers in .NET. No one built-in rounds a tie away from zero. */
const MODES: readonly (readonly [string, PureName | undefined])[] = [
  ['ToEven', 'round'],
  ['AwayFromZero', undefined],
  ['ToZero', 'trunc'],
  ['ToNegativeInfinity', 'floor'],
  ['ToPositiveInfinity', 'ceil'],
];

export const MIDPOINT_ROUNDING: LibraryClass = Object.fromEntries(
  MODES.map(([name], i) => [name, fixed(MODE, BigInt(i))]),
);

function toWhole(value: Expression, mode: PureName | undefined, at: SourceLocation): Expression {
  const { type } = value;
  if (mode) return builtin(mode, type, [value], at);
  // Adding a whole half would round the number just under it up.
  const almostHalf = constant(type, 0.5 - 2 ** (type === FLOAT ? -25 : -54), at);
  return once([value], (x) =>
    builtin('trunc', type, [operate('+', x(), builtin('copySign', type, [almostHalf, x()], at))], at),
  );
}

function modeOf(context: Context, value: Expression): PureName | undefined {
  const mode =
    value.type === MODE ? MODES[Number(requireConstant(context, value, 'the mode').value)] : undefined;
  if (mode) return mode[1];
  const message = `expected a member of 'MidpointRounding', but found ${quoted(value.type)}`;
  return context.reporter.fail(startOf(value), message);
}

/** The arguments are the number, then perhaps the digits to keep, then perhaps the mode. */
export function round(
  context: Context,
  type: FloatType,
  args: readonly Expression[],
  at: SourceLocation,
): Expression {
  const value = coerce(context, args[0], type);
  const last = args[args.length - 1];
  const hasMode = args.length === 3 || (args.length === 2 && last.type === MODE);
  const mode = hasMode ? modeOf(context, last) : 'round';
  if (args.length === (hasMode ? 2 : 1)) return toWhole(value, mode, at);

  // The limits of .NET. A larger number has no fraction, and scaling it could overflow.
  const [mostDigits, largest] = type === FLOAT ? [6, 1e8] : [15, 1e16];
  return once([value, coerce(context, args[1], INT)], (x, digits) => {
    const isBad = connect(
      '||',
      compare('<', digits(), integer(0, at)),
      compare('>', digits(), integer(mostDigits, at)),
    );
    const count = digits();
    const power =
      count.kind === 'constant'
        ? constant(type, Number(`1e${Math.min(Math.abs(Number(count.value)), mostDigits)}`), at)
        : convert(builtin('pow', INT, [integer(10, at), count], at), type);
    return sequence(
      [throwIf(isBad, 'ArgumentOutOfRangeException', `'Round' keeps from 0 to ${mostDigits} digits`, at)],
      once([power], (scale) =>
        choose(
          compare('<', builtin('abs', type, [x()], at), constant(type, largest, at)),
          operate('/', toWhole(operate('*', x(), scale()), mode, at), scale()),
          x(),
        ),
      ),
    );
  });
}
