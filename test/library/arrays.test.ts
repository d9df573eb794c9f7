import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { COMPILERS, canRun } from '../language/running';
import { lazily, outcomeOf, VALUES } from './cases';

const ARRAYS = {
  sbyte: Int8Array,
  byte: Uint8Array,
  ushort: Uint16Array,
  int32: Int32Array,
  long: BigInt64Array,
  ulong: BigUint64Array,
  float: Float32Array,
  double: Float64Array,
};

const kernels = lazily([
  ...Object.keys(ARRAYS).map(
    (T) => `
    void ${T}Sort(${T}[] a) { Array.Sort(a); }
    int ${T}Search(${T}[] a, ${T} x) => Array.BinarySearch(a, x);`,
  ),
  ...['byte', 'int32', 'double'].map((T) => `int ${T}Find(${T}[] a, ${T} x) => Array.IndexOf(a, x);`),
  `int onRange(int which, int32[] a, long i, long n) {
    if (which == 0) Array.Fill(a, 7, i, n);
    else if (which == 1) Array.Clear(a, i, n);
    else if (which == 2) Array.Reverse(a, i, n);
    else if (which == 3) Array.Sort(a, i, n);
    else if (which == 4) a.AsSpan(i, n).Fill(7);
    else if (which == 5) a.AsSpan(i, n).Sort();
    else return Array.IndexOf(a, 3, i, n);
    return 0;
  }
  int searchRange(int32[] a, int i, int n, int32 x) => Array.BinarySearch(a, i, n, x);
  void copyWithin(int32[] a, long from, long to, long n) { Array.Copy(a, from, a, to, n); }
  void copyBytes(int32[] a, long from, byte[] b, long to, long n) { Buffer.BlockCopy(a, from, b, to, n); }`,
]);

/** TypedArray's order, but with NaN first. */
function sorted(values) {
  const all = [...values.slice().sort()];
  return [...all.filter(Number.isNaN), ...all.filter((x) => !Number.isNaN(x))];
}

const isEqual = (a, b) => a === b || Object.is(a, b);
const listOf = (T) =>
  fc
    .tuple(fc.array(VALUES[T], { minLength: 1, maxLength: 60, size: 'max' }), fc.nat(9), fc.nat(400))
    .map(([pool, power, length]) =>
      ARRAYS[T].from(
        { length: Math.min(length, 2 ** power) },
        (_, i) => pool[((i * i) % 1009) % pool.length],
      ),
    );
const position = fc.oneof(
  { weight: 9, arbitrary: fc.bigInt(-1n, 16n) },
  { weight: 1, arbitrary: fc.constantFrom(2n ** 63n - 1n, -(2n ** 63n), 2n ** 62n) },
);
const small = fc.int32Array({ min: 0, max: 9, maxLength: 30, size: 'max' });
const isRange = (length, i, n) => i >= 0n && n >= 0n && i + n <= length;

