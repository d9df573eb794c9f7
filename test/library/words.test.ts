import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { canRun } from '../language/running';
import { check } from '../passes/pipeline';
import { thrown } from '../support/thrown';
import { lazily, outcomeOf, VALUES } from './cases';

const WORDS = [
  ['Int16', 'short', 'Int16'],
  ['UInt16', 'ushort', 'Uint16'],
  ['Int32', 'int32', 'Int32'],
  ['UInt32', 'uint32', 'Uint32'],
  ['Int64', 'long', 'BigInt64'],
  ['UInt64', 'ulong', 'BigUint64'],
  ['Single', 'float', 'Float32'],
  ['Double', 'double', 'Float64'],
];
const ORDERS = ['Little', 'Big'];
const READ = 'BinaryPrimitives.ReadUInt32BigEndian';
const WRITE = 'BinaryPrimitives.WriteUInt32BigEndian';

const kernels = lazily([
  ...WORDS.flatMap(([name, T]) => [
    `${T} to${name}(byte[] a, long i) => BitConverter.To${name}(a, i);`,
    ...ORDERS.flatMap((order) => [
      `${T} read${name}${order}(ReadOnlySpan<byte> a, long i) => BinaryPrimitives.Read${name}${order}Endian(a.Slice(i));`,
      `void write${name}${order}(byte[] a, long i, ${T} x) { BinaryPrimitives.Write${name}${order}Endian(a.AsSpan(i), x); }`,
    ]),
  ]),
  `uint32 counted(byte[] a, long i, long n) => ${READ}(a.AsSpan(i, n));
  uint32 ranged(byte[] a, long i, long end) => ${READ}(a[i..end]);
  uint32 tooShort(byte[] a) => ${READ}(a.AsSpan(0, 3));
  int sliceLength(byte[] a, long i, long n) { Span<byte> part = a.AsSpan().Slice(i, n); return part.Length; }
  uint32 mark(byte[] a) { a[0] = 9; return 1; }
  void marking(byte[] a, int i) { ${WRITE}(a.AsSpan(i), mark(a)); }
  void swapEach(byte[] from, byte[] to, int n, int step) {
    for (int i = 0; i < n; i++) ${WRITE}(to.AsSpan(i * step), BitConverter.ToUInt32(from, i * 4));
  }
  void eitherWidth(byte[] flags, byte[] a) {
    for (int i = 0; i < flags.Length; i++) {
      Span<byte> cell = a.AsSpan(4 * i, 4);
      if (flags[i] != 0) BinaryPrimitives.WriteUInt16LittleEndian(cell, 0x101);
      else BinaryPrimitives.WriteUInt32LittleEndian(cell, 0x2020202);
    }
  }
  void eachInLanes(int32[] a, long[] b) {
    for (int i = 0; i < a.Length; i++) b[i] = Math.Abs(a[i]) * 64 + BitOperations.TrailingZeroCount(a[i]);
  }
  int throughIndex(byte[] table) {
    byte[4] own;
    own[3] = 1;
    ${WRITE}(own, 200);
    return table[own[3]];
  }`,
]);

const bytes = fc.uint8Array({ maxLength: 24, size: 'max' });
const position = fc.oneof(
  { weight: 9, arbitrary: fc.bigInt(-2n, 20n) },
  { weight: 1, arbitrary: fc.constantFrom(2n ** 63n - 1n, 2n ** 63n - 4n, -(2n ** 63n), 2n ** 32n) },
);
const viewOf = (a) => new DataView(a.buffer, a.byteOffset, a.length);

function inBounds(action) {
  try {
    return action();
  } catch {
    return 'ERR_FLUX_BOUNDS';
  }
}

