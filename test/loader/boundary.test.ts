// What passes to and from JavaScript besides scalars and arrays of them.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArgumentError, allocShared, BoundsError, load, Span } from '../../dist';
import { thrown } from '../support/thrown';
import { detach, NODES, objectOf, rejection, runChild } from './kernels';

const printed = [];
const fresh = () => load(objectOf('boundary'), { print: (line) => printed.push(line) });
const k = fresh().exports;

/** Here and on another thread. */
async function gives(kernel, args, expected) {
  expect(kernel(...args)).toStrictEqual(expected);
  expect(await kernel.async(...args)).toStrictEqual(expected);
}

async function refuses(kernel, args, message, type = ArgumentError) {
  for (const error of [thrown(() => kernel(...args)), await rejection(kernel.async(...args))]) {
    expect(error).toBeInstanceOf(type);
    expect(error.message).toMatch(message);
  }
}

const box = { min: { x: 0, y: 2 }, max: { x: 4, y: 4 }, colour: 5, open: true };

describe('structs and tuples', () => {
  test('are plain objects and arrays', async () => {
    await gives(k.middle, [box], { x: 2, y: 3 });
    await gives(k.sameBox, [{ ...box, other: 1 }], box);
    await gives(k.divide, [7, 2], [3, 1n]);
    await gives(k.nested, [[4, { x: 1, y: 2.5 }]], { count: 8, rest: [2.5, true] });
  });

  test('any value of any field comes back', async () => {
    const mixed = fc.record(
      {
        a: fc.integer({ min: -128, max: 127 }),
        b: fc.nat(65535),
        c: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
        d: fc.maxSafeInteger(),
        e: fc.bigInt(0n, 2n ** 64n - 1n),
        f: fc.float(),
        g: fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
        h: fc.option(fc.string({ unit: 'binary' })),
      },
      { noNullPrototype: true },
    );
    await fc.assert(fc.asyncProperty(mixed, (value) => gives(k.sameMixed, [value], value)));
  });

  test('a field may have any name', async () => {
    const odd = JSON.parse('{"__proto__": 1, "constructor": 2}');
    for (const result of [k.sameOdd(odd), await k.sameOdd.async(odd)])
      expect(Object.entries(result)).toEqual(Object.entries(odd));
  });

  test('an instance of a struct will do', () => {
    const at = Object.assign(new k.Point(), { x: 1 });
    expect(k.pick(Float64Array.of(5, 6), at)).toBe(6);
  });

  test('strings in a result outlast the call, and printing works', async () => {
    await gives(k.shout, ['é'], { text: 'é!', length: 2 });
    expect(printed.splice(0)).toEqual(['é', 'é']);
  });

  test('errors name the field', async () => {
    await refuses(
      k.middle,
      [{ ...box, max: { x: 1 } }],
      'box.max.y must be a number (double), got undefined',
    );
    await refuses(k.middle, [{ ...box, min: null }], 'box.min must be an object { x, y } (Point), got null');
    await refuses(k.middle, [], 'middle takes 1 argument (box), got 0');
    await refuses(k.nested, [[1]], 'pair must be an array of 2 values');
    await refuses(k.nested, [[0.5, box.min]], 'pair[0] must be an integer');
    await refuses(k.nested, [[2 ** 52, box.min]], 'which a number cannot hold exactly', Error);
    await refuses(k.divide, [1, 0], 'division by zero', Error);
  });

  test('a getter that takes away an earlier argument is found out', async () => {
    const after = (action) => ({
      x: 999,
      get y() {
        action();
        return 0;
      },
    });
    expect(
      k.pick(
        new Float64Array(1000).fill(3),
        after(() => k.pick(Float64Array.of(1), box.min)),
      ),
    ).toBe(3);
    for (const call of [
      (...args) => thrown(() => k.pick(...args)),
      (...args) => rejection(k.pick.async(...args)),
    ]) {
      const values = new Float64Array(1000);
      const spanned = new Float64Array(1000);
      const resizable = new ArrayBuffer(8000, { maxByteLength: 8000 });
      expect(
        (
          await call(
            values,
            after(() => detach(values)),
          )
        ).message,
      ).toMatch('detached');
      expect(
        await call(
          new Float64Array(resizable),
          after(() => resizable.resize(8)),
        ),
      ).toBeInstanceOf(BoundsError);
      expect(
        (
          await call(
            Span.of(spanned),
            after(() => detach(spanned)),
          )
        ).message,
      ).toMatch('detached');
    }
  });
});

