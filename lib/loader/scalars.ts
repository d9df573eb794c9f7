// One scalar on its way into a slot, and out of one.

import { badArgument } from '../argument-errors';
import type { SourceLocation } from '../errors';
import type { FixedScalar } from '../object/manifest';
import { INTEGERS, type IntegerName } from '../scalar-types';
import { kernelError } from './faults';
import { type Frame, putWhole } from './host';
import { isUnsigned, isWide } from './value-types';

const REPLACEMENT_CHARACTER = '\ufffd';

const bits = new BigInt64Array(1);
const bitsAsDouble = new Float64Array(bits.buffer);

const isExact = (type: IntegerName, value: unknown): boolean =>
  Number.isSafeInteger(value) || (typeof value === 'bigint' && isWide(type));

/** Whether `value` stands for an integer of this type. */
export function fitsInteger(type: IntegerName, value: unknown): boolean {
  const { min, max } = INTEGERS[type];
  return isExact(type, value) && (value as number) >= min && (value as number) <= max;
}

/** The code point of a string of one character; undefined for all else. */
export function codePointOf(value: unknown): number | undefined {
  const point = typeof value === 'string' ? value.codePointAt(0) : undefined;
  if (point === undefined || (point >= 0xd800 && point <= 0xdfff)) return undefined;
  return (value as string).length === (point > 0xffff ? 2 : 1) ? point : undefined;
}

/** The number that stands for `value` in memory, or an error that calls it `name`. */
export function checkScalar(name: string, type: FixedScalar, value: unknown): number | bigint {
  if (type === 'double' || type === 'float') {
    if (typeof value !== 'number') throw badArgument(name, `a number (${type})`, value);
    return value;
  }
  if (type === 'bool') {
    if (typeof value !== 'boolean') throw badArgument(name, 'a boolean', value);
    return value ? 1 : 0;
  }
  if (type === 'char') {
    const point = codePointOf(value);
    if (point === undefined) throw badArgument(name, 'a string of one character (char)', value);
    return point;
  }
  if (fitsInteger(type, value)) return value as number | bigint;
  const { min, max } = INTEGERS[type];
  const needsBigint = !isExact(type, value) && isWide(type) && Number.isInteger(value);
  const remedy = needsBigint ? 'A number this large is not exact; pass a bigint' : undefined;
  throw badArgument(name, `an integer from ${min} to ${max} (${type})`, value, remedy);
}

/** Stores a value in a slot, or throws an error that calls it `name`. */
export function putScalar(frame: Frame, slot: number, name: string, type: FixedScalar, value: unknown): void {
  const checked = checkScalar(name, type, value);
  if (typeof checked === 'bigint') frame.signed[slot] = checked;
  else if (type === 'double' || type === 'float') frame.numbers[slot] = checked;
  else putWhole(frame, slot, checked);
}

/** The value that the bits of a slot stand for; undefined for an `int` or a `uint` that is no safe integer. */
export function scalarOf(type: FixedScalar, slot: bigint): number | bigint | boolean | string | undefined {
  switch (type) {
    case 'bool':
      return slot !== 0n;
    case 'char': {
      const isCharacter = slot >= 0n && slot <= 0x10ffffn && (slot < 0xd800n || slot > 0xdfffn);
      return isCharacter ? String.fromCodePoint(Number(slot)) : REPLACEMENT_CHARACTER;
    }
    case 'float':
    case 'double':
      bits[0] = slot;
      return bitsAsDouble[0];
  }
  const value = isUnsigned(type) ? BigInt.asUintN(64, slot) : slot;
  if (type === 'long' || type === 'ulong') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}

/** The error for a slot of which `scalarOf` gave undefined. `subject` is as in "sum returned". */
export function imprecise(
  type: FixedScalar,
  slot: bigint,
  subject: string,
  declared: 'result' | 'field',
  location: SourceLocation | undefined,
): Error {
  const [value, wide] = type === 'uint' ? [BigInt.asUintN(64, slot), 'ulong'] : [slot, 'long'];
  const what = `${subject} ${value}, which a number cannot hold exactly${location ? ',' : ''}`;
  return kernelError(
    'ERR_FLUX_PRECISION',
    what,
    location,
    `Declare the ${declared} as ${wide} to get a bigint`,
  );
}
