// Results that are structs, tuples or arrays. They leave in two steps. `copyOut` runs while the memory of the call is
// still there, and runs none of the caller's code. `assemble` makes the value, or the error.

import { Buffer, constants } from 'node:buffer';
import { byteLengthOf, kindOf } from '../memory/bytes';
import type { ArrayResult, FixedScalar, ResultType, StructType } from '../object/manifest';
import { SCALAR_TYPES } from '../scalar-types';
import type { Callee } from './callee';
import { kernelError } from './faults';
import { imprecise, scalarOf } from './scalars';
import { typesHeldBy } from './value-types';

/** What a call that has returned leaves behind, whichever back end ran it. */
export interface Remains {
  readonly slots: BigInt64Array;
  /** Fills a typed array with the bytes at an address that the kernel gave. */
  read(address: number, target: ArrayBufferView): void;
}

/** An array, or the bytes of a string. Without `elements` it was too large for JavaScript. */
interface Copied {
  readonly elements: ArrayBufferView | undefined;
  readonly shape: number[];
}

/** The bits of a scalar, a null string, or a copy. */
export type Leaf = bigint | null | Copied;

const TEXT: ArrayResult = { kind: 'array', type: 'byte', rank: 1 };

const { allocUnsafeSlow } = Buffer;

/** How many slots a result fills. */
export function resultSlotsOf(type: Callee['result']): number {
  if (typeof type === 'string') return type === 'string' ? 2 : 1;
  if (type.kind !== 'struct') return 1 + type.rank;
  return type.parts.reduce((slots, part) => slots + resultSlotsOf(part.type), 0);
}

function allocate(type: ArrayResult, length: number): ArrayBufferView | undefined {
  try {
    if (type.kind === 'records') return allocUnsafeSlow(length * type.size);
    return type.type === 'byte' ? allocUnsafeSlow(length) : new SCALAR_TYPES[type.type].array(length);
  } catch {
    return undefined;
  }
}

/** An array of up to this many bytes lies on V8's heap. Asking for its address moves it, which costs more than a copy. */
const MOST_ON_HEAP = 64;

/** By class and length. */
const goBetweens = new Map<string, ArrayBufferView[]>();

function fill(remains: Remains, address: number, elements: ArrayBufferView): void {
  const bytes = byteLengthOf(elements);
  if (bytes > MOST_ON_HEAP) {
    remains.read(address, elements);
    return;
  }
  const kind = kindOf(elements) as string;
  const known = goBetweens.get(kind) ?? [];
  if (known[bytes] === undefined) {
    const Holder: new (buffer: ArrayBuffer) => ArrayBufferView = SCALAR_TYPES[typesHeldBy(kind)[0]].array;
    known[bytes] = new Holder(new ArrayBuffer(bytes));
    goBetweens.set(kind, known);
  }
  remains.read(address, known[bytes]);
  (elements as Uint8Array).set(known[bytes] as Uint8Array);
}

function copyArray(remains: Remains, type: ArrayResult, slot: number): Copied {
  const { slots } = remains;
  const shape: number[] = [];
  let length = 1;
  for (let i = 1; i <= type.rank; i++) {
    const size = Number(slots[slot + i]);
    shape.push(size);
    length = size === 0 ? 0 : length * size;
  }
  const elements = allocate(type, length);
  if (elements !== undefined && length !== 0) fill(remains, Number(slots[slot]), elements);
  return { elements, shape };
}

function copyLeaves(remains: Remains, type: ResultType, slot: number, leaves: Leaf[]): number {
  if (typeof type === 'object' && type.kind === 'struct') {
    let next = slot;
    for (const part of type.parts) next = copyLeaves(remains, part.type, next, leaves);
    return next;
  }
  if (typeof type === 'object') leaves.push(copyArray(remains, type, slot));
  else if (type !== 'string') leaves.push(remains.slots[slot]);
  else leaves.push(remains.slots[slot] === 0n ? null : copyArray(remains, TEXT, slot));
  return slot + resultSlotsOf(type);
}

/** Copies a result, and all that it points to. */
export function copyOut(type: ResultType, remains: Remains): Leaf[] {
  const leaves: Leaf[] = [];
  copyLeaves(remains, type, 0, leaves);
  return leaves;
}

/** The error for a string that JavaScript cannot hold. `what` is as in "printed a line". */
export function tooLong({ label, location }: Callee, what: string): Error {
  const message = `${label} ${what} of more than ${constants.MAX_STRING_LENGTH} bytes, too long for JavaScript`;
  return kernelError('ERR_FLUX_MEMORY_LIMIT', message, location);
}

function arrayOf({ label, location }: Callee, type: ArrayResult, { elements, shape }: Copied): unknown {
  // An empty array may have other dimensions that are too long for a Span.
  if (
    elements === undefined ||
    !Number.isSafeInteger(shape.reduce((count, size) => count * (size || 1), 1))
  ) {
    const what = `${label} returned an array of ${shape.join(' by ')} elements, for which JavaScript has no room,`;
    throw kernelError('ERR_FLUX_MEMORY_LIMIT', what, location);
  }
  if (type.rank === 1 || type.kind === 'records') return elements;
  const { Span } = require('../spans/index') as typeof import('../spans');
  return Span.of(elements, shape, type.type);
}

function textOf(callee: Callee, { elements, shape }: Copied): string {
  if (elements === undefined || shape[0] > constants.MAX_STRING_LENGTH)
    throw tooLong(callee, 'returned a string');
  return (elements as Buffer).toString();
}

// Properties are defined rather than set, so that a field may be called `__proto__`.
function structOf({ positional, parts }: StructType<ResultType>, values: unknown[]): object {
  return positional ? values : Object.fromEntries(parts.map(({ name }, i) => [name, values[i]]));
}

export function scalarResult({ label, location }: Callee, type: FixedScalar, slot: bigint): unknown {
  const value = scalarOf(type, slot);
  if (value === undefined) throw imprecise(type, slot, `${label} returned`, 'result', location);
  return value;
}

/** The JavaScript value of what `copyOut` gave. */
export function assemble(callee: Callee, result: ResultType, leaves: readonly Leaf[]): unknown {
  let next = 0;
  const take = (type: ResultType): unknown => {
    if (typeof type === 'object' && type.kind === 'struct')
      return structOf(
        type,
        type.parts.map((part) => take(part.type)),
      );
    const leaf = leaves[next++];
    if (typeof type === 'object') return arrayOf(callee, type, leaf as Copied);
    if (type === 'string') return leaf === null ? null : textOf(callee, leaf as Copied);
    return scalarResult(callee, type, leaf as bigint);
  };
  return take(result);
}
