// What a kernel accepts and returns. A plain call takes the generated wrapper and `.async` the general path,
// so each case goes through both.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArgumentError, BoundsRegistry, KernelError, load, Span } from '../../dist';
import { SCALAR_TYPES } from '../../dist/scalar-types';
import { isNative, isX86 } from '../support/target';
import { thrown } from '../support/thrown';
import { detach, NODES, objectOf, rejection, runChild } from './kernels';
import { entry, ownObject } from './objects';

const kernels = load(objectOf('arguments')).exports;

async function gives(kernel, args, expected) {
  expect(kernel(...args)).toBe(expected);
  expect(await kernel.async(...args)).toBe(expected);
}

async function refuses(kernel, args, message) {
  for (const error of [thrown(() => kernel(...args)), await rejection(kernel.async(...args))]) {
    expect(error).toBeInstanceOf(ArgumentError);
    expect(error.message).toMatch(message);
  }
}

describe('scalars', () => {
  const near = [0n, 7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) =>
    [-1n, 0n, 1n].flatMap((step) => [2n ** bits + step, -(2n ** bits) + step]),
  );

  test.each([
    ['byte', 8, false],
    ['sbyte', 8, true],
    ['short', 16, true],
    ['ushort', 16, false],
    ['int32', 32, true],
    ['uint32', 32, false],
    ['int', 64, true],
    ['uint', 64, false],
    ['long', 64, true],
    ['ulong', 64, false],
  ])('%s takes exactly its range', async (type, bits, signed) => {
    const same = kernels[`same_${type}`];
    for (const exact of near) {
      const fits = (signed ? BigInt.asIntN : BigInt.asUintN)(bits, exact) === exact;
      const isSafe = Number.isSafeInteger(Number(exact));
      const result = type.endsWith('long') ? exact : Number(exact);
      if (fits && isSafe) await gives(same, [Number(exact)], result);
      else await refuses(same, [Number(exact)], `(${type}), got`);
      if (!fits || bits < 64) await refuses(same, [exact], `(${type}), got ${exact}n`);
      else if (isSafe || type.endsWith('long')) await gives(same, [exact], result);
      else expect(thrown(() => same(exact)).code).toBe('ERR_FLUX_PRECISION');
    }
    for (const value of [0.5, Number.NaN, 1 / 0, '1', true, null, undefined, { valueOf: () => 1 }]) {
      await refuses(same, [value], /^value must be an integer from/);
    }
  });

  test('floating point keeps every value', async () => {
    await fc.assert(
      fc.asyncProperty(fc.double(), async (value) => {
        await gives(kernels.same_double, [value], value);
        await gives(kernels.same_float, [value], Math.fround(value));
      }),
      { examples: [[-0], [Number.NaN]] },
    );
    await refuses(kernels.same_double, [1n], 'value must be a number (double), got 1n');
  });

  test('bool, char and string', async () => {
    for (const value of [true, false]) await gives(kernels.same_bool, [value], value);
    for (const value of ['a', 'é', '😀', '\0']) await gives(kernels.same_char, [value], value);
    for (const value of ['', 'a\0b', 'café 😀', 'x'.repeat(100_000)])
      await gives(kernels.same_string, [value], value);
    await gives(kernels.same_string, ['\ud800'], '\ufffd');
    await gives(kernels.greet, ['Zoë', 3], 'Zoë!3');
    await gives(kernels.nothing, [], null);
    await refuses(kernels.same_bool, [1], 'must be a boolean');
    for (const value of ['', 'ab', '\ud800', 97]) await refuses(kernels.same_char, [value], 'one character');
    await refuses(kernels.same_string, [undefined], 'must be a string');
  });

  test('a result that no number holds suggests long', async () => {
    for (const error of [
      thrown(() => kernels.twice(2 ** 52)),
      await rejection(kernels.twice.async(2 ** 52)),
    ]) {
      expect(error).toBeInstanceOf(KernelError);
      expect(error.code).toBe('ERR_FLUX_PRECISION');
      expect(error.message).toMatch(/^twice returned 9007199254740992, .* as long/);
    }
  });

  test('the number of arguments is exact', async () => {
    await refuses(kernels.pair, [], 'pair takes 2 arguments (a, b), got 0');
    await refuses(kernels.twice, [1, 2, 3], 'twice takes 1 argument (value), got 3');
    expect(() => kernels.twice(1, undefined)).toThrow(ArgumentError);
  });
});

