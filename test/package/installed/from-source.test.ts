import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { root } from '../../support/child';
import { JOB_DONE, newApplication, npmInstall, outputsOf, succeed, tool } from './commands';

const { scratch, tarball } = inject('packed');
const job = (folder) => succeed(folder, [process.execPath, 'job.js']);

test('where the prebuilt addon does not load, the command that the warning gives builds one', () => {
  const folder = newApplication(scratch);
  const installed = (path) => join(folder, 'node_modules/fluxbuf', path);
  npmInstall(folder, '--ignore-scripts', tarball);
  writeFileSync(installed('prebuilds/linux-x64/fluxbuf.node'), 'for another machine');
  const remedy = 'npm rebuild fluxbuf --ignore-scripts=false --foreground-scripts';
  expect(outputsOf(folder, [process.execPath, 'job.js'])).toEqual({
    stdout: JOB_DONE,
    stderr: expect.stringContaining(remedy),
  });

  expect(outputsOf(folder, remedy.split(' '), { CXX: 'false' }).stderr).toContain('Install a C++20 compiler');
  const insisting = { CXX: 'false', npm_config_build_from_source: 'true' };
  expect(() => succeed(folder, remedy.split(' '), insisting)).toThrow('Install a C++20 compiler');
  succeed(folder, remedy.split(' '));
  expect(job(folder)).toBe(JOB_DONE);

  const trace = `require('${tool('@vercel/nft')}').nodeFileTrace(['job.js']).then((it) => console.log(it.fileList))`;
  expect(succeed(folder, [process.execPath, '-e', trace])).toContain('build/Release/fluxbuf.node');

  renameSync(installed('build/Release'), installed('build/Debug'));
  expect(job(folder)).toBe(JOB_DONE);
});

test('with no prebuilt addon and no compiler, the install succeeds and the job is done', () => {
  const folder = newApplication(scratch);
  succeed(folder, ['tar', 'xzf', tarball]);
  rmSync(join(folder, 'package/prebuilds'), { recursive: true });
  succeed(folder, ['tar', 'czf', 'bare.tgz', 'package']);
  rmSync(join(folder, 'package'), { recursive: true });
  const PATH = join(folder, 'programs');
  mkdirSync(PATH);
  for (const name of ['node', 'npm', 'sh']) {
    symlinkSync(succeed(folder, ['sh', '-c', `command -v ${name}`]).trim(), join(PATH, name));
  }

  const install = ['npm', 'install', '--prefer-offline', '--no-audit', '--foreground-scripts', './bare.tgz'];
  expect(outputsOf(folder, install, { PATH }).stderr).toContain('will run without it');
  expect(existsSync(join(folder, 'node_modules/fluxbuf/build'))).toBe(false);
  expect(outputsOf(folder, ['node', 'job.js'], { PATH }).stdout).toBe(JOB_DONE);
});

test('the last commit installs from a git URL', () => {
  const folder = newApplication(scratch);
  const commit = succeed(root, ['git', 'rev-parse', 'HEAD']).trim();
  npmInstall(folder, `git+${pathToFileURL(root)}#${commit}`);
  expect(job(folder)).toBe(JOB_DONE);
});
