// How the drop-ins look at their arguments: by what the engine knows, never by what the object says.

import { bufferOf, byteOffsetOf, isDetached, kindOf, lengthOf, plainBytesOf } from '../memory/bytes';
import { intrinsic, TYPED_ARRAY } from '../memory/intrinsics';

const { isView } = ArrayBuffer;
const { isSafeInteger } = Number;

// Without the wrappers of lib/memory/bytes.ts, which would count against the budget of out-of-line.ts.
const arrayKind = intrinsic<(value: unknown) => string | undefined>(TYPED_ARRAY, Symbol.toStringTag);
const arrayLength = intrinsic<(array: unknown) => number>(TYPED_ARRAY, 'length');
const arrayByteLength = intrinsic<(array: unknown) => number>(TYPED_ARRAY, 'byteLength');

/** Whether `value` is a Buffer or Uint8Array. */
export function isBytes(value: unknown): value is Uint8Array {
  return arrayKind(value) === 'Uint8Array';
}

/** The true length of a typed array. */
export function trueLength(array: Uint8Array): number {
  // Reading an element runs no code, but shows V8 the array's shape, and then it inlines the accessor.
  void array[0];
  return arrayLength(array);
}

/** The true number of bytes in a typed array. */
export function trueByteLength(array: Uint8Array): number {
  void array[0];
  return arrayByteLength(array);
}

/** The true length of a Buffer or Uint8Array, or -1 for any other value. V8 holds this as a double, at 1 ns. */
export function measure(value: unknown): number {
  return isBytes(value) ? trueLength(value) : -1;
}

/** Whether `value` is an integer from 0 to `limit`. */
export function isOffset(value: unknown, limit: number): value is number {
  return isSafeInteger(value) && (value as number) >= 0 && (value as number) <= limit;
}

/**
 * A view of the same kind and bytes as `value`, without any getter or subclass; other values as they are.
 * Node's copy, compare and concat trust `length`, and a false one leads them out of the view.
 */
export function plain(value: unknown): unknown {
  if (!isView(value)) return value;
  const kind = kindOf(value);
  if (kind === undefined) {
    const bytes = isLive(value) ? plainBytesOf(value, 'view') : undefined;
    return bytes ? new DataView(bytes.buffer, bytes.byteOffset, bytes.length) : detached(DataView);
  }
  const View = globalThis[kind as 'Uint8Array'];
  return isDetached(value) ? detached(View) : new View(bufferOf(value), byteOffsetOf(value), lengthOf(value));
}

function isLive(view: ArrayBufferView): boolean {
  try {
    Reflect.get(DataView.prototype, 'byteLength', view);
    return true;
  } catch {
    return false;
  }
}

function detached(View: new (buffer: ArrayBuffer) => ArrayBufferView): ArrayBufferView {
  const buffer = new ArrayBuffer(0);
  const view = new View(buffer);
  // Not structuredClone, which an environment such as jsdom lacks.
  const { port1 } = new (
    require('node:worker_threads') as typeof import('node:worker_threads')
  ).MessageChannel();
  port1.postMessage(undefined, [buffer]);
  port1.close();
  return view;
}
