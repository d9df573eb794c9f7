// `checked`: integer arithmetic and conversions that throw where they would wrap.

import { compare, constant, sequence } from '../tree/build';
import type { Binary, Expression } from '../tree/nodes';
import { point, within } from '../tree/range';
import { DOUBLE, INT, type IntegerType, type Type, UINT } from '../tree/types';
import type { Context } from './context';
import { convert, isWhole, promote } from './conversions';
import { connect, once, operate, throwIf, type Use } from './library/making';

/** Runs `action` inside `checked` or `unchecked`. */
export function checking<T>(context: Context, isChecked: boolean | undefined, action: () => T): T {
  const outer = context.isChecked;
  context.isChecked = isChecked ?? outer;
  try {
    return action();
  } finally {
    context.isChecked = outer;
  }
}

const unless = (overflows: Expression, result: Expression): Expression =>
  sequence(
    [throwIf(overflows, 'OverflowException', 'the result does not fit in its type', result.location)],
    result,
  );

/** A number or a char as a `type`, which must hold it. A fraction is cut off first. */
export function checkedConversion(value: Expression, type: Type): Expression {
  const { location } = value;
  if (type.kind !== 'integer' || (value.type.kind === 'integer' && within(value.type, type)))
    return convert(value, type);
  if (value.kind === 'constant' && (value.value as bigint) >= type.min && (value.value as bigint) <= type.max)
    return convert(value, type);
  if (value.type.kind === 'float') {
    return once([convert(value, DOUBLE)], (x) => {
      const limit = (n: bigint): Expression => constant(DOUBLE, Number(n), location);
      // No double lies between the lowest `int` and the integer below it.
      const isHighEnough = compare(type.min === INT.min ? '>=' : '>', x(), limit(type.min - 1n));
      const holds = connect('&&', isHighEnough, compare('<', x(), limit(type.max + 1n)));
      return unless(
        { kind: 'unary', operator: '!', type: holds.type, operand: holds, location },
        convert(x(), type),
      );
    });
  }
  const wide = isWhole(value.type)
    ? promote(value)
    : convert(value, (value.type as IntegerType).signed ? INT : UINT);
  const from = wide.type as IntegerType;
  // A limit that lies outside the operand's own type cannot be passed.
  const limit = (n: bigint, own: bigint): Expression =>
    constant(from, within(point(n), from) ? n : own, location);
  return once([wide], (x) => {
    const isLow = compare('<', x(), limit(type.min, from.min));
    const isHigh = compare('>', x(), limit(type.max, from.max));
    return unless(connect('||', isLow, isHigh), convert(x(), type));
  });
}

type Operator = '+' | '-' | '*' | '/';

export const canOverflow = (operator: string): operator is Operator =>
  ['+', '-', '*', '/'].includes(operator);

/** Whether `result`, which has wrapped in 64 bits, is not that of `a` and `b`. */
function overflows(operator: Operator, a: Use, b: Use, result: Use): Expression {
  const { type, location } = a();
  const number = (n: bigint): Expression => constant(type, n, location);
  const negatesLowest = (x: Use, y: Use): Expression =>
    connect('&&', compare('==', x(), number(INT.min)), compare('==', y(), number(-1n)));
  const { signed } = type as IntegerType;
  if (operator === '/') return negatesLowest(a, b);
  if (operator === '*') {
    const differs = connect(
      '&&',
      compare('!=', a(), number(0n)),
      compare('!=', operate('/', result(), a()), b()),
    );
    return signed ? connect('||', differs, negatesLowest(b, a)) : differs;
  }
  if (!signed) return operator === '+' ? compare('<', result(), a()) : compare('<', a(), b());
  const signs = operate(
    '&',
    operate('^', a(), result()),
    operate('^', b(), operator === '+' ? result() : a()),
  );
  return compare('<', signs, number(0n));
}

function fitsExactly(operator: Operator, type: IntegerType, left: Expression, right: Expression): boolean {
  if (operator === '/' && (!type.signed || (right.kind === 'constant' && right.value !== -1n))) return true;
  if (left.kind !== 'constant' || right.kind !== 'constant') return false;
  const [a, b] = [left.value, right.value] as bigint[];
  const exact = { '+': a + b, '-': a - b, '*': a * b, '/': -a }[operator];
  return exact >= type.min && exact <= type.max;
}

/** The operation in `type`, which holds both operands. Undefined if it is known not to overflow. */
export function checkedOperation(
  operator: Operator & Binary['operator'],
  type: IntegerType,
  left: Expression,
  right: Expression,
): Expression | undefined {
  if (fitsExactly(operator, type, left, right)) return undefined;
  const wide = type.signed ? INT : UINT;
  const operands = [convert(left, wide), convert(right, wide)];
  if (type.bits < 64) return checkedConversion(operate(operator, operands[0], operands[1]), type);
  return once(operands, (a, b) =>
    once([operate(operator, a(), b())], (result) => unless(overflows(operator, a, b, result), result())),
  );
}
