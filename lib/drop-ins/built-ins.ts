// Node's own methods. They settle every rare argument, which is how coercion and errors stay those of the running Node.

import { Buffer } from 'node:buffer';
import { hasAddon } from '../addon';
import { type BuiltIn, bufferMethod as method, withoutDropIn } from '../memory/buffer-methods';
import { intrinsic, TYPED_ARRAY } from '../memory/intrinsics';

/** Each method takes its receiver first. */
export const builtIns = {
  fill: method<unknown>('fill'),
  copy: method<number>('copy'),
  compare: method<-1 | 0 | 1>('compare'),
  equals: method<boolean>('equals'),
  indexOf: method<number>('indexOf'),
  lastIndexOf: method<number>('lastIndexOf'),
  includes: method<boolean>('includes'),
  swap16: method<unknown>('swap16'),
  swap32: method<unknown>('swap32'),
  swap64: method<unknown>('swap64'),
  write: method<number>('write'),
  arraySet: intrinsic<BuiltIn<void>>(TYPED_ARRAY, 'set'),
  arrayFill: intrinsic<BuiltIn<void>>(TYPED_ARRAY, 'fill'),
  staticCompare: withoutDropIn<BuiltIn<-1 | 0 | 1>>(Buffer, 'compare'),
  concat: withoutDropIn<BuiltIn<Buffer<ArrayBuffer>>>(Buffer, 'concat'),
};

/**
 * Above `BUILT_IN_UP_TO` bytes the addon is as quick as any built-in: the cost of its call no longer shows, even
 * when the bytes have pushed its code out of the level 2 cache, and threads may help. Set by
 * `npm run bench -- buffer fill copy compare`. It is to be copied into a local
 * constant, which V8 folds, as it does not an exported one.
 */
export const limits = { BUILT_IN_UP_TO: hasAddon ? 1572864 : 2 ** 30 - 1 } as const;

/** The major version of Node. It picks the quicker route, never the result. */
export const NODE_MAJOR: number = Number.parseInt(process.versions.node, 10);
