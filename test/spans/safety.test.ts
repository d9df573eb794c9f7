import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import * as flux from '../../dist/index.js';
import { SCALAR_TYPES } from '../../dist/scalar-types';
import { root, runNode } from '../support/child';
import { thrown } from '../support/thrown';

const { ArgumentError, BoundsError, ByteBuffer, Span } = flux;
const nodes = [process.execPath, process.env.FLUXBUF_TEST_NODE].filter(Boolean);

describe('memory that is gone', () => {
  test.each(['transfer', 'shrink', 'empty', 'grow'])('after %s every use is an error', (loss) => {
    for (const node of nodes) {
      const { stdout, stderr } = runNode(['--expose-gc', 'test/spans/stale.js', loss], { node });
      expect([stderr, stdout]).toEqual(['', 'Span<int32> [512, 512] <detached>\n']);
    }
  });

  test('a Span keeps its length when its buffer grows, and a view of the part that is left works on', () => {
    const buffer = new ArrayBuffer(8, { maxByteLength: 64 });
    const span = Span.of(new Uint8Array(buffer), [2, 4]);
    const top = span.row(0);
    buffer.resize(64);
    expect(() => flux.memset(span, 1, 0, 9)).toThrow(BoundsError);
    buffer.resize(4);
    expect([...top.fill(3)]).toEqual([3, 3, 3, 3]);
  });

  test('a column of the part that is left works on, and one that reaches further does not', () => {
    const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
    const span = Span.of(new Uint8Array(buffer), [4, 2]);
    const [top, all] = [span.slice(0, 2).column(1), span.column(1)];
    buffer.resize(4);
    expect([...top.fill(3).toTypedArray()]).toEqual([3, 3]);
    expect(() => all.fill(3)).toThrow('detached or shrunk');
  });

  test('a getter in the shape cannot take the memory away unnoticed', () => {
    const array = new Uint8Array(64);
    const shape = Object.defineProperty([], 0, {
      get: () => structuredClone(array.buffer, { transfer: [array.buffer] }).byteLength,
    });
    expect(() => Span.of(array, shape)).toThrow('detached or shrunk');
  });
});

describe('values that lie', () => {
  class Liar extends Uint8Array {}
  for (const key of ['length', 'byteLength', 'byteOffset'])
    Object.defineProperty(Liar.prototype, key, { value: 4096 });

  test('a false length is not believed', () => {
    const all = new Uint8Array(64).fill(1);
    const liar = new Liar(all.buffer, 8, 4);
    expect([...Span.of(liar).fill(3)]).toEqual([3, 3, 3, 3]);
    expect(() => Span.of(liar, [4096])).toThrow(ArgumentError);
    expect(() => Span.of(new Uint8Array(4096)).copyTo(liar)).toThrow(ArgumentError);
    expect([ByteBuffer.wrap(liar).limit, new ByteBuffer().append(liar).limit, flux.countBits(liar)]).toEqual([
      4, 4, 8,
    ]);
    expect(flux.hash(liar)).toBe(flux.hash(Uint8Array.of(3, 3, 3, 3)));
    flux.fillBits(liar, 0);
    expect(flux.countBits(all)).toBe(60);
  });

  test('properties put on a Span change nothing', () => {
    const all = new Uint8Array(64);
    const span = Span.of(all.subarray(0, 32));
    Object.defineProperties(span, { length: { value: 64 }, shape: { value: [64] } });
    flux.memset(span.fill(2), 1);
    expect(flux.countBits(all)).toBe(32);
    expect(() => span.get(32)).toThrow(BoundsError);
  });

  test('a proxy or an heir of a Span is no Span', () => {
    const span = Span.of(new Uint8Array(8));
    for (const fake of [new Proxy(span, {}), Object.create(span), new Proxy(new Uint8Array(8), {})]) {
      expect(() => flux.memset(fake, 1)).toThrow(ArgumentError);
      expect(() => span.copyTo(fake)).toThrow(ArgumentError);
      expect(() => Span.of(fake)).toThrow(ArgumentError);
    }
  });

  test('a shape is read once', () => {
    let reads = 0;
    const shape = Object.defineProperty([], 0, { get: () => (reads++ === 0 ? 8 : 4096) });
    expect(Span.of(new Uint8Array(8), shape).shape).toEqual([8]);
  });

  test('no address can be handed to a constructor', () => {
    const forged = {
      address: 4096,
      byteLength: 8,
      bytes: new Uint8Array(8),
      contiguous: true,
      writable: true,
    };
    for (let Class = Span; Class !== Function.prototype; Class = Object.getPrototypeOf(Class)) {
      expect(() => new Class(forged)).toThrow(ArgumentError);
      if (Object.getPrototypeOf(Class) === Function.prototype) continue;
      expect(() => Object.setPrototypeOf(Class, class {})).toThrow(TypeError);
    }
  });
});

