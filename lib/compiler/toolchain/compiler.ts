// Finds the system's C compiler, and learns what it is.

import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { delimiter, resolve, sep } from 'node:path';
import { UnsupportedError } from '../../errors';
import type { CompilerFamily, Target } from '../targets/target';
import { describeEnding, runAlone } from './processes';

/** A C compiler that was found on disk. */
export interface Compiler {
  readonly path: string;
  /** Changes whenever the program is replaced, and is known without running it. */
  readonly identity: string;
}

const REMEDY =
  'Install GCC or Clang, or set FLUXBUF_CC to the name or path of one (without arguments). ' +
  'Or run `fluxc compile` on another machine: loading a .o file needs no compiler';

const FAMILIES: Record<CompilerFamily, { title: string; versionMacro: string }> = {
  gcc: { title: 'GCC', versionMacro: '__GNUC__' },
  clang: { title: 'Clang', versionMacro: '__clang_major__' },
};

/** The predefined macros of each compiler that has been asked, by its identity. */
const knownMacros = new Map<string, string>();

const compilerName = (): string => process.env.FLUXBUF_CC || 'cc';

/** The program that FLUXBUF_CC names, else `cc`; undefined if there is none. */
export function findCompiler(): Compiler | undefined {
  const name = compilerName();
  const folders = name.includes(sep) ? ['.'] : (process.env.PATH ?? '/usr/bin').split(delimiter);
  for (const folder of folders.filter(Boolean)) {
    try {
      const path = resolve(folder, name);
      accessSync(path, constants.X_OK);
      const stats = statSync(path);
      if (stats.isFile())
        return { path, identity: `${path} ${realpathSync(path)} ${stats.size} ${stats.mtimeMs}` };
    } catch {
      // Not in this folder.
    }
  }
  return undefined;
}

export function requireCompiler(): Compiler {
  const { platform, arch, env } = process;
  if ((platform !== 'linux' || arch !== 'x64') && !env.FLUXBUF_CC) {
    throw new UnsupportedError(
      `kernels need Linux on x86-64, and this is ${platform} on ${arch}. ` +
        'Compile there, or set FLUXBUF_CC to a cross compiler for x86_64-linux-gnu',
    );
  }
  const compiler = findCompiler();
  if (compiler === undefined) {
    throw new UnsupportedError(`the C compiler '${compilerName()}' was not found. ${REMEDY}`);
  }
  return compiler;
}

const unusable = ({ path }: Compiler, why: string): UnsupportedError =>
  new UnsupportedError(`the C compiler '${path}' ${why}. ${REMEDY}`);

function askForMacros(compiler: Compiler, folder: string): string {
  const result = runAlone(compiler.path, ['-dM', '-E', '-x', 'c', '-'], folder);
  if (result.error)
    throw unusable(compiler, `could not start (${(result.error as NodeJS.ErrnoException).code})`);
  if (result.status !== 0) throw unusable(compiler, describeEnding(result));
  return result.stdout;
}

/** Goes by the predefined macros, since a name such as `cc` tells neither family, version nor target. */
export function identify(compiler: Compiler, target: Target, folder: string): CompilerFamily {
  const macros = knownMacros.get(compiler.identity) ?? askForMacros(compiler, folder);
  knownMacros.set(compiler.identity, macros);
  const defines = (macro: string): boolean => macros.includes(`#define ${macro} `);
  if (!defines('__GNUC__')) throw unusable(compiler, 'is neither GCC nor Clang');
  if (!target.macros.every(defines)) throw unusable(compiler, `does not target ${target.title}`);
  const family = defines('__clang__') ? 'clang' : 'gcc';
  const { title, versionMacro } = FAMILIES[family];
  const version = Number(new RegExp(`^#define ${versionMacro} (\\d+)`, 'm').exec(macros)?.[1]);
  if (version < target.oldest[family]) {
    const { gcc, clang } = target.oldest;
    throw unusable(
      compiler,
      `is ${title} ${version}, and compiling needs at least GCC ${gcc} or Clang ${clang}`,
    );
  }
  return family;
}
