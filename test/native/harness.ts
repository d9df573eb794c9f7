// Builds a C++ test program against sources of the addon, and runs it. support.h has the C++ side.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../support/child';

export const ARM64_CC = 'aarch64-linux-gnu-gcc';
const ARM64_CXX = 'aarch64-linux-gnu-g++';

/** Our routines in place of memcmp and memchr, as on musl. */
const OWN_SCANS = '-DFLUXBUF_OWN_SCANS';

/** Each way to build a program. `share` is its part of FLUXBUF_FUZZ_CASES, which it is too slow for in full. */
const BUILDS = {
  optimized: { title: 'as shipped', compiler: 'g++', flags: ['-O3'], share: 1 },
  address: {
    title: 'under ASan and UBSan',
    compiler: 'clang++',
    flags: [
      '-O1',
      '-gline-tables-only',
      '-fsanitize=address,undefined',
      '-fno-sanitize-recover=all',
      OWN_SCANS,
    ],
    share: 1,
  },
  thread: {
    title: 'under TSan',
    compiler: 'clang++',
    flags: ['-O1', '-gline-tables-only', '-fsanitize=thread'],
    share: 0.1,
  },
  arm64: {
    title: 'on arm64 under qemu',
    compiler: ARM64_CXX,
    flags: ['-O2', OWN_SCANS],
    emulator: ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'],
    share: 0.1,
  },
};

const COMMON_FLAGS = ['-std=gnu++20', '-Wall', '-Wextra', '-Werror', '-pthread', '-Inative'];

function run([command, ...args], env = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  return { status, output: error?.message ?? stdout + stderr };
}

/** Whether this is Linux and `command` is installed. */
export function hasTool(command) {
  return process.platform === 'linux' && run([command, '--version']).status === 0;
}

/** Runs a command in the package's root, fails the test unless it succeeds, and returns what it printed. */
export function mustRun(command, env = {}) {
  const { status, output } = run(command, env);
  expect(status, `${command.join(' ')}\n${output}`).toBe(0);
  return output;
}

/**
 * Declares one test for each of `builds`: the program made of `sources`, which are relative to the package's
 * root, must exit with 0. It finds its number of cases in FLUXBUF_FUZZ_CASES, `cases` by default, and a
 * folder of its own in FLUXBUF_TEST_FOLDER. A build whose tools are missing is skipped.
 */
export function nativeTests(title, { sources, builds = ['optimized', 'address'], cases = 2000 }) {
  for (const { compiler, flags, emulator = [], share, ...build } of builds.map((name) => BUILDS[name])) {
    const installed = [compiler, ...emulator.slice(0, 1)].every(hasTool);
    test.skipIf(!installed)(`${title}, ${build.title}`, () => {
      const folder = scratchFolder();
      const program = join(folder, 'program');
      const objects = sources.map((source, i) => {
        const object = join(folder, `${i}.o`);
        mustRun([compiler, ...COMMON_FLAGS, ...flags, '-c', source, '-o', object]);
        return object;
      });
      mustRun([compiler, '-pthread', ...flags, ...objects, '-ldl', '-o', program]);
      // Older sanitizers cannot lay out their shadow memory under the address randomisation of newer kernels.
      const fixedLayout = run(['setarch', '-R', 'true']).status === 0 ? ['setarch', '-R'] : [];
      mustRun([...fixedLayout, ...emulator, program], {
        FLUXBUF_FUZZ_CASES: String(Math.ceil(Number(process.env.FLUXBUF_FUZZ_CASES ?? cases) * share)),
        FLUXBUF_TEST_FOLDER: folder,
        TSAN_OPTIONS: 'halt_on_error=1 atexit_sleep_ms=0',
      });
    });
  }
}
