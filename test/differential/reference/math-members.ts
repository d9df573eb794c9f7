// The members of `Math` and `MathF` whose results are defined to the bit.
import { thrown } from './arrays';
import { FLOATING_FUNCTIONS, INTEGER_FUNCTIONS, isFloating, wrapper } from './numbers';
import { commonType } from './operators';

/** A tie goes to the even side. `Math.round` takes it upwards. */
function round(value) {
  const up = Math.round(value);
  return up - value === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

const ROUNDED_ONCE = {
  Sqrt: Math.sqrt,
  Floor: Math.floor,
  Ceiling: Math.ceil,
  Truncate: Math.trunc,
  Round: round,
};

/** `real` is the class's own floating-point type. */
export function mathMember(name, operands, { line, scope }, real) {
  if (name in ROUNDED_ONCE)
    return { type: real, takes: [real], compute: (value) => wrapper(real)(ROUNDED_ONCE[name](value)) };
  if (name === 'BigMul')
    return { type: operands[0].type === 'uint32' ? 'uint' : 'int', compute: (a, b) => a * b };
  if (name === 'Sign') {
    const compute = (value) => {
      if (Number.isNaN(value)) throw thrown('ArithmeticException', line);
      return BigInt(Number(value > 0) - Number(value < 0));
    };
    return { type: 'int32', compute };
  }
  const type = real === 'float' ? real : commonType(scope, ...operands);
  const { abs, min, max } = isFloating(type) ? FLOATING_FUNCTIONS : INTEGER_FUNCTIONS;
  function clamp(value, low, high) {
    if (low > high) throw thrown('ArgumentException', line);
    return min(max(value, low), high);
  }
  const compute = { Abs: abs, Min: min, Max: max, Clamp: clamp }[name];
  return { type, takes: operands.map(() => type), compute: (...values) => wrapper(type)(compute(...values)) };
}

export const floatTest = (name) => ({
  type: 'bool',
  compute: {
    IsNaN: Number.isNaN,
    IsFinite: Number.isFinite,
    IsInfinity: (value) => Math.abs(value) === Infinity,
    IsPositiveInfinity: (value) => value === Infinity,
    IsNegativeInfinity: (value) => value === -Infinity,
  }[name],
});
