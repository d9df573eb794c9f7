import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { root, scratchFolder } from '../../support/child';
import { JOB_DONE, newApplication, npmInstall, succeed, tool } from './commands';

const { scratch, tarball, application } = inject('packed');
const node = process.execPath;
const prebuilt = join(application, 'node_modules/fluxbuf/prebuilds/linux-x64/fluxbuf.node');
const NO_COMPILER = { PATH: join(scratch, 'nothing') };

describe('the tarball', () => {
  test('holds the licence, and no tests or leftovers of a build', () => {
    const files = succeed(scratch, ['tar', 'tzf', tarball]).trim().split('\n');
    expect(files).toContain('package/LICENSE');
    expect(files.filter((file) => /^package\/(test|bench|build|lib)\/|\.o$/.test(file))).toEqual([]);
  });

  test('has an addon that needs only the glibc that the manual states', () => {
    const needs = succeed(scratch, ['readelf', '--dynamic', '--version-info', '--wide', prebuilt]);
    expect(needs).not.toMatch(/libstdc\+\+|GLIBCXX/);
    const floor = Math.max(...[...needs.matchAll(/GLIBC_2\.(\d+)/g)].map((match) => Number(match[1])));
    const [, stated] = /glibc 2\.(\d+)/.exec(readFileSync(join(root, 'docs/deployment.md'), 'utf8'));
    expect(floor).toBeLessThanOrEqual(Number(stated));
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