describe('read-only and strided Spans', () => {
  const matrix = () => Span.of(Uint8Array.of(1, 2, 3, 4), [2, 2]);
  const writes = {
    memset: (span) => flux.memset(span, 0),
    fillPattern: (span) => flux.fillPattern(span, Buffer.of(0)),
    blockCopy: (span) => flux.blockCopy(Buffer.of(0), 0, span, 0, 1),
    fillBits: (span) => flux.fillBits(span, 0),
    asTypedArray: (span) => span.asTypedArray(),
    ByteBuffer: (span) => ByteBuffer.wrap(span).slice().writeUInt8(0),
  };
  const spanWrites = {
    set: (span) => span.set(0, 0, 0),
    'set on a view': (span) => span.transpose().rebase([1, 1]).row(1).slice().set(1, 0),
    'the set of a writable Span': (span) => matrix().set.call(span, 0, 0, 0),
    'the fill of a writable Span': (span) => matrix().fill.call(span, 0),
    fill: (span) => span.fill(0),
    'fill of a column': (span) => span.column(1).fill(0),
    'copyTo a column': (span) => matrix().row(1).copyTo(span.column(0)),
    'Span.of': (span) => Span.of(span).set(0, 0, 0),
    'Span.of with another type': (span) => Span.of(span, [4], 'bool').set(0, false),
    'unchecked.memset': (span) => flux.unchecked.memset(span, 0),
    'unchecked.blockCopy': (span) => flux.unchecked.blockCopy(Buffer.of(0), 0, span, 0, 1),
    copyTo: (span) => Span.of(new Uint8Array(4), [2, 2]).copyTo(span),
    register: (span) => new flux.BoundsRegistry().register('a', span, [4]).fill(0),
  };

  test.each(Object.entries({ ...writes, ...spanWrites }))('%s refuses a read-only Span', (_, write) => {
    const span = matrix();
    expect(thrown(() => write(span.readonly()))).toMatchObject({
      code: 'ERR_FLUX_ARGUMENT',
      message: expect.stringContaining('must be writable, got a read-only Span'),
    });
    expect([...span]).toEqual([1, 2, 3, 4]);
  });

  test.each(Object.entries({ ...writes, hash: flux.hash }))(
    '%s names the remedy for a strided Span',
    (_, use) => {
      expect(() => use(matrix().transpose())).toThrow(/must be contiguous.*toTypedArray\(\) or copyTo\(\)/);
    },
  );

  test.each(Object.keys(SCALAR_TYPES))(
    'no borrowed set writes a read-only Span of %s, even once it is hot',
    (type) => {
      const one = type === 'bool' ? true : 1;
      const make = (rank) => new flux.BoundsRegistry().declare('a', type, Array(rank).fill(2));
      for (const rank of [1, 2, 3, 4]) {
        const lender = make(rank);
        const parameters = [...Array(rank).fill(0), one];
        const write = (span) => lender.set.apply(span, parameters);
        for (let i = 0; i < 5000; i++) write(lender);
        for (const otherRank of [1, 2, 3, 4]) {
          const span = make(otherRank);
          expect(() => write(span.readonly())).toThrow('must be writable');
          expect(flux.countBits(span)).toBe(0);
        }
      }
    },
  );

  test('what only reads takes a read-only Span', () => {
    const span = matrix().readonly();
    const target = Buffer.alloc(4);
    flux.blockCopy(span, 0, target, 0, 4);
    ByteBuffer.wrap(span).readBytes(4).fill(0);
    expect([flux.memcmp(span, target), span.equals(target), flux.countBits(span)]).toEqual([0, true, 5]);
    expect(flux.hash(span)).toBe(flux.hash(target));
  });
});

test('workers fill the columns of one shared matrix', async () => {
  const cells = new Int32Array(new SharedArrayBuffer(4 * 1000 * 3));
  const source = `
    const { workerData: { root, cells, column } } = require('node:worker_threads');
    require(root).Span.of(cells, [1000, 3]).column(column).fill(column + 1);`;
  const workers = [0, 1, 2].map(
    (column) => new Worker(source, { eval: true, workerData: { root, cells, column } }),
  );
  await Promise.all(workers.map((worker) => once(worker, 'exit')));
  expect(Span.of(cells, [1000, 3]).toNested()).toEqual(Array(1000).fill([1, 2, 3]));
});

test('a worker or the process can end in the middle of a call', () => {
  for (const node of nodes) {
    expect(runNode(['test/spans/ended.js'], { node })).toMatchObject({
      status: 0,
      stdout: 'ended\n',
      stderr: '',
    });
  }
});
