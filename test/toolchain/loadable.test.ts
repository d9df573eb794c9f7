// Whatever compiles must load.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { CompileError, compile, LoadError, load } from '../../dist';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { X86_64 } from '../../dist/compiler/targets/x86-64';
import { compileUnit } from '../../dist/compiler/toolchain';
import { readElf, readSymbols } from '../../dist/object/elf';
import { assemble, ownObject } from '../loader/objects';
import { runNode, scratchFolder } from '../support/child';
import { COMPILERS } from '../support/compilers';
import { writeFiles } from '../support/project';
import { thrown } from '../support/thrown';
import { scriptedCompiler } from './compilers';

afterEach(() => vi.unstubAllEnvs());

/** An object whose `f(long[] io)` runs some C on `io`. */
function objectOfC(declarations, statements) {
  const { listing, manifest } = toC(checkSource('void f(long[] io) { io[0] = 0; }', 'f.fsh'));
  const body = `{ i64* io = slots[0].address; ${statements} }`;
  const entries = listing.entries.map((entry) => (entry.name.endsWith('_f') ? { ...entry, body } : entry));
  return compileUnit(
    { listing: { ...listing, headers: listing.headers + declarations, entries }, manifest },
    'f.fsh',
  );
}

const ones = (value, bits) => BigInt.asUintN(bits, value).toString(2).replaceAll('0', '').length;
const signBits = (value, bits) => {
  const signed = BigInt.asIntN(bits, value);
  return bits - 1 - (signed < 0n ? ~signed : signed).toString(2).replace(/^0/, '').length;
};
const unsigned = (value) => BigInt.asUintN(128, value);
const low = (value) => BigInt.asIntN(64, value);
const overflows = (value, bits) => BigInt.asIntN(bits, value) !== value;
const toEven = (eighths) =>
  eighths % 8 === 4 || eighths % 8 === -4 ? 2 * Math.round(eighths / 16) : Math.round(eighths / 8);

// Each routine's type, an expression in the 128-bit `a` and `b` that calls it as `F`, and its right value.
const ROUTINES = [
  ['__popcountdi2', 'int F(u64)', 'F(a)', (a) => ones(a, 64)],
  ['__popcountsi2', 'int F(u32)', 'F(a)', (a) => ones(a, 32)],
  ['__paritydi2', 'int F(u64)', 'F(a)', (a) => ones(a, 64) % 2],
  ['__paritysi2', 'int F(u32)', 'F(a)', (a) => ones(a, 32) % 2],
  ['__clrsbdi2', 'int F(i64)', 'F(a)', (a) => signBits(a, 64)],
  ['__clrsbsi2', 'int F(i32)', 'F(a)', (a) => signBits(a, 32)],
  ['__divti3', 'W F(W, W)', 'F(a, b)', (a, b) => a / b],
  ['__modti3', 'W F(W, W)', 'F(a, b)', (a, b) => a % b],
  ['__udivti3', 'W F(W, W)', 'F(a, b)', (a, b) => unsigned(a) / unsigned(b)],
  ['__umodti3', 'W F(W, W)', 'F(a, b)', (a, b) => unsigned(a) % unsigned(b)],
  ['__divmodti4', 'W F(W, W, W*)', '(F(a, b, &rest), rest)', (a, b) => a % b],
  ['__udivmodti4', 'W F(W, W, W*)', '(F(a, b, &rest), rest)', (a, b) => unsigned(a) % unsigned(b)],
  ['__mulodi4', 'i64 F(i64, i64, int*)', 'F(a, b, &flag)', (a, b) => low(a * b)],
  ['__mulodi4', 'i64 F(i64, i64, int*)', '(F(a, b, &flag), flag)', (a, b) => overflows(low(a) * low(b), 64)],
  ['__muloti4', 'W F(W, W, int*)', 'F(a, b, &flag)', (a, b) => a * b],
  ['__muloti4', 'W F(W, W, int*)', '(F(a, b, &flag), flag)', (a, b) => overflows(a * b, 128)],
  ['__powidf2', 'double F(double, int)', '(i64)F(-3, a & 31)', (a) => (-3n) ** (a & 31n)],
  ['__powisf2', 'float F(float, int)', '(i64)F(0.5f, -(a & 31))', (a) => 2n ** (a & 31n)],
  ...[
    ['roundeven', 'double F(double)'],
    ['roundevenf', 'float F(float)'],
    ['lrint', 'i64 F(double)'],
    ['lrintf', 'i64 F(float)'],
    ['llrint', 'i64 F(double)'],
    ['llrintf', 'i64 F(float)'],
  ].map(([name, type]) => [name, type, '(i64)F((i8)a / 8.0)', (a) => toEven(Number(BigInt.asIntN(8, a)))]),
];

