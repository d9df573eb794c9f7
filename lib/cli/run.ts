// fluxc run

import { BoundsError, KernelError, LoadError } from '../errors';
import { runObject } from '../loader';
import { isSourcePath } from '../paths';
import { stderr } from './terminal';

/** Runs a .fsh or a .o file, and returns the exit status. */
export function run(path: string): number {
  const object = isSourcePath(path) ? compileProgram(path) : path;
  try {
    return Number(BigInt.asUintN(8, BigInt(runObject(object) ?? 0)));
  } catch (error) {
    if (!(error instanceof BoundsError || error instanceof KernelError)) throw error;
    stderr.line(report(error).join('\n'));
    return 1;
  }
}

function compileProgram(path: string): Buffer {
  const { buildCached } = require('../compiler') as typeof import('../compiler');
  const { checkAloud } = require('./diagnostics') as typeof import('./diagnostics');
  const checked = checkAloud(path, 'run');
  const { main, functions } = checked.program;
  if (main === undefined) {
    const why = functions.some(({ name, role }) => role === 'function' && ['main', 'Main'].includes(name))
      ? "main must return void or an integer, and neither it nor its class's constructor may need arguments"
      : 'no top-level statement and no main';
    throw new LoadError(`${path}: there is nothing to run: ${why}`);
  }
  return buildCached(checked);
}

/** Scripts read these lines, and the language fixes their wording. */
function report(error: BoundsError | KernelError): string[] {
  const exit = 'Program exited with code: 1';
  if (error instanceof KernelError) return [`[RUNTIME ERROR] ${error.message}`, exit];
  const { array, length, location, message } = error;
  const index = firstBadIndex(error);
  const lines = ['[RUNTIME ERROR] Array bounds violation', `Array: ${array}`, `Index: ${index}`];
  if (index < 0) lines.push('Reason: Negative indices not allowed');
  else if (length !== undefined) lines.push(`Max Index: ${BigInt(length) - 1n}`);
  return [...lines, exit, ...(location === undefined ? [] : [message])];
}

/** A range that starts inside its array goes wrong at its own end if that is negative, else at the array's. */
function firstBadIndex({ index, length, count }: BoundsError): number | bigint {
  if (count === undefined || length === undefined || index < 0 || index > length) return index;
  const end = BigInt(index) + BigInt(count);
  if (end < 0) return end;
  return end > length ? length : index;
}
