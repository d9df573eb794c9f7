// Objects with several targets, and the choice of a compiler for each.
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { ArgumentError, compile, LoadError, load, UnsupportedError } from '../../dist';
import { localTargets } from '../../dist/local-targets';
import { readElf } from '../../dist/object/elf';
import { targetsOf } from '../../dist/object/targets';
import { saved } from '../loader/kernels';
import { hasTool } from '../native/harness';
import { runNode, scratchFolder } from '../support/child';
import { fluxc, scratchProject, writeFiles } from '../support/project';
import { isNative } from '../support/target';
import { thrown } from '../support/thrown';

const SOURCE = 'int32 at(int32[] a, int i) => a[i];';
const [HERE] = localTargets();
const hasClang = hasTool('clang') && hasTool('wasm-ld');

const objectFor = (...targets) => compile(SOURCE, { targets }).object;
const pathOf = (program) => execFileSync('sh', ['-c', `command -v ${program}`], { encoding: 'utf8' }).trim();

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!hasClang || !isNative)('with native code and WebAssembly at hand', () => {
  test('one object runs as either, with the same errors, however its targets were listed', () => {
    const object = objectFor('wasm', HERE, 'wasm');
    expect(object.equals(objectFor(HERE, 'wasm'))).toBe(true);
    const outcomes = ['', 'wasm'].map((isa) => {
      vi.stubEnv('FLUXBUF_ISA', isa);
      const { target, exports } = load(object);
      return [target, exports.at(Int32Array.of(7), 0), thrown(() => exports.at(Int32Array.of(7), 1)).message];
    });
    const message = "index 1 is out of bounds for 'a' (length 1) at <source>:1:31";
    expect(outcomes).toEqual([
      [HERE, 7, message],
      ['wasm', 7, message],
    ]);
    if (hasTool('objdump'))
      expect(execFileSync('objdump', ['-d', saved(object)], { encoding: 'utf8' })).toContain('<flux0_at_');
  });

  test('an object without code that runs here names the command', () => {
    const object = compile(SOURCE).object;
    vi.stubEnv('FLUXBUF_ISA', 'wasm');
    const error = thrown(() => load(object));
    expect(error).toBeInstanceOf(LoadError);
    expect(error.message).toContain(
      `asks for wasm. Compile it again: fluxc compile FILE --target ${HERE},wasm`,
    );
  });

  test('a fallback warns once, unless it was asked for', () => {
    const args = [
      '-p',
      "[1, 2].map(() => require('fluxbuf').load(process.argv[1]).target).join()",
      saved(objectFor('wasm')),
    ];
    const { stdout, stderr } = runNode(args);
    expect(stdout).toBe('wasm,wasm\n');
    expect(stderr.match(/Warning.*/g)).toEqual([
      expect.stringContaining(`no code for ${HERE}. Compile it again`),
    ]);
    expect(runNode(args, { env: { FLUXBUF_ISA: 'wasm' } }).stderr).toBe('');
  });

  test('the cache has an entry for each', () => {
    const folder = writeFiles(scratchFolder(), { 'at.fsh': SOURCE });
    vi.stubEnv('FLUXBUF_CACHE_DIR', join(folder, 'cache'));
    const targets = ['wasm', '', 'wasm'].map((isa) => {
      vi.stubEnv('FLUXBUF_ISA', isa);
      return load(join(folder, 'at.fsh')).target;
    });
    expect(targets).toEqual(['wasm', HERE, 'wasm']);
  });
});

