// Calls on other threads.
import { createHook } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArgumentError, load, Span } from '../../dist';
import { isNative } from '../support/target';
import { detach, objectOf, rejection } from './kernels';

const fresh = () => load(objectOf('threads'), { print() {} });
const kernels = fresh().exports;
const newFlags = () => new Int32Array(new SharedArrayBuffer(8));

async function running(flags) {
  while (Atomics.load(flags, 0) === 0) await setImmediate();
}

describe('memory', () => {
  test.skipIf(!isNative)('shared memory is used in place, while the event loop turns', async () => {
    const flags = newFlags();
    const answer = kernels.wait.async(flags);
    await running(flags);
    Atomics.store(flags, 1, 1);
    expect(await answer).toBe(42);
  });

  test('other memory is read at the call, and only what the kernel writes comes back', async () => {
    const [source, target] = [Int32Array.of(1, 2), Int32Array.of(10, 20)];
    const done = kernels.add.async(source, target, 2);
    source.fill(0);
    await done;
    expect([...source, ...target]).toEqual([0, 0, 11, 22]);
  });

  test('overlapping arguments and traps give what the synchronous call gives', async () => {
    const range = fc.tuple(fc.nat(40), fc.nat(40));
    const cases = [
      fc.constantFrom('add', 'widen'),
      range,
      range,
      fc.nat(45),
      fc.constantFrom(ArrayBuffer, SharedArrayBuffer),
    ];
    await fc.assert(
      fc.asyncProperty(...cases, async (name, from, to, count, Memory) => {
        const outcome = async (kernel) => {
          const buffer = new Memory(320);
          const all = new Uint8Array(buffer);
          all.set(Array.from(all, (_, i) => i));
          const source =
            name === 'add' ? new Int32Array(buffer, 4 * from[0], from[1]) : new Uint8Array(buffer, ...from);
          const error = await kernel(source, new Int32Array(buffer, 4 * to[0], to[1]), count).catch(
            (it) => it,
          );
          return [error?.message, [...all]];
        };
        expect(await outcome(kernels[name].async)).toEqual(
          await outcome(async (...args) => kernels[name](...args)),
        );
      }),
      { numRuns: 300 },
    );
  });

  test.each([
    ['transferred', detach],
    ['shrunk', ({ buffer }) => buffer.resize(4)],
  ])('a buffer that is %s meanwhile rejects the call, and nothing is written', async (_, spoil) => {
    for (const wrap of [(view) => view, Span.of]) {
      const source = new Int32Array(new ArrayBuffer(1 << 20, { maxByteLength: 1 << 20 })).fill(1);
      const target = new Int32Array(source.length);
      const done = kernels.add.async(wrap(source), target, source.length);
      spoil(source);
      const error = await rejection(done);
      expect(error).toBeInstanceOf(ArgumentError);
      expect(error.message).toMatch(/^source must be live memory/);
      expect(target.includes(1)).toBe(false);
    }
  });

  test('a getter among the options cannot pull memory from under the call', async () => {
    const values = new Int32Array(1000);
    const options = Object.defineProperty({}, 'signal', { get: () => detach(values) });
    expect(await rejection(kernels.sum.async(values, options))).toBeInstanceOf(ArgumentError);
  });

  test('an async hook may call kernels', async () => {
    const hook = createHook({ init: () => kernels.deep(3) }).enable();
    try {
      expect(await kernels.sum.async(Int32Array.of(40, 2))).toBe(42);
    } finally {
      hook.disable();
    }
  });
});

test('a thousand calls at once each get their own answer', async () => {
  const depths = Array.from({ length: 1000 }, (_, i) => i);
  expect(await Promise.all(depths.map((depth) => kernels.deep.async(depth)))).toEqual(depths);
});

test('static fields are one for all the calls of a module', async () => {
  const { Shared } = fresh().exports;
  await Shared.move.async(9);
  expect(Shared.look(5)).toBe(0);
  Shared.move(1);
  expect(await Shared.look.async(5)).toBe(5);
});

describe('signal', () => {
  test.skipIf(!isNative).each(['spin', 'churn', 'shift'])('stops %s, again and again', async (name) => {
    for (let i = 0; i < 20; i++) {
      const [flags, controller] = [newFlags(), new AbortController()];
      const args = name === 'shift' ? [flags, new Uint8Array(1 << 16)] : [flags];
      const done = kernels[name].async(...args, { signal: controller.signal });
      if (i % 2 === 0) await running(flags);
      controller.abort(i);
      expect(await rejection(done)).toBe(i);
      expect(await kernels.deep.async(i)).toBe(i);
    }
  });

  test.skipIf(!isNative)(
    'stops calls that wait for a thread, with one listener that it then removes',
    async () => {
      const controller = new AbortController();
      const { signal } = controller;
      const flags = newFlags();
      const calls = Array.from({ length: 300 }, () => rejection(kernels.spin.async(flags, { signal })));
      await running(flags);
      expect(getEventListeners(signal, 'abort')).toHaveLength(1);
      controller.abort();
      expect(new Set(await Promise.all(calls))).toEqual(new Set([signal.reason]));
      expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    },
  );

  test('stops a call although an earlier listener ends the event', async () => {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    const done = kernels.spin.async(newFlags(), { signal: controller.signal });
    controller.abort();
    expect((await rejection(done)).name).toBe('AbortError');
  });

  test.skipIf(!isNative)('stops no other call', async () => {
    const flags = newFlags();
    const answer = kernels.wait.async(flags, { signal: new AbortController().signal });
    await rejection(kernels.spin.async(newFlags(), { signal: AbortSignal.timeout(5) }));
    Atomics.store(flags, 1, 1);
    expect(await answer).toBe(42);
  });

  test('that is aborted already starts nothing, and an aborted call copies nothing back', async () => {
    const [shared, ordinary] = [newFlags(), new Int32Array(2)];
    expect(await rejection(kernels.spin.async(shared, { signal: AbortSignal.abort('no') }))).toBe('no');
    await rejection(kernels.spin.async(ordinary, { signal: AbortSignal.timeout(10) }));
    expect([shared[0], ordinary[0]]).toEqual([0, 0]);
  });

  test.each([
    [1],
    [null],
    [new Int32Array(1)],
    [[1]],
    [{ timeout: 5 }],
    [{ signal: 'stop' }],
    [new AbortController().signal],
  ])('bad options %#', async (options) => {
    expect(await rejection(kernels.deep.async(1, options))).toBeInstanceOf(ArgumentError);
  });
});

test.skipIf(!isNative)('dispose lets running and waiting calls finish', async () => {
  const module = fresh();
  const flags = newFlags();
  const answers = Array.from({ length: 100 }, () => module.exports.wait.async(flags));
  await running(flags);
  module.dispose();
  Atomics.store(flags, 1, 1);
  expect(await Promise.all(answers)).toEqual(Array(100).fill(42));
});
