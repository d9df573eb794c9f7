import { fallback } from '../memory/native';
import { compareArrays, signOf } from '../memory/routes';
import { builtIns, limits } from './built-ins';
import { outOfLine } from './out-of-line';
import { isBytes, isOffset, measure, plain, trueLength } from './views';

const { compare: nodeCompare, equals: nodeEquals, staticCompare: nodeStaticCompare } = builtIns;
const { BUILT_IN_UP_TO } = limits;

// Only without the addon.
const hasTrue = fallback?.hasTrue;
const { isView } = ArrayBuffer;

// JavaScript beats Node's call up to TINY bytes. Beyond SHORT our wider vectors make up for our dearer call, as long
// as both buffers stay in the level 1 cache, which is up to CACHED. Set by `npm run bench -- buffer compare`.
const TINY = 16;
const SHORT = 4096;
const CACHED = 32768;

type Comparison = (a: Uint8Array, b: Uint8Array) => -1 | 0 | 1;

// Two whole buffers go to Node's own call where that is cheapest. It takes their lengths from the engine, so a false
// one is harmless. Keys that are being sorted mostly differ at once, and need no call.

function isShortForNode(a: Uint8Array, b: Uint8Array): boolean {
  return a.length > TINY && a.length <= SHORT && a[0] === b[0];
}

function order(a: Uint8Array, b: Uint8Array, builtIn: Comparison): -1 | 0 | 1 {
  return isView(a) && isView(b) && isShortForNode(a, b) ? builtIn(a, b) : orderOf(a, b, builtIn);
}

function isLongForNode(size: number): boolean {
  return size > CACHED && size <= BUILT_IN_UP_TO;
}

/** The order of two whole buffers, or what `builtIn` makes of other values. */
const orderOf = outOfLine((a: Uint8Array, b: Uint8Array, builtIn: Comparison): -1 | 0 | 1 => {
  if (!isBytes(a) || !isBytes(b)) return builtIn(a, b);
  if (a === b) return 0;
  const aSize = trueLength(a);
  const bSize = trueLength(b);
  const common = Math.min(aSize, bSize);
  if (isLongForNode(common) && a[0] === b[0]) return builtIn(a, b);
  return signOf((common > 0 && compareArrays(a, 0, b, 0, common)) || aSize - bSize);
});

const areEqual = outOfLine((a: Uint8Array, b: Uint8Array): boolean => {
  if (!isBytes(a) || !isBytes(b)) return nodeEquals(a, b);
  const size = trueLength(a);
  if (isLongForNode(size) && a[0] === b[0]) return nodeEquals(a, b);
  return a === b || (size === trueLength(b) && (size === 0 || compareArrays(a, 0, b, 0, size) === 0));
});

/** `buffer.equals(other)`: whether both hold the same bytes. Not constant-time. */
export function equals(buffer: Uint8Array, other: Uint8Array): boolean {
  // Node tells unequal lengths at once.
  if (isView(buffer) && isView(other) && (buffer.length !== other.length || isShortForNode(buffer, other))) {
    return nodeEquals(buffer, other);
  }
  return areEqual(buffer, other);
}

/** `source.compare(target)`. @internal */
export function compareAll(source: Uint8Array, target: Uint8Array): -1 | 0 | 1 {
  return order(source, target, nodeCompare);
}

/** `Buffer.compare(a, b)`. @internal */
export function staticCompare(a: Uint8Array, b: Uint8Array): -1 | 0 | 1 {
  return order(a, b, nodeStaticCompare);
}

/** `source.compare(target, targetStart, targetEnd, sourceStart, sourceEnd)`. @internal */
export function compareRanges(
  source: Uint8Array,
  target: Uint8Array,
  targetStart = 0,
  targetEnd: number | undefined,
  sourceStart = 0,
  sourceEnd: number | undefined,
): -1 | 0 | 1 {
  if (hasTrue?.('length', source) && hasTrue('length', target)) {
    return nodeCompare(source, target, targetStart, targetEnd, sourceStart, sourceEnd);
  }
  const sourceSize = measure(source);
  const targetSize = measure(target);
  const sourceStop = sourceEnd === undefined ? sourceSize : sourceEnd;
  const targetStop = targetEnd === undefined ? targetSize : targetEnd;
  if (
    !isOffset(sourceStop, sourceSize) ||
    !isOffset(targetStop, targetSize) ||
    !isOffset(sourceStart, sourceStop) ||
    !isOffset(targetStart, targetStop)
  ) {
    return nodeCompare(plain(source), plain(target), targetStart, targetEnd, sourceStart, sourceEnd);
  }
  const sourceCount = sourceStop - sourceStart;
  const targetCount = targetStop - targetStart;
  const common = Math.min(sourceCount, targetCount);
  return signOf(
    (common > 0 && compareArrays(source, sourceStart, target, targetStart, common)) ||
      sourceCount - targetCount,
  );
}

/**
 * `source.compare(target, targetStart, targetEnd, sourceStart, sourceEnd)`: -1, 0 or 1 as `source` sorts before,
 * with or after `target`. Not constant-time.
 */
export function compare(
  source: Uint8Array,
  target: Uint8Array,
  targetStart?: number,
  targetEnd?: number,
  sourceStart?: number,
  sourceEnd?: number,
): -1 | 0 | 1 {
  // biome-ignore lint/complexity/noArguments: Node tells an omitted range from an undefined one
  if (arguments.length === 2) return compareAll(source, target);
  return compareRanges(source, target, targetStart, targetEnd, sourceStart, sourceEnd);
}
