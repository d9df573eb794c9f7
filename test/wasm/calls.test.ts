// What WebAssembly does in a way of its own. `npm run test:wasm` runs all the other tests on it too.
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LoadError, load, Span } from '../../dist';
import { seal } from '../../dist/object/container';
import { readElf } from '../../dist/object/elf';
import { wasmCodeOf } from '../../dist/object/targets';
import { rejection, saved } from '../loader/kernels';
import { runNode } from '../support/child';
import { isNative } from '../support/target';
import { thrown } from '../support/thrown';
import { loadWasm, object } from './objects';

const CASES = Number(process.env.FLUXBUF_FUZZ_CASES ?? 2000);

const wasm = object && loadWasm().exports;
const native = object && load(object).exports;

/** Resolves once the call that `start` makes is running, to a list that holds its promise. */
async function running({ Gate }, start) {
  Gate.started = 0;
  Gate.isOpen = 0;
  const done = start();
  while (Gate.started === 0) await setTimeout(1);
  return [done];
}

describe.skipIf(!object)('copies', () => {
  test('overlaps and traps leave the memory that a plain loop leaves', () => {
    const range = fc.tuple(fc.nat(200), fc.nat(200));
    const Memory = fc.constantFrom(ArrayBuffer, SharedArrayBuffer);
    const pattern = Uint8Array.from({ length: 1600 }, (_, i) => i * 7);
    fc.assert(
      fc.property(
        fc.boolean(),
        range,
        range,
        fc.nat(210),
        Memory,
        fc.boolean(),
        (adds, from, to, count, Memory, asSpan) => {
          const [ours, theirs] = [0, 1].map(() => {
            const buffer = new Memory(1600);
            new Uint8Array(buffer).set(pattern);
            const source = adds
              ? new Int32Array(buffer, 4 * from[0], from[1])
              : new Uint8Array(buffer, ...from);
            return { buffer, source, target: new Int32Array(buffer, 4 * to[0], to[1]) };
          });
          const done = Math.min(count, from[1], to[1]);
          for (let i = 0; i < done; i++) theirs.target[i] = theirs.source[i] + (adds ? theirs.target[i] : 1);
          const call = () =>
            (adds ? wasm.add : wasm.widen)(ours.source, asSpan ? Span.of(ours.target) : ours.target, count);
          if (done < count) expect(thrown(call)).toMatchObject({ code: 'ERR_FLUX_BOUNDS', index: done });
          else call();
          expect(Buffer.from(ours.buffer).equals(Buffer.from(theirs.buffer))).toBe(true);
        },
      ),
      { numRuns: CASES / 4 },
    );
  });

  test('loads that are widened see no byte but their own', () => {
    fc.assert(
      fc.property(fc.nat(100), fc.nat(500), fc.nat(400), (count, from, to) => {
        const [ours, theirs] = [0, 1].map(() => Int8Array.from({ length: 900 }, (_, i) => i * 37));
        wasm.channel(ours.subarray(from, from + 4 * count), ours.subarray(to, to + count));
        for (let i = 0; i < count; i++)
          theirs[to + i] = (theirs[from + 4 * i + 1] + theirs[from + 4 * i + 3]) >> 1;
        return ours.every((value, i) => value === theirs[i]);
      }),
      { numRuns: CASES / 4 },
    );
  });

  test('keep the bits of a signalling NaN', () => {
    for (const length of [3, 300]) {
      const bits = new Uint32Array(length).fill(0x7fa00001);
      wasm.swapEnds(new Float32Array(bits.buffer));
      expect(new Set(bits)).toEqual(new Set([0x7fa00001]));
    }
  });

  test('an array past the limit is a typed error, unless only its length is used', async () => {
    const huge = new Float64Array(new SharedArrayBuffer(2 ** 32 + 8));
    const error = {
      code: 'ERR_FLUX_MEMORY_LIMIT',
      message: expect.stringContaining('WebAssembly has under 4 GiB'),
    };
    expect(thrown(() => wasm.last(huge))).toMatchObject(error);
    expect(await rejection(wasm.last.async(huge))).toMatchObject(error);
    expect([wasm.size(huge), await wasm.size.async(huge), wasm.last(Float64Array.of(5))]).toEqual([
      huge.length,
      huge.length,
      5,
    ]);
  });

  test.each([ArrayBuffer, SharedArrayBuffer])('what others store meanwhile stays, in %o', async (Memory) => {
    const values = new Int32Array(new Memory(80_000));
    const [done] = await running(wasm, () => wasm.storeThenWait.async(values, 5000, 256));
    for (const index of [0, 4999, 5001, 19_999]) values[index] = 7;
    wasm.Gate.isOpen = 1;
    expect(await done).toBe(42);
    expect([...values.entries()].filter(([, value]) => value).join(' ')).toBe(
      '0,7 4999,7 5000,256 5001,7 19999,7',
    );
  });
});