describe.runIf(canRun)('beside a DataView', () => {
  test.each(WORDS)('%s', (name, T, own) => {
    const agrees = (a, i, x, order) => {
      const isLittle = order === 'Little';
      const wanted = inBounds(() => viewOf(a)[`get${own}`](Number(i), isLittle));
      expect(outcomeOf(() => kernels()[`read${name}${order}`](a, i))).toBe(wanted);
      if (isLittle) expect(outcomeOf(() => kernels()[`to${name}`](a, i))).toBe(wanted);
      // The bytes round the array show a stray store.
      const [ours, theirs] = [0, 1].map(() => Uint8Array.of(7, ...a, ...new Array(8).fill(7)));
      expect(outcomeOf(() => kernels()[`write${name}${order}`](ours.subarray(1, -8), i, x))).toBe(
        inBounds(() => viewOf(theirs.subarray(1, -8))[`set${own}`](Number(i), x, isLittle)),
      );
      expect(ours).toEqual(theirs);
    };
    fc.assert(fc.property(bytes, position, VALUES[T], fc.constantFrom(...ORDERS), agrees));
  });

  test('a word lies inside its slice, and the slice inside its array', () => {
    const agrees = (a, i, n) => {
      const isSlice = i >= 0n && n >= 0n && i + n <= a.length;
      const wanted = isSlice && n >= 4n ? viewOf(a).getUint32(Number(i)) : 'ERR_FLUX_BOUNDS';
      expect(outcomeOf(() => kernels().counted(a, i, n))).toBe(wanted);
      expect(outcomeOf(() => kernels().ranged(a, i, BigInt.asIntN(64, i + n)))).toBe(wanted);
      expect(outcomeOf(() => kernels().sliceLength(a, i, n))).toBe(isSlice ? Number(n) : 'ERR_FLUX_BOUNDS');
    };
    fc.assert(fc.property(bytes, position, position, agrees), { numRuns: 400 });
    expect(outcomeOf(() => kernels().tooShort(new Uint8Array(8)))).toBe('ERR_FLUX_BOUNDS');
  });

  test('a loop whose words overlap, or leave the array, stores what a plain one does', () => {
    const agrees = (memory, from, to, n, step) => {
      const [ours, theirs] = [memory.slice(), memory.slice()];
      const [source, target] = [from, to].map((start) => viewOf(theirs.subarray(start)));
      expect(outcomeOf(() => kernels().swapEach(ours.subarray(from), ours.subarray(to), n, step))).toBe(
        inBounds(() => {
          for (let i = 0; i < n; i++) target.setUint32(i * step, source.getUint32(i * 4, true));
        }),
      );
      expect(ours).toEqual(theirs);
    };
    const memory = fc.uint8Array({ minLength: 300, maxLength: 300 });
    fc.assert(
      fc.property(memory, fc.nat(70), fc.nat(70), fc.nat(80), fc.constantFrom(4, 4, 1, 0, -1, 5), agrees),
    );
  });

  test('a slice is checked before the value is computed, and the word after', () => {
    const a = new Uint8Array(4);
    expect(thrown(() => kernels().marking(a, 5)).code).toBe('ERR_FLUX_BOUNDS');
    expect([...a]).toEqual([0, 0, 0, 0]);
    expect(thrown(() => kernels().marking(a, 1))).toMatchObject({ index: 1, count: 4, length: 4 });
    expect([...a]).toEqual([9, 0, 0, 0]);
  });

  test('words of two widths at one address stay apart', () => {
    const a = new Uint8Array(8);
    kernels().eitherWidth(Uint8Array.of(1, 0), a);
    expect([...a]).toEqual([1, 1, 0, 0, 2, 2, 2, 2]);
  });

  test('magnitudes and counts are right in a vector loop', () => {
    const a = Int32Array.from({ length: 99 }, (_, i) => (i % 33 === 32 ? 0 : -1 << (i % 33)));
    const b = new BigInt64Array(a.length);
    kernels().eachInLanes(a, b);
    expect([...b].map(Number)).toEqual([...a].map((x, i) => Math.abs(x) * 64 + (i % 33)));
  });

  test('a word changes the bytes under it', () => {
    expect(thrown(() => kernels().throughIndex(new Uint8Array(2)))).toMatchObject({ index: 200, length: 2 });
  });
});

test.each([
  ['proven', `for (int i = 0; i + 4 <= a.Length; i += 4) sum += ${READ}(a.AsSpan(i));`],
  ['proven', `for (int i = 0; i < a.Length / 4; i++) sum += ${READ}(a.AsSpan(4 * i, 4));`],
  ['proven', 'for (int i = 0; i <= a.Length - 8; i++) sum += BitConverter.ToInt64(a, i);'],
  ['proven', `if (a.Length >= 4) ${WRITE}(a, 1);`],
  ['proven', 'int[65] t; sum = t[BitOperations.PopCount((ulong)n)];'],
  ['proven', 'int[64] t; sum = t[BitOperations.Log2((ulong)n)];'],
  ['proven', 'int[256] t; sum = t[Math.Clamp(n, 0, 255)];'],
  ['hoisted', `for (int i = 0; i < n; i++) ${WRITE}(a.AsSpan(4 * i), (uint32)i);`],
  ['hoisted', `for (int i = 0; i + 3 <= a.Length; i += 4) sum += ${READ}(a.AsSpan(i));`],
  ['kept', 'int[64] t; sum = t[BitOperations.PopCount((ulong)n)];'],
  ['kept', 'int[64] t; sum = t[BitOperations.TrailingZeroCount(n)];'],
  ['kept', `if (a.Length >= 3) ${WRITE}(a, 1);`],
  ['kept', `if (n >= 0 && n + 4 <= a.Length) sum = ${READ}(a.AsSpan(n));`],
])('%s: %s', (status, body) => {
  const { checks } = toC(check(`int f(byte[] a, int n) { int sum = 0; ${body} return sum; }`), {
    verify: true,
  });
  expect(checks.map((it) => it.status)).toEqual([status]);
});
