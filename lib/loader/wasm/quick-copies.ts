// The steps of a quick call that only WebAssembly has. Like those of marshal.ts, they are small enough to be inlined.

import * as bytes from '../../memory/bytes';
import { intrinsic, TYPED_ARRAY } from '../../memory/intrinsics';
import { type Frame, Word } from '../host';
import * as instances from '../instance';
import * as copying from './copying';

type View = Uint8Array;

/** The part of the scratch memory that a written array came from last time. Making a view costs more than a call. */
interface Window {
  whole: View | undefined;
  offset: number;
  bytes: number;
  view: View | undefined;
}

const set = intrinsic<(target: View, source: View, offset?: number) => void>(TYPED_ARRAY, 'set');
const subarray = intrinsic<(whole: View, start: number, end: number) => View>(TYPED_ARRAY, 'subarray');
const inherits = intrinsic<(prototype: object, value: object) => boolean>(Object.prototype, 'isPrototypeOf');
const PLAIN_BUFFER = ArrayBuffer.prototype;

/** In the steps, `whole` is the scratch memory in the class of `view`, whose elements have 2^`shift` bytes. */
export function quickCopies({ words }: Frame): Record<string, (...args: never[]) => unknown> {
  const { bufferOf, byteOffsetOf, kindOf, lengthOf, subview } = bytes;
  const { storageOf } = instances;
  const { copy, LONGEST_BY_SET } = copying;
  const { slots: SLOTS } = Word;

  // An instance that has not moved in is left to the general path.
  const putResident = (value: unknown, slot: number, type: instances.InstanceType): boolean => {
    const address = storageOf(value, type)?.address ?? 0;
    words[SLOTS + 2 * slot] = address;
    return address !== 0;
  };

  // False also for a buffer of another realm.
  const isPrivate = (buffer: ArrayBufferLike): boolean => inherits(PLAIN_BUFFER, buffer);

  const areApart = (a: View, aBytes: number, b: View, bBytes: number): boolean =>
    byteOffsetOf(a) + aBytes <= byteOffsetOf(b) || byteOffsetOf(b) + bBytes <= byteOffsetOf(a);

  const copyIn = (whole: View, shift: number, offset: number, view: View, count: number): void => {
    if (count <= LONGEST_BY_SET) set(whole, view, offset >> shift);
    else copy(subview(whole, offset, count), subview(view, 0, count));
  };

  const newWindow = (): Window => ({ whole: undefined, offset: 0, bytes: 0, view: undefined });

  const move = (window: Window, whole: View, shift: number, offset: number, count: number): void => {
    window.view = subarray(whole, offset >> shift, (offset + count) >> shift);
    window.whole = whole;
    window.offset = offset;
    window.bytes = count;
  };

  const copyOut = (
    whole: View,
    shift: number,
    offset: number,
    view: View,
    count: number,
    window: Window,
  ): void => {
    if (window.whole !== whole || window.offset !== offset || window.bytes !== count)
      move(window, whole, shift, offset, count);
    if (count <= LONGEST_BY_SET) set(view, window.view as View);
    else copy(subview(view, 0, count), subview(whole, offset, count));
  };

  return {
    bufferOf,
    kindOf,
    lengthOf,
    putResident,
    isPrivate,
    areApart,
    copyIn,
    newWindow,
    copyOut,
  };
}
