// `Array` and `Buffer`. A start and a count become a slice, which is checked before anything is written.

import { builtin, compare, integer } from '../../tree/build';
import type { Expression } from '../../tree/nodes';
import { type ArrayType, BOOL, INT, sameType, VOID } from '../../tree/types';
import { quoted } from '../conversions';
import type { LibraryClass } from './member';
import { type Body, elementsOf, type Held, type Operands, taking } from './operands';
import { clone } from './resizing';

/** Without a count it reaches to the end. */
export function range(whole: Held, start: Held | undefined, count: Held | undefined): Expression {
  const array = whole();
  if (start === undefined && count === undefined) return array;
  const { location } = array;
  const type: ArrayType = { kind: 'array', element: elementsOf(whole), shape: [undefined] };
  return {
    kind: 'slice',
    type,
    array,
    start: start?.(),
    end: count?.(),
    isCounted: count !== undefined,
    unsafe: false,
    location,
  };
}

/** An array whose elements are compared or moved as plain bits. */
function scalars(operands: Operands, value: Expression): Held {
  const array = operands.array(value, 'one');
  const isScalar = ['integer', 'float', 'char', 'bool'].includes(elementsOf(array).kind);
  return isScalar ? array : operands.refuse(value, 'an array of numbers');
}

const fill: Body = (operands, [target, given, ...rest], at) => {
  const array = operands.array(target, 'any');
  const value = operands.element(array, given);
  const [start, count] = operands.positions(rest);
  return builtin('fill', VOID, [range(array, start, count), value()], at);
};

const clear: Body = (operands, [target, ...rest], at) => {
  const array = operands.array(target, 'any');
  const [start, count] = operands.positions(rest);
  return builtin('clear', VOID, [range(array, start, count)], at);
};

function targetFor(operands: Operands, source: Held, value: Expression): Held {
  const target = operands.array(value, 'any');
  const element = elementsOf(source);
  return sameType(element, elementsOf(target))
    ? target
    : operands.refuse(value, `a target of ${quoted(element)}, like its source`);
}

const copy: Body = (operands, args, at) => {
  const hasStarts = args.length === 5;
  const source = operands.array(args[0], 'any');
  const from = hasStarts ? operands.position(args[1]) : undefined;
  const target = targetFor(operands, source, args[hasStarts ? 2 : 1]);
  const to = hasStarts ? operands.position(args[3]) : undefined;
  const count = operands.position(args[args.length - 1]);
  return builtin('copy', VOID, [range(source, from, count), range(target, to, count)], at);
};

const copyTo: Body = (operands, [first, second, ...rest], at) => {
  const source = operands.array(first, 'one');
  const target = targetFor(operands, source, second);
  const [start] = operands.positions(rest);
  const count: Held = () => ({ kind: 'length', type: INT, array: source(), dimension: 0, location: at });
  return builtin('copy', VOID, [source(), range(target, start, count)], at);
};

const rearranging =
  (name: 'sort' | 'reverse'): Body =>
  (operands, [target, ...rest], at) => {
    const array = scalars(operands, target);
    const [start, count] = operands.positions(rest);
    return builtin(name, VOID, [range(array, start, count)], at);
  };

const indexOf: Body = (operands, [source, given, ...rest], at) => {
  const array = scalars(operands, source);
  const value = operands.element(array, given);
  const [start, count] = operands.positions(rest);
  return builtin('find', INT, [range(array, start, count), value(), start?.() ?? integer(0, at)], at);
};

const binarySearch: Body = (operands, args, at) => {
  const array = scalars(operands, args[0]);
  const [start, count] = operands.positions(args.slice(1, -1));
  const value = operands.element(array, args[args.length - 1]);
  return builtin('binarySearch', INT, [range(array, start, count), value(), start?.() ?? integer(0, at)], at);
};

// A `char` has four bytes here and two in .NET, so offsets that were written for .NET would be wrong.
const blockCopy: Body = (operands, args, at) => {
  const held = args.map((value, i) => {
    if (i !== 0 && i !== 2) return operands.position(value);
    const array = operands.array(value, 'any');
    const isPlain = ['integer', 'float', 'bool'].includes(elementsOf(array).kind);
    return isPlain ? array : operands.refuse(value, 'an array of numbers');
  });
  const values = held.map((operand) => operand());
  return builtin('copyBytes', VOID, values, at);
};

const sequenceEqual: Body = (operands, [first, second], at) => {
  const a = scalars(operands, first);
  const b = scalars(operands, second);
  if (!sameType(elementsOf(a), elementsOf(b)))
    operands.refuse(second, `an array of ${quoted(elementsOf(a))}`);
  return builtin('sameElements', BOOL, [a(), b()], at);
};

export const ARRAY: LibraryClass = {
  Fill: taking([2, 4], fill),
  Clear: taking([1, 3], clear),
  Copy: taking([3, 5], copy),
  Reverse: taking([1, 3], rearranging('reverse')),
  Sort: taking([1, 3], rearranging('sort')),
  IndexOf: taking([2, 3, 4], indexOf),
  BinarySearch: taking([2, 4], binarySearch),
};

export const BUFFER: LibraryClass = { BlockCopy: taking([5], blockCopy) };

/** The methods of an array, and of a span in .NET. Their counts leave it out, and their arguments begin with it. */
export const ARRAY_METHODS: LibraryClass = {
  CopyTo: taking([1, 2], copyTo),
  Clone: taking([0], clone),
  ToArray: taking([0], clone),
  SequenceEqual: taking([1], sequenceEqual),
  Fill: taking([1], fill),
  Clear: taking([0], clear),
  Reverse: taking([0], rearranging('reverse')),
  Sort: taking([0], rearranging('sort')),
  IndexOf: taking([1], indexOf),
  Contains: taking([1], (operands, args, at) => compare('>=', indexOf(operands, args, at), integer(0, at))),
  BinarySearch: taking([1], binarySearch),
};
