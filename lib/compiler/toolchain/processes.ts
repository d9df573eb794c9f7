// Runs a program so that nothing of it outlasts the time limit.

import { type SpawnSyncOptions, type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { badArgument } from '../../argument-errors';
import { UnsupportedError } from '../../errors';

const DEFAULT_TIMEOUT_SECONDS = 60;
const REPORTED_OUTPUT_CHARACTERS = 4000;

/** What the C compiler did wrong, in words that follow its name. `compileUnit` makes a CompileError of it. */
export class CompilerFault extends Error {}

function timeoutSeconds(): number {
  const text = process.env.FLUXBUF_CC_TIMEOUT;
  if (!text) return DEFAULT_TIMEOUT_SECONDS;
  const seconds = Number(text);
  if (seconds > 0 && seconds <= 1e6) return seconds;
  throw badArgument('FLUXBUF_CC_TIMEOUT', 'a number of seconds above 0 and up to 1000000', text);
}

/** Runs a program in `folder`. The result has an `error` only if it could not start. */
export function runAlone(path: string, args: readonly string[], folder: string): SpawnSyncReturns<string> {
  const seconds = timeoutSeconds();
  if (process.permission?.has('child') === false) {
    throw new UnsupportedError(
      'compiling runs a C compiler, so Node needs --allow-child-process. Or load an object from `fluxc compile`',
    );
  }
  const result = spawnSync(path, args, {
    cwd: folder,
    // The compiler's own temporary files then go with the folder, even if it is killed.
    env: { ...process.env, TMPDIR: folder, TMP: folder, TEMP: folder },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 64 << 20,
    timeout: Math.ceil(seconds * 1000),
    killSignal: 'SIGKILL',
    // A process group of its own: `cc` is only a driver, and it is a child of it that would hang.
    // On Windows this would open a console instead.
    detached: process.platform !== 'win32',
    windowsHide: true,
  } as SpawnSyncOptions & { encoding: 'utf8' });
  if (result.error === undefined || !result.pid) return result;
  endGroup(result.pid);
  const { code } = result.error as NodeJS.ErrnoException;
  throw new CompilerFault(
    code === 'ETIMEDOUT'
      ? `did not finish within ${seconds} s and was ended. Set FLUXBUF_CC_TIMEOUT to allow more seconds`
      : `was ended (${code})`,
  );
}

function endGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // No member is left.
  }
}

export type Ending = Pick<SpawnSyncReturns<string>, 'status' | 'signal' | 'stderr'>;

export function describeEnding({ status, signal, stderr }: Ending): string {
  const how = signal === null ? `failed with status ${status}` : `was ended by ${signal}`;
  const output = stderr.trim().slice(0, REPORTED_OUTPUT_CHARACTERS);
  return output === '' ? how : `${how}:\n${output}`;
}
