// A program is compiled in parts, side by side.
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { CompileError, compile, load } from '../../dist';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { X86_64 } from '../../dist/compiler/targets/x86-64';
import { compileUnit, partsOf } from '../../dist/compiler/toolchain';
import { runNode, scratchFolder } from '../support/child';
import { COMPILERS } from '../support/compilers';
import { writeFiles } from '../support/project';
import { thrown } from '../support/thrown';
import { scriptedCompiler } from './compilers';

afterEach(() => vi.unstubAllEnvs());

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('\n');
const translated = (source) => toC(checkSource(source, 'parts.fsh'));
const partsFor = (source) => partsOf(translated(source), X86_64);
const LOOP = 'void twice(int[] a) { for (int i = 0; i < a.Length; i++) a[i] *= 2; }';

// All that parts can share: variables small and large, a table, strings, types, and functions in a cycle.
const STEPS = 150;
const SHARING = `
  struct Pair { int low; int high; }
  class Node { Node next; int value; }
  int calls = 5;
  int[10000] seen;
  const int[] TABLE = {${many(2000, (i) => `${i * 3},`)}};
  string[] names = {"even", "odd"};
  private Pair split(int x) { Pair p; p.low = x & 255; p.high = x >> 8; return p; }
  ${many(STEPS, (k) => `int step${k}(int x) { seen[${k}]++; return x < 0 ? step${(k + 1) % STEPS}(x + 1) : TABLE[split(x).low + ${k}]; }`)}
  int count(int[] a) { for (int i = 0; i < a.Length; i++) { calls++; seen[i] += TABLE[a[i]]; } return calls; }
  void spread(int[] a) { for (int i = 0; i < a.Length; i++) a[i] = calls; }
  int readCalls() => calls;
  int readSeen(int i) => seen[i];
  string name(int i) { Node n = new Node(); n.value = i; return names[n.value & 1] + calls; }`;

describe.each(COMPILERS)('with %s', (compiler) => {
  test('the parts of a large program share their data and functions, on each instruction set', () => {
    vi.stubEnv('FLUXBUF_CC', compiler);
    expect(partsFor(SHARING).length).toBeGreaterThan(partsFor(LOOP).length);
    const path = join(writeFiles(scratchFolder(), { 'a.o': compile(SHARING).object }), 'a.o');
    const script = `const e = require('fluxbuf').load(${JSON.stringify(path)}).exports;
      const a = new BigInt64Array(2);
      [e.step0(-${STEPS + 7}), e.count(BigInt64Array.of(1n, 1999n)), e.readCalls(), e.readSeen(1), e.readSeen(8),
       e.name(3), (e.spread(a), a[1])].join()`;
    for (const FLUXBUF_ISA of ['baseline', '']) {
      expect(runNode(['-p', script], { env: { FLUXBUF_ISA } }).stdout).toBe('21,7,7,5999,1,odd7,7\n');
    }
  });

  test('a very long function is compiled with restraint, and its neighbour without', () => {
    vi.stubEnv('FLUXBUF_CC', compiler);
    const unit = translated('int brief(int x) => x + 1; int lengthy(int x) => x * 3;');
    const functions = unit.listing.functions.map((it) =>
      it.name.startsWith('lengthy') ? { ...it, body: it.body + ' '.repeat(100_000) } : it,
    );
    const padded = { ...unit, listing: { ...unit.listing, functions } };
    const isRestrained = (name) =>
      partsOf(padded, X86_64)
        .find(({ c }) => c.includes(name))
        .flags.includes(X86_64.restraints.hugeFunction);
    expect(['_brief_baseline', '_lengthy_baseline'].map(isRestrained)).toEqual([false, true]);
    const { brief, lengthy } = load(compileUnit(padded, 'parts.fsh')).exports;
    expect([brief(4), lengthy(4)]).toEqual([5, 12]);
  });
});

test('the C grows in step with the source, and no part with it', () => {
  const kernels = (count) => many(count, (k) => LOOP.replace('twice', `f${k}`));
  const [small, large] = [100, 300].map((count) => partsFor(kernels(count)).map(({ c }) => c.length));
  const total = (sizes) => sizes.reduce((sum, size) => sum + size);
  expect(total(large)).toBeLessThan(3.3 * total(small));
  expect(Math.max(...large)).toBeLessThan(1.2 * Math.max(...small));
});

test('the object does not depend on the number of cores', () => {
  const digestWith = (cores) =>
    runNode([
      '-p',
      `require('node:os').availableParallelism = () => ${cores};
       require('fluxbuf').compile(${JSON.stringify(LOOP)}).object.toString('base64')`,
    ]).stdout;
  const expected = `${compile(LOOP).object.toString('base64')}\n`;
  expect([digestWith(1), digestWith(64)]).toEqual([expected, expected]);
});

test('as many compilers run at once as there are cores', () => {
  const folder = scratchFolder();
  const log = join(folder, 'log');
  vi.stubEnv(
    'FLUXBUF_CC',
    scriptedCompiler(`echo 1 >> '${log}'; sleep 0.5; echo -1 >> '${log}'; exec cc "$@"`, folder),
  );
  compile(LOOP);
  const changes = readFileSync(log, 'utf8').trim().split('\n').map(Number);
  const running = changes.map((_, i) => changes.slice(0, i + 1).reduce((sum, change) => sum + change));
  expect(Math.max(...running)).toBe(Math.min(availableParallelism(), changes.length / 2));
});

test('a failure in a later part is reported, and leaves no file', () => {
  const folder = scratchFolder();
  vi.stubEnv(
    'FLUXBUF_CC',
    scriptedCompiler('case "$*" in *-mavx512f*) echo "no 512" >&2; exit 4;; esac; exec cc "$@"'),
  );
  vi.stubEnv('TMPDIR', folder);
  expect(() => compile(LOOP)).toThrow('failed with status 4:\nno 512');
  expect(readdirSync(folder)).toEqual([]);
});

describe('the memory of the C compiler is capped', () => {
  test.each(COMPILERS)('%s', (compiler) => {
    vi.stubEnv('FLUXBUF_CC', compiler);
    vi.stubEnv('FLUXBUF_CC_MEMORY', '64');
    const unit = translated('int one() => 1;');
    const headers = `${unit.listing.headers}\nint vast[] = {[0 ... 30000000] = 1};\n`;
    const error = thrown(() => compileUnit({ ...unit, listing: { ...unit.listing, headers } }, 'parts.fsh'));
    expect(error).toBeInstanceOf(CompileError);
    expect(error.message).toMatch(/ran out of memory, of which it may take 64 MiB. Set FLUXBUF_CC_MEMORY/);
  });

  test('at 2 GiB unless the setting says otherwise', () => {
    vi.stubEnv('FLUXBUF_CC', scriptedCompiler('ulimit -d; exit 1'));
    expect(() => compile(LOOP)).toThrow(`status 1:\n${2 << 20}`);
  });

  test.each(['lots', '63', '100.5'])('and %s is no limit', (text) => {
    vi.stubEnv('FLUXBUF_CC_MEMORY', text);
    expect(() => compile(LOOP)).toThrow('FLUXBUF_CC_MEMORY must be a whole number of MiB');
  });
});
