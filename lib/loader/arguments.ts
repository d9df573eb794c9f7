// Checks the arguments of a call and writes them into the frame. This is the whole truth about what a kernel
// accepts; wrapper.ts is a short cut for the commonest cases. Nothing here runs a caller's code.

import { isAnyArrayBuffer } from 'node:util/types';
import { badArgument, withArticle } from '../argument-errors';
import { ArgumentError, LoadError } from '../errors';
import {
  addressOf,
  byteLengthOf,
  bytesOf,
  checkLive,
  detachedError,
  isDetached,
  kindOf,
  readOnlyError,
  stridedError,
} from '../memory/bytes';
import { type RegionInfo, regionOf } from '../memory/region';
import type { Shape } from '../object/manifest';
import { arrayKindsOf, SCALAR_TYPES } from '../scalar-types';
import { type ArrayInput, type Callee, type RecordsInput, slotsOf } from './callee';
import { type Frame, putWhole, putWords, ResultKind, Word } from './host';
import { type InstanceType, instanceAddress, storageOf } from './instance';
import { checkRecordsApart, putRecords } from './records';
import { resultSlotsOf } from './results';
import { putScalar } from './scalars';
import { typesHeldBy } from './value-types';

/** The memory of an array or string argument. The call needs it reachable until it ends. */
export interface Passed {
  readonly parameter: string;
  /** The name of the Span, if it is one and has one. */
  readonly spanName: string | undefined;
  /** A typed array of exactly these bytes. */
  readonly view: ArrayBufferView;
  readonly byteLength: number;
  readonly written: boolean;
  /** The slot that holds the address. */
  readonly slot: number;
  /** Where the kernel sees it. */
  address: number;
  /** Its parameter, if that is an array of structs. */
  readonly records?: RecordsInput;
}

/** The error for a call with `count` arguments, which is the wrong number. */
export function wrongArity(
  label: string,
  parameters: readonly { readonly name: string }[],
  count: number,
  fewest = parameters.length,
): ArgumentError {
  const most = parameters.length;
  const names = most === 0 ? '' : ` (${parameters.map(({ name }) => name).join(', ')})`;
  const number = fewest === most ? most : `${fewest} to ${most}`;
  return new ArgumentError(
    `${label} takes ${number} ${number === 1 ? 'argument' : 'arguments'}${names}, got ${count}`,
  );
}

// The zero at the end is for the public compiler's code, and gives an empty string an address.
function passString(slot: number, name: string, value: unknown, foreign: boolean): Passed {
  if (typeof value !== 'string') throw badArgument(name, 'a string', value);
  if (foreign && value.includes('\0')) throw badArgument(name, 'a string without a NUL character', value);
  const view = Buffer.allocUnsafe(Buffer.byteLength(value) + 1);
  view[view.write(value)] = 0;
  const address = addressOf(view);
  return {
    parameter: name,
    spanName: undefined,
    view,
    byteLength: view.length,
    written: false,
    slot,
    address,
  };
}

function putInstance(frame: Frame, slot: number, name: string, type: InstanceType, value: unknown): void {
  if (storageOf(value, type) === undefined)
    throw badArgument(name, `an instance of this module's ${type.name}`, value);
  putWhole(frame, slot, instanceAddress(value, type));
}

export function spell(type: string, shape: Shape): string {
  return type + shape.map((length) => `[${length ?? ''}]`).join('');
}

/** Whether it is memory without an element type: an ArrayBuffer, a SharedArrayBuffer or a DataView. */
export const isUntyped = (value: unknown): boolean =>
  kindOf(value) === undefined && (ArrayBuffer.isView(value) || isAnyArrayBuffer(value));

function adviceFor(kind: string, { type, shape }: ArrayInput): string {
  const [held] = typesHeldBy(kind);
  if (held !== undefined)
    return `To take ${withArticle(kind)}, declare the parameter as ${spell(held, shape)}`;
  const wanted = type === 'double' ? type : 'float';
  const declare = type === wanted ? '' : `, and declare the parameter as ${spell(wanted, shape)}`;
  return `FluxSharp has no type for its elements. Convert it with ${arrayKindsOf(wanted)}.from(array)${declare}`;
}

function wrongArray(input: ArrayInput, value: unknown, region: RegionInfo | undefined): ArgumentError {
  const { name, type, shape } = input;
  const [wanted] = arrayKindsOf(type);
  const holder =
    shape.length > 1 ? `a Span of ${shape.length} dimensions` : `${withArticle(wanted)} or a Span`;
  const expected = `${holder} (${spell(type, shape)})`;
  const kind = region === undefined ? kindOf(value) : arrayKindsOf(region.type)[0];
  let remedy: string | undefined;
  if (kind !== undefined) {
    remedy = arrayKindsOf(type).includes(kind)
      ? 'Give it a shape with Span.of(view, shape)'
      : adviceFor(kind, input);
  }
  if (region === undefined) return badArgument(name, expected, value, remedy);
  return new ArgumentError(
    `${name} must be ${expected}, got a Span of ${spell(region.type, region.shape)}. ${remedy}`,
  );
}

