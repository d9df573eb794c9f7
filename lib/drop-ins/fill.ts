import { fillArray, fillView, repeatBytes, repeatShort } from '../memory/routes';
import { SharedMemoryPredictor } from '../memory/shared-memory-predictor';
import { builtIns, limits } from './built-ins';
import { guardedFillValue } from './guards';
import { outOfLine } from './out-of-line';
import { stagedShortText } from './scratch';
import { isBytes, isOffset, measure, trueLength } from './views';

const { fill: nodeFill, arrayFill } = builtIns;

const { isView } = ArrayBuffer;

// JavaScript is quickest for a byte up to TINY bytes, and for a pattern up to SHORT. Set by
// `npm run bench -- buffer fill`.
const TINY = 8;
const SHORT = 32;
/** Up to here it is quicker to hand Node the bytes of a text than the text. */
const SHORT_TEXT = 16;
/** Beyond this the addon repeats a pattern faster than Node does. */
const LONG = 131072;

const predictor = new SharedMemoryPredictor(limits.BUILT_IN_UP_TO);
const fillValid = outOfLine((buffer: Uint8Array, byte: number, start: number, count: number): void => {
  if (count <= TINY) fillArray(buffer, byte, start, count);
  else if (predictor.probe(buffer, buffer, count)) arrayFill(buffer, byte, start, start + count);
  else fillView(buffer, byte, start, count);
});

/** What a buffer can be filled with. A number stands for its lowest byte. */
export type FillValue = string | number | Uint8Array;

/** `buffer.fill(value, offset, end, encoding)`: repeats `value` over the range and returns `buffer`. */
export function fill<Target extends Uint8Array>(
  buffer: Target,
  value: FillValue,
  offset?: number,
  end?: number,
  encoding?: BufferEncoding,
): Target;
/** `buffer.fill(value, offset, encoding)`. */
export function fill<Target extends Uint8Array>(
  buffer: Target,
  value: FillValue,
  offset: number,
  encoding: BufferEncoding,
): Target;
/** `buffer.fill(value, encoding)`. */
export function fill<Target extends Uint8Array>(
  buffer: Target,
  value: FillValue,
  encoding: BufferEncoding,
): Target;
export function fill(
  buffer: Uint8Array,
  value: FillValue,
  offset?: unknown,
  end?: unknown,
  encoding?: unknown,
): unknown {
  if (typeof value !== 'number') {
    // Node checks the range against the true length, so a false one is harmless.
    if (isView(buffer) && isPatternForNode(buffer, value, offset, end, encoding)) {
      return nodeFill(buffer, value, offset, end, encoding);
    }
    return fillWithPattern(buffer, value, offset, end, encoding);
  }
  if (isBytes(buffer)) {
    const size = trueLength(buffer);
    const start = offset === undefined ? 0 : offset;
    const stop = offset === undefined || end === undefined ? size : end;
    if (isOffset(stop, size) && isOffset(start, stop - 1)) {
      const count = stop - start;
      if (count > TINY && predictor.favoursV8(count)) arrayFill(buffer, value & 255, start, stop);
      else fillValid(buffer, value & 255, start, count);
      return buffer;
    }
  }
  return nodeFill(buffer, value, offset, end, encoding);
}

/** Whether `value` is a view or a text that Node repeats at least as quickly as we do. */
function isPatternForNode(
  buffer: Uint8Array,
  value: unknown,
  offset: unknown,
  end: unknown,
  encoding: unknown,
): boolean {
  const count = (typeof end === 'number' ? end : buffer.length) - (typeof offset === 'number' ? offset : 0);
  if (count > LONG) return false;
  if (typeof value !== 'string') return count > SHORT && isView(value);
  return (
    value.length > SHORT_TEXT ||
    typeof offset === 'string' ||
    typeof end === 'string' ||
    encoding !== undefined
  );
}

const fillWithPattern = outOfLine(
  (buffer: Uint8Array, value: unknown, offset: unknown, end: unknown, encoding: unknown): unknown => {
    const size = measure(buffer);
    const start = offset === undefined ? 0 : offset;
    // Without an offset Node ignores the end, and the encoding too.
    const stop = offset === undefined || end === undefined ? size : end;
    if (isOffset(stop, size) && isOffset(start, stop - 1)) {
      const pattern =
        typeof value === 'string'
          ? stagedShortText(value, offset === undefined ? undefined : encoding)
          : value;
      const period = measure(pattern);
      if (period > 0) {
        repeat(buffer, pattern as Uint8Array, period, start, stop - start);
        return buffer;
      }
    }
    return nodeFill(buffer, guardedFillValue(buffer, value), offset, end, encoding);
  },
);

function repeat(buffer: Uint8Array, pattern: Uint8Array, period: number, start: number, count: number): void {
  if (period === 1) fill(buffer, pattern[0], start, start + count);
  else if (count > LONG) repeatBytes(buffer, pattern, period, start, count);
  else if (count > SHORT) nodeFill(buffer, pattern, start, start + count);
  else repeatShort(buffer, pattern, period, start, count);
}