describe.each(COMPILERS)('with %s', (compiler) => {
  test('a loop that becomes a count of bits runs on every instruction set', () => {
    vi.stubEnv('FLUXBUF_CC', compiler);
    const source = `int g(byte[256] a, ulong x) {
      byte n = 0; while (x != 0) { x = x & (x - 1); a[n] = 0; n++; } return n; }`;
    const path = join(writeFiles(scratchFolder(), { 'g.o': compile(source).object }), 'g.o');
    const script = `const a = Buffer.alloc(256, 1);
      [require('fluxbuf').load(${JSON.stringify(path)}).exports.g(a, 0xF0000000000000F1n), a.indexOf(1)].join()`;
    for (const FLUXBUF_ISA of ['baseline', '']) {
      expect(runNode(['-p', script], { env: { FLUXBUF_ISA } }).stdout).toBe('9,9\n');
    }
  });

  test('the routines that a compiler may call unasked lie in the object, and are right', () => {
    vi.stubEnv('FLUXBUF_CC', compiler);
    // Under other names, which no compiler takes for its built-ins.
    const declarations = ROUTINES.map(
      ([name, type], i) => `${type.replace('F', `routine${i}`)} __asm__("${name}");`,
    );
    const calls = ROUTINES.map(([, , call], i) => `PUT(${i}, ${call.replace('F', `routine${i}`)});`);
    const object = objectOfC(
      `typedef __int128 W;
       #define PUT(i, value) { const W it = value; __builtin_memcpy(io + 2 * i, &it, 16); }
       ${declarations.join('\n')}\n`,
      `W a, b, rest; int flag; __builtin_memcpy(&a, io, 16); __builtin_memcpy(&b, io + 2, 16); ${calls.join('\n')}`,
    );
    const { f } = load(object).exports;
    const nearPower = fc
      .tuple(fc.bigInt(0n, 127n), fc.bigInt(-1n, 1n), fc.constantFrom(1n, -1n))
      .map(([shift, offset, sign]) => BigInt.asIntN(128, sign * 2n ** shift + offset));
    const wide = fc.oneof(nearPower, fc.bigInt(-200n, 200n), fc.bigInt(-(2n ** 127n), 2n ** 127n - 1n));
    const property = fc.property(wide, wide.filter(Boolean), (a, b) => {
      const io = new BigInt64Array(2 * ROUTINES.length);
      io.set([a, a >> 64n, b, b >> 64n]);
      f(io);
      const results = ROUTINES.map(([name], i) => [
        name,
        (io[2 * i + 1] << 64n) + BigInt.asUintN(64, io[2 * i]),
      ]);
      expect(results).toEqual(
        ROUTINES.map(([name, , , right]) => [name, BigInt.asIntN(128, BigInt(right(a, b)))]),
      );
    });
    fc.assert(property, { seed: 11, numRuns: 500 });
  });
});

test("the target's imports are those that the golden objects have", () => {
  const imports = ['v1.o', 'v2.o']
    .flatMap((name) => readSymbols(readElf(readFileSync(join(__dirname, '../loader/golden', name)))))
    .filter(({ name, section }) => section === 0 && name[0] !== '_');
  expect(new Set(imports.map(({ name }) => name))).toEqual(new Set(X86_64.imports));
});

describe('an object that would not load is a CompileError', () => {
  test.each([
    ["imports 'getpid'", 'int getpid(void);', 'io[0] = getpid();'],
    ['relocation R_X86_64_32 is not supported', '', '__asm__("1: .long 1b");'],
    ['thread-local storage', '__thread int mine;', 'io[0] = mine++;'],
    ['constructors', 'int n; __attribute__((constructor)) void early(void) { n = *(volatile int*)&n; }', ''],
  ])('%s', (message, declarations, statements) => {
    const error = thrown(() => objectOfC(`${declarations}\n`, statements));
    expect(error).toBeInstanceOf(CompileError);
    expect(error.message).toMatch(new RegExp(`wrote no object that can be loaded: .*${message}`));
  });

  test('one without its entries', () => {
    vi.stubEnv('FLUXBUF_CC', scriptedCompiler('exec cc -x c -c /dev/null -o 0.o'));
    expect(() => compile('int one() => 1;')).toThrow("no code for the symbol 'flux0_one_baseline'");
  });
});

describe('a kind of section that the loader does not know is refused', () => {
  test.each([
    ['SHT_REL', 9],
    ['SHT_GROUP', 17],
    ['SHT_SYMTAB_SHNDX', 18],
    ['SHT_RELR', 19],
    ['SHT_CREL', 0x40000014],
    ['0x60000001', 0x60000001],
  ])('%s', (name, type) => {
    const object = assemble('.text; f: call memcpy');
    const index = readElf(object).sections.findIndex((section) => section.name === '.rela.text');
    object.writeUInt32LE(type, object.readUInt32LE(40) + 64 * index + 4);
    const error = thrown(() => load(object, { signatures: {} }));
    expect(error).toBeInstanceOf(LoadError);
    expect(error.message).toContain(`section .rela.text has the type ${name}, which is not supported`);
  });

  test('but notes and tables for unwinding are passed over', () => {
    const code = '.cfi_startproc; ret; .cfi_endproc; .section .note.mine, "a", @note; .long 0';
    expect(load(ownObject({}, code)).exports).toEqual({});
  });
});
