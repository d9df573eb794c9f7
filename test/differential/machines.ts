// Where kernels are run. A runner is an instruction set of this CPU, `wasm`, or `arm64` under qemu.
import { spawnSync } from 'node:child_process';
import { compile } from '../../dist/compiler/index.js';
import { UnsupportedError } from '../../dist/errors.js';
import { hasArm64, runNodeOnArm64 } from '../support/arm64';

/** A child needs well under a second, unless a kernel never ends or the machine is very busy. */
const HANG_MILLISECONDS = 8000;
/** How many times longer it takes under qemu. */
const EMULATION = 15;

export const TARGETS = ['x86-64', 'arm64', 'wasm'];

export const targetOf = (runner) => (TARGETS.includes(runner) ? runner : TARGETS[0]);

export const runnersFor = (targets, sets) =>
  targets.flatMap((target) => (target === TARGETS[0] ? sets : target));

/** What this machine lacks to compile and run a target's code, if anything. */
export function missingFor(target) {
  if (target === 'arm64' && !hasArm64) return 'qemu, Clang and `node scripts/machines.js`';
  try {
    compile('', { targets: [target] });
  } catch (error) {
    if (error instanceof UnsupportedError) return `a C compiler (${error.message})`;
    throw error;
  }
}

/** Like `spawnSync` of a Node whose kernels are those of `runner`. */
export function runNodeAs(runner, args) {
  const options = { killSignal: 'SIGKILL', maxBuffer: 2 ** 28 };
  // qemu would have to translate all that V8 compiles.
  if (runner === 'arm64')
    return runNodeOnArm64(['--jitless', ...args], { ...options, timeout: HANG_MILLISECONDS * EMULATION });
  const env = { ...process.env, FLUXBUF_ISA: runner };
  return spawnSync(process.execPath, args, { ...options, encoding: 'utf8', env, timeout: HANG_MILLISECONDS });
}
