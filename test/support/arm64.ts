// Runs scripts in an arm64 Node under qemu, with this checkout's dist/ and its addon built for arm64.
// The emulator is slow: compile on the host with `{ targets: ['arm64'] }`, and give one script many cases.
import { execFileSync, spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';

// Not that of child.ts, since the long run of the fuzzer does without Vitest.
const root = join(__dirname, '../..');
const { hasMachine, runNodeOn } = require('../../scripts/machines');
const { PREBUILDS } = require('../../scripts/prebuilds');
const { isInstalled } = require('../../scripts/run');

/** `node scripts/machines.js` sets up what this asks for, given qemu. Clang compiles the kernels. */
export const hasArm64 =
  process.arch === 'x64' &&
  hasMachine('linux-arm64') &&
  PREBUILDS['linux-arm64'].compiler() !== undefined &&
  ['clang', 'flock'].every(isInstalled);

const BUILD = `
  const { build, compiler } = require('./scripts/prebuilds').PREBUILDS['linux-arm64'];
  const addon = build(compiler());
  if (addon === undefined) process.exit(1);
  require('node:fs').writeSync(3, addon);`;

let addon = '';

/** The path of the addon as the package would ship it. Test files take turns to bring it up to date. */
export function arm64Addon() {
  if (addon === '') {
    const command = [join(root, 'binding.gyp'), process.execPath, '-e', BUILD];
    const { status, output } = spawnSync('flock', command, { cwd: root, stdio: Array(4).fill('pipe') });
    if (status !== 0) throw new Error(`the addon does not build for arm64:\n${output[2]}`);
    addon = String(output[3]);
  }
  return addon;
}

/** The variables that make qemu play pages of this size. */
function pagesOf(size) {
  const library = join(dirname(arm64Addon()), 'large-pages.so');
  const flags = ['-x', 'c', '-shared', '-fPIC', '-nostdlib', '-o', library];
  execFileSync(PREBUILDS['linux-arm64'].compiler(), [...flags, join(root, 'test/support/large-pages.c')]);
  return { QEMU_PAGESIZE: String(size), QEMU_SET_ENV: `LD_PRELOAD=${library}` };
}

/**
 * Like `runNode`. The script cannot start processes of its own. `cpu` is one of qemu's; the default has neither
 * SVE nor pointer authentication, which are slow to emulate. The first call builds the addon, which may take minutes.
 */
export function runNodeOnArm64(args, { cpu = 'cortex-a72', pageSize = 4096, env = {}, ...options } = {}) {
  return runNodeOn('linux-arm64', ['--require', join(__dirname, 'arm64-addon.js'), ...args], {
    cwd: root,
    env: {
      QEMU_CPU: cpu,
      ...(pageSize > 4096 && pagesOf(pageSize)),
      FLUXBUF_TEST_ADDON: arm64Addon(),
      ...env,
    },
    ...options,
  });
}
