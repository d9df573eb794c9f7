// Jobs on so few elements that a loop is done before a call into the addon would be.
//
// Each takes an array of one or two dimensions, and walks it as rows of columns.

import type { Storage } from './elements';
import type { Geometry } from './geometry';
import type { Layout } from './layout';

/** Set by `npm run bench -- sweep spans`. */
const SHORT = 16;

/** Whether the loops here serve this geometry. */
export function isShort({ length, shape }: Geometry): boolean {
  return length <= SHORT && shape.length <= 2;
}

export function fillShort({ storage, origin, shape, strides }: Layout, value: number | bigint): void {
  const last = shape.length - 1;
  const rows = last === 0 ? 1 : shape[0];
  const columns = shape[last];
  const step = strides[last];
  for (let i = 0; i < rows; i++) {
    for (let j = 0, at = origin + i * strides[0]; j < columns; j++, at += step) storage[at] = value;
  }
}

/**
 * Copies the elements to the start of `target`, in row-major order. It stops at a NaN and returns false, since
 * JavaScript need not keep the bits of one.
 */
export function gatherShort({ storage, origin, shape, strides }: Layout, target: Storage): boolean {
  const last = shape.length - 1;
  const rows = last === 0 ? 1 : shape[0];
  const columns = shape[last];
  const step = strides[last];
  for (let i = 0, to = 0; i < rows; i++) {
    for (let j = 0, at = origin + i * strides[0]; j < columns; j++, at += step) {
      const value = storage[at];
      if (Number.isNaN(value)) return false;
      target[to++] = value;
    }
  }
  return true;
}

/** Holds any element but a bigint. */
const scratch = new Float64Array(SHORT);

/**
 * Copies to `target` from `origin` at `strides`, which may overlap the source. It writes nothing and returns
 * false for a NaN or for bigints.
 */
export function copyShort(
  source: Layout,
  target: Storage,
  origin: number,
  strides: readonly number[],
): boolean {
  if (typeof source.storage[source.origin] !== 'number') return false;
  const { storage, shape, strides: from } = source;
  const last = shape.length - 1;
  const rows = last === 0 ? 1 : shape[0];
  const columns = shape[last];
  for (let i = 0, k = 0, step = from[last]; i < rows; i++) {
    for (let j = 0, at = source.origin + i * from[0]; j < columns; j++, at += step) {
      const value = storage[at] as number;
      if (Number.isNaN(value)) return false;
      scratch[k++] = value;
    }
  }
  for (let i = 0, k = 0, step = strides[last]; i < rows; i++) {
    for (let j = 0, at = origin + i * strides[0]; j < columns; j++, at += step) target[at] = scratch[k++];
  }
  return true;
}

/** Whether `a` has the values that lie in `b` from `origin` at `strides`. NaN equals NaN. */
export function equalShort(a: Layout, b: Storage, origin: number, strides: readonly number[]): boolean {
  const { storage, shape, strides: own } = a;
  const last = shape.length - 1;
  const rows = last === 0 ? 1 : shape[0];
  const columns = shape[last];
  const aStep = own[last];
  const bStep = strides[last];
  for (let i = 0; i < rows; i++) {
    let aAt = a.origin + i * own[0];
    let bAt = origin + i * strides[0];
    for (let j = 0; j < columns; j++, aAt += aStep, bAt += bStep) {
      const x = storage[aAt];
      const y = b[bAt];
      if (x !== y && !(Number.isNaN(x) && Number.isNaN(y))) return false;
    }
  }
  return true;
}