describe('arrays', () => {
  test.each(Object.keys(SCALAR_TYPES))('%s[] takes its own class and no other', async (type) => {
    const last = kernels[`last_${type}`];
    for (const Class of new Set(Object.values(SCALAR_TYPES).map(({ array }) => array))) {
      const values = Class.from(['1', '2', '3']);
      for (const argument of [values, Span.of(values)]) {
        if (Class !== SCALAR_TYPES[type].array) await refuses(last, [argument], `(${type}[]), got`);
        else await gives(last, [argument], type === 'bool' ? true : type.endsWith('long') ? 3n : 3);
      }
    }
  });

  test('a wrong class suggests the type that takes it', async () => {
    await refuses(
      kernels.last_int,
      [new Int32Array(1)],
      'To take an Int32Array, declare the parameter as int32[]',
    );
    for (const value of [[1], new Int8Array(8), 'a', null]) {
      await refuses(kernels.last_byte, [value], /^values must be a Uint8Array or a Span/);
    }
  });

  test.each([
    ['a pooled Buffer', () => Buffer.from('0123456789abcdef')],
    ['a small array on the heap', () => new Uint8Array(16)],
    ['a clamped array', () => new Uint8ClampedArray(16)],
    ['shared memory', () => new Uint8Array(new SharedArrayBuffer(16))],
    ['a resizable buffer', () => new Uint8Array(new ArrayBuffer(16, { maxByteLength: 64 }))],
    ['another realm', () => runInNewContext('new Uint8Array(16)')],
  ])('writes to %s reach the view and nothing else', async (_, make) => {
    for (const mark of [kernels.mark, kernels.mark.async, (view) => kernels.mark(Span.of(view))]) {
      const [whole, outer] = [make(), make().fill(1)];
      await mark(whole);
      await mark(outer.subarray(3, 6));
      expect([...whole]).toEqual(Array(16).fill(7));
      expect([...outer].join('')).toBe('1117771111111111');
    }
  });

  test('empty arrays', async () => {
    for (const empty of [new Float64Array(0), Span.of(new Float64Array(0))])
      await gives(kernels.size, [empty], 0);
  });

  test.skipIf(!isNative)('lengths beyond 32 bits of bytes', async () => {
    const huge = new Float64Array(new SharedArrayBuffer(2 ** 32 + 8));
    huge[2 ** 29] = 5;
    await gives(kernels.last_double, [huge], 5);
    const bytes = new Uint8Array(huge.buffer, 8, 2 ** 32);
    for (const argument of [bytes, Span.of(bytes)]) await gives(kernels.last_byte, [argument], 0x40);
  });

  test('a fixed length is demanded', async () => {
    await gives(kernels.lastOfFour, [Int32Array.of(1, 2, 3, 4)], 4);
    for (const values of [new Int32Array(3), new Int32Array(5), Span.of(new Int32Array(3))]) {
      await refuses(
        kernels.lastOfFour,
        [values],
        `values must have 4 elements (int32[4]), got ${values.length}`,
      );
    }
  });

  test('two dimensions', async () => {
    const values = Float64Array.of(1, 2, 3, 4, 5, 6);
    const grid = Span.of(values, [2, 3]);
    await gives(kernels.cell, [grid, 1, 0], 4);
    await gives(kernels.cell, [grid.slice(1).readonly(), 0, 1], 5);
    await gives(kernels.last_double, [grid], 6);
    for (const argument of [grid, values]) await gives(kernels.corner, [argument], 6);
    await refuses(
      kernels.corner,
      [Span.of(values, [3, 2])],
      'must have the shape double[2][3], got double[3][2]',
    );
    await refuses(kernels.cell, [values, 0, 0], 'Give it a shape with Span.of(view, shape)');
    await refuses(kernels.cell, [Span.of(values, [1, 2, 3]), 0, 0], 'a Span of 2 dimensions');
    await refuses(kernels.cell, [grid.transpose(), 0, 0], 'must be contiguous');
  });

  test('views and Spans mix in any order', async () => {
    const either = (Class, value) => fc.constantFrom(Class.of(value), Span.of(Class.of(value)));
    const grid = Span.of(Float64Array.of(0, 0, 0, 1000), [2, 2]);
    const digits = fc.tuple(...[1, 2, 3].map((value) => either(Int32Array, value)));
    await fc.assert(
      fc.asyncProperty(
        digits,
        either(Float64Array, 10),
        either(Uint8Array, 2),
        async ([a, b, c], ten, two) => {
          await gives(kernels.pair, [a, b], 12);
          await gives(kernels.triple, [a, b, c], 123);
          await gives(kernels.mixed, [200, ten, 0.5, grid, true, c, 10_000n], 11213.5);
          await gives(kernels.many, Array(9).fill(two), 18);
        },
      ),
    );
  });

  test('a read-only Span is refused where the kernel writes', async () => {
    const bytes = new Uint8Array(4);
    await refuses(kernels.mark, [Span.of(bytes).readonly()], 'bytes must be writable');
    const named = new BoundsRegistry().register('flags', bytes);
    await refuses(kernels.mark, [named.readonly()], "got a read-only Span of 'flags'");
    expect(bytes).toEqual(new Uint8Array(4));
  });
});

