// A user of loader/sources/boundary.fsh, compiled with `--emit module`. It is checked, and then run.
import { deepStrictEqual } from 'node:assert';
import type { Span } from 'fluxbuf';
import type { ParticleLayout, PointArgument, PointValue } from './boundary.mjs';
import * as k from './boundary.mjs';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;

/** Holds only if the value has exactly the type `Expected`. */
function is<Expected>(expected: Expected) {
  return function check<Actual>(
    actual: Actual,
    ..._: Same<Actual, Expected> extends true ? [] : [never]
  ): void {
    deepStrictEqual(actual, expected);
  };
}

const origin: PointArgument = { x: 0, y: 0 };
const box = { min: origin, max: { x: 2, y: 4 }, colour: k.Colour.Red, open: false };
const { signal } = new AbortController();

is<PointValue>({ x: 1, y: 2 })(k.middle(k.sameBox(box)));
is<[number, bigint]>([3, 1n])(await k.divide.async(7, 2));
is<{ count: number; rest: [number, boolean] }>({ count: 2, rest: [0, true] })(k.nested([1, origin]));
is<Int32Array>(Int32Array.of(0, 1))(k.squares(2));
is<Buffer>(Buffer.of(0))(k.tail(new ArrayBuffer(2), 1));
is<Buffer>(Buffer.of(0))(k.split(new DataView(new ArrayBuffer(2))).head);
k.Colour.Green satisfies 5;
is<number>(2)(k.total(Float32Array.of(2)));
is<bigint>(2n)(await k.total.async(BigInt64Array.of(2n), { signal }));
is<number>(1)(await k.orZero.async(1, { signal }));
is<number>(1)(k.orZero(1, undefined, null));
k.grid(1, 1) satisfies Span<'int'>;

const [size, offset]: [ParticleLayout['size'], ParticleLayout['fields']['alive']['offset']] = [32, 24];
is<number>(0)(k.weigh(Buffer.alloc(size).fill(1, offset, offset + 1)));

const account = new k.Account(1);
account.balance += k.Account.opened;
is<number>(13)(account.add(2));
is<bigint>(0n)(account.big);

export function wrong(): void {
  // @ts-expect-error: a field is missing
  k.pick(new Float64Array(1), { x: 1 });
  // @ts-expect-error: the tuple is too short
  k.nested([1]);
  // @ts-expect-error: no overload takes it
  k.total(new Int8Array(1));
  // @ts-expect-error: only bytes need no type
  k.pick(new ArrayBuffer(8), origin);
  // @ts-expect-error: options cannot stand for an argument that is required
  k.orZero.async({ signal });
  // @ts-expect-error: its default is not null
  k.greet(null);
  // @ts-expect-error: readonly
  account.number = 1;
  // @ts-expect-error: readonly
  k.Account.rate = 1;
  // @ts-expect-error: private
  account.secret;
}

console.log('done');
