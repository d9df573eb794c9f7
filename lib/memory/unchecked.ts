import { type Bytes, readOnlyError, sizeOf } from './bytes';
import * as checked from './checked';
import { regionOf } from './region';
import { compareBytes, compareWhole, copyBytes, fillBytes } from './routes';

/** The operations that have an unchecked form. */
export interface UncheckedOperations {
  /** `memset` without its checks. */
  readonly memset: typeof checked.memset;
  /** `memcmp` without its checks. */
  readonly memcmp: typeof checked.memcmp;
  /** `blockCopy` without its checks. */
  readonly blockCopy: typeof checked.blockCopy;
}

const { isView } = ArrayBuffer;

/** Read-only is a promise to whoever lent the Span, so it is not the borrower's to waive. */
function refuseReadOnly(target: Bytes): void {
  const region = regionOf(target);
  if (region !== undefined && !region.writable) throw readOnlyError('target', region.name);
}

function blockCopy(
  source: Bytes,
  sourceOffset: number,
  target: Bytes,
  targetOffset: number,
  count: number,
): void {
  if (!isView(target)) refuseReadOnly(target);
  copyBytes(source, sourceOffset, target, targetOffset, count);
}

function memset<Target extends Bytes>(target: Target, byte: number, offset = 0, length?: number): Target {
  if (!isView(target)) refuseReadOnly(target);
  fillBytes(target, byte, offset, length ?? sizeOf(target, 'target') - offset);
  return target;
}

function memcmp(a: Bytes, second: Bytes | number, b?: Bytes, bOffset?: number, count?: number): -1 | 0 | 1 {
  if (b === undefined) return compareWhole(a, second as Bytes);
  return compareBytes(a, second as number, b, bOffset as number, count as number);
}

/**
 * `memset`, `memcmp` and `blockCopy` with no validation, but for a read-only target. A bad range is undefined behaviour, as in C: it can
 * corrupt memory or end the process. `FLUXBUF_CHECK=1` in the environment turns the checks back on.
 */
export const unchecked: UncheckedOperations = Object.freeze(
  process.env.FLUXBUF_CHECK === '1'
    ? { memset: checked.memset, memcmp: checked.memcmp, blockCopy: checked.blockCopy }
    : { memset, memcmp, blockCopy },
);