describe('memory that is not what it seems', () => {
  test('detached, shrunk, or replaced by the growth of WebAssembly memory', async () => {
    const resizable = new ArrayBuffer(64, { maxByteLength: 64 });
    const memory = new WebAssembly.Memory({ initial: 1 });
    const views = [new Uint8Array(64), new Uint8Array(resizable, 0, 64), new Uint8Array(memory.buffer)];
    const all = [...views, ...views.map((view) => Span.of(view))];
    for (let i = 0; i < 50_000; i++) kernels.last_byte(all[i % all.length]);
    detach(views[0]);
    resizable.resize(63);
    memory.grow(1);
    for (const argument of all) await refuses(kernels.mark, [argument], 'its buffer was detached or shrunk');
  });

  test('a view that tracks its buffer has the length of the moment', async () => {
    const buffer = new ArrayBuffer(64, { maxByteLength: 128 });
    const values = new Float64Array(buffer);
    for (const bytes of [128, 20, 0]) {
      buffer.resize(bytes);
      await gives(kernels.size, [values], bytes >> 3);
    }
  });

  test('false lengths are never read', async () => {
    const lie = { get: () => expect.unreachable() };
    const lies = Object.fromEntries(
      ['length', 'byteLength', 'byteOffset', 'buffer', 'shape'].map((key) => [key, lie]),
    );
    class Subclass extends Float64Array {}
    Object.defineProperties(Subclass.prototype, lies);
    await gives(kernels.size, [new Subclass(2)], 2);
    await gives(kernels.size, [Object.defineProperties(new Float64Array(2), lies)], 2);
    await gives(kernels.size, [Object.defineProperties(Span.of(new Float64Array(2)), lies)], 2);
  });

  test('proxies and look-alikes are refused', async () => {
    const values = new Float64Array(2);
    const span = Span.of(values);
    const disguised = Object.setPrototypeOf(new Uint8Array(2), Float64Array.prototype);
    for (const fake of [
      new Proxy(values, {}),
      new Proxy(span, {}),
      Object.create(values),
      Object.create(span),
      disguised,
    ]) {
      await refuses(kernels.size, [fake], /^values must be a Float64Array or a Span/);
    }
  });
});

describe('wrappers', () => {
  test.skipIf(!isNative).each(NODES)('an optimised call allocates nothing on %s', (node) => {
    const flags = [
      '--expose-gc',
      '--min-semi-space-size=64',
      '--no-concurrent-recompilation',
      '--no-concurrent-osr',
    ];
    expect(Number(runChild('allocation', objectOf('arguments'), { node, flags }))).toBeLessThan(1);
  });

  test('calls work where code may not be made from strings', () => {
    const flags = ['--disallow-code-generation-from-strings'];
    expect(runChild('plain-calls', objectOf('arguments'), { flags })).toBe(
      '42 3 12 ERR_FLUX_BOUNDS ERR_FLUX_ARGUMENT\n',
    );
  });

  test.skipIf(!isX86)("of an object's text only names reach generated code, as string literals", () => {
    const name = 'canary`\'"*/\n';
    const parameters = [
      { kind: 'array', name, type: 'ushort', shape: [987654], written: false },
      { kind: 'array', name, type: 'ushort', shape: [987654, null], written: true },
      { kind: 'scalar', name, type: 'sbyte' },
      { kind: 'instance', name, type: name },
    ];
    const member = entry(name, {
      parameters,
      takesInstance: true,
      location: { file: name, line: 1, column: 1 },
    });
    const object = ownObject({
      classes: [{ name, size: 987654, construct: member, statics: [], methods: [member] }],
    });
    const texts = [];
    const Original = globalThis.Function;
    globalThis.Function = new Proxy(Original, {
      construct(_, args) {
        texts.push(args.join());
        return new Original(...args);
      },
    });
    try {
      expect(Object.keys(load(object).exports)).toEqual([name]);
    } finally {
      globalThis.Function = Original;
    }
    const labels = [`new ${name}`, `${name}.${name}`];
    expect(texts).toHaveLength(labels.length);
    labels.forEach((label, i) => {
      expect(texts[i].replaceAll(JSON.stringify(label), '')).not.toMatch(/canary|987654/);
    });
  });
});
