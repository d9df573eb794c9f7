// Loads objects. Needs no compiler, and knows nothing of ours but the object format.

import { addon } from '../addon';
import { badArgument } from '../argument-errors';
import { LoadError } from '../errors';
import { INSTRUCTION_SETS } from '../instruction-sets';
import { readManifest } from '../object/container';
import { damaged, type ElfFile, readElf } from '../object/elf';
import type { DeclaredArray, Entry, Manifest } from '../object/manifest';
import { nativeCodeOf, wasmCodeOf } from '../object/targets';
import { checkOptions } from '../options';
import { isIntegerName } from '../scalar-types';
import type { TargetName } from '../target-names';
import { callKernel } from './call';
import type { Callee } from './callee';
import { checkForeignTarget, chooseTarget } from './choose-target';
import { layOut, NativeCode } from './code';
import type { Code, Settings } from './engine';
import { Exporter, type Resolver } from './exports';
import { namerOf } from './perf-map';
import { isPath, type ObjectSource, readObject } from './source';
import type { KernelModule, LoadOptions, UntypedExports } from './types';

export type { ObjectSource } from './source';
export type { CallOptions, Kernel, KernelModule, LoadOptions, UntypedExports } from './types';

const DEFAULT_MEMORY_LIMIT = 512 * 2 ** 20;

interface Loaded {
  readonly target: TargetName;
  readonly code: Code;
  readonly exports: object;
  readonly arrays: readonly DeclaredArray[];
  readonly initializer?: Callee;
  /** Only for a program. */
  readonly main?: Callee;
}

function readOptions(options: LoadOptions, isProgram: boolean): [Settings, [string, unknown][]] {
  checkOptions(options, ['print', 'signatures', 'memoryLimit']);
  const { print, memoryLimit = DEFAULT_MEMORY_LIMIT, signatures = {} } = options;
  if (print !== undefined && typeof print !== 'function') throw badArgument('print', 'a function', print);
  if (!Number.isSafeInteger(memoryLimit) || memoryLimit < 0) {
    throw badArgument('memoryLimit', 'a whole number of bytes', memoryLimit);
  }
  if (typeof signatures !== 'object' || signatures === null || Array.isArray(signatures)) {
    throw badArgument('signatures', "an object such as { Scalars_Add: 'int(int, int)' }", signatures);
  }
  return [{ print, memoryLimit, isProgram }, isProgram ? [['main', 'void()']] : Object.entries(signatures)];
}

function disposingOnError<Result>(code: Code, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    code.dispose();
    throw error;
  }
}

function openNative(elf: ElfFile, manifest: Manifest, settings: Settings): [Code, Resolver] {
  const layout = layOut(elf, false);
  const offsets = new Map(layout.symbols.map((symbol) => [symbol.name, layout.codeOffset(symbol)]));
  const { sites, files } = manifest;
  const code = new NativeCode({ layout, foreign: false, sites, files, nameOf: namerOf(manifest) }, settings);
  return [code, resolverOf(offsets, code.base)];
}

function openWasm(module: Buffer, manifest: Manifest, settings: Settings): [Code, Resolver] {
  const { WasmCode } = require('./wasm/code') as typeof import('./wasm/code');
  const code = new WasmCode(module, manifest, settings);
  return [code, (symbol) => code.resolve(symbol)];
}

function linkOwn(elf: ElfFile, manifest: Manifest, settings: Settings): Loaded {
  const target = chooseTarget(elf);
  const [code, resolve] =
    target === 'wasm'
      ? openWasm(wasmCodeOf(elf), manifest, settings)
      : openNative(nativeCodeOf(elf, target), manifest, settings);
  const exporter = new Exporter(code, manifest, resolve);
  const startingAt = (entry: Entry | undefined): Callee | undefined => {
    const callee = entry && exporter.callee(entry, entry.name);
    if (typeof callee === 'string') throw new LoadError(`${entry?.name} cannot be run: ${callee}`);
    if (callee?.inputs.length) throw new LoadError(`${entry?.name} cannot be run: it takes arguments`);
    return callee;
  };
  return disposingOnError(code, () => {
    const initializer = startingAt(manifest.initializer);
    if (!settings.isProgram)
      return { target, code, initializer, arrays: manifest.arrays, exports: exporter.exports() };
    const main = startingAt(manifest.main);
    if (main === undefined)
      throw new LoadError('there is nothing to run: no top-level statement and no main');
    return { target, code, initializer, main, arrays: [], exports: {} };
  });
}

