// A case is `[group, inputs, our call, ...peers]`. `inputs(n)` gives the variables of the calls for a job of `n`
// bytes, or nothing if there is no such job. The calls may also use `loops` and all that fluxbuf exports.
//
// Before it is timed, each peer must leave the same bytes as our call, and give the same result if ours is a
// number or a boolean. A peer that starts with `~` does the same job to another result.
const { BoundsRegistry, BufferPool, ByteBuffer, Span } = require('fluxbuf');

const COLUMNS = 10;

const bytes = (n, seed = 1) => Buffer.alloc(n).map((_, i) => 1 + (((i + seed) * 37) % 251));
const floats = (n, seed = 1) => new Float32Array(n).map((_, i) => (i + seed) % 1021);

const one = (n) => ({ a: bytes(n), n });
const unlike = (n) => ({ a: bytes(n), b: bytes(n, 2), n });
const alike = (n) => ({ a: bytes(n), b: bytes(n), n });
/** With 8 more bytes on each side. */
const padded = (make) => (n) => ({ ...make(n + 16), n });
const withSpans = (make) => (n) => {
  const inputs = make(n);
  return { ...inputs, s: Span.of(inputs.a), t: inputs.b && Span.of(inputs.b) };
};
/** For jobs on elements of `size` bytes, in which `n` counts those. */
const elements = (size, make) => (n) => (n % size === 0 ? make(n / size) : undefined);

const vectors = (seed) =>
  elements(
    4,
    withSpans((n) => ({ a: floats(n), b: floats(n, seed), n })),
  );
const doubles = elements(8, (n) => ({ a: new Float64Array(n).fill(1.5), b: new Float64Array(n), n }));
const words = elements(4, (n) => ({ a: Int32Array.from(floats(n), (x) => x * 2654435761) }));
const nested = elements(4, (n) => ({ list: Array.from(floats(n)) }));
const pattern = (n) => ({ a: bytes(n), pattern: bytes(3, 5) });

/** A matrix of `n` rows, and an array that holds its column 7 or is yet to. */
const matrix = (holdsColumn) =>
  elements(4, (n) => {
    const a = floats(n * COLUMNS);
    const m = Span.of(a, [n, COLUMNS]);
    const b = holdsColumn ? a.filter((_, i) => i % COLUMNS === 7) : new Float32Array(n);
    return { a, b, m, column: m.column(7), n };
  });

const square = elements(4, (n) => {
  const rows = 2 ** Math.floor(Math.log2(n) / 2);
  const a = floats(n);
  return { a, b: new Float32Array(n), m: Span.of(a, [rows, n / rows]), rows, columns: n / rows };
});

const cursor = (n) => ({ ...unlike(n), out: new ByteBuffer().append(bytes(n, 2)) });

const builder = (n) => ({ a: bytes(n), b: Buffer.alloc(32768 + n), at: [0], out: new ByteBuffer(32768 + n) });

/** For jobs whose cost does not depend on a size. */
const fixed = (make) => (n) => (n === 64 ? make(n) : undefined);

function named(n) {
  const registry = new BoundsRegistry();
  return { registry, a: bytes(n), s: registry.declare('a', 'byte', [n]), map: new Map([['a', bytes(n)]]), n };
}

