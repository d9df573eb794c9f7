// The pieces of a quick call's text that native code and WebAssembly share. They use the steps of marshal.ts.

import type { ScalarName, ValueType } from '../object/manifest';
import { arrayKindsOf, INTEGERS, isIntegerName } from '../scalar-types';
import type { ArrayInput, Callee } from './callee';
import { Word } from './host';
import { literalOf } from './naming';
import { isUnsigned, isWide, typesHeldBy } from './value-types';

// Beyond this a call is no longer cheap anyway.
export const MOST_SLOTS = 48;

/** An expression that stores one argument, and is true if it could. */
export function scalarText(value: string, slot: number, type: ScalarName): string {
  if (type === 'char') return `putChar(${value}, ${slot})`;
  if (!isIntegerName(type)) return `${type === 'bool' ? 'putBool' : 'putDouble'}(${value}, ${slot})`;
  const [lowest, highest] = [INTEGERS[type].min, INTEGERS[type].max].map(Number);
  const ways = [
    `putSmall(${value}, ${slot}, ${Math.max(lowest, -(2 ** 31))}, ${Math.min(highest, 2 ** 31 - 1)})`,
  ];
  if (highest >= 2 ** 31) ways.push(`putLarge(${value}, ${slot}, ${lowest}, ${highest})`);
  if (isWide(type)) ways.push(`putBigint(${value}, ${slot}, ${isUnsigned(type)})`);
  return `(${ways.join(' || ')})`;
}

/** The length that the parameter at `position` demands of a dimension. */
export const demandText = ({ shape }: ArrayInput, position: number, dimension: number): string =>
  shape[dimension] === null ? 'null' : `inputs[${position}].shape[${dimension}]`;

/**
 * An expression that is true, and sets `region`, if an argument is a Span that fits but for its shape. The variable
 * `putByteRegion` is `putRegion` until the kernel has met something unusual, and then `putRegionWarily`.
 */
export function regionText({ type, written }: ArrayInput, position: number, slot: number): string {
  const value = `a${position}`;
  const [first, twin = first] = typesHeldBy(arrayKindsOf(type)[0]);
  const step = type === 'byte' ? 'putByteRegion' : 'putRegion';
  return `(region = ${step}(${value}, ${slot}, '${first}', '${twin}', ${written})) !== undefined`;
}

/** An expression for the scalar in a slot. That of an `int` or a `uint` is undefined if it needs an error. */
function slotText(type: ScalarName, slot: number): string {
  const low = `words[${Word.slots + 2 * slot}]`;
  if (type === 'bool') return `${low} !== 0`;
  if (!isIntegerName(type)) return `numbers[${slot}]`;
  if (type === 'long') return `signed[${slot}]`;
  if (type === 'ulong') return `unsigned[${slot}]`;
  if (!isWide(type)) return type === 'uint32' ? `${low} >>> 0` : low;
  return `wholeResult(${slot}, ${isUnsigned(type)})`;
}

/** Whether a result is made of numbers and booleans alone. */
export function isNumeric(type: Callee['result']): type is ValueType {
  if (typeof type === 'string') return type !== 'string' && type !== 'char' && type !== 'void';
  return type.kind === 'struct' && type.parts.every((part) => isNumeric(part.type));
}

/** Statements that return the result from the frame, unless it needs more work or an error. */
export function resultText(result: Callee['result']): string {
  if (!isNumeric(result)) return result === 'void' ? 'return;' : '';
  const reads: string[] = [];
  const tests = ['true'];
  const valueText = (type: ValueType): string => {
    if (typeof type === 'object') {
      const key = (name: string): string => (name === '__proto__' ? `[${literalOf(name)}]` : literalOf(name));
      const parts = type.parts.map(
        (part) => (type.positional ? '' : `${key(part.name)}: `) + valueText(part.type),
      );
      return type.positional ? `[${parts}]` : `{ ${parts} }`;
    }
    const slot = reads.length;
    reads.push(`const r${slot} = ${slotText(type, slot)};`);
    if (type === 'int' || type === 'uint') tests.push(`r${slot} !== undefined`);
    return `r${slot}`;
  };
  const value = valueText(result);
  return `${reads.join(' ')} if (${tests.join(' && ')}) return ${value};`;
}