describe.runIf(canRun)('Array and Buffer', () => {
  test.each(Object.keys(ARRAYS))('Sort, BinarySearch and IndexOf on %s', (T) => {
    const agrees = (a, other, pick) => {
      const x = a[pick] ?? other;
      const find = kernels()[`${T}Find`];
      if (find) expect(find(a, x)).toBe(a.findIndex((it) => isEqual(it, x)));
      const wanted = sorted(a);
      kernels()[`${T}Sort`](a);
      expect([...a]).toEqual(wanted);
      const at = kernels()[`${T}Search`](a, x);
      if (a.some((it) => isEqual(it, x))) expect(isEqual(a[at], x)).toBe(true);
      else expect(~at).toBe(a.filter((it) => it < x || Number.isNaN(it)).length);
    };
    fc.assert(fc.property(listOf(T), VALUES[T], fc.nat(300), agrees), { numRuns: 60 });
  });

  test('a NaN keeps its bits', () => {
    const bits = Uint32Array.of(0, 0x7fc00001, 0xff800000, 0xffc00002, 0x80000000, 0x7f800001, 0x7f800000);
    kernels().floatSort(new Float32Array(bits.buffer));
    expect([...bits.slice(0, 3).sort(), ...bits.slice(3)]).toEqual([
      0x7f800001, 0x7fc00001, 0xffc00002, 0xff800000, 0x80000000, 0, 0x7f800000,
    ]);
  });

  test.each(
    Object.entries({
      rising: (i) => i,
      falling: (i) => -i,
      'organ pipe': (i) => Math.min(i, 50_000 - i),
      sawtooth: (i) => i % 64,
      'two extremes': (i) => (i % 3 ? 2 ** 31 - 1 : -(2 ** 31)),
      scattered: (i) => Math.imul(i, 0x9e3779b9),
    }),
  )('Sort on a long pattern: %s', (_, element) => {
    const a = Int32Array.from({ length: 50_000 }, (_, i) => element(i));
    const wanted = a.slice().sort();
    kernels().int32Sort(a);
    expect(Buffer.from(a.buffer).equals(Buffer.from(wanted.buffer))).toBe(true);
  });

  test('Sort on input that defeats every pivot', () => {
    const folder = mkdtempSync(join(tmpdir(), 'fluxbuf-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const program = join(folder, 'adversary');
    execFileSync(COMPILERS[0], ['-O1', '-fwrapv', join(__dirname, 'sort-adversary.c'), '-o', program]);
    const a = new BigInt64Array(Uint8Array.from(execFileSync(program)).buffer);
    const wanted = a.slice().sort();
    kernels().longSort(a);
    expect(a).toEqual(wanted);
  });

  test('a range is checked before anything is written', () => {
    const REFERENCES = [
      (part) => void part.fill(7),
      (part) => void part.fill(0),
      (part) => void part.reverse(),
      (part) => void part.sort(),
      (part) => void part.fill(7),
      (part) => void part.sort(),
      (part, i) => (part.includes(3) ? i + part.indexOf(3) : -1),
    ];
    const agrees = (which, a, i, n) => {
      const theirs = a.slice();
      const wanted = isRange(a.length, i, n)
        ? (REFERENCES[which](theirs.subarray(Number(i), Number(i + n)), Number(i)) ?? 0)
        : 'ERR_FLUX_BOUNDS';
      expect(outcomeOf(() => kernels().onRange(which, a, i, n))).toBe(wanted);
      expect(a).toEqual(theirs);
    };
    fc.assert(fc.property(fc.nat(6), small, position, position, agrees), { numRuns: 500 });
  });

  test('BinarySearch in a range counts from the start of the array', () => {
    const a = Int32Array.of(9, 9, 1, 3, 5, 0);
    expect([0, 3, 4, 9].map((x) => kernels().searchRange(a, 2, 3, x))).toEqual([~2, 3, ~4, ~5]);
  });

  test.each([
    ['Copy', (a) => a, (a, ...rest) => kernels().copyWithin(a, ...rest)],
    [
      'BlockCopy',
      (a) => new Uint8Array(a.buffer),
      (a, from, to, n) => kernels().copyBytes(a, from, new Uint8Array(a.buffer), to, n),
    ],
  ])('%s may overlap', (_, unitsOf, run) => {
    const agrees = (a, from, to, n) => {
      const theirs = unitsOf(a.slice());
      const fits = isRange(theirs.length, from, n) && isRange(theirs.length, to, n);
      if (fits) theirs.copyWithin(Number(to), Number(from), Number(from + n));
      expect(outcomeOf(() => run(a, from, to, n))).toBe(fits ? undefined : 'ERR_FLUX_BOUNDS');
      expect(unitsOf(a)).toEqual(theirs);
    };
    fc.assert(fc.property(small, position, position, position, agrees), { numRuns: 300 });
  });

  test('an array that another thread keeps changing is never left', async () => {
    const [MARGIN, SIZE, GUARD] = [1 << 16, 1 << 14, 0x55];
    const memory = new Uint8Array(new SharedArrayBuffer(SIZE + 2 * MARGIN)).fill(GUARD);
    const scribble = `const { workerData: a, parentPort } = require('node:worker_threads');
      parentPort.postMessage('running');
      for (let x = 1; ; ) { x ^= x << 13; x ^= x >>> 17; x ^= x << 5; a[(x >>> 8) % a.length] = x; }`;
    const worker = new Worker(scribble, {
      eval: true,
      workerData: new Int32Array(memory.buffer, MARGIN, SIZE / 4),
    });
    onTestFinished(() => worker.terminate());
    await once(worker, 'message');
    for (let turn = 0; turn < 200; turn++) {
      for (const T of ['byte', 'int32', 'double']) {
        const a = new ARRAYS[T](memory.buffer, MARGIN, SIZE / ARRAYS[T].BYTES_PER_ELEMENT);
        kernels()[`${T}Sort`](a);
        const found = [kernels()[`${T}Find`](a, 1), kernels()[`${T}Search`](a, 1)];
        expect(found.every((at) => at < a.length && ~at <= a.length)).toBe(true);
      }
    }
    const margins = [memory.subarray(0, MARGIN), memory.subarray(-MARGIN)];
    expect(margins.map((margin) => margin.findIndex((byte) => byte !== GUARD))).toEqual([-1, -1]);
  });
});
