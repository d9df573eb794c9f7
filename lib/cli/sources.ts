// The files of a program that may have errors, which a CompileError does not carry.

import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Reporter } from '../compiler/diagnostics/reporter';
import { readUpTo, type SourceFile } from '../compiler/source/file';
import { MAX_SOURCE_BYTES } from '../compiler/source/limits';
import { parseProgram } from '../compiler/syntax/imports';

/** A file and its imports, as they were at one moment. */
export interface Snapshot {
  readonly sources: readonly SourceFile[];
  /** False if one of them could not be read. */
  readonly isComplete: boolean;
}

/** The bytes of a regular file. Undefined for all else, since a pipe cannot be read twice. */
export function bytesAt(path: string): Buffer | undefined {
  try {
    return statSync(path).isFile() ? readUpTo(path, MAX_SOURCE_BYTES) : undefined;
  } catch {
    return undefined;
  }
}

export function snapshotOf(file: string): Snapshot {
  const reporter = new Reporter();
  const bytes = bytesAt(file);
  const parsed = bytes && parseProgram(file, resolve(file), bytes, reporter);
  return { sources: reporter.sources, isComplete: parsed !== undefined };
}
