// A user's program. It is checked and run both as CommonJS and as an ES module.
import { deepStrictEqual } from 'node:assert';
import {
  allocShared,
  BoundsError,
  BoundsRegistry,
  type KernelModule,
  load,
  memcmp,
  memset,
  Span,
} from 'fluxbuf';
import { indexOf } from 'fluxbuf/buffer';
import { equals } from 'fluxbuf/promises';
import 'fluxbuf/register';
import type { Exports } from './kernels.js';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;

/** Holds only if the value has exactly the type `Expected`, and so not `any`. */
function is<Expected>(expected: Expected) {
  return function check<Actual>(
    actual: Actual,
    ..._: Same<Actual, Expected> extends true ? [] : [never]
  ): void {
    deepStrictEqual(actual, expected);
  };
}

const kernels: KernelModule<Exports> = load('kernels.o');
const { sum, brighten, corner, last, first, isOdd, greet, Counter, Other, advance } = kernels.exports;
const values = Float64Array.of(1, 2);

async function right(): Promise<void> {
  is<number>(3)(sum(values));
  is<number>(3)(sum(Span.of(values)));
  const registry = new BoundsRegistry();
  registry.register('values', values);
  is<number>(3)(sum(registry.get('values') ?? values));
  is<number>(3)(await sum.async(values));
  is<number>(3)(await sum.async(values, { signal: new AbortController().signal }));
  for (const pixels of [
    Buffer.alloc(1),
    new Uint8ClampedArray(1),
    allocShared(1),
    Span.of(Buffer.alloc(1)),
  ]) {
    brighten(pixels, 1);
  }
  is<number>(5)(corner(Span.fromNested('float', [[5]])));
  is<number>(4)(last(Int32Array.of(1, 2, 3, 4)));
  is<bigint>(6n)(first(BigInt64Array.of(6n)));
  is<boolean>(true)(isOdd(3n));
  is<string | null>('hello you')(greet('you'));
  is<number>(6)(new Counter(5).next());
  is<number>(6)(await new Counter(5).next.async());
  is<number>(6)(advance(new Counter(5)));
  is<number>(100)(Counter.limit());
  is<number>(3)(kernels.exports.Exports.delete(1, 2));
  is<number>(3)(load<Exports>('kernels.o').exports.sum(values));

  is<Float64Array<ArrayBuffer>>(values)(memset(values, 0));
  is<-1 | 0 | 1>(0)(memcmp(values, values));
  is<number>(1)(indexOf(Buffer.from('ab'), 'b'));
  is<boolean>(true)(await equals(values, values));
  try {
    first(new BigInt64Array(0));
  } catch (error) {
    if (!(error instanceof BoundsError)) throw error;
    is<number | bigint>(0)(error.index);
    console.log('done');
  }
}

export function wrong(): void {
  // @ts-expect-error: another element type
  sum(new Float32Array(1));
  // @ts-expect-error: another element type
  sum.async(new Float32Array(1));
  // @ts-expect-error: another element type
  sum(Span.of(new Float32Array(1)));
  // @ts-expect-error: int has 64 bits
  first(new Int32Array(1));
  // @ts-expect-error: signed bytes
  brighten(new Int8Array(1), 1);
  // @ts-expect-error: not a typed array
  sum([1, 2]);
  // @ts-expect-error: a flat array has no rows
  corner(new Float32Array(1));
  // @ts-expect-error: too few arguments
  brighten(Buffer.alloc(1));
  // @ts-expect-error: only async takes options
  sum(values, {});
  // @ts-expect-error: not a signal
  sum.async(values, { signal: true });
  // @ts-expect-error: an instance of another class with the same members
  advance(new Other());
  // @ts-expect-error: it needs an instance
  Counter.next();
  // @ts-expect-error: private
  kernels.exports.hidden();
  // @ts-expect-error: JavaScript cannot pass an array of strings
  kernels.exports.takesStrings(['a']);
  // @ts-expect-error: not bytes
  memset('text', 0);
}

right();
