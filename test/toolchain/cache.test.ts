import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { BoundsError, CompileError, load, UnsupportedError } from '../../dist/index.js';
import { hasTool } from '../native/harness';
import { root, runNode, scratchFolder } from '../support/child';
import { writeFiles } from '../support/project';
import { recordingCompiler } from './compilers';

let folder: string;
let cache: string;
let compiler: ReturnType<typeof recordingCompiler>;

beforeEach(() => {
  folder = writeFiles(scratchFolder(), {
    'main.fsh': 'using "value.fsh";\nint answer() => VALUE;',
    'value.fsh': 'const int VALUE = 42;',
  });
  cache = join(folder, 'cache/fluxbuf');
  compiler = recordingCompiler();
  vi.stubEnv('FLUXBUF_CACHE_DIR', cache);
  vi.stubEnv('FLUXBUF_CC', compiler.path);
});
afterEach(() => vi.unstubAllEnvs());

const answer = () => load(join(folder, 'main.fsh')).exports.answer();
const compilations = () => compiler.commands().length;
const entries = (where = cache) =>
  fs.readdirSync(where).flatMap((name) => (name.endsWith('.shortcut') ? [] : join(where, name)));
const answerScript = (entry = 'fluxbuf') =>
  `require(${JSON.stringify(entry)}).load(${JSON.stringify(join(folder, 'main.fsh'))}).exports.answer()`;