describe('array results', () => {
  test('are new typed arrays, Buffers and Spans', async () => {
    await gives(k.squares, [4], Int32Array.of(0, 1, 4, 9));
    await gives(k.squares, [0], new Int32Array(0));
    await gives(k.flags, [], Uint8Array.of(1, 0));
    await gives(k.corners, [], Buffer.from(Float64Array.of(0, 0, 0, 4).buffer));
    await gives(k.table, [], Int16Array.of(1, -2, 3));
    expect(printed.splice(0)).toEqual(['copied', 'copied']);
    for (const grid of [k.grid(2, 3), await k.grid.async(2, 3)])
      expect([grid.type, grid.shape, grid.get(1, 2)]).toEqual(['int', [2, 3], 12]);
    expect(k.grid(0, 5).shape).toEqual([0, 5]);
    expect(k.squares(300000).at(-1)).toBe(Math.imul(299999, 299999));
  });

  test('may be parts of a tuple', async () => {
    for (const { head, size, rest } of [k.split(Buffer.from('abc')), await k.split.async(Buffer.from('abc'))])
      expect([head, size, rest[0].shape, rest[1]]).toEqual([Buffer.from('a'), 3, [2, 3], k.corners()]);
  });

  test('a view of an argument is copied', async () => {
    const bytes = Buffer.from('abcd');
    const results = [k.tail(bytes, 1), await k.tail.async(bytes, 1)];
    bytes.fill(0);
    expect(results).toStrictEqual([Buffer.from('bcd'), Buffer.from('bcd')]);
  });

  test('a trap leaves later calls as they were', async () => {
    await refuses(k.squares, [-1], 'negative length', BoundsError);
    await refuses(k.squares, [2 ** 40], 'memory limit', Error);
    expect([k.join('a', 'b'), k.after(1), k.squares(1).length]).toEqual(['ab', 2, 1]);
  });

  test('a pending call outlasts dispose', async () => {
    const module = fresh();
    const pending = module.exports.squares.async(3);
    module.dispose();
    expect(await pending).toEqual(Int32Array.of(0, 1, 4));
  });
});

describe('bytes', () => {
  test("an array of structs is any memory in C's layout", async () => {
    const view = new DataView(new ArrayBuffer(64));
    view.setUint8(32, 3);
    view.setFloat64(40, 1.5, true);
    view.setInt32(52, 10, true);
    view.setUint8(56, 200);
    for (const bytes of [view, view.buffer, Buffer.from(view.buffer), Span.of(new Int32Array(view.buffer))])
      await gives(k.weigh, [bytes], 18);
    await gives(k.weigh, [new ArrayBuffer(0)], 0);
    await gives(k.corner, [Float64Array.of(1, 2, 3, 4)], 4);
  });

  test('structs are written in place, and may overlap element for element', async () => {
    const points = Float64Array.of(1, 0, 0, 0, 0, 0);
    k.shift(points.subarray(0, 4), points.subarray(2));
    await k.shift.async(points, points);
    expect([...points]).toEqual([2, 0, 3, 0, 4, 0]);
    await refuses(k.shift, [points.subarray(0, 2), points.subarray(1, 3)], 'source must not overlap target');
  });

  test('their length, alignment and rights are checked', async () => {
    await refuses(k.weigh, [Buffer.alloc(33)], 'particles must have a multiple of 32 bytes');
    await refuses(
      k.weigh,
      [new Uint8Array(new ArrayBuffer(40), 4, 32)],
      'must start at a multiple of 8 bytes',
    );
    await refuses(k.corner, [new Float64Array(6)], 'pair must have 32 bytes');
    await refuses(k.weigh, [[{}]], 'particles must be a Buffer, typed array');
    await refuses(
      k.shift,
      [new Float64Array(2), Span.of(new Float64Array(2)).readonly()],
      'must be writable',
    );
    await refuses(k.shift, [new Float64Array(4), new Float64Array(2)], "'target' (length 1)", BoundsError);
  });

  test('byte[] takes memory without a type', async () => {
    for (const buffer of [new ArrayBuffer(4), new SharedArrayBuffer(4), allocShared(4).buffer]) {
      k.mark(buffer, 1);
      await k.mark.async(new DataView(buffer, 1, 2), 2);
      k.mark(new DataView(buffer, 2, 1), 3);
      k.mark(Span.of(new Uint8Array(buffer, 0, 1)), 4);
      expect([...new Uint8Array(buffer, 0, 4)]).toEqual([4, 2, 3, 1]);
    }
    const gone = new DataView(new ArrayBuffer(4));
    detach(gone);
    for (const value of [gone, gone.buffer]) await refuses(k.mark, [value, 0], 'detached');
    await refuses(k.pick, [new ArrayBuffer(8), box.min], 'values must be a Float64Array');
  });
});

