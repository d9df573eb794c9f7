// The members of `float` and `double`.

import { builtin, compare, constant } from '../../tree/build';
import type { Compare, Expression } from '../../tree/nodes';
import { FLOAT, type FloatType } from '../../tree/types';
import { coerce } from '../conversions';
import { connect, once, type Use } from './making';
import { fixed, type LibraryClass, type Member, method } from './member';

const INFINITY = Number.POSITIVE_INFINITY;

export function floatMembers(type: FloatType): LibraryClass {
  const [max, leastNormal, least] =
    type === FLOAT
      ? [(2 - 2 ** -23) * 2 ** 127, 2 ** -126, 2 ** -149]
      : [Number.MAX_VALUE, 2 ** -1022, Number.MIN_VALUE];
  const test = (holds: (x: Use) => Expression): Member =>
    method([1], (context, [value]) => once([coerce(context, value, type)], holds));
  const is = (value: Expression, relation: Compare['operator'], limit: number): Expression =>
    compare(relation, value, constant(type, limit, value.location));
  const size = (value: Expression): Expression => builtin('abs', type, [value], value.location);
  const sign = (value: Expression): Expression =>
    builtin('copySign', type, [constant(type, 1, value.location), value], value.location);
  const between = (low: number, high: number): Member =>
    test((x) => connect('&&', is(size(x()), '>=', low), is(size(x()), '<', high)));
  return {
    MinValue: fixed(type, -max),
    MaxValue: fixed(type, max),
    Epsilon: fixed(type, least),
    NaN: fixed(type, Number.NaN),
    PositiveInfinity: fixed(type, INFINITY),
    NegativeInfinity: fixed(type, -INFINITY),
    IsNaN: test((x) => compare('!=', x(), x())),
    IsFinite: test((x) => is(size(x()), '<', INFINITY)),
    IsInfinity: test((x) => is(size(x()), '==', INFINITY)),
    IsPositiveInfinity: test((x) => is(x(), '==', INFINITY)),
    IsNegativeInfinity: test((x) => is(x(), '==', -INFINITY)),
    IsNegative: test((x) => is(sign(x()), '<', 0)),
    IsNormal: between(leastNormal, INFINITY),
    IsSubnormal: between(least, leastNormal),
  };
}