function resolverOf(
  offsets: ReadonlyMap<string, number | undefined>,
  base: number,
): (symbol: string) => number {
  // An object need not have code for every set: it may be older than some.
  const usable = INSTRUCTION_SETS.slice(
    0,
    INSTRUCTION_SETS.indexOf(addon?.kernelIsa ?? 'baseline') + 1,
  ).reverse();
  return (symbol) => {
    const offset = usable.map((set) => offsets.get(`${symbol}_${set}`)).find((it) => it !== undefined);
    if (offset === undefined) throw damaged(`it has no code for the symbol '${symbol}_baseline'`);
    return base + offset;
  };
}

function link(source: ObjectSource, settings: Settings, signatures: [string, unknown][]): Loaded {
  const elf = readElf(readObject(source));
  const manifest = readManifest(elf);
  if (manifest !== undefined) return linkOwn(elf, manifest, settings);
  checkForeignTarget(elf);
  const { ForeignObject, foreignExports } = require('./foreign') as typeof import('./foreign');
  const { code, callees } = new ForeignObject(elf).link(signatures, settings);
  return { target: 'x86-64', code, exports: foreignExports(callees), arrays: [], main: callees[0] };
}

function open(source: ObjectSource, options: LoadOptions, isProgram: boolean): Loaded {
  const [settings, signatures] = readOptions(options, isProgram);
  let loaded: Loaded;
  try {
    loaded = link(source, settings, signatures);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    const message = `cannot load ${isPath(source) ? source : 'these bytes'}: ${error.message}`;
    throw new LoadError(message, error.cause === undefined ? undefined : { cause: error.cause });
  }
  const { code, initializer } = loaded;
  if (initializer !== undefined) disposingOnError(code, () => callKernel(initializer, undefined, 0, []));
  return loaded;
}

/** Loads an object, and runs the initialisers of its static fields. */
export function loadObject<Exports = UntypedExports>(
  pathOrBytes: ObjectSource,
  options: LoadOptions = {},
): KernelModule<Exports> {
  const { target, code, exports, arrays } = open(pathOrBytes, options, false);
  const dispose = (): void => code.dispose();
  const list = (): DeclaredArray[] =>
    arrays.map(({ name, type, shape }) => ({ name, type, shape: [...shape] }));
  const module = {
    exports: exports as Exports,
    target,
    registry: { list },
    dispose,
  } as KernelModule<Exports>;
  // Node before 20.4 has no such symbol.
  return Symbol.dispose ? Object.defineProperty(module, Symbol.dispose, { value: dispose }) : module;
}

/**
 * Runs an object as a program. It reads standard input and, unless there is a `print`, writes each line at
 * once; it ends quietly if nobody reads its output any more. Returns main's integer result, of which only the
 * low 32 bits are kept.
 */
export function runObject(pathOrBytes: ObjectSource, options: LoadOptions = {}): number | undefined {
  let loaded: Loaded | undefined;
  try {
    loaded = open(pathOrBytes, options, true);
    const main = loaded.main as Callee;
    const result = callKernel(
      { ...main, result: typeof main.result === 'string' && isIntegerName(main.result) ? 'long' : 'void' },
      undefined,
      0,
      [],
    );
    return typeof result === 'bigint' ? Number(BigInt.asIntN(32, result)) : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') return undefined;
    throw error;
  } finally {
    loaded?.code.dispose();
  }
}
