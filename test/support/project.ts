import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { root, runNode, scratchFolder } from './child';

/** Writes `{ path: content }` under a folder, and returns the folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A scratch folder that holds `files`, and where `require('fluxbuf')` finds this checkout. */
export function scratchProject(files = {}) {
  const folder = writeFiles(scratchFolder(), files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/fluxbuf'), 'junction');
  return folder;
}

export const FLUXC = join(root, 'dist/cli/fluxc.js');

/** Runs fluxc in a folder, without colour unless `options.env` asks for it. */
export function fluxc(cwd, args, { env = {}, ...options } = {}) {
  return runNode([FLUXC, ...args], {
    cwd,
    env: { NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
    ...options,
  });
}

/** Runs the TypeScript compiler in a folder, and fails the test on any error. */
export function typeScript(folder, ...args) {
  const types = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
  const command = [
    join(root, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--target',
    'es2022',
    ...types,
    ...args,
  ];
  const { stdout, status } = runNode(command, { cwd: folder });
  expect([stdout, status]).toEqual(['', 0]);
}