test('an enum is a number, and its members are exported', async () => {
  expect([{ ...k.Colour }, k.Wide.Top, k.Secret]).toEqual([
    { Red: 0, Green: 5, Blue: 6 },
    2n ** 63n,
    undefined,
  ]);
  expect(Object.isFrozen(k.Colour)).toBe(true);
  await gives(k.after, [k.Colour.Green], k.Colour.Blue);
});

describe('overloads and defaults', () => {
  test('one function chooses by its arguments', async () => {
    const matrix = Span.of(new Float64Array(4), [2, 2]);
    const cases = {
      bytes: [Buffer.alloc(1), new ArrayBuffer(1)],
      doubles: [new Float64Array(1), Span.of(new Float64Array(1))],
      matrix: [matrix],
      integer: [2n],
      number: [2, 2.5],
      text: ['a'],
      point: [box.min],
      flags: [true],
    };
    for (const [kind, values] of Object.entries(cases))
      for (const value of values) await gives(k.kind, [value], kind);
    await gives(k.total, [Float32Array.of(2)], 2);
    await gives(k.total, [BigInt64Array.of(2n)], 2n);
    await refuses(
      k.total,
      [new Int8Array(1)],
      'no overload of total takes (an Int8Array). It takes (float[] a) or (long[] a)',
    );
    await refuses(k.kind, [true, 1], 'b must be a boolean');
    await refuses(k.kind, [[], 1, 2], 'no overload of kind');
  });

  test('a default stands in for a missing or undefined argument', async () => {
    await gives(k.greet, [], 'you2-0é18446744073709551615');
    await gives(k.greet, [undefined, 3, 1, 'x', 0], 'you31x0');
    await gives(k.orZero, [1], 1);
    await gives(k.orZero, [1, box.max, new k.Account(1), 'ab'], 17);
    await gives(k.orZero, [1, undefined, null, null], 1);
    await refuses(k.greet, [null], 'name must be a string');
    await refuses(k.orZero, [], 'orZero takes 1 to 4 arguments (first, at, account, text), got 0');
  });

  test('options may follow any number of arguments', async () => {
    const options = { signal: AbortSignal.abort('stop') };
    for (const call of [
      k.greet.async(options),
      k.greet.async('a', 1, options),
      k.orZero.async(1, options),
      k.orZero.async(1, box.min, options),
      k.middle.async(box, options),
      k.kind.async(true, options),
      k.kind.async(box.min, options),
    ])
      expect(await rejection(call)).toBe('stop');
  });

  test('so do constructors and methods', async () => {
    const account = new k.Account(7);
    expect([new k.Account().balance, account.number, new k.Account(1, 2).balance]).toEqual([0, 7, 2]);
    expect([account.add(1), await account.add.async(Int32Array.of(1, 2)), k.Account.add(1, 2, 3)]).toEqual([
      11, 14, 6,
    ]);
  });
});