describe.skipIf(!hasClang)('with Clang and lld', () => {
  test('fluxc writes a module for all targets', () => {
    const folder = scratchProject({ 'at.fsh': SOURCE });
    expect(
      fluxc(folder, ['compile', 'at.fsh', '--target', 'all', '--emit', 'module', '-o', 'at.cjs']).stderr,
    ).toBe('');
    const [, base64] = /from\('(.*)', 'base64'/.exec(readFileSync(join(folder, 'at.cjs'), 'utf8'));
    expect(targetsOf(readElf(Buffer.from(base64, 'base64')))).toEqual(['x86-64', 'arm64', 'wasm']);
    const script = "require('./at.cjs').at(Int32Array.of(4, 5), 1)";
    expect(runNode(['--no-addons', '-p', script], { cwd: folder }).stdout).toBe('5\n');
  });

  test('a source without functions has code for its targets all the same', () => {
    expect(targetsOf(readElf(compile('', { targets: ['x86-64', 'wasm'] }).object))).toEqual([
      'x86-64',
      'wasm',
    ]);
  });

  test("compiling needs no shell, and finds programs by Windows's names", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'clang.exe'), `#!/bin/sh\nexec '${pathOf('clang')}' "$@"\n`, { mode: 0o755 });
    symlinkSync(pathOf('wasm-ld'), join(folder, 'wasm-ld.exe'));
    const script = `const { compile, load } = require('fluxbuf');
      const children = require('node:child_process'), { spawnSync } = children, programs = new Set();
      children.spawnSync = (path, ...rest) => (programs.add(require('node:path').basename(path)), spawnSync(path, ...rest));
      Object.defineProperty(process, 'platform', { value: 'win32' });
      [load(compile('int one() => 1;').object).exports.one(), ...programs].join()`;
    const env = { PATH: folder, FLUXBUF_CC: '', FLUXBUF_ISA: 'wasm' };
    expect(runNode(['-p', script], { env }).stdout).toBe('1,clang.exe,wasm-ld.exe\n');
  });
});

describe('where no compiler serves, the error says what to install', () => {
  /** A folder with a compiler that only describes itself. */
  function pretender(name, macros, backEnds = '') {
    const folder = scratchFolder();
    const lines = Object.entries(macros).map(([macro, value]) => `#define ${macro} ${value}\\n`);
    const script = `#!/bin/sh\ncase "$1" in -dM) printf '${lines.join('')}';; *) echo ' ${backEnds} ';; esac\n`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
    return folder;
  }
  const clang = (version) => ({ __GNUC__: 4, __clang__: 1, __clang_major__: version });

  test.each([
    ["'cc' was not found, and 'clang' was not found", () => scratchFolder()],
    ["cc' does not target WebAssembly, and 'clang' was not found", () => pretender('cc', { __GNUC__: 12 })],
    ["clang' does not target WebAssembly", () => pretender('clang', clang(15), 'aarch64')],
    ["clang-19' lacks lld's linker, wasm-ld", () => pretender('clang-19', { ...clang(19), __wasm32__: 1 })],
    [
      'is Clang 12, and compiling needs at least Clang 13',
      () => pretender('clang', { ...clang(12), __wasm32__: 1 }),
    ],
  ])('%s', (cause, folder) => {
    vi.stubEnv('PATH', folder());
    vi.stubEnv('FLUXBUF_CC', '');
    const error = thrown(() => objectFor('wasm'));
    expect(error).toBeInstanceOf(UnsupportedError);
    expect(error.message).toContain(`${cause}. Install Clang and lld`);
  });

  test.each([
    ['darwin', 'brew install llvm lld'],
    ['win32', 'winget install LLVM.LLVM'],
  ])('on %s', (platform, command) => {
    const script = `const { compile } = require('fluxbuf');
      Object.defineProperty(process, 'platform', { value: '${platform}' });
      try { compile('', { targets: ['wasm'] }) } catch (error) { error.message }`;
    expect(runNode(['-p', script], { env: { FLUXBUF_CC: 'no-such-compiler' } }).stdout).toContain(command);
  });
});

test.each([[[]], [['--allow-fs-write=*']]])(
  'the permission model, with %j, gets the flags that compiling needs',
  (more) => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const script = "try { require('fluxbuf').compile('') } catch ({ code, message }) { code + message }";
    expect(runNode([flag, '--allow-fs-read=*', ...more, '-p', script]).stdout).toMatch(
      /^ERR_FLUX_UNSUPPORTED.*--allow-child-process/,
    );
  },
);

test.each([[[]], ['wasm'], [['wasm', 'x64']], [[undefined]], [null]])(
  'the targets %j are refused',
  (targets) => {
    expect(() => compile(SOURCE, { targets })).toThrow(ArgumentError);
  },
);

test.each([
  [['--target', 'wasm,riscv'], "there is no target 'riscv'"],
  [['--target', 'wasm', '--emit', 'c'], '--emit c takes no --target'],
])('fluxc compile %j is refused', (args, message) => {
  expect(fluxc(scratchFolder(), ['compile', 'a.fsh', ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
