// The searches of native/search/binding.cc without the addon, on Node's own.

import { lengthOf, subview } from '../memory/bytes';
import { builtIns } from './built-ins';
import { scratch } from './scratch';

const { indexOf: nodeIndexOf, lastIndexOf: nodeLastIndexOf, staticCompare } = builtIns;
const { numbers, bytes: staged } = scratch;

/** Node's search may compare all of a needle at every place. Up to this length that is still a small factor. */
export const LONGEST_NEEDLE_FOR_NODE = 256;

/** Older Nodes wrap an index beyond 2 GiB. */
const WINDOW = 2 ** 30;

/** The nearest match of a short needle in `haystack`, beyond the first `skipped` bytes in that direction. */
function findShort(haystack: Uint8Array, needle: Uint8Array, skipped: number, forward: boolean): number {
  for (let done = skipped; done + needle.length <= haystack.length; done += WINDOW) {
    const size = Math.min(WINDOW + needle.length - 1, haystack.length - done);
    const start = forward ? done : haystack.length - done - size;
    const found = (forward ? nodeIndexOf : nodeLastIndexOf)(subview(haystack, start, size), needle);
    if (found >= 0) return start + found;
  }
  return -1;
}

/** For each prefix of a sequence, the length of its longest proper prefix that is also its suffix. */
function bordersOf(byteAt: (index: number) => number, length: number): Uint32Array {
  const borders = new Uint32Array(length);
  for (let i = 1, border = 0; i < length; i++) {
    while (border > 0 && byteAt(i) !== byteAt(border)) border = borders[border - 1];
    if (byteAt(i) === byteAt(border)) border++;
    borders[i] = border;
  }
  return borders;
}

/** Knuth-Morris-Pratt. While nothing is matched, Node's search skips to where the needle's head next occurs. */
function findLong(haystack: Uint8Array, needle: Uint8Array, forward: boolean): number {
  const { length } = haystack;
  const size = needle.length;
  const head = subview(needle, forward ? 0 : size - LONGEST_NEEDLE_FOR_NODE, LONGEST_NEEDLE_FOR_NODE);
  const needleAt = (index: number): number => needle[forward ? index : size - 1 - index];
  const startOf = (passed: number): number => (forward ? passed : length - passed - size);
  let borders: Uint32Array | undefined;
  for (let passed = 0; ; ) {
    const found = findShort(haystack, head, passed, forward);
    passed = forward ? found : length - found - head.length;
    if (found < 0 || passed + size > length) return -1;
    // The first candidate is mostly the match, and then no table is needed.
    if (borders === undefined && staticCompare(subview(haystack, startOf(passed), size), needle) === 0) {
      return startOf(passed);
    }
    borders ??= bordersOf(needleAt, size);
    let matched = 0;
    do {
      const byte = haystack[forward ? passed : length - 1 - passed];
      while (matched > 0 && byte !== needleAt(matched)) matched = borders[matched - 1];
      if (byte === needleAt(matched)) matched++;
      passed++;
      if (matched === size) return startOf(passed - size);
    } while (matched > 0 && passed < length);
  }
}

function find(array: Uint8Array, value: Uint8Array, forward: boolean): void {
  const [from, size] = numbers;
  const needle = subview(value, 0, size);
  const start = forward ? from : 0;
  const haystack = subview(array, start, forward ? lengthOf(array) - from : from + size);
  const found =
    size <= LONGEST_NEEDLE_FOR_NODE
      ? findShort(haystack, needle, 0, forward)
      : findLong(haystack, needle, forward);
  numbers[2] = found < 0 ? -1 : start + found;
}

export function findFirst(haystack: Uint8Array, needle: Uint8Array = staged): void {
  find(haystack, needle, true);
}

export function findLast(haystack: Uint8Array, needle: Uint8Array = staged): void {
  find(haystack, needle, false);
}