describe.skipIf(!object)('a signal', () => {
  test('stops an endless call, which keeps its lines and its stores to shared memory', async () => {
    const lines = [];
    const { exports } = loadWasm(object, { print: (line) => lines.push(line) });
    const marks = [new Int32Array(new SharedArrayBuffer(8)), new Int32Array(2)];
    for (const it of marks) {
      const controller = new AbortController();
      const [done] = await running(exports, () => exports.spin.async(it, { signal: controller.signal }));
      controller.abort('enough');
      expect(await rejection(done)).toBe('enough');
    }
    expect([lines, marks.map(([first]) => first)]).toEqual([
      ['spinning', 'spinning'],
      [1, 0],
    ]);
  });

  test('never leaves the heap locked or torn, and stops no other call', async () => {
    const [other] = await running(wasm, () => wasm.storeThenWait.async(new Int32Array(1), 0, 1));
    for (let i = 0; i < CASES / 200; i++) {
      const controller = new AbortController();
      const { signal } = controller;
      const [done] = await running(wasm, () => wasm.churn.async(new Int32Array(2), { signal }));
      controller.abort(i);
      expect(wasm.nest(Int32Array.of(70_000, 9000, 100), 0)).toBe(0);
      expect(await rejection(done)).toBe(i);
    }
    wasm.Gate.isOpen = 1;
    expect(await other).toBe(42);
  });

  test('stops calls that wait for a thread, also after dispose', async () => {
    const module = loadWasm(object, { print() {} });
    const signal = AbortSignal.timeout(50);
    const calls = Array.from({ length: 100 }, () =>
      rejection(module.exports.spin.async(new Int32Array(1), { signal })),
    );
    const answer = module.exports.deep.async(7);
    module.dispose();
    expect(new Set(await Promise.all(calls))).toEqual(new Set([signal.reason]));
    expect(await answer).toBe(7);
  });
});

describe.skipIf(!object)('memory', () => {
  test('the heap keeps arrays apart, while several threads use it', async () => {
    const lists = fc.sample(fc.array(fc.oneof(fc.nat(5000), fc.nat(300_000)), { maxLength: 5 }), CASES / 50);
    const calls = lists.map((sizes) => wasm.nest.async(Int32Array.from(sizes), 0));
    const faults = [
      ...lists.map((sizes) => wasm.nest(Int32Array.from(sizes), 0)),
      ...(await Promise.all(calls)),
    ];
    expect(new Set(faults)).toEqual(new Set([0]));
  });

  test('the limit of a call holds, and so does that of the memory', () => {
    const limited = loadWasm(object, { memoryLimit: 100_000 }).exports;
    expect(limited.grab(100_000)).toBe(100_000);
    expect(() => limited.grab(100_001)).toThrow('could not get 100001 more bytes');
    const { grab } = loadWasm(object, { memoryLimit: 2 ** 50 }).exports;
    for (const bytes of [2 ** 32 - 2 ** 20, 2 ** 32 - 1, 2 ** 32 + 64, 2 ** 40])
      expect(thrown(() => grab(bytes)).code).toBe('ERR_FLUX_MEMORY_LIMIT');
    expect(grab(1e6)).toBe(1e6);
  });

  test('instances keep their fields and arrays as they move in and out', async () => {
    const tallies = Array.from({ length: 6000 }, (_, i) => new wasm.Tally(1 + (i % 50)));
    expect(new Set(tallies.map((tally, i) => tally.add(i)))).toEqual(new Set([0]));
    for (const tally of tallies) tally.total += 1;
    const late = tallies[0].add.async(2);
    expect(tallies.slice(1).map((tally) => [tally.add(2), tally.total])).toEqual(
      tallies.slice(1).map((_, i) => [i + 1, i + 4]),
    );
    expect([await late, tallies[0].total]).toEqual([0, 3]);
  });

  test('arrays of references have elements of half the size', () => expect(wasm.names(5)).toBe(1221));

  test.each(['deep', 'deepWithArrays'])('runaway recursion in %s traps, again and again', async (name) => {
    const overflow = { code: 'ERR_FLUX_STACK_OVERFLOW', message: thrown(() => native[name](-1)).message };
    for (let i = 0; i < 3; i++) expect(thrown(() => wasm[name](-1))).toMatchObject(overflow);
    expect(await rejection(wasm[name].async(-1))).toMatchObject(overflow);
    expect(wasm[name](400)).toBe(native[name](400));
  });

  test('an asynchronous call may go deeper', async () =>
    expect(await wasm.deep.async(200_000)).toBe(200_000));
});