// biome-ignore format: a table
const CASES = [
  ['memory', one, 'memset(a, 7)', 'a.fill(7)', 'loops.fillRange(a, 7, 0, a.length)'],
  ['memory', padded(one), 'memset(a, 7, 8, n)', 'a.fill(7, 8, 8 + n)', 'loops.fillRange(a, 7, 8, 8 + n)'],
  ['memory', pattern, 'fillPattern(a, pattern)', 'a.fill(pattern)', 'loops.repeat(a, pattern)'],
  ['memory', unlike, 'blockCopy(a, 0, b, 0, n)', 'b.set(a)', 'loops.copy(a, 0, b, 0, n)'],
  ['memory', padded(unlike), 'blockCopy(a, 8, b, 4, n)', 'a.copy(b, 4, 8, 8 + n)', 'loops.copy(a, 8, b, 4, n)'],
  ['memory', alike, 'memcmp(a, b)', 'Buffer.compare(a, b)', 'loops.compare(a, 0, b, 0, n)'],
  ['memory', padded(alike), 'memcmp(a, 8, b, 8, n)', 'a.compare(b, 8, 8 + n, 8, 8 + n)', 'loops.compare(a, 8, b, 8, n)'],
  ['memory', alike, 'equals(a, b)', 'a.equals(b)', 'loops.mismatch(a, b) < 0'],
  ['memory', alike, 'mismatch(a, b)', 'loops.mismatch(a, b)'],
  ['memory', doubles, 'memset(a, 0)', 'a.fill(0)'],
  ['memory', doubles, 'blockCopy(a, 0, b, 0, 8 * n)', 'b.set(a)'],
  ['memory', withSpans(padded(one)), 'memset(s, 7, 8, n)', 'a.fill(7, 8, 8 + n)'],
  ['memory', withSpans(padded(unlike)), 'blockCopy(s, 8, t, 4, n)', 'a.copy(b, 4, 8, 8 + n)'],
  ['memory', withSpans(alike), 'memcmp(s, t)', 'Buffer.compare(a, b)'],
  ['memory', padded(one), 'unchecked.memset(a, 7, 8, n)', 'a.fill(7, 8, 8 + n)'],
  ['memory', padded(unlike), 'unchecked.blockCopy(a, 8, b, 4, n)', 'a.copy(b, 4, 8, 8 + n)'],
  ['memory', alike, 'unchecked.memcmp(a, b)', 'Buffer.compare(a, b)'],
  ['memory', (n) => ({ n }), 'allocShared(n)', 'Buffer.from(new SharedArrayBuffer(n))'],

  ['promises', one, 'await promises.memset(a, 7)', 'await a.fill(7)', 'await nextTurn(a.fill(7))'],
  ['promises', unlike, 'await promises.blockCopy(a, 0, b, 0, n)', 'await b.set(a)', 'await nextTurn(b.set(a))'],
  ['promises', alike, 'await promises.memcmp(a, b)', 'await Buffer.compare(a, b)', 'await nextTurn(Buffer.compare(a, b))'],
  ['promises', alike, 'await promises.equals(a, b)', 'await a.equals(b)', 'await nextTurn(a.equals(b))'],

  ['drop-ins', one, 'dropIns.fill(a, 7)', 'a.fill(7)'],
  ['drop-ins', unlike, 'dropIns.copy(a, b)', 'a.copy(b)'],
  ['drop-ins', alike, 'dropIns.compare(a, b)', 'a.compare(b)'],
  ['drop-ins', alike, 'dropIns.equals(a, b)', 'a.equals(b)'],
  ['drop-ins', one, 'dropIns.indexOf(a, 0)', 'a.indexOf(0)'],
  ['drop-ins', one, "dropIns.lastIndexOf(a, 'ab')", "a.lastIndexOf('ab')"],
  ['drop-ins', one, "dropIns.includes(a, 'ab')", "a.includes('ab')"],
  ['drop-ins', elements(2, (n) => one(2 * n)), 'dropIns.swap16(a)', 'a.swap16()'],
  ['drop-ins', elements(4, (n) => one(4 * n)), 'dropIns.swap32(a)', 'a.swap32()'],
  ['drop-ins', elements(8, (n) => one(8 * n)), 'dropIns.swap64(a)', 'a.swap64()'],
  ['drop-ins', (n) => ({ list: [bytes(n), bytes(n)] }), 'dropIns.concat(list)', 'Buffer.concat(list)'],

  ['bits', one, 'countBits(a)', 'loops.countByTable(a)'],
  ['bits', words, 'countBits(a)', 'loops.countByWords(a)'],
  ['bits', one, 'fillBits(a, 1, 3, 8 * n - 2)', 'loops.setBits(a, 3, 8 * n - 2)'],
  ['bits', one, 'hash(a)', '~loops.fnv1a(a)'],

  ['spans', vectors(2), 'loops.sumByGet(s, n)', 'loops.sumByIndex(a, n)'],
  ['spans', vectors(2), 'loops.fillBySet(s, 1.5, n)', 'loops.fillRange(a, 1.5, 0, n)'],
  ['spans', vectors(2), 'loops.sumOfSpan(s)', 'loops.sumOfArray(a)'],
  ['spans', vectors(2), 's.fill(1.5)', 'a.fill(1.5)'],
  ['spans', vectors(2), 's.copyTo(t)', 'b.set(a)'],
  ['spans', vectors(2), 's.copyTo(b)', 'b.set(a)'],
  ['spans', vectors(1), 's.equals(t)', 'loops.mismatch(a, b) < 0'],
  ['spans', vectors(2), 's.toTypedArray()', 'a.slice()'],
  ['spans', vectors(2), 's.toNested()', 'Array.from(a)'],
  ['spans', nested, "Span.fromNested('float', list)", 'Float32Array.from(list)'],
  ['spans', matrix(false), 'column.fill(1.5)', `loops.fill(a, 1.5, 7, ${COLUMNS}, n)`],
  ['spans', matrix(false), 'column.copyTo(b)', `loops.gather(a, 7, ${COLUMNS}, b)`],
  ['spans', matrix(false), 'm.column(7).copyTo(b)', `loops.gather(a, 7, ${COLUMNS}, b)`],
  ['spans', matrix(true), 'column.equals(b)', `loops.equalsColumn(a, 7, ${COLUMNS}, b)`],
  ['spans', matrix(false), 'column.toTypedArray()', `loops.gather(a, 7, ${COLUMNS}, new Float32Array(n))`],
  ['spans', square, 'm.transpose().copyTo(b)', 'loops.transpose(a, rows, columns, b)'],

  ['views', fixed(vectors(2)), 'Span.of(a)', 'a.subarray()'],
  ['views', fixed(vectors(2)), 's.slice(1, n)', 'a.subarray(1, n)'],
  ['views', fixed(vectors(2)), 's.readonly()', 'a.subarray()'],
  ['views', fixed(vectors(2)), 's.rebase([1])', 'a.subarray()'],
  ['views', fixed(vectors(2)), 's.asTypedArray()', 'a.subarray()'],
  ['views', fixed(matrix(false)), 'm.row(3)', `a.subarray(${3 * COLUMNS}, ${4 * COLUMNS})`],
  ['views', fixed(matrix(false)), 'm.column(3)', 'a.subarray(3)'],
  ['views', fixed(matrix(false)), 'm.pick(1, 3)', 'a.subarray(3)'],
  ['views', fixed(matrix(false)), 'm.transpose()', 'a.subarray()'],
  ['views', fixed(named), "registry.get('a')", "map.get('a')"],
  ['views', fixed(named), "registry.check('a', 3)", "~3 in map.get('a')"],
  ['views', fixed(named), "(registry.register('b', a), registry.unregister('b'))", "(map.set('b', a.subarray()), map.delete('b'))"],
  ['views', fixed(named), "(registry.declare('b', 'byte', [n]), registry.unregister('b'))", "(map.set('b', new Uint8Array(n)), map.delete('b'))"],

  ['buffers', one, 'new ByteBuffer(n)', 'Buffer.alloc(n)'],
  ['buffers', fixed(one), 'ByteBuffer.wrap(a)', 'new DataView(a.buffer, a.byteOffset, n)'],
  ['buffers', builder, 'out.append(a).limit > 32768 && out.remove(0, out.limit)', '~(at[0] += a.copy(b, at[0])) > 32768 && (at[0] = 0)'],
  ['buffers', cursor, 'out.writeBytes(a, 0)', '~a.copy(b, 0)'],
  ['buffers', cursor, 'out.prepend(a).remove(0, n)', '~Buffer.concat([a, b]).subarray(n)'],
  ['buffers', cursor, 'out.insert(1, a).remove(1, n)', '~Buffer.concat([b.subarray(0, 1), a, b.subarray(1)])'],
  ['buffers', cursor, 'out.toBuffer()', 'Buffer.from(b)'],
  ['buffers', fixed(cursor), 'out.readBytes(n, 0)', 'b.subarray(0, n)'],
  ['buffers', fixed(cursor), 'out.slice(0, n)', 'b.subarray(0, n)'],
  ['buffers', fixed(cursor), 'out.readUInt8(n - 8)', 'b.readUInt8(n - 8)'],
  ['buffers', fixed(cursor), 'out.readInt32LE(n - 8)', 'b.readInt32LE(n - 8)'],
  ['buffers', fixed(cursor), 'out.readDoubleBE(n - 8)', 'b.readDoubleBE(n - 8)'],
  ['buffers', fixed(cursor), 'out.readBigInt64LE(n - 8)', 'b.readBigInt64LE(n - 8)'],
  ['buffers', fixed(cursor), 'out.readIntBE(n - 8, 3)', 'b.readIntBE(n - 8, 3)'],
  ['buffers', fixed(cursor), 'out.writeUInt8(n, n - 8)', '~b.writeUInt8(n, n - 8)'],
  ['buffers', fixed(cursor), 'out.writeInt32LE(n, n - 8)', '~b.writeInt32LE(n, n - 8)'],
  ['buffers', fixed(cursor), 'out.writeDoubleBE(n, n - 8)', '~b.writeDoubleBE(n, n - 8)'],
  ['buffers', fixed(cursor), 'out.writeBigInt64LE(5n, n - 8)', '~b.writeBigInt64LE(5n, n - 8)'],
  ['buffers', fixed(cursor), 'out.writeIntBE(n, n - 8, 3)', '~b.writeIntBE(n, n - 8, 3)'],
  ['buffers', (n) => ({ pool: new BufferPool(), n }), 'pool.rent(n).release()', 'Buffer.alloc(n)'],
];

module.exports = { CASES };
