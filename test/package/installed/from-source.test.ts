import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { root } from '../../support/child';
import { JOB_DONE, newApplication, npmInstall, succeed, tool } from './commands';

const { scratch, tarball } = inject('packed');
const job = (folder) => succeed(folder, [process.execPath, 'job.js']);

test('where the prebuilt addon does not load, the command that the error gives builds one', () => {
  const folder = newApplication(scratch);
  const installed = (path) => join(folder, 'node_modules/fluxbuf', path);
  npmInstall(folder, '--ignore-scripts', tarball);
  writeFileSync(installed('prebuilds/linux-x64/fluxbuf.node'), 'for another machine');
  const remedy = 'npm rebuild fluxbuf --ignore-scripts=false';
  expect(() => job(folder)).toThrow(remedy);

  expect(() => succeed(folder, remedy.split(' '), { CXX: 'false' })).toThrow('Install a C++20 compiler');
  succeed(folder, remedy.split(' '));
  expect(job(folder)).toBe(JOB_DONE);

  const trace = `require('${tool('@vercel/nft')}').nodeFileTrace(['job.js']).then((it) => console.log(it.fileList))`;
  expect(succeed(folder, [process.execPath, '-e', trace])).toContain('build/Release/fluxbuf.node');

  renameSync(installed('build/Release'), installed('build/Debug'));
  expect(job(folder)).toBe(JOB_DONE);
});

test('the last commit installs from a git URL', () => {
  const folder = newApplication(scratch);
  const commit = succeed(root, ['git', 'rev-parse', 'HEAD']).trim();
  npmInstall(folder, `git+${pathToFileURL(root)}#${commit}`);
  expect(job(folder)).toBe(JOB_DONE);
});
