// fluxc compile

import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, parse, resolve, sep } from 'node:path';
import { isatty } from 'node:tty';
import { build, toC, toIr } from '../compiler';
import type { Checked } from '../compiler/front-end';
import { type FileContent, makeFolder, replaceFiles } from '../compiler/replace-files';
import { isSourcePath } from '../paths';
import { EXTENSIONS, type Invocation, UsageError } from './arguments';
import { moduleOf } from './module';
import { stdout } from './terminal';

const STANDARD_OUTPUT = '-';

interface Product {
  readonly data: string | Uint8Array;
  /** The declarations that go beside it. */
  readonly types?: FileContent;
}

/** Refuses, before any work, a command whose outputs have no place or would replace one another. */
export function checkOutputs(invocation: Invocation): void {
  const { files, output, emit } = invocation;
  if (output === STANDARD_OUTPUT && emit === 'object' && isatty(1)) {
    throw new UsageError('an object is not for a terminal. Redirect standard output, or add --emit c');
  }
  if (files.length > 1 && output !== undefined && !isFolder(output)) {
    throw new UsageError(
      `with several files, --output must be a folder: an existing one, or '${output}${sep}'`,
    );
  }
  const inputs = new Map<string, string>();
  for (const file of files) {
    const target = outputOf(file, invocation);
    if (emit === 'module' && target !== STANDARD_OUTPUT && !['.mjs', '.cjs'].includes(extname(target))) {
      throw new UsageError(`a module's name must end in .mjs or .cjs, got '${target}'`);
    }
    const other = inputs.get(resolve(target));
    if (other !== undefined && resolve(other) !== resolve(file)) {
      throw new UsageError(`'${other}' and '${file}' would both be compiled to '${target}'`);
    }
    inputs.set(resolve(target), file);
  }
}

/** Writes the products of one checked file. If anything fails, earlier outputs stay as they were. */
export function writeOutputs(file: string, checked: Checked, invocation: Invocation): void {
  const path = outputOf(file, invocation);
  const { data, types } = productOf(checked, path, invocation);
  if (path === STANDARD_OUTPUT) {
    stdout.write(Buffer.from(data));
    return;
  }
  const outputs: FileContent[] = [{ path, data }];
  // Nothing belongs beside /dev/null.
  if (types !== undefined && statSync(path, { throwIfNoEntry: false })?.isFile() !== false)
    outputs.push(types);
  const sources = [...invocation.files, ...checked.sources.map((source) => source.path)].map(realPath);
  const clash = outputs.find(({ path }) => isSourcePath(path) || sources.includes(realPath(path)));
  if (clash !== undefined) throw new UsageError(`'${clash.path}' is a source file, and would be overwritten`);
  makeFolder(dirname(path));
  replaceFiles(outputs);
}

function productOf(checked: Checked, path: string, { emit, after, targets }: Invocation): Product {
  switch (emit) {
    case 'c':
      return { data: toC(checked).c };
    case 'ir':
      return { data: toIr(checked, after) };
    case 'object': {
      const { object, declarations } = build(checked, {}, targets);
      return { data: object, types: { path: withExtension(path, '.d.ts'), data: declarations } };
    }
    case 'module': {
      const isCommonJs = extname(path) === '.cjs';
      const { code, declarations } = moduleOf(build(checked, {}, targets), isCommonJs ? 'commonjs' : 'esm');
      const typesPath = withExtension(path, isCommonJs ? '.d.cts' : '.d.mts');
      return { data: code, types: { path: typesPath, data: declarations } };
    }
  }
}

function outputOf(file: string, { output, emit }: Invocation): string {
  const beside = withExtension(file, EXTENSIONS[emit]);
  if (output === undefined) return beside;
  return isFolder(output) ? join(output, parse(beside).base) : output;
}

function isFolder(path: string): boolean {
  return path !== STANDARD_OUTPUT && (path.endsWith('/') || path.endsWith(sep) || existsSync(`${path}/`));
}

function withExtension(path: string, extension: string): string {
  const { dir, name } = parse(path);
  return join(dir, name + extension);
}

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
