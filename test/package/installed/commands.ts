import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from '../../support/child';

/** A file of one of the packages that test/package/tools installs. */
export const tool = (path) => join(root, 'test/package/tools/node_modules', path);

// A user's shell has neither this checkout's programs on its path, nor what `npm run` says of this package.
const userEnvironment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_PATH)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NO_COLOR: '1',
};

/** Runs a command, which must succeed, and returns both its outputs. */
export function outputsOf(cwd, [command, ...args], env = {}) {
  const options = { cwd, encoding: 'utf8', timeout: 590_000, env: { ...userEnvironment, ...env } };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${error ?? ''}${stdout}${stderr}`);
  return { stdout, stderr };
}

/** The same for standard output alone. fluxbuf must not have warned that it runs without its addon. */
export function succeed(cwd, command, env = {}) {
  const { stdout, stderr } = outputsOf(cwd, command, env);
  if (stderr.includes('[FLUXBUF_NO_ADDON]')) throw new Error(`${command.join(' ')}\n${stderr}`);
  return stdout;
}

/** A new application in `parent`, with the files of app/ and nothing installed. */
export function newApplication(parent) {
  const folder = mkdtempSync(join(parent, 'app-'));
  cpSync(join(root, 'test/package/installed/app'), folder, { recursive: true });
  cpSync(join(parent, 'compiled'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "name": "application", "private": true }');
  return folder;
}

export const npmInstall = (folder, ...args) =>
  succeed(folder, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args]);

/** What app/job.js prints. */
export const JOB_DONE = 'buffers\nkernel\nasync\n';
