import { hasAddon } from '../addon';
import * as checked from './checked';

export type { Bytes } from './bytes';
export { mismatch } from './checked';
export { allocShared, type Configuration, configure } from './threads';
export { type UncheckedOperations, unchecked } from './unchecked';

const operations: Omit<typeof checked, 'mismatch'> = hasAddon ? checked : require('./checked-fallback');

export const memset: typeof checked.memset = operations.memset;
export const fillPattern: typeof checked.fillPattern = operations.fillPattern;
export const blockCopy: typeof checked.blockCopy = operations.blockCopy;
export const memcmp: typeof checked.memcmp = operations.memcmp;
export const equals: typeof checked.equals = operations.equals;
