// `Array` and `Buffer`, as .NET defines them. Every range is checked before anything is written.
import { arrayOn, bytesOf, countOf, decoder, elementsOf, encoder, rangeTrap, SKIP } from './arrays';

/** `count` elements from `start`, or all the rest. With a `unit` of 1, they are bytes. */
export function rangeOf(array, start, count, { line, scope }, unit = array.data.BYTES_PER_ELEMENT) {
  const size = array.data.BYTES_PER_ELEMENT;
  const length = BigInt((countOf(array.shape) * size) / unit);
  const [first, end] = [start ?? 0n, count === undefined ? length : start + count];
  if (first < 0n || first > end || end > length) throw rangeTrap(line);
  scope.$machine.spend(Number(end - first) >> 4);
  if (count !== undefined)
    array.usage.reach = Math.max(array.usage.reach, array.offset + Math.ceil((Number(end) * unit) / size));
  const elements = elementsOf(array);
  return (unit === size ? elements : bytesOf(elements)).subarray(Number(first), Number(end));
}

const move = (source, target) => bytesOf(target).set(bytesOf(source));

/** The order of a NaN, and of two zeros, cannot be told from the bits that the evaluator keeps. */
function orderable(elements) {
  if (elements.some((value) => Number.isNaN(value) || Object.is(value, -0))) throw SKIP;
  return elements;
}

export const ARRAY_MEMBERS = {
  Fill: ([{ type }], site) => ({
    takes: [undefined, type],
    compute: (array, value, start, count) => rangeOf(array, start, count, site).fill(encoder(type)(value)),
  }),
  Clear: (_, site) => ({
    compute: (array, start, count) => bytesOf(rangeOf(array, start, count, site)).fill(0),
  }),
  Copy(operands, site) {
    const between = (source, from, target, to, count) =>
      move(rangeOf(source, from, count, site), rangeOf(target, to, count, site));
    return {
      compute:
        operands.length === 5 ? between : (source, target, count) => between(source, 0n, target, 0n, count),
    };
  },
  Reverse: (_, site) => ({
    compute(array, start, count) {
      const elements = rangeOf(array, start, count, site);
      if (elements.some(Number.isNaN)) throw SKIP;
      elements.reverse();
    },
  }),
  Sort: (_, site) => ({
    compute: (array, start, count) => orderable(rangeOf(array, start, count, site)).sort(),
  }),
  IndexOf: ([{ type }], site) => ({
    type: 'int',
    takes: [undefined, type],
    compute(array, value, start, count) {
      const at = rangeOf(array, start, count, site).indexOf(encoder(type)(value));
      return at < 0 ? -1n : BigInt(at) + (start ?? 0n);
    },
  }),
  BinarySearch([{ type }, ...others], site) {
    function search(array, start, count, value) {
      const elements = [...orderable(rangeOf(array, start, count, site))].map(decoder(type));
      const equal = elements.filter((element) => element === value).length;
      // Neither the answer for elements out of order is defined, nor which of several equal ones is found.
      if (equal > 1 || elements.some((element, i) => element < elements[i - 1])) throw SKIP;
      const at = BigInt(elements.filter((element) => element < value).length) + (start ?? 0n);
      return equal === 1 ? at : ~at;
    }
    const compute =
      others.length === 3 ? search : (array, value) => search(array, undefined, undefined, value);
    return { type: 'int', takes: [...others.map(() => undefined), type], compute };
  },
};

function counted([{ type }], site) {
  function compute(array, start = 0n, count = undefined) {
    const { length } = rangeOf(array, start, count, site);
    return arrayOn(array.data, [length], array.usage, array.offset + Number(start));
  }
  return { type, rank: 1, compute };
}

export const SPAN_MEMBERS = {
  ...ARRAY_MEMBERS,
  AsSpan: counted,
  Slice: counted,
  ToArray: ([{ type }], site) => ({
    type,
    rank: 1,
    compute: (array) => arrayOn(rangeOf(array, undefined, undefined, site).slice(), array.shape),
  }),
  CopyTo: (_, site) => ({
    compute: (source, target, start = 0n) =>
      move(elementsOf(source), rangeOf(target, start, BigInt(source.shape[0]), site)),
  }),
};

export const blockCopy = (_name, _operands, site) => ({
  compute: (source, from, target, to, count) =>
    move(rangeOf(source, from, count, site, 1), rangeOf(target, to, count, site, 1)),
});
