// `Math.BigMul` and `Math.DivRem`, whose last argument may be `out`.

import { assign, builtin, evaluate, isPlace, sequence } from '../../tree/build';
import type { Expression, Statement } from '../../tree/nodes';
import { INT32, type IntegerType, LONG, sameType, type Type, UINT32, ULONG } from '../../tree/types';
import type { Context } from '../context';
import { coerce, convert, convertsImplicitly, isWhole, promote } from '../conversions';
import { once, operate } from './making';
import type { Maker, Member } from './member';

/** A discard is no place. */
const storing = (target: Expression, value: Expression): Statement[] =>
  isPlace(target) ? [evaluate(assign(target, convert(value, target.type)))] : [];

/** The first of `types` to which all of `args` convert, or else the very first, which the error then names. */
const firstFitting = (args: readonly Expression[], ...types: IntegerType[]): IntegerType =>
  types.find((type) => args.every((value) => convertsImplicitly(value, type))) ?? types[0];

const allAs = (context: Context, args: readonly Expression[], type: Type): Expression[] =>
  context.reporter.each(args, (value) => coerce(context, value, type));

const bigMul: Maker = (context, [a, b, low], at) => {
  if (low === undefined) {
    const narrow = firstFitting([a, b], INT32, UINT32);
    const [x, y] = allAs(context, [a, b], narrow).map((value) =>
      convert(value, narrow.signed ? LONG : ULONG),
    );
    return operate('*', x, y);
  }
  return once(allAs(context, [a, b], low.type), (x, y) =>
    sequence(storing(low, operate('*', x(), y())), builtin('multiplyHigh', low.type, [x(), y()], at)),
  );
};

const divRem: Maker = (context, [a, b, remainder], at) =>
  once(allAs(context, [a, b], remainder.type).map(promote), (x, y) => {
    const divide = (operator: '/' | '%'): Expression => ({ ...operate(operator, x(), y()), location: at });
    return sequence(storing(remainder, divide('%')), convert(divide('/'), remainder.type));
  });

/** As among overloads, the type of the variable decides if it is one of `types`. */
const among =
  (...types: IntegerType[]) =>
  (args: readonly Expression[], given: Type | undefined): Type =>
    given && isWhole(given) && types.some((type) => sameType(type, given))
      ? given
      : firstFitting(args, ...types);

export const BIG_MUL: Member = {
  kind: 'method',
  counts: [2, 3],
  make: bigMul,
  output: { position: 2, typeOf: among(LONG, ULONG) },
};

export const DIV_REM: Member = {
  kind: 'method',
  counts: [3],
  make: divRem,
  output: { position: 2, typeOf: among(INT32, LONG) },
};
