import { copyArrays, copyViews } from '../memory/routes';
import { SharedMemoryPredictor } from '../memory/shared-memory-predictor';
import { builtIns, limits, NODE_MAJOR } from './built-ins';
import { outOfLine } from './out-of-line';
import { isBytes, isOffset, measure, plain, trueByteLength, trueLength } from './views';

const { copy: nodeCopy, arraySet } = builtIns;
const { BUILT_IN_UP_TO } = limits;
const { isView } = ArrayBuffer;
const { min } = Math;
const { isSafeInteger, MAX_SAFE_INTEGER } = Number;

/** Up to here `copyArrays` copies a part in JavaScript. */
const TINY = 16;

const predictor = new SharedMemoryPredictor(BUILT_IN_UP_TO);
const copyAll = outOfLine((source: Uint8Array, target: Uint8Array, to: number, count: number): void => {
  if (predictor.probe(source, target, count)) arraySet(target, source, to);
  else copyViews(source, 0, target, to, count);
});

const copyPart = outOfLine(
  (source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void => {
    if (count <= TINY) copyArrays(source, from, target, to, count);
    else copyViews(source, from, target, to, count);
  },
);

/** Odd arguments, and ranges with nothing to copy. */
const copyRarely = outOfLine(
  (source: unknown, target: unknown, to: number, from: number, end: number | undefined): number => {
    const size = measure(source);
    // An empty source may be a detached one, which some Nodes refuse.
    if (isOffset(to, measure(target)) && isOffset(from, size) && (size > 0 || !end)) {
      if (end === undefined || isOffset(end, MAX_SAFE_INTEGER)) return 0;
    }
    return nodeCopy(plain(source), plain(target), to, from, end);
  },
);

function copyWithSet(source: Uint8Array, target: Uint8Array, to = 0, from = 0, end?: number): number {
  if (
    isBytes(source) &&
    isBytes(target) &&
    isSafeInteger(to) &&
    isSafeInteger(from) &&
    from >= 0 &&
    to >= 0
  ) {
    const size = trueLength(source);
    const stop = end === undefined ? size : end;
    if (isSafeInteger(stop)) {
      const count = min(min(stop, size) - from, trueLength(target) - to);
      if (count > 0) {
        if (count !== size) copyPart(source, from, target, to, count);
        else if (predictor.favoursV8(count)) arraySet(target, source, to);
        else copyAll(source, target, to, count);
        return count;
      }
    }
  }
  return copyRarely(source, target, to, from, end);
}

const copyApart = outOfLine(copyWithSet);

// Node 26 has a copy of its own that is cheaper than any call of Node-API, quick on shared memory, and stays in its
// ArrayBuffer even if a getter shrinks that meanwhile. (Node 22 and 24 crash there.) It refuses a negative offset,
// so all that is left is to cut the range to the true lengths.
function copyWithNode(source: Uint8Array, target: Uint8Array, to = 0, from = 0, end?: number): number {
  // Of all views only a typed array has an element, and that is cheaper to see than its class.
  if (isView(source) && isView(target) && typeof source[0] === 'number' && typeof target[0] === 'number') {
    const size = trueByteLength(source);
    const wanted = end === undefined ? size : end;
    if (isSafeInteger(to) && isSafeInteger(from) && isSafeInteger(wanted)) {
      const stop = min(wanted, size, from + trueByteLength(target) - to);
      if (from < stop && stop - from <= BUILT_IN_UP_TO) return nodeCopy(source, target, to, from, stop);
    }
  }
  return copyApart(source, target, to, from, end);
}

/** `source.copy(target, targetStart, sourceStart, sourceEnd)`: copies what fits and returns how many bytes. */
export const copy: (
  source: Uint8Array,
  target: Uint8Array,
  targetStart?: number,
  sourceStart?: number,
  sourceEnd?: number,
) => number = NODE_MAJOR >= 26 ? copyWithNode : copyWithSet;