/** The length of each dimension. Elements in one row will do where the parameter fixes every length. */
function fitShape(input: ArrayInput, given: readonly number[]): readonly number[] | undefined {
  const { name, type, shape } = input;
  if (shape.length === 1 && given.length === 1 && shape[0] === null) return given;
  const product = (lengths: readonly number[]): number => lengths.reduce((total, length) => total * length);
  const lengths = shape.length === 1 ? [product(given)] : given;
  const isFlat = lengths.length === 1 && !shape.includes(null);
  if (!isFlat && lengths.length !== shape.length) return undefined;
  if (isFlat) {
    const demanded = product(shape as number[]);
    if (lengths[0] === demanded) return shape as number[];
    throw new ArgumentError(
      `${name} must have ${demanded} elements (${spell(type, shape)}), got ${lengths[0]}`,
    );
  }
  if (shape.every((length, i) => length === null || length === lengths[i])) return lengths;
  throw new ArgumentError(`${name} must have the shape ${spell(type, shape)}, got ${spell(type, lengths)}`);
}

function putArray(frame: Frame, slot: number, input: ArrayInput, value: unknown): Passed {
  const { name, type, written } = input;
  const region = regionOf(value);
  const view =
    region?.bytes ?? (type === 'byte' && isUntyped(value) ? bytesOf(value, name) : (value as Uint8Array));
  if (region === undefined) {
    if (!arrayKindsOf(type).includes(kindOf(view) as string)) throw wrongArray(input, value, region);
    if (isDetached(view)) throw detachedError(name);
  } else {
    if (SCALAR_TYPES[region.type].array !== SCALAR_TYPES[type].array) throw wrongArray(input, value, region);
    if (!region.contiguous) throw stridedError(name, region.name);
    if (written && !region.writable) throw readOnlyError(name, region.name);
    checkLive(region, name);
  }
  // Measured once, since another thread may grow shared memory at any time.
  const byteLength = byteLengthOf(view);
  const lengths = fitShape(input, region?.shape ?? [byteLength / SCALAR_TYPES[type].array.BYTES_PER_ELEMENT]);
  if (lengths === undefined) throw wrongArray(input, view === value || region ? value : view, region);
  const address = region?.address ?? addressOf(view);
  putWhole(frame, slot, address);
  for (let i = 0; i < lengths.length; i++) putWhole(frame, slot + 1 + i, lengths[i]);
  return { parameter: name, spanName: region?.name, view, byteLength, written, slot, address };
}

function resultKindOf({ result, views }: Callee): number {
  if (typeof result === 'object' || views !== undefined) return ResultKind.held;
  return result === 'string' ? ResultKind.text : ResultKind.scalar;
}

/** Describes a call in the frame, or throws. `args` has at least one value for each parameter. */
export function writeCall(callee: Callee, self: unknown, args: readonly unknown[]): Passed[] {
  const { code, inputs, receiver } = callee;
  if (code.handle === 0) throw new LoadError(`${callee.label} cannot be called: its module was disposed`);
  const { frame } = code;
  const passed: Passed[] = [];
  let slot = 0;
  if (receiver !== undefined) putInstance(frame, slot++, `'this' in ${callee.label}`, receiver, self);
  inputs.forEach((input, i) => {
    if (input.kind === 'array') {
      passed.push(putArray(frame, slot, input, args[i]));
    } else if (input.kind === 'records') {
      passed.push(putRecords(frame, slot, input, args[i]));
    } else if (args[i] === null && input.default === null) {
      for (let part = 0; part < slotsOf(input); part++) putWhole(frame, slot + part, 0);
    } else if (input.kind === 'instance') {
      putInstance(frame, slot, input.name, input.type, args[i]);
    } else if (input.type === 'string') {
      const text = passString(slot, input.name, args[i], code.foreign);
      passed.push(text);
      putWhole(frame, slot, text.address);
      putWhole(frame, slot + 1, text.byteLength - 1);
    } else {
      putScalar(frame, slot, input.name, input.type, args[i]);
    }
    slot += code.foreign ? 1 : slotsOf(input);
  });
  if (passed.length > 1) checkRecordsApart(passed);
  putWords(frame, Word.module, code.handle);
  putWords(frame, Word.code, callee.address);
  const kind = resultKindOf(callee);
  frame.words[Word.usedSlots] =
    kind === ResultKind.held ? Math.max(slot, resultSlotsOf(callee.result)) : slot;
  frame.words[Word.resultKind] = kind;
  return passed;
}
