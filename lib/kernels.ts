// The public way to the compiler and the loader. Neither is loaded until it is first used.

import { badArgument } from './argument-errors';
import type { CompileOptions, CompileResult } from './compiler/results';
import { reportEndedWorkers } from './deno-workers';
import type { KernelModule, LoadOptions, UntypedExports } from './loader/types';
import type { Bytes } from './memory/bytes';
import { isSourcePath, pathOf } from './paths';

export type { Check, CompileOptions, CompileResult } from './compiler/results';
export type { CallOptions, Kernel, KernelModule, LoadOptions } from './loader/types';
export type { DeclaredArray } from './object/manifest';
export type { TargetName } from './target-names';

// At once, since a thread may start workers that run kernels without loading any itself.
reportEndedWorkers();

const compiler = (): typeof import('./compiler') => require('./compiler/index');
const shortcuts = (): typeof import('./compiler/shortcuts') => require('./compiler/shortcuts');
const loader = (): typeof import('./loader') => require('./loader/index');

const objectOfFile = (path: string): Buffer =>
  shortcuts().objectByShortcut(path) ?? compiler().objectOfFile(path);

/**
 * Compiles FluxSharp source to an object, with the system's C compiler.
 *
 * @throws CompileError with every error in the source.
 * @throws UnsupportedError if there is no C compiler for one of the targets.
 */
export function compile(source: string | Uint8Array, options?: CompileOptions): CompileResult {
  return compiler().compile(source, options);
}

/** Like `compile`, for the source in a file. A file that cannot be read is a CompileError too. */
export function compileFile(path: string | URL, options?: CompileOptions): CompileResult {
  const file = pathOf(path);
  if (file === undefined) throw badArgument('path', 'a string or a file: URL', path);
  return compiler().compileFile(file, options);
}

/**
 * Loads a module from an object, given as a path or as bytes. An object is native code, and is trusted like any
 * addon. A path that ends in `.fsh` is source: it is compiled once, and cached on disk.
 *
 * @typeParam Exports - The `Exports` of the declarations that `fluxc compile` writes.
 * @throws LoadError if the object is missing, damaged or too new, or has no code that runs here.
 */
export function load<Exports = UntypedExports>(
  pathOrBytes: string | URL | Bytes,
  options?: LoadOptions,
): KernelModule<Exports> {
  const path = pathOf(pathOrBytes);
  const object = path !== undefined && isSourcePath(path) ? objectOfFile(path) : pathOrBytes;
  return loader().loadObject<Exports>(object, options);
}
