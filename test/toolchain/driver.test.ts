import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  ArgumentError,
  CompileError,
  compile,
  compileFile,
  load,
  UnsupportedError,
} from '../../dist/index.js';
import { hasTool } from '../native/harness';
import { scratchFolder } from '../support/child';
import { COMPILERS } from '../support/compilers';
import { writeFiles } from '../support/project';
import { thrown } from '../support/thrown';
import { recordingCompiler, scriptedCompiler } from './compilers';

const AT = 'int32 at(int32[] a, int i) { return a[i]; }';
const UNSAFE_AT = 'int32 at(int32[] a, int i) { #[unsafe] { return a[i]; } }';

afterEach(() => vi.unstubAllEnvs());

function failureWith(compiler, source = AT) {
  vi.stubEnv('FLUXBUF_CC', compiler);
  return thrown(() => compile(source, { filename: 'at.fsh' }));
}

describe.each([...COMPILERS, 'g++'])('with %s', (compiler) => {
  test.skipIf(!hasTool(compiler))(
    'an object works, is the same from any temporary folder, and leaves nothing there',
    () => {
      vi.stubEnv('FLUXBUF_CC', compiler);
      const folders = [scratchFolder(), scratchFolder()];
      const [first, second] = folders.map((folder) => {
        vi.stubEnv('TMPDIR', folder);
        return compile(AT).object;
      });
      expect(first.equals(second)).toBe(true);
      expect(first.includes(folders[0])).toBe(false);
      expect(folders.flatMap((folder) => readdirSync(folder))).toEqual([]);
      expect(load(first).exports.at(Int32Array.of(4, 5), 1)).toBe(5);
    },
  );
});

test('a file name reaches the errors as it is, and never the command line', () => {
  const compiler = recordingCompiler();
  vi.stubEnv('FLUXBUF_CC', compiler.path);
  const filename = '-o "é" \\ */ $(name)\n#error "';
  const { at } = load(compile(AT, { filename }).object).exports;
  expect(thrown(() => at(new Int32Array(1), 1)).location.file).toBe(filename);
  compile('int one() => 1;');
  const [first, second] = compiler.commands();
  expect(first).toBe(second);
});

test('source may be bytes, a path or a URL', () => {
  const path = join(writeFiles(scratchFolder(), { 'dé jà.fsh': AT }), 'dé jà.fsh');
  const options = { filename: 'at.fsh' };
  const results = [
    compile(Buffer.from(AT), options),
    compileFile(path, options),
    compileFile(pathToFileURL(path), options),
  ];
  for (const { object } of results) expect(object.equals(results[0].object)).toBe(true);
});

test('FLUXBUF_CHECK=1 checks what was asked to go unchecked', () => {
  const statuses = () =>
    [compile(UNSAFE_AT), compile(AT, { boundsChecks: false })].map(({ checks }) => checks[0].status);
  expect(statuses()).toEqual(['unsafe', 'unsafe']);
  vi.stubEnv('FLUXBUF_CHECK', '1');
  expect(statuses()).toEqual(['kept', 'kept']);
});

test('an unusable TMPDIR is no obstacle', () => {
  vi.stubEnv('TMPDIR', join(scratchFolder(), 'missing'));
  expect(load(compile(AT).object).exports.at(Int32Array.of(3), 0)).toBe(3);
});

test.each([
  [() => compile(5), 'source must be a string, a Buffer or a Uint8Array, got 5'],
  [() => compile(AT, null), 'options must be an object, got null'],
  [() => compile(AT, { boundsChecks: 0 }), 'options.boundsChecks must be a boolean, got 0'],
  [() => compile(AT, { filename: 1 }), 'options.filename must be a string that is not empty, got 1'],
  [() => compile(AT, { boundChecks: false }), "there is no option 'boundChecks'"],
  [() => compileFile(0), 'path must be a string or a file: URL, got 0'],
  [() => load(new URL('data:,a.fsh')), 'path must be a path or a file: URL'],
])('%s is an ArgumentError', (action, message) => {
  expect(action).toThrow(ArgumentError);
  expect(action).toThrow(message);
});

describe('a compiler that cannot be used is an UnsupportedError with the remedy', () => {
  const program = (text) => {
    const path = join(scratchFolder(), 'cc');
    writeFileSync(path, text, { mode: 0o755 });
    return path;
  };
  test.each([
    ['was not found', () => 'no-such-compiler'],
    ['was not found', () => 'cc -O1'],
    ['was not found', () => scratchFolder()],
    ['could not start', () => program('#!/no/such/shell\n')],
    ['is neither GCC nor Clang', () => 'true'],
    ['failed with status 1', () => 'false'],
    [
      'is GCC 8, and compiling needs at least GCC 9 or Clang 11',
      () => program('#!/bin/sh\nexec cc -U__clang__ -U__GNUC__ -D__GNUC__=8 "$@"\n'),
    ],
    [
      'is Clang 10, and compiling needs at least GCC 9 or Clang 11',
      () => program('#!/bin/sh\nexec cc -D__clang__=1 -D__clang_major__=10 "$@"\n'),
    ],
  ])('%s', (cause, compiler) => {
    const error = failureWith(compiler());
    expect(error).toBeInstanceOf(UnsupportedError);
    expect(error.message).toMatch(new RegExp(`${cause}.*Install .*Clang.*, or set FLUXBUF_CC`));
  });
});

describe('a compiler that goes wrong is a CompileError', () => {
  test.each([
    ['echo "no room" >&2; exit 3', 'failed with status 3:\nno room'],
    ['kill -KILL $$', 'was ended by SIGKILL'],
    ['exit 0', 'wrote no object'],
    ['echo text > 0.o', 'wrote no object'],
  ])('%s', (script, message) => {
    const error = failureWith(scriptedCompiler(script));
    expect(error).toBeInstanceOf(CompileError);
    expect(error.diagnostics).toEqual([
      { file: 'at.fsh', line: 1, column: 1, message: expect.stringContaining(message) },
    ]);
  });

  test('those that hang are all ended, with their children', async () => {
    const folder = scratchFolder();
    const compiler = scriptedCompiler(
      `trap '' TERM; sleep 90 & echo $$ $! >> '${folder}/pids'; wait`,
      folder,
    );
    vi.stubEnv('FLUXBUF_CC_TIMEOUT', '3');
    const inParts = 'void zero(int[] a) { for (int i = 0; i < a.Length; i++) a[i] = i; }';
    expect(failureWith(compiler, inParts).message).toContain('did not finish within 3 s and was ended');
    const isRunning = (pid) => {
      try {
        return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
      } catch {
        return false;
      }
    };
    const pids = readFileSync(join(folder, 'pids'), 'utf8').trim().split(/\s/);
    expect(pids.length).toBeGreaterThanOrEqual(2 * Math.min(2, availableParallelism()));
    await expect.poll(() => pids.filter(isRunning), { timeout: 20_000 }).toEqual([]);
  });
});

test('a time limit that is no number is refused', () => {
  vi.stubEnv('FLUXBUF_CC_TIMEOUT', 'soon');
  expect(() => compile(AT)).toThrow('FLUXBUF_CC_TIMEOUT must be a number of seconds');
});
