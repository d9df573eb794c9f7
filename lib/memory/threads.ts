// What a program says about threads: how many may help, and which memory they may use in the background.

import { kMaxLength } from 'node:buffer';
import { badArgument, cannotAllocate } from '../argument-errors';
import { checkOptions } from '../options';
import { native } from './native';

/** What `configure` accepts. */
export interface Configuration {
  /**
   * The most threads that one large operation or parallel loop uses, its caller included; 1 turns helper
   * threads off. CPU affinity and the cgroup quota may allow fewer. The default is `FLUXBUF_THREADS`, else 4
   * for an operation and every core for a loop.
   */
  readonly threads?: number;
}

/** Changes settings for the whole process, workers included. */
export function configure(options: Configuration): void {
  checkOptions(options, ['threads']);
  const { threads } = options;
  if (threads === undefined) return;
  if (!Number.isInteger(threads) || threads < 1) throw badArgument('threads', 'an integer above 0', threads);
  native.setThreadLimit?.(Math.min(threads, 2 ** 31));
}

/** A zeroed Buffer of `size` bytes on a SharedArrayBuffer, which async calls use in place and workers can share. */
export function allocShared(size: number): Buffer<SharedArrayBuffer> {
  if (!Number.isInteger(size) || size < 0 || size > kMaxLength) {
    throw badArgument('size', `an integer from 0 to ${kMaxLength}`, size);
  }
  try {
    return Buffer.from(new SharedArrayBuffer(size));
  } catch (cause) {
    throw cannotAllocate('size', `${size} bytes`, cause);
  }
}
