// The types of operations, with and without `[Wrap32]`, and what the binary ones compute.
import { Trap } from './arrays';
import {
  ARITHMETIC,
  COMPARISONS,
  converter,
  INT_ARITHMETIC,
  isFloating,
  isInteger,
  promote,
  TYPES,
  wrapper,
} from './numbers';
import { vectorOperator } from './vectors';

const isNarrow = ({ type }) => type === 'char' || TYPES[type]?.bits <= 32;

/** The type in which C# does an operation on these expressions. */
export function promote32(...operands) {
  if (!operands.every(isNarrow)) return promote(...operands.map(({ type }) => type));
  if (!operands.some(({ type }) => type === 'uint32')) return 'int32';
  const fitsUnsigned = ({ type, isConstant, run }) =>
    !TYPES[type]?.isSigned || (type === 'int32' && isConstant && run() >= 0n);
  return operands.every(fitsUnsigned) ? 'uint32' : 'int';
}

/** The type in which an operation on these expressions is done in `scope`. */
export const commonType = (scope, ...operands) =>
  scope.$wraps ? promote32(...operands) : promote(...operands.map(({ type }) => type));

function shift(operator, left, scope) {
  const type = operator === '>>>' ? promote32(left) : commonType(scope, left);
  const [{ bits }, wrap] = [TYPES[type], wrapper(type)];
  const mask = BigInt(bits - 1);
  const apply = {
    '<<': (a, b) => wrap(a << (b & mask)),
    '>>': (a, b) => a >> (b & mask),
    '>>>': (a, b) => wrap(BigInt.asUintN(bits, a) >> (b & mask)),
  }[operator];
  return { type, apply };
}

/** The `type` of `left operator right`, and the function to `apply` to their values. */
export function operation(operator, left, right, line, scope) {
  const onVectors = vectorOperator(operator, left, right);
  if (onVectors) return onVectors;
  const compare = COMPARISONS[operator];
  // Integers are compared by value, and objects by identity.
  if (compare && !isFloating(left.type) && !isFloating(right.type)) return { type: 'bool', apply: compare };
  if (left.type === 'string' || right.type === 'string')
    return { type: 'string', apply: (a, b) => `${a}${b}` };
  if (/^(<<|>>)/.test(operator)) return shift(operator, left, scope);
  const type = commonType(scope, left, right);
  const [compute, wrap] = [ARITHMETIC[operator], wrapper(type)];
  if (!isInteger(type)) {
    const [first, second] = [converter(left.type, type), converter(right.type, type)];
    if (compare) return { type: 'bool', apply: (a, b) => compare(first(a), second(b)) };
    return { type, apply: (a, b) => wrap(compute(first(a), second(b))) };
  }
  if (type === 'int' && operator in INT_ARITHMETIC) return { type, apply: INT_ARITHMETIC[operator] };
  if (operator !== '/' && operator !== '%') return { type, apply: (a, b) => wrap(compute(a, b)) };
  return {
    type,
    apply(a, b) {
      if (b === 0n) throw new Trap({ code: 'ERR_FLUX_DIVIDE_BY_ZERO', line });
      return wrap(compute(a, b));
    },
  };
}