test('a file is compiled once, also across processes, into a private entry', () => {
  expect([answer(), answer(), runNode(['-p', answerScript()]).stdout]).toEqual([42, 42, '42\n']);
  expect(compilations()).toBe(1);
  expect([cache, ...entries()].map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

test('the folder follows XDG_CACHE_HOME, else the home folder', () => {
  const env = { FLUXBUF_CACHE_DIR: '', HOME: folder };
  runNode(['-p', answerScript()], { env: { ...env, XDG_CACHE_HOME: join(folder, 'cache') } });
  runNode(['-p', answerScript()], { env: { ...env, XDG_CACHE_HOME: undefined } });
  expect([entries().length, entries(join(folder, '.cache/fluxbuf')).length]).toEqual([1, 1]);
});

test('a change to an import is noticed, whatever its size and date', () => {
  const path = join(folder, 'value.fsh');
  fs.utimesSync(path, 1, 1);
  answer();
  fs.writeFileSync(path, 'const int VALUE = 43;');
  fs.utimesSync(path, 1, 1);
  expect(answer()).toBe(43);
});

test('FLUXBUF_CHECK=1 never gets an unchecked entry', () => {
  writeFiles(folder, { 'at.fsh': 'byte at(byte[] a, int i) { #[unsafe] { return a[i]; } }' });
  load(join(folder, 'at.fsh'));
  vi.stubEnv('FLUXBUF_CHECK', '1');
  const { at } = load(join(folder, 'at.fsh')).exports;
  expect(() => at(Buffer.alloc(8).subarray(0, 4), 4)).toThrow(BoundsError);
});

test('a C compiler that was replaced compiles anew', () => {
  answer();
  fs.appendFileSync(compiler.path, '# a later version\n');
  answer();
  expect(compilations()).toBe(2);
});

test('a fluxbuf with other runtime headers compiles anew', () => {
  const copy = join(folder, 'fluxbuf');
  for (const part of ['dist', 'package.json', 'build/Release/fluxbuf.node']) {
    fs.cpSync(join(root, part), join(copy, part), { recursive: true });
  }
  answer();
  expect([runNode(['-p', answerScript(copy)]).stdout, compilations()]).toEqual(['42\n', 1]);
  const bundle = join(copy, 'dist/compiler.bundle.js');
  fs.writeFileSync(bundle, fs.readFileSync(bundle, 'utf8').replaceAll('FLUX_ABI_H', 'FLUX_LATER_ABI_H'));
  expect([runNode(['-p', answerScript(copy)]).stdout, compilations()]).toEqual(['42\n', 2]);
});

test('with no compiler left, entries still serve', () => {
  answer();
  vi.stubEnv('FLUXBUF_CC', 'no-such-compiler');
  expect(answer()).toBe(42);
  writeFiles(folder, { 'value.fsh': 'const int VALUE = 1;' });
  expect(answer).toThrow(UnsupportedError);
});

test.each([
  ['emptied', (path) => fs.truncateSync(path)],
  ['cut short', (path) => fs.truncateSync(path, 500)],
  ['changed in one byte', (path) => fs.writeFileSync(path, fs.readFileSync(path).fill(0xcc, 70, 71))],
  ['made writable by others', (path) => fs.chmodSync(path, 0o666)],
  [
    'replaced by a folder',
    (path) => {
      fs.rmSync(path);
      fs.mkdirSync(path);
    },
  ],
  [
    'replaced by the entry of another file',
    (path) => {
      load(join(writeFiles(folder, { 'other.fsh': 'int answer() => 0;' }), 'other.fsh'));
      fs.renameSync(
        entries().find((other) => other !== path),
        path,
      );
    },
  ],
])('an entry that was %s is made again', (_, damage) => {
  answer();
  damage(entries()[0]);
  const before = compilations();
  expect([answer(), answer()]).toEqual([42, 42]);
  expect(compilations()).toBe(before + 1);
});

test('a folder that others can write is neither read nor written', () => {
  answer();
  fs.chmodSync(cache, 0o777);
  expect([answer(), compilations()]).toEqual([42, 2]);
  fs.rmSync(entries()[0]);
  expect([answer(), entries()]).toEqual([42, []]);
});

test('a folder that cannot be made is done without', () => {
  vi.stubEnv('FLUXBUF_CACHE_DIR', join(folder, 'main.fsh/cache'));
  expect(answer()).toBe(42);
});

test('so is one on a file system that has no folders to give', () => {
  const env = { FLUXBUF_CACHE_DIR: '/proc/fluxbuf/cache' };
  expect(runNode(['-p', answerScript()], { env, timeout: 20_000 }).stdout).toBe('42\n');
});

test('a disk that refuses the entry is done without, and keeps no part of it', () => {
  // Permissions do not stop root, which may be running the tests.
  const readOnly = `require('node:fs').renameSync = () => { throw Object.assign(new Error(), { code: 'EROFS' }) };`;
  expect([runNode(['-p', readOnly + answerScript()]).stdout, entries()]).toEqual(['42\n', []]);
});

test('processes that start together all succeed and leave one entry', async () => {
  const start = () => promisify(execFile)(process.execPath, ['-p', answerScript()], { cwd: root });
  const results = await Promise.all([start(), start(), start()]);
  expect(results.map(({ stdout }) => stdout)).toEqual(['42\n', '42\n', '42\n']);
  expect(entries()).toHaveLength(1);
});

test('the entries used longest ago make room, and other files stay', () => {
  fs.mkdirSync(cache, { recursive: true, mode: 0o700 });
  const old = Array.from(
    { length: 1000 },
    (_, i) => `${String(i).padStart(64, '0')}-${'0'.repeat(16)}.entry`,
  );
  for (const [i, name] of ['notes.txt', ...old].entries()) {
    fs.writeFileSync(join(cache, name), '');
    fs.utimesSync(join(cache, name), i, i);
  }
  answer();
  expect(['notes.txt', ...old].filter((name) => !fs.existsSync(join(cache, name)))).toEqual([old[0]]);
});

test('a source with errors, or none, is a CompileError', () => {
  writeFiles(folder, { 'value.fsh': 'const int VALUE = ;' });
  expect(answer).toThrow(CompileError);
  expect(() => load(join(folder, 'missing.fsh'))).toThrow(CompileError);
});

describe('a cache that was warmed on one CPU serves another', () => {
  const script = (cores) => `require('node:os').availableParallelism = () => ${cores};
    require('fluxbuf').load(${JSON.stringify(join(folder, 'sum.fsh'))}).exports.sum(Buffer.alloc(999, 2))`;
  const warm = (options) => {
    writeFiles(folder, {
      'sum.fsh': 'int sum(byte[] a) { int s = 0; foreach (byte b in a) s += b; return s; }',
    });
    expect(runNode(['-p', script(1)], options).stdout).toBe('1998\n');
    return compilations();
  };

  test('with more instructions and cores', () => {
    const before = warm({ env: { FLUXBUF_ISA: 'baseline' } });
    expect([runNode(['-p', script(8)]).stdout, compilations()]).toEqual(['1998\n', before]);
  });

  test.skipIf(!hasTool('qemu-x86_64'))('without AVX, under qemu', () => {
    const before = warm({});
    const { stdout } = runNode(['-cpu', 'Nehalem', process.execPath, '-p', script(8)], {
      node: 'qemu-x86_64',
    });
    expect([stdout, compilations()]).toEqual(['1998\n', before]);
  });
});
