// The evaluator's arrays: views of typed arrays on which every access is checked.
import { isFloating, TYPES } from './numbers';

/** Ends a run as the kernel would end it. Not an Error, since stack traces would take most of the time. */
export class Trap {
  constructor(fields) {
    this.fields = fields;
  }
}

/** Ends a run whose outcome is too slow to find, or is not defined to the bit. */
export const SKIP = Symbol('skip');

export const countOf = (shape) => shape.reduce((count, length) => count * length, 1);

/** An array at `offset` in `data`. Its views share `usage`, which notes how many elements were needed. */
export function arrayOn(data, shape, usage = { reach: 0 }, offset = 0) {
  return { data, shape, usage, offset };
}

export const allocate = (type, shape) => arrayOn(new TYPES[type].View(countOf(shape)), shape);

/** The default `memoryLimit`. */
const MEMORY_LIMIT = 2n ** 29n;
const LARGEST_TRIED = 2n ** 14n;

/** The trap of a bad size or of a bad range in the library, of which the language fixes only the kind. */
export const rangeTrap = (line) => new Trap({ code: 'ERR_FLUX_BOUNDS', line });

export const thrown = (exception, line, text = '') =>
  new Trap({ code: 'ERR_FLUX_THROWN', line, exception, text });

/** The shape of an array whose `sizes` are found at run time. */
export function checkedShape(type, sizes, line) {
  if (sizes.some((size) => size < 0n)) throw rangeTrap(line);
  const count = sizes.reduce((a, b) => a * b);
  if (count * BigInt(TYPES[type]?.View.BYTES_PER_ELEMENT ?? 1) > MEMORY_LIMIT)
    throw new Trap({ code: 'ERR_FLUX_MEMORY_LIMIT', line });
  if ([count, ...sizes].some((size) => size > LARGEST_TRIED)) throw SKIP;
  return sizes.map(Number);
}

function boundsTrap(site, index, length, count) {
  const range = count === undefined ? {} : { count };
  return new Trap({ code: 'ERR_FLUX_BOUNDS', ...site, index, length: BigInt(length), ...range });
}

/** The position in `data` of an element or a row. */
export function locate({ shape, offset, usage }, index, site) {
  // Rounding cannot bring a huge index into range.
  const at = Number(index);
  if (at < 0 || at >= shape[0]) throw boundsTrap(site, index, shape[0]);
  const position = offset + at * (shape.length > 1 ? shape[1] : 1);
  usage.reach = Math.max(usage.reach, position + 1);
  return position;
}

export const row = (array, index, site) =>
  arrayOn(array.data, array.shape.slice(1), array.usage, locate(array, index, site));

export function slice({ data, shape, usage, offset }, start, end, site) {
  const [length, ...rest] = shape;
  if (start < 0n || start > end || end > length) throw boundsTrap(site, start, length, end - start);
  usage.reach = Math.max(usage.reach, offset + Number(end) * countOf(rest));
  return arrayOn(data, [Number(end - start), ...rest], usage, offset + Number(start) * countOf(rest));
}

export const elementsOf = ({ data, shape, offset }) => data.subarray(offset, offset + countOf(shape));

export const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export function copy(source, target, site) {
  const [from, to] = [elementsOf(source), elementsOf(target)];
  if (from.length > to.length) throw boundsTrap(site, 0n, to.length, BigInt(from.length));
  bytesOf(to).set(bytesOf(from));
  target.usage.reach = Math.max(target.usage.reach, target.offset + from.length);
}

/** Turns an element of a typed array into a value. A struct is an object, and stays as it is. */
export function decoder(type) {
  if (!(type in TYPES)) return (record) => record;
  if (type === 'bool') return Boolean;
  return isFloating(type) ? Number : BigInt;
}

/** Turns a value into an element of a typed array. */
export function encoder(type) {
  if (!(type in TYPES)) return (record) => record;
  if (!isFloating(type)) return TYPES[type].bits === 64 ? BigInt : Number;
  return (value) => {
    // Which NaN is stored is not defined.
    if (Number.isNaN(value)) throw SKIP;
    return value;
  };
}
