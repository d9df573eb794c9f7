import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { types } from 'node:util';
import { badArgument } from '../argument-errors';
import { LoadError } from '../errors';
import { type Bytes, plainBytesOf } from '../memory/bytes';
import { regionOf } from '../memory/region';
import { OBJECT_SIZE_LIMIT } from '../object/container';
import { isUrl, pathOf } from '../paths';

/** The path or file URL of an object, or its bytes. */
export type ObjectSource = string | URL | Bytes;

export function isPath(source: unknown): source is string | URL {
  return typeof source === 'string' || isUrl(source);
}

function checkSize(size: number): void {
  if (size > OBJECT_SIZE_LIMIT) {
    throw new LoadError(
      `it has ${size} bytes, and the limit for an object is ${OBJECT_SIZE_LIMIT >> 20} MiB`,
    );
  }
}

function readFile(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new LoadError(stats.isDirectory() ? 'it is a directory' : 'it is not a file');
    checkSize(stats.size);
    return readFileSync(descriptor);
  } catch (cause) {
    if (cause instanceof LoadError) throw cause;
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new LoadError(code === 'ENOENT' ? 'there is no such file' : message, { cause });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A private copy of an object's bytes, so that what is checked is what is loaded. */
export function readObject(source: ObjectSource): Buffer {
  const path = pathOf(source);
  if (path !== undefined) return readFile(path);
  if (!ArrayBuffer.isView(source) && !types.isAnyArrayBuffer(source) && regionOf(source) === undefined) {
    throw badArgument('pathOrBytes', 'a path, a file URL or the bytes of an object', source);
  }
  const bytes = plainBytesOf(source, 'pathOrBytes');
  checkSize(bytes.length);
  return Buffer.from(bytes);
}
