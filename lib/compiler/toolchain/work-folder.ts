// The temporary folder of one compilation.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { UnsupportedError } from '../../errors';

function unwritable(cause: unknown): UnsupportedError {
  const { code, message } = cause as NodeJS.ErrnoException;
  const remedy =
    code === 'ERR_ACCESS_DENIED'
      ? 'Start Node with --allow-fs-write and --allow-child-process, or load an object from `fluxc compile`'
      : 'Set TMPDIR to a writable folder';
  return new UnsupportedError(`compiling needs room for temporary files (${message}). ${remedy}`, { cause });
}

function makeWorkFolder(): string {
  let cause: unknown;
  // A container with a read-only root still has /dev/shm.
  for (const parent of [tmpdir(), '/dev/shm']) {
    try {
      return mkdtempSync(resolve(parent, 'fluxbuf-cc-'));
    } catch (error) {
      cause ??= error;
    }
  }
  throw unwritable(cause);
}

export function inWorkFolder<Result>(action: (folder: string) => Result): Result {
  const folder = makeWorkFolder();
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

export function writeInput(folder: string, name: string, data: string | Uint8Array): void {
  try {
    writeFileSync(join(folder, name), data);
  } catch (error) {
    throw unwritable(error);
  }
}