describe.skipIf(!object || !isNative)('what stands in for the C library agrees with it', () => {
  const agree = (name, ...values) =>
    fc.assert(
      fc.property(...values, (...args) => Object.is(wasm[name](...args), native[name](...args))),
      { numRuns: CASES },
    );
  const special = fc.constantFrom(0, -0, 1, -1, 2, 0.5, Infinity, -Infinity, NaN);
  const moderate = fc.integer().map((whole) => whole / 1e5);

  test.each([
    ['fused', fc.double(), (value) => value],
    ['fusedFloat', fc.float(), Math.fround],
  ])('%s', (name, any, round) => {
    const value = fc.oneof(any, moderate, special).map(round);
    agree(name, value, value, value);
    // Here the product's lowest bits are all that is left.
    fc.assert(
      fc.property(value, value, (a, b) => Object.is(wasm[name](a, b, -a * b), native[name](a, b, -a * b))),
      { numRuns: CASES },
    );
  });

  test('powers of special values, and remainders', () => {
    agree('power', special, special);
    agree('rest', fc.oneof(fc.double(), special), fc.oneof(fc.double(), special));
  });

  test('numbers as text', () => {
    const powersOfTwo = fc.integer({ min: -149, max: 127 }).map((exponent) => 2 ** exponent);
    const ties = fc.nat(2 ** 23).map((whole) => 2 ** 21 + whole / 4);
    agree('floatText', fc.oneof(fc.noBias(fc.float()), powersOfTwo, ties, special));
    agree('doubleText', fc.oneof(fc.double(), special));
    const piece = fc.constantFrom(...' \t+-.eE019x', 'Infinity', 'NaN', '400', 'é');
    agree('parse', fc.string({ unit: piece, maxLength: 7 }));
  });

  test('searches', () => {
    const text = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', 'a'.repeat(17)), maxLength });
    agree('find', text(30), text(4));
  });
});

describe.skipIf(!object)('without the addon', () => {
  const script = `const { load } = require('fluxbuf');
    const { target, exports: { add } } = load(process.argv[1]);
    const [a, b] = [Int32Array.of(1, 2, 3), Int32Array.of(10, 20, 30)];
    add(a, b, 3);
    add(b.subarray(0, 2), b.subarray(1), 2);
    add.async(a, b, 3).catch(({ message }) => console.log(message)).then(() => console.log(target, ...b));`;

  test('kernels run', () => {
    const { stdout } = runNode(['--no-addons', '-e', script, saved(object)]);
    expect(stdout).toBe('wasm 12 35 69\n');
  });

  test('the permission model gets the flag that .async needs', () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const { stdout } = runNode([flag, '--allow-fs-read=*', '-e', script, saved(object)]);
    expect(stdout).toMatch(/--allow-worker\nwasm 11 33 66\n$/);
  });
});

// As in loader/elf-fuzz.test.ts. The module's code is left whole, since loading runs some of it.
test.skipIf(!object)('a damaged object of several targets loads or is a LoadError', () => {
  const module = wasmCodeOf(readElf(object));
  const start = module.byteOffset - object.byteOffset;
  const table = Number(object.readBigUInt64LE(40));
  const place = fc.oneof(
    fc.nat(63),
    fc.integer({ min: start, max: start + module.indexOf('flux_hand_over') }),
    fc.integer({ min: object.lastIndexOf('.fluxbuf.wasm'), max: object.length - 1 }),
    fc.integer({ min: table, max: object.length - 1 }),
  );
  const outcomes = { loaded: 0, refused: 0 };
  fc.assert(
    fc.property(
      fc.array(fc.noBias(fc.tuple(place, fc.nat(255))), { minLength: 1, maxLength: 2 }),
      (edits) => {
        const bytes = Buffer.from(object);
        for (const [at, byte] of edits) bytes[at] = byte;
        try {
          seal(bytes);
          loadWasm(bytes).dispose();
          outcomes.loaded++;
        } catch (error) {
          if (!(error instanceof LoadError)) throw error;
          outcomes.refused++;
        }
      },
    ),
    { numRuns: CASES / 8 },
  );
  expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(CASES / 100);
});
