import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { scratchFolder } from '../../support/child';
import { JOB_DONE, newApplication, npmInstall, outputsOf, succeed, tool } from './commands';

const { scratch, tarball, application } = inject('packed');
const node = process.execPath;
const NO_COMPILER = { PATH: join(scratch, 'nothing') };

describe('the tarball', () => {
  test('holds the licence, and no tests or leftovers of a build', () => {
    const files = succeed(scratch, ['tar', 'tzf', tarball]).trim().split('\n');
    expect(files).toContain('package/LICENSE');
    expect(files.filter((file) => /^package\/(test|bench|build|lib)\/|\.o$/.test(file))).toEqual([]);
  });

  test('passes publint', () => {
    expect(succeed(scratch, [tool('.bin/publint'), '--strict', '--level=warning', tarball])).toContain(
      'All good',
    );
  });

  test('passes arethetypeswrong', () => {
    expect(succeed(scratch, [tool('.bin/attw'), '--no-definitely-typed', tarball])).toContain(
      'No problems found',
    );
  });
});

describe('installed without scripts', () => {
  const runtimes = [
    ['this Node', [node]],
    ['the newest Node', [process.env.FLUXBUF_TEST_NODE]],
    ['a Node with long-term support', [process.env.FLUXBUF_TEST_LTS_NODE]],
    ['Bun', [tool('@oven/bun-linux-x64/bin/bun'), '--no-install']],
    ['Deno', [tool('@deno/linux-x64-glibc/deno'), 'run', '--allow-all', '--unstable-detect-cjs']],
  ];
  const quiet = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

  test.for(runtimes)('%s does the main job with no compiler', ([, command], { skip }) => {
    skip(!command[0]);
    expect(succeed(application, [...command, 'job.js'], { ...quiet, ...NO_COMPILER })).toBe(JOB_DONE);
  });

  test.for(runtimes)('%s does it without the addon too', ([, command], { skip }) => {
    skip(!command[0]);
    expect(succeed(application, [...command, 'job.js'], { ...quiet, FLUXBUF_NO_ADDON: '1' })).toBe(JOB_DONE);
  });

  test('under the permission model the job is done, with advice that names no compiler', () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const { stdout, stderr } = outputsOf(application, [
      node,
      flag,
      `--allow-fs-read=${application}/*`,
      '--allow-worker',
      'job.js',
    ]);
    expect(stdout).toBe(JOB_DONE);
    expect(stderr).toContain('--allow-addons');
    expect(stderr).not.toContain('compiler');
  });

  test.for(runtimes)('%s compiles a kernel', ([, command], { skip }) => {
    skip(!command[0]);
    const env = { ...quiet, FLUXBUF_CACHE_DIR: scratchFolder() };
    expect(succeed(application, [...command, 'job.js', 'stats.fsh'], env)).toBe(JOB_DONE);
  });

  test('fluxc is a command', () => {
    const output = succeed(application, ['npm', 'exec', '--no', '--', 'fluxc', 'explain', 'stats.fsh']);
    expect(output).toContain('kept');
  });

  test('Jest sees the error classes', () => {
    const output = succeed(application, [tool('.bin/jest'), '--json'], {
      FLUXBUF_CACHE_DIR: scratchFolder(),
    });
    expect(JSON.parse(output)).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
  });
});

test('with scripts, npm builds nothing where the prebuilt addon loads', () => {
  const folder = newApplication(scratch);
  npmInstall(folder, tarball);
  expect(existsSync(join(folder, 'node_modules/fluxbuf/build'))).toBe(false);
  expect(succeed(folder, [node, 'job.js'])).toBe(JOB_DONE);
});

test('pnpm, which blocks scripts, installs it', () => {
  const folder = newApplication(scratch);
  succeed(folder, [node, tool('pnpm/bin/pnpm.cjs'), 'add', '--prefer-offline', tarball]);
  expect(succeed(folder, [node, 'job.js'], NO_COMPILER)).toBe(JOB_DONE);
});
