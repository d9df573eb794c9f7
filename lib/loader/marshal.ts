// The steps of a quick call. Each `put` stores an argument in the frame, or returns false to leave the call to
// call.ts. They are small so that the engine inlines them into a wrapper, where all but `value` is constant.

import * as bytes from '../memory/bytes';
import * as regions from '../memory/region';
import { type Frame, Word } from './host';
import * as instances from './instance';
import { codePointOf } from './scalars';

const { isSafeInteger } = Number;
const { asIntN, asUintN } = BigInt;
const toBigint = BigInt;
const { floor } = Math;
const HIGH_UNIT = 2 ** 32;

/** The demanded length of a dimension, or null for any. */
type Demand = number | null;

/** The steps for one frame. `slot` counts slots; `view` counts the arguments of the native call. */
// The functions are spelt as constants, and imports are copied to constants, so that no call needs a lookup.
export function marshallers({
  words,
  numbers,
  signed,
}: Frame): Record<string, (...args: never[]) => unknown> {
  const { kindOf, lengthOf } = bytes;
  const { expectedRegionOf, regionOf } = regions;
  const { instanceAddress } = instances;
  const { slots: SLOTS, viewSlots: VIEW_SLOTS } = Word;

  // For an address or a length. The low 52 bits of the double 2^52 + n are n. Two stores of 32 bits would stall
  // the kernel's load of 64, and BigInt() allocates for a number beyond 32 bits.
  const putSize = (value: number, slot: number): true => {
    numbers[slot] = value + 2 ** 52;
    signed[slot] = asUintN(52, signed[slot]);
    return true;
  };

  const putDouble = (value: unknown, slot: number): boolean => {
    if (typeof value !== 'number') return false;
    numbers[slot] = value;
    return true;
  };

  const putBool = (value: unknown, slot: number): boolean =>
    typeof value === 'boolean' && putSize(+value, slot);

  const putSmall = (value: unknown, slot: number, lowest: number, highest: number): boolean => {
    if (typeof value !== 'number' || (value | 0) !== value || value < lowest || value > highest) return false;
    signed[slot] = toBigint(value | 0);
    return true;
  };

  const putLarge = (value: unknown, slot: number, lowest: number, highest: number): boolean => {
    if (!isSafeInteger(value) || (value as number) < lowest || (value as number) > highest) return false;
    words[SLOTS + 2 * slot] = value as number;
    words[SLOTS + 2 * slot + 1] = floor((value as number) / HIGH_UNIT);
    return true;
  };

  const putBigint = (value: unknown, slot: number, unsigned: boolean): boolean => {
    if (typeof value !== 'bigint' || (unsigned ? asUintN(64, value) : asIntN(64, value)) !== value)
      return false;
    signed[slot] = value;
    return true;
  };

  const putChar = (value: unknown, slot: number): boolean => {
    const point = codePointOf(value);
    return point !== undefined && putSize(point, slot);
  };

  const putInstance = (value: unknown, slot: number, type: instances.InstanceType): boolean => {
    const address = instanceAddress(value, type);
    return address !== 0 && putSize(address, slot);
  };

  // The addon supplies the address. An empty array is left to call.ts, which can tell it from a detached one.
  const putView = (value: Uint8Array, slot: number, view: number, kind: string, demand: Demand): boolean => {
    if (kindOf(value) !== kind) return false;
    const length = lengthOf(value);
    words[VIEW_SLOTS + view] = slot;
    return length !== 0 && (demand === null || length === demand) && putSize(length, slot + 1);
  };

  // A view of fixed length has all its elements or none, and reading one is quicker than asking for its length.
  const putRegion = (value: unknown, slot: number, type: string, twin: string, written: boolean) => {
    const region = expectedRegionOf(value);
    if (region === undefined || (region.type !== type && region.type !== twin)) return undefined;
    if (region.contiguous !== true || (written && region.writable !== true)) return undefined;
    if (region.bytes[0] === undefined) return undefined;
    putSize(region.address, slot);
    return region;
  };

  // putRegion is slow for what is no Span, such as an ArrayBuffer.
  const putRegionWarily: typeof putRegion = (value, ...rest) => regionOf(value) && putRegion(value, ...rest);

  const putLength = (length: number, slot: number, demand: Demand): boolean =>
    (demand === null || length === demand) && putSize(length, slot);

  /** An `int` or `uint` result; undefined if it is not a safe integer. */
  const wholeResult = (slot: number, unsigned: boolean): number | undefined => {
    const low = words[SLOTS + 2 * slot];
    const high = words[SLOTS + 2 * slot + 1];
    if (unsigned && high < 0) return undefined;
    if (high === low >> 31) return low;
    const result = high * HIGH_UNIT + (low >>> 0);
    return isSafeInteger(result) ? result : undefined;
  };

  return {
    putDouble,
    putBool,
    putSmall,
    putLarge,
    putBigint,
    putChar,
    putInstance,
    putView,
    putRegion,
    putRegionWarily,
    putLength,
    wholeResult,
  };
}
