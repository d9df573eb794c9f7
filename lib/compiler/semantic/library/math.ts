// `Math` and `MathF`.

import type { SourceLocation } from '../../../errors';
import { builtin, choose, compare, constant, sequence } from '../../tree/build';
import { PURE_BUILTINS, type PureName } from '../../tree/builtins';
import type { Expression } from '../../tree/nodes';
import { DOUBLE, FLOAT, type FloatType, INT, INT32, sameType, type Type } from '../../tree/types';
import type { Context } from '../context';
import {
  coerce,
  convert,
  convertsImplicitly,
  isNumeric,
  MIXED_SIGNS,
  promote,
  quoted,
  startOf,
  typeAmong,
} from '../conversions';
import { meantLike, warnOfUpperHalf } from '../upper-half';
import { connect, once, operate, throwIf } from './making';
import { fixed, type LibraryClass, type Maker, type Member, method } from './member';
import { BIG_MUL, DIV_REM } from './products';
import { round } from './rounding';

/** The type in which numbers meet. It is asked only of the overloads that `Math` has for every type. */
function sharedType(context: Context, args: readonly Expression[], at: SourceLocation): Type {
  const { reporter } = context;
  const other = args.find(({ type }) => !isNumeric(type));
  if (other) reporter.fail(startOf(other), `expected a number, but found ${quoted(other.type)}`);
  const types = args.map(({ type }) => quoted(type)).join(' and ');
  return typeAmong(context, args) ?? reporter.fail(at, `the arguments are ${types}`, MIXED_SIGNS);
}

/** For a result that is one of the arguments: their own type, if they agree on one. */
function chosenType(context: Context, args: readonly Expression[], at: SourceLocation): Type {
  const shared = sharedType(context, args, at);
  const { type } = args.find(({ kind }) => kind !== 'constant') ?? args[0];
  if (type.kind !== 'integer') return shared;
  // Outside [Wrap32] a literal has 64 bits, and must not widen `Math.Max(x, 0)`.
  const agrees = (value: Expression): boolean =>
    sameType(value.type, type) ||
    (!context.wraps && type.bits === 32 && value.kind === 'constant' && convertsImplicitly(value, type));
  return args.every(agrees) ? type : shared;
}

/** Converts the arguments to one type, and gives the result that type. `make` computes in 64 bits. */
type Overloaded = (
  make: (args: Expression[], at: SourceLocation) => Expression,
  typeOf?: typeof chosenType,
) => Maker;

const onAnyNumbers: Overloaded =
  (make, typeOf = chosenType) =>
  (context, args, at, name) => {
    const type = typeOf(context, args, at);
    warnOfUpperHalf(context, name, at, args);
    const result = convert(
      make(
        args.map((value) => promote(convert(value, type))),
        at,
      ),
      type,
    );
    return context.wraps || !sameType(type, INT) ? result : meantLike(result, args);
  };

const applying =
  (name: PureName) =>
  (args: Expression[], at: SourceLocation): Expression =>
    builtin(name, args[0].type, args, at);

function clamp(args: Expression[], at: SourceLocation): Expression {
  return once(args, (value, min, max) => {
    const clamped =
      args[0].type.kind === 'float'
        ? choose(compare('<', value(), min()), min(), choose(compare('>', value(), max()), max(), value()))
        : applying('min')([applying('max')([value(), min()], at), max()], at);
    const [low, high] = [min(), max()];
    if (
      low.kind === 'constant' &&
      high.kind === 'constant' &&
      (low.value as number) <= (high.value as number)
    )
      return clamped;
    const text = "the minimum of 'Math.Clamp' is greater than its maximum";
    return sequence([throwIf(compare('>', low, high), 'ArgumentException', text, at)], clamped);
  });
}

