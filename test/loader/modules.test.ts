// What a module exports, and how long it lasts.
import { describe, expect, test } from 'vitest';
import { ArgumentError, BoundsError, compile, LoadError, load } from '../../dist';
import { isNative, isX86 } from '../support/target';
import { objectOf, rejection, runChild } from './kernels';
import { entry, ownObject } from './objects';

const fresh = () => load(objectOf('classes'));

describe('classes', () => {
  const { Counter, Stats, Plain, Named, across, peek } = fresh().exports;

  test('each instance has fields of its own', async () => {
    const [a, b] = [new Counter(5), new Counter(-3)];
    expect([a.next(), a.next(), b.next(), await a.next.async(), await b.next.async()]).toEqual([
      11, 12, 10, 13, 11,
    ]);
    a.add(b);
    expect([peek(a), await peek.async(a), new Plain().get()]).toEqual([25, 26, 7]);
    expect(a).toBeInstanceOf(Counter);
    expect(a.next).toBe(a.next);
    expect(Counter.name).toBe('Counter');
  });

  test('constructors and methods trap', () => {
    expect(() => new Counter(0)).toThrow('division by zero');
    expect(() => new Counter()).toThrow('new Counter takes 1 argument (start), got 0');
    expect(() => Counter(1)).toThrow('Counter is a class; call it with new');
    expect(() => new Counter(1).recall(4)).toThrow(BoundsError);
  });

  test('a class without fields needs no instance, but may have one', () => {
    const values = Float64Array.of(4);
    expect([Stats.first(values), new Stats().first(values)]).toEqual([4, 4]);
  });

  test('JavaScript may extend a class', () => {
    class Double extends Counter {
      next() {
        super.next();
        return super.next();
      }
    }
    expect(new Double(1).next()).toBe(12);
  });

  test('nothing passes for an instance but an instance', () => {
    const { next } = new Counter(1);
    const stranger = new (fresh().exports.Counter)(1);
    for (const fake of [
      undefined,
      null,
      {},
      Object.create(new Counter(1)),
      new Proxy(new Counter(1), {}),
      new Plain(),
      stranger,
    ]) {
      expect(() => next.call(fake)).toThrow(ArgumentError);
      expect(() => peek(fake)).toThrow("counter must be an instance of this module's Counter");
    }
  });

  test('what JavaScript cannot call says why', async () => {
    expect(() => new Named()).toThrow('the fields of Named hold a string or an object');
    expect(() => across([])).toThrow(
      "across cannot be called from JavaScript: its parameter 'words' is of type string[]",
    );
    expect(await rejection(across.async([]))).toBeInstanceOf(LoadError);
  });
});

test('all is exported but what is private', () => {
  const { exports } = fresh();
  expect(Object.keys(exports).sort()).toEqual([
    'Counter',
    'Named',
    'Plain',
    'Point',
    'Stats',
    'across',
    'peek',
    'scratch',
  ]);
  expect(new exports.Counter(1).secret).toBeUndefined();
});

test.skipIf(!isX86)('any name may be exported', async () => {
  const names = [
    '__proto__',
    'prototype',
    'constructor',
    'name',
    'length',
    'call',
    'async',
    'toString',
    'arguments',
  ];
  const entries = names.map((name) => entry(name));
  const methods = names.map((name) => entry(name, { takesInstance: true }));
  const construct = entry('C', { takesInstance: true });
  const { exports } = load(
    ownObject({
      functions: entries,
      classes: [{ name: 'C', size: 8, construct, statics: entries, methods }],
    }),
  );
  for (const owner of [exports, exports.C, new exports.C()]) {
    for (const name of names) expect([owner[name](), await owner[name].async()]).toEqual([42, 42]);
  }
});

test('each load has static fields of its own', () => {
  const [a, b] = [fresh().exports.Counter, fresh().exports.Counter];
  new a(1);
  expect([a.total(), b.total()]).toEqual([101, 100]);
});

test('a trap in a static initialiser fails the load', () => {
  const { object } = compile('int zero() => 0; class A { static int x = 1 / zero(); }');
  expect(() => load(object)).toThrow('division by zero');
});

test('the registry lists every declared array', () => {
  const { registry } = fresh();
  registry.list()[0].shape.push(9);
  expect(registry.list()).toEqual([
    { name: expect.stringMatching(/history$/), type: 'int32', shape: [4] },
    { name: 'matrix', type: 'double', shape: [3, 4] },
  ]);
});

describe('dispose', () => {
  test('makes every later call a LoadError, and may be repeated', async () => {
    const module = fresh();
    const { Counter, scratch } = module.exports;
    const counter = new Counter(1);
    for (let i = 0; i < 50_000; i++) scratch(0);
    module[Symbol.dispose]();
    module.dispose();
    for (const call of [() => scratch(0), () => counter.next(), () => new Counter(1)])
      expect(call).toThrow(LoadError);
    expect((await rejection(scratch.async(0))).message).toBe(
      'scratch cannot be called: its module was disposed',
    );
  });

  test.skipIf(!isNative)('is not needed: a module lasts as long as any of its exports', () => {
    expect(runChild('collection', objectOf('classes'), { flags: ['--expose-gc'] })).toBe('11 freed\n');
  });
});
