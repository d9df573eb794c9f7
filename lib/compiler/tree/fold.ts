// Arithmetic on constants. It gives the very bits that the running program would.

import type { Binary, Compare, Constant, Unary } from './nodes';
import { type Type, UINT32, wrapTo } from './types';

type Value = Constant['value'];

/** The integer that a `char` converts as. */
export const CODE_POINT = UINT32;

/** Brings an exact result into `type`. */
function bringInto(type: Type, value: bigint | number): Value {
  if (typeof value === 'bigint') return wrapTo(type.kind === 'integer' ? type : CODE_POINT, value);
  return type.kind === 'float' && type.name === 'float' ? Math.fround(value) : value;
}

export function foldUnary(operator: Unary['operator'], type: Type, value: Value): Value {
  if (typeof value !== 'bigint' && typeof value !== 'number') return !value;
  return bringInto(type, operator === '-' ? -value : ~value);
}

const ON_INTEGERS: Readonly<Record<Binary['operator'], (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

function onFloats(operator: Binary['operator'], a: number, b: number): number {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  return operator === '/' ? a / b : a % b;
}

/** An integer divisor is not zero. */
export function foldBinary(operator: Binary['operator'], type: Type, a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return bringInto(type, onFloats(operator, a, b));
  const shifts = type.kind === 'integer' && (operator === '<<' || operator === '>>');
  const right = shifts ? BigInt(b ?? 0) & BigInt(type.bits - 1) : BigInt(b ?? 0);
  const result = ON_INTEGERS[operator](BigInt(a ?? 0), right);
  return type.kind === 'bool' ? result !== 0n : bringInto(type, result);
}

export function foldCompare(operator: Compare['operator'], a: Value, b: Value): boolean {
  if (operator === '==') return a === b;
  if (operator === '!=') return a !== b;
  if (a === null || b === null) return false;
  if (operator === '<') return a < b;
  if (operator === '>') return a > b;
  return operator === '<=' ? a <= b : a >= b;
}

/** Rounds once. Going through a double would round twice, unless the bits that it drops leave a trace. */
function nearestFloat(value: bigint): number {
  if (value < 0n) return -nearestFloat(-value);
  const sticky = value >= 1n << 53n && (value & 0x7ffn) !== 0n ? (value & ~0x7ffn) | 0x800n : value;
  return Math.fround(Number(sticky));
}

export function foldConversion(type: Type, value: bigint | number): Value {
  if (type.kind === 'float') {
    return typeof value === 'bigint' && type.name === 'float'
      ? nearestFloat(value)
      : bringInto(type, Number(value));
  }
  if (typeof value === 'bigint') return bringInto(type, value);
  const { min, max } = type.kind === 'integer' ? type : CODE_POINT;
  if (Number.isNaN(value)) return 0n;
  return value <= min ? min : value >= max ? max : BigInt(Math.trunc(value));
}
