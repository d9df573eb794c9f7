// From source to the typed tree.

import { resolve } from 'node:path';
import type { Diagnostic } from '../errors';
import { obstaclesIn } from './back-end';
import { Reporter } from './diagnostics/reporter';
import { checkProgram } from './semantic/program';
import { cannotRead, type Lookup, readUpTo, type SourceFile } from './source/file';
import { MAX_SOURCE_BYTES } from './source/limits';
import { parseProgram } from './syntax/imports';
import type { Program } from './tree/nodes';

export type { SourceFile };

/** A program without errors. */
export interface Checked {
  readonly program: Program;
  readonly warnings: Diagnostic[];
  /** Every file that was read, beginning with the one that was named. */
  readonly sources: SourceFile[];
  readonly lookups: Lookup[];
}

function analyse(name: string, path: string, bytes: Buffer, reporter: Reporter): Program | undefined {
  const files = parseProgram(name, resolve(path), bytes, reporter);
  const program = files && checkProgram(files, reporter);
  if (program && !reporter.hasErrors)
    for (const { location, message, suggestion } of obstaclesIn(program))
      reporter.error(location, message, suggestion);
  return program;
}

function check(name: string, path: string, bytes: Buffer): Checked {
  const reporter = new Reporter();
  let program: Program | undefined;
  try {
    program = analyse(name, path, bytes, reporter);
  } catch (error) {
    // Nesting that is within each limit may still be too much together, or for a caller that is deep itself.
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    reporter.error({ file: name, line: 1, column: 1 }, "the source nests too deeply for JavaScript's stack");
  }
  if (program === undefined || reporter.hasErrors) throw reporter.toError();
  return { program, warnings: reporter.allWarnings(), sources: reporter.sources, lookups: reporter.lookups };
}

/** Checks source, whose imports lie beside `filename`. Throws a CompileError with every error. */
export function checkSource(source: string | Uint8Array, filename: string): Checked {
  // One more than the limit is enough to be refused.
  const end = MAX_SOURCE_BYTES + 1;
  const bytes =
    typeof source === 'string' ? Buffer.from(source.slice(0, end)) : Buffer.from(source.subarray(0, end));
  return check(filename, filename, bytes);
}

/** Checks the file at `path`, which diagnostics call `filename`. Throws a CompileError with every error. */
export function checkFile(path: string, filename: string = path): Checked {
  let bytes: Buffer;
  try {
    bytes = readUpTo(path, MAX_SOURCE_BYTES);
  } catch (cause) {
    const reporter = new Reporter();
    reporter.error({ file: filename, line: 1, column: 1 }, cannotRead(path, cause));
    throw reporter.toError({ cause });
  }
  return check(filename, path, bytes);
}
