// The wording of argument and bounds errors. Everything here is off the fast path.

import { ArgumentError, BoundsError, type BoundsViolation } from './errors';

/** What came, in a few words. Runs none of the value's own code. */
export function describeValue(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `the string ${JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value)}`;
    case 'bigint':
      return `${value}n`;
    case 'function':
      return 'a function';
    case 'object':
      return value === null ? 'null' : withArticle(className(value));
    default:
      return String(value);
  }
}

function className(value: object): string {
  const { types } = require('node:util') as typeof import('node:util');
  if (types.isProxy(value)) return 'Proxy';
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || types.isProxy(prototype)) return 'object';
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof type !== 'function' || types.isProxy(type)) return 'object';
  const name: unknown = Object.getOwnPropertyDescriptor(type, 'name')?.value;
  return typeof name === 'string' && name !== '' && name !== 'Object' ? name : 'object';
}

/** "an Int32Array", "a Uint8Array". */
export function withArticle(noun: string): string {
  return `${/^[aeio]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** "offset must be an integer, got 1.5", then the remedy if there is one. */
export function badArgument(name: string, expected: string, value: unknown, remedy?: string): ArgumentError {
  const message = `${name} must be ${expected}, got ${describeValue(value)}`;
  return new ArgumentError(remedy === undefined ? message : `${message}. ${remedy}`);
}

/** The error for memory that the engine or the system refused. `name` says what asked for `amount`. */
export function cannotAllocate(name: string, amount: string, cause: unknown): ArgumentError {
  return new ArgumentError(`${name} must be small enough to allocate, got ${amount}`, { cause });
}

/** A number where that is exact, else the bigint. */
export function exactNumber(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** Words a violation: an index, or a range if it has a count. `note` ends the message. */
export function outOfBounds(violation: BoundsViolation, note?: string): BoundsError {
  const { array, index, length, dimension, count, location } = violation;
  const subject = count === undefined ? `index ${index}` : `range of ${count} at ${index}`;
  const axis = dimension ? `dimension ${dimension} of ` : '';
  const size = length === undefined ? '' : ` (length ${length})`;
  const place = location ? ` at ${location.file}:${location.line}:${location.column}` : '';
  const message = `${subject} is out of bounds for ${axis}'${array}'${size}${place}`;
  return new BoundsError(note === undefined ? message : `${message}: ${note}`, violation);
}
