// Follows `using` from the first file to every file of the program.

import { statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import type { SourceLocation } from '../../errors';
import type { Reporter } from '../diagnostics/reporter';
import { isBinary } from '../source/decode';
import { cannotRead, identityOf, readUpTo, type SourceFile, sourceFile } from '../source/file';
import { MAX_SOURCE_BYTES } from '../source/limits';
import { parseFile } from './declarations';
import { GenericNames } from './generics';
import type { FileSyntax, Name } from './nodes';
import { stringBuilderFor } from './string-builder';

interface OpenFile {
  readonly source: SourceFile;
  readonly syntax: FileSyntax;
  readonly imports: Iterator<Name, undefined>;
}

class Importer {
  private readonly seen = new Set<string>();
  private bytesLeft = MAX_SOURCE_BYTES;

  constructor(
    private readonly reporter: Reporter,
    private readonly generics: GenericNames,
  ) {}

  private lookUp(path: string): string {
    const identity = identityOf(path);
    this.reporter.lookups.push({ path, identity });
    return identity;
  }

  open(name: string, path: string, bytes: Buffer, location: SourceLocation): OpenFile {
    if (bytes.length > this.bytesLeft) {
      const limit = `${MAX_SOURCE_BYTES / 2 ** 20} MiB`;
      this.reporter.fail(location, `the source, with all that it imports, is larger than ${limit}`);
    }
    this.bytesLeft -= bytes.length;
    this.seen.add(this.lookUp(path));
    const source = sourceFile(name, path, bytes);
    if (source.text.startsWith('\x7fELF')) {
      this.reporter.fail(
        location,
        `'${name}' is an object, not source`,
        "give the '.fsh' file that it was made from",
      );
    }
    if (isBinary(source.text)) {
      this.reporter.fail(
        location,
        `'${name}' is not text: it contains zero bytes`,
        'if it is UTF-16 or UTF-32, save it as UTF-8',
      );
    }
    this.reporter.sources.push(source);
    const syntax = parseFile(source, this.reporter, this.generics);
    return { source, syntax, imports: syntax.imports.values() };
  }

  /** Undefined for a file that was read before. */
  follow(from: SourceFile, { text, location }: Name): OpenFile | undefined {
    const target = text.replaceAll('\\', '/');
    // Diagnostics quote what they read, so source must not be able to name just any file.
    if (extname(target).toLowerCase() !== '.fsh') {
      this.reporter.fail(location, `only '.fsh' files can be imported, not '${text}'`);
    }
    const path = resolve(dirname(from.path), target);
    if (this.seen.has(this.lookUp(path))) return undefined;
    const name = isAbsolute(target) ? target : join(dirname(from.name), target);
    let bytes: Buffer;
    try {
      if (!statSync(path).isFile()) throw new Error('it is not a regular file');
      bytes = readUpTo(path, this.bytesLeft);
    } catch (error) {
      this.reporter.fail(location, cannotRead(name, error));
    }
    return this.open(name, path, bytes, location);
  }
}

/**
 * Parses a file and all that it imports. Each file comes after its imports, so the first is last. Undefined if
 * one could not be read.
 */
export function parseProgram(
  name: string,
  path: string,
  bytes: Buffer,
  reporter: Reporter,
): FileSyntax[] | undefined {
  const generics = new GenericNames();
  const forget = reporter.checkpoint();
  const files = parseAll(name, path, bytes, reporter, generics);
  if (!generics.wereMisread()) return files;
  forget();
  reporter.sources.length = 0;
  return parseAll(name, path, bytes, reporter, generics);
}

function parseAll(
  name: string,
  path: string,
  bytes: Buffer,
  reporter: Reporter,
  generics: GenericNames,
): FileSyntax[] | undefined {
  const importer = new Importer(reporter, generics);
  const first = reporter.attempt(() => importer.open(name, path, bytes, { file: name, line: 1, column: 1 }));
  if (first === undefined) return undefined;
  const files: FileSyntax[] = [];
  const stack = [first];
  let isComplete = true;
  while (stack.length > 0 && !reporter.isFull) {
    const { source, syntax, imports } = stack[stack.length - 1];
    const { value: next } = imports.next();
    if (next === undefined) {
      files.push(syntax);
      stack.pop();
    } else {
      const result = reporter.attempt(() => ({ file: importer.follow(source, next) }));
      if (result?.file) stack.push(result.file);
      isComplete &&= result !== undefined;
    }
  }
  return isComplete && stack.length === 0 ? [...stringBuilderFor(files, reporter), ...files] : undefined;
}
