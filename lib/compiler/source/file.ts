import { closeSync, openSync, readSync, realpathSync } from 'node:fs';
import { decode } from './decode';

/** One file of a program. */
export interface SourceFile {
  /** What diagnostics and traps show. */
  readonly name: string;
  /** Absolute. For source that was passed as text, nothing need be there. */
  readonly path: string;
  readonly text: string;
  readonly bytes: Buffer;
}

/** Which file a path led to. That decides whether an import is one that was read before. */
export interface Lookup {
  readonly path: string;
  readonly identity: string;
}

const CHUNK_BYTES = 2 ** 16;

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ERR_INVALID_ARG_VALUE: 'it is not a valid path',
};

export function sourceFile(name: string, path: string, bytes: Buffer): SourceFile {
  return { name, path, text: decode(bytes), bytes };
}

/** Reads a file, but stops soon after `limit` bytes, since it may be a pipe without end. */
export function readUpTo(path: string, limit: number): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let total = 0; total <= limit; ) {
      const count = readSync(descriptor, chunk);
      if (count === 0) break;
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      total += count;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

/** The same for every path to one file. */
export function identityOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** The message for an error of the file system. */
export function cannotRead(name: string, error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return `cannot read '${name}': ${READ_FAILURES[code] ?? message}`;
}