function sign(value: Expression, at: SourceLocation): Expression {
  const { type } = value;
  const zero = (): Expression => constant(type, type.kind === 'float' ? 0 : 0n, at);
  const result = (number: bigint): Expression => constant(INT32, number, at);
  return once([value], (x) =>
    sequence(
      type.kind === 'float'
        ? [throwIf(compare('!=', x(), x()), 'ArithmeticException', 'NaN has no sign', at)]
        : [],
      choose(
        compare('<', x(), zero()),
        result(-1n),
        choose(compare('>', x(), zero()), result(1n), result(0n)),
      ),
    ),
  );
}

/** As in .NET, there is no logarithm to the base 1, and only that of 1 to the bases 0 and infinity. */
function logarithm(args: Expression[], at: SourceLocation): Expression {
  const log = (value: Expression): Expression => applying('log')([value], at);
  if (args.length === 1) return log(args[0]);
  const number = (value: number): Expression => constant(args[0].type, value, at);
  return once(args, (x, base) => {
    const baseIs = (value: number): Expression => compare('==', base(), number(value));
    const isExtreme = connect(
      '&&',
      compare('!=', x(), number(1)),
      connect('||', baseIs(0), baseIs(Number.POSITIVE_INFINITY)),
    );
    return choose(
      connect('||', baseIs(1), isExtreme),
      number(Number.NaN),
      operate('/', log(x()), log(base())),
    );
  });
}

const REAL_FUNCTIONS: Readonly<Record<string, PureName>> = {
  Sqrt: 'sqrt',
  Cbrt: 'cbrt',
  Pow: 'pow',
  Exp: 'exp',
  Log2: 'log2',
  Log10: 'log10',
  Sin: 'sin',
  Cos: 'cos',
  Tan: 'tan',
  Asin: 'asin',
  Acos: 'acos',
  Atan: 'atan',
  Atan2: 'atan2',
  Sinh: 'sinh',
  Cosh: 'cosh',
  Tanh: 'tanh',
  Floor: 'floor',
  Ceiling: 'ceil',
  Truncate: 'trunc',
  FusedMultiplyAdd: 'fma',
  CopySign: 'copySign',
};

const onReals =
  (type: FloatType, make: Parameters<Overloaded>[0]): Maker =>
  (context, args, at) =>
    make(
      context.reporter.each(args, (value) => coerce(context, value, type)),
      at,
    );

function realMembers(type: FloatType): LibraryClass {
  const nearest = (value: number): Member => fixed(type, type === FLOAT ? Math.fround(value) : value);
  const functions = Object.entries(REAL_FUNCTIONS).map(([text, name]): [string, Member] => [
    text,
    method([PURE_BUILTINS[name].parameters.length], onReals(type, applying(name))),
  ]);
  return {
    ...Object.fromEntries(functions),
    PI: nearest(Math.PI),
    Tau: nearest(2 * Math.PI),
    E: nearest(Math.E),
    Log: method([1, 2], onReals(type, logarithm)),
    Round: method([1, 2, 3], (context, args, at) => round(context, type, args, at)),
  };
}

export const MATH: LibraryClass = {
  ...realMembers(DOUBLE),
  // The result has the type of `-x`, so that only the lowest integer of that type stays negative.
  Abs: method([1], onAnyNumbers(applying('abs'), sharedType)),
  Min: method([2], onAnyNumbers(applying('min'))),
  Max: method([2], onAnyNumbers(applying('max'))),
  Clamp: method([3], onAnyNumbers(clamp)),
  Sign: method([1], (context, args, at) =>
    sign(promote(convert(args[0], sharedType(context, args, at))), at),
  ),
  BigMul: BIG_MUL,
  DivRem: DIV_REM,
};

export const MATH_F: LibraryClass = {
  ...realMembers(FLOAT),
  Abs: method([1], onReals(FLOAT, applying('abs'))),
  Min: method([2], onReals(FLOAT, applying('min'))),
  Max: method([2], onReals(FLOAT, applying('max'))),
  Sign: method(
    [1],
    onReals(FLOAT, ([value], at) => sign(value, at)),
  ),
};