describe('fields', () => {
  test('methods see what is assigned, and the reverse', () => {
    const { Account } = fresh().exports;
    const values = {
      level: 255,
      balance: -(2 ** 40),
      share: 0.5,
      big: 2n ** 62n,
      isOpen: true,
      mark: '𠮷',
      colour: 6,
    };
    const account = Object.assign(new Account(), values);
    Account.opened += 10;
    Account.last++;
    expect([Account.first, Account.opened, Account.last]).toEqual([1, 11, 4]);
    expect(account.describe()).toBe(`255 ${-(2 ** 40)} 0.5 ${2n ** 62n} true 𠮷 Blue 11`);
    account.add(2 ** 40);
    for (const [name, value] of Object.entries({ ...values, balance: 0 })) expect(account[name]).toBe(value);
    expect([account.secret, Account.hidden, Account.rate, new Account().mark]).toEqual([
      undefined,
      undefined,
      0.5,
      'a',
    ]);
  });

  test('a wrong value changes nothing', () => {
    const account = new k.Account(3);
    expect(() => (account.level = 256)).toThrow('Account.level must be an integer from 0 to 255');
    expect(() => (account.isOpen = 1)).toThrow(ArgumentError);
    expect(() => (account.number = 1)).toThrow('Account.number is readonly');
    expect(() => (k.Account.rate = 1)).toThrow('Account.rate is readonly');
    expect(() => (k.Account.opened = 0.5)).toThrow('Account.opened must be an integer');
    expect(() => Object.create(account).level).toThrow("must be an instance of this module's Account");
    expect([account.level, account.isOpen, account.number]).toEqual([0, false, 3]);
    account.balance = 2n ** 60n;
    expect(thrown(() => account.balance).code).toBe('ERR_FLUX_PRECISION');
  });

  test('an instance keeps the arrays that its constructor made, overlaps and all', async () => {
    const [small, large] = [new k.Window(3), new k.Window(100000)];
    for (const value of [1, 2, 3, 4]) {
      small.push(value);
      await large.push.async(-value);
      k.squares(100000);
    }
    expect([small.all(), small.probe(0), await large.probe.async(2)]).toEqual([
      Float64Array.of(4, 2, 3),
      [2, 7, 0],
      [-4, 7, 0],
    ]);
    expect(() => small.probe(2)).toThrow(BoundsError);
    expect(() => new k.Window(0)).toThrow(BoundsError);
    expect(() => new k.Borrower(new Float64Array(1))).toThrow(
      'is given an array that its constructor did not make',
    );
  });
});

test('strings of any length and alphabet arrive as UTF-8', () => {
  const unit = fc.oneof(
    fc.constantFrom(
      'a',
      '\0',
      '\x7f',
      '\x80',
      'é',
      '\u07ff',
      '\u0800',
      '\uffff',
      '\udfff',
      '€',
      '𠮷',
      '\ud800',
    ),
  );
  const text = fc.oneof(
    fc.string({ maxLength: 80, size: 'max' }),
    fc.string({ unit }),
    fc.tuple(unit, fc.integer({ min: 2046, max: 2050 })).map(([it, count]) => it.repeat(count)),
  );
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(k.bytesIn(a, b)).toBe(Buffer.byteLength(a) * 1e6 + Buffer.byteLength(b));
      expect(k.join(a, b)).toBe(a.toWellFormed() + b.toWellFormed());
    }),
  );
  expect(k.at('aé', Buffer.of(1))).toBe('é');
  expect(() => k.at('a', Buffer.of(1))).toThrow(BoundsError);
});

test.for([
  { flags: ['--disallow-code-generation-from-strings'], node: NODES[0] },
  { flags: [], node: NODES.at(-1) },
])('memory is freed in a loop that never yields, with $flags on $node', (options) => {
  expect(runChild('boundary', objectOf('boundary'), options)).toBe('done\n');
});
