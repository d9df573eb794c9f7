// Finds the C compilers and the linker that are installed, without running any.

import { accessSync, constants, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import type { TargetName } from '../../target-names';

/** A program that was found on disk. */
export interface Executable {
  readonly path: string;
  /** Changes whenever the program is replaced. */
  readonly identity: string;
}

const isWindows = (): boolean => process.platform === 'win32';

const searchPath = (): string[] => (process.env.PATH ?? '/usr/bin').split(delimiter).filter(Boolean);

/** Homebrew and LLVM's installer for Windows leave their programs off the PATH. */
function llvmFolders(): string[] {
  if (isWindows()) return [join(process.env.ProgramFiles ?? 'C:\\Program Files', 'LLVM', 'bin')];
  if (process.platform !== 'darwin') return [];
  return ['/opt/homebrew', '/usr/local'].flatMap((home) => [`${home}/opt/llvm/bin`, `${home}/opt/lld/bin`]);
}

export function programAt(path: string): Executable | undefined {
  try {
    accessSync(path, constants.X_OK);
    const stats = statSync(path);
    if (stats.isFile())
      return { path, identity: `${path} ${realpathSync(path)} ${stats.size} ${stats.mtimeMs}` };
  } catch {
    // Not in this folder.
  }
  return undefined;
}

function programsIn(folders: readonly string[], name: string): Executable[] {
  const names = isWindows() && !/\.exe$/i.test(name) ? [`${name}.exe`] : [name];
  return folders.flatMap((folder) => names.flatMap((it) => programAt(resolve(folder, it)) ?? []));
}

/** Those called NAME-19 and so on, as Debian installs them; the newest first. */
function versionsIn(folder: string, name: string): Executable[] {
  try {
    return readdirSync(folder)
      .filter((file) => file.startsWith(`${name}-`) && /^\d+$/.test(file.slice(name.length + 1)))
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .flatMap((file) => programAt(resolve(folder, file)) ?? []);
  } catch {
    return [];
  }
}

function llvmPrograms(name: string, folders: readonly string[]): Executable[] {
  const plain = programsIn([...folders, ...llvmFolders()], name);
  return plain.length > 0 ? plain : folders.flatMap((folder) => versionsIn(folder, name));
}

export const compilerName = (): string => process.env.FLUXBUF_CC || 'cc';

/** The program that FLUXBUF_CC names, else `cc`; undefined if there is none. */
export function findCompiler(): Executable | undefined {
  const name = compilerName();
  return programsIn(basename(name) === name ? searchPath() : ['.'], name)[0];
}

/** For the targets that the first choice lacks. Apple's own has no WebAssembly, so there may be more than one. */
export const findClangs = (): Executable[] => llvmPrograms('clang', searchPath());

/** lld, under its name for WebAssembly. The one that came with a Clang is sure to read that Clang's objects. */
export const findWasmLinker = ({ path }: Executable): Executable | undefined =>
  llvmPrograms('wasm-ld', [dirname(realpathSync(path)), ...searchPath()])[0];

/** Changes whenever `chooseToolchain` might choose otherwise, and is known without running anything. */
export function toolchainIdentity(target: TargetName): string {
  const first = findCompiler();
  const compilers = [...(first ? [first] : []), ...findClangs()];
  const linkers = target === 'wasm' ? compilers.flatMap((it) => findWasmLinker(it) ?? []) : [];
  return [compilerName(), ...[...compilers, ...linkers].map(({ identity }) => identity)].join('\n');
}
