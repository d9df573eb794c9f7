// Each prebuilt addon of the tarball, in a Node of its platform. scripts/machines.js sets those up.
import { cpSync, existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { GLIBC, hasMachine, oldGlibcCompiler, runNodeOn } from '../../../scripts/machines.js';
import { glibcNeededBy } from '../../../scripts/prebuilds/linux.js';
import { root } from '../../support/child';
import { JOB_DONE, newApplication, npmInstall, succeed } from './commands';

const { scratch, tarball, application } = inject('packed');
const addonOf = (platform) => join(application, `node_modules/fluxbuf/prebuilds/${platform}/fluxbuf.node`);

/** A release skips nothing. */
const IS_RELEASE = process.env.FLUXBUF_TEST_TARBALL !== undefined;

const PROGRAMS = [
  ['memory/programs/sizes.js'],
  ['memory/programs/false-lengths.js'],
  ['memory/programs/workers.js', 'terminate'],
  ['memory/programs/workers.js', 'exit'],
  ['buffer/programs/routines.js', '300'],
  ['spans/copies.js'],
];

let folder: string;

beforeAll(() => {
  folder = newApplication(scratch);
  npmInstall(folder, '--ignore-scripts', tarball);
  // Inside the package, where they find its modules as they do in a checkout.
  for (const part of ['memory', 'buffer', 'spans']) {
    cpSync(join(root, 'test', part), join(folder, 'node_modules/fluxbuf/test', part), { recursive: true });
  }
  for (const name of ['fast-check', 'pure-rand']) {
    cpSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), { recursive: true });
  }
});

describe.for([
  ['linux-x64', 'x86-64'],
  ['linux-arm64', 'arm64'],
  ['win32-x64', 'wasm'],
])('%s', ([platform, target]) => {
  const [system, arch] = platform.split('-');

  /** What a Node of that platform prints. It must not warn, as it would without the addon. */
  function outputOf(args, env = {}) {
    const { status, stdout, stderr } = runNodeOn(platform, args, {
      cwd: folder,
      env: { FLUXBUF_NO_ADDON: '', ...env },
    });
    expect(status, stderr).toBe(0);
    // It need not be empty: wine's own services write there too.
    expect(stderr).not.toContain('Warning:');
    return stdout;
  }

  test.runIf(system === 'linux' && (IS_RELEASE || oldGlibcCompiler(arch)))(
    `needs at most glibc ${GLIBC}`,
    () => {
      const minor = (version) => Number(version.split('.')[1]);
      expect(minor(glibcNeededBy(addonOf(platform)))).toBeLessThanOrEqual(minor(GLIBC));
      expect(succeed(scratch, ['readelf', '--dynamic', '--wide', addonOf(platform)])).not.toContain(
        'libstdc++',
      );
    },
  );

  describe.runIf(IS_RELEASE || (hasMachine(platform) && existsSync(addonOf(platform))))('in its Node', () => {
    test(`does the main job, with kernels for ${target}`, () => {
      expect(outputOf(['job.js'])).toBe(JOB_DONE);
      const script = "[process.platform, process.arch, require('fluxbuf').load('stats.o').target].join(' ')";
      expect(outputOf(['-p', script])).toBe(`${system} ${arch} ${target}\n`);
    });

    // Under qemu each takes ten times as long, and test/native/ runs the same routines there.
    const programs = arch === 'arm64' && !IS_RELEASE ? PROGRAMS.slice(0, 1) : PROGRAMS;
    test.for(programs.map((words) => [words.join(' '), words]))('passes %s', ([, [program, ...args]]) => {
      outputOf(['--expose-gc', join('node_modules/fluxbuf/test', program), ...args]);
    });

    test.runIf(system === 'win32')('starts a helper thread for a large operation', ({ skip }) => {
      skip(availableParallelism() < 2, 'this process may use only one CPU');
      // Wine can trace what it tells each library of a new thread.
      const threadsStarted = (FLUXBUF_THREADS) => {
        const args = ['-e', "require('fluxbuf').memset(Buffer.alloc(2 ** 26), 1)"];
        const { stderr } = runNodeOn(platform, args, {
          cwd: folder,
          env: { FLUXBUF_THREADS, WINEDEBUG: '-all,trace+module' },
        });
        return stderr.match(/fluxbuf\.node",THREAD_ATTACH.*CALL/g)?.length ?? 0;
      };
      expect(['1', '2'].map(threadsStarted)).toEqual([0, 1]);
    });
  });
});
