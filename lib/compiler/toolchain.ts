// Runs the system's C compiler. Its command line is fixed and no shell sees it: all that comes from source
// text reaches the compiler inside two files with fixed names.

import { type SpawnSyncOptions, type SpawnSyncReturns, spawnSync } from 'node:child_process';
import {
  accessSync,
  constants,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve, sep } from 'node:path';
import { badArgument } from '../argument-errors';
import { CompileError, UnsupportedError } from '../errors';
import { manifestSection, seal } from '../object/container';
import { MANIFEST_SECTION, type Manifest } from '../object/manifest';
import { C_FLAGS } from './emit/flags';

/** What one object is made from. */
export interface Unit {
  readonly c: string;
  readonly manifest: Manifest;
}

/** A C compiler that was found on disk. */
export interface Compiler {
  readonly path: string;
  /** Changes whenever the program is replaced, and is known without running it. */
  readonly identity: string;
}

type Family = 'gcc' | 'clang';

const DEFAULT_TIMEOUT_SECONDS = 60;
const REPORTED_OUTPUT_CHARACTERS = 4000;
const REMEDY =
  'Install GCC or Clang, or set FLUXBUF_CC to the name or path of one (without arguments). ' +
  'Or run `fluxc compile` on another machine: loading a .o file needs no compiler';
const EMBED_MANIFEST = `
__asm__(".pushsection ${MANIFEST_SECTION}, \\"\\", @progbits\\n.incbin \\"manifest.bin\\"\\n.popsection");
`;

const families = new Map<string, Family>();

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

/** Compiles a unit to a sealed object. The same unit and compiler give the same bytes, wherever it runs. */
export function compileUnit(unit: Unit, filename: string): Buffer {
  const compiler = requireCompiler();
  const folder = makeWorkFolder();
  try {
    const family = families.get(compiler.identity) ?? identify(compiler, folder, filename);
    families.set(compiler.identity, family);
    writeInputs(unit, folder);
    const flags = [...C_FLAGS.common, ...C_FLAGS[family], '-x', 'c', '-c', 'kernel.c', '-o', 'kernel.o'];
    const result = run(compiler, flags, folder, filename);
    if (result.status !== 0) throw failure(filename, `the C compiler '${compiler.path}' ${ending(result)}`);
    return sealedOutput(compiler, folder, filename);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function requireCompiler(): Compiler {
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

function unwritable(cause: unknown): UnsupportedError {
  return new UnsupportedError(
    `compiling needs room for temporary files (${(cause as Error).message}). Set TMPDIR to a writable folder`,
    { cause },
  );
}

function makeWorkFolder(): string {
  let cause: unknown;
  // A container with a read-only root still has /dev/shm.
  for (const parent of [tmpdir(), '/dev/shm']) {
    try {
      return mkdtempSync(resolve(parent, 'fluxbuf-cc-'));
    } catch (error) {
      cause ??= error;
    }
  }
  throw unwritable(cause);
}

function writeInputs({ c, manifest }: Unit, folder: string): void {
  const section = manifestSection(manifest);
  try {
    writeFileSync(join(folder, 'kernel.c'), c + EMBED_MANIFEST);
    writeFileSync(join(folder, 'manifest.bin'), section);
  } catch (error) {
    throw unwritable(error);
  }
}

function sealedOutput(compiler: Compiler, folder: string, filename: string): Buffer {
  try {
    const object = readFileSync(join(folder, 'kernel.o'));
    seal(object);
    return object;
  } catch (error) {
    throw failure(
      filename,
      `the C compiler '${compiler.path}' wrote no object (${(error as Error).message})`,
    );
  }
}

/** Asks for the predefined macros, since a name such as `cc` tells neither family nor target. */
function identify(compiler: Compiler, folder: string, filename: string): Family {
  const result = run(compiler, ['-dM', '-E', '-x', 'c', '-'], folder, filename);
  const defines = (macro: string): boolean => result.stdout.includes(`#define ${macro} `);
  if (result.status !== 0 || !defines('__GNUC__')) {
    const why = result.status === 0 ? 'is neither GCC nor Clang' : ending(result);
    throw new UnsupportedError(`the C compiler '${compiler.path}' ${why}. ${REMEDY}`);
  }
  if (!['__x86_64__', '__LP64__', '__ELF__'].every(defines)) {
    throw new UnsupportedError(
      `the C compiler '${compiler.path}' does not target Linux on x86-64. ${REMEDY}`,
    );
  }
  return defines('__clang__') ? 'clang' : 'gcc';
}

function timeoutSeconds(): number {
  const text = process.env.FLUXBUF_CC_TIMEOUT;
  if (!text) return DEFAULT_TIMEOUT_SECONDS;
  const seconds = Number(text);
  if (seconds > 0 && seconds <= 1e6) return seconds;
  throw badArgument('FLUXBUF_CC_TIMEOUT', 'a number of seconds above 0 and up to 1000000', text);
}

function run(compiler: Compiler, args: string[], folder: string, filename: string): SpawnSyncReturns<string> {
  const seconds = timeoutSeconds();
  const result = spawnSync(compiler.path, args, {
    cwd: folder,
    // The compiler's own temporary files then go with the folder, even if it is killed.
    env: { ...process.env, TMPDIR: folder },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 64 << 20,
    timeout: Math.ceil(seconds * 1000),
    killSignal: 'SIGKILL',
    // A process group of its own: `cc` is only a driver, and it is a child of it that would hang.
    detached: true,
  } as SpawnSyncOptions & { encoding: 'utf8' });
  if (result.error === undefined) return result;
  const { code } = result.error as NodeJS.ErrnoException;
  if (!result.pid) {
    throw new UnsupportedError(`the C compiler '${compiler.path}' could not start (${code}). ${REMEDY}`, {
      cause: result.error,
    });
  }
  endGroup(result.pid);
  const why =
    code === 'ETIMEDOUT'
      ? `did not finish within ${seconds} s and was ended. Set FLUXBUF_CC_TIMEOUT to allow more seconds`
      : `was ended (${code})`;
  throw failure(filename, `the C compiler '${compiler.path}' ${why}`);
}

function endGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // No member is left.
  }
}

function ending({ status, signal, stderr }: SpawnSyncReturns<string>): string {
  const how = signal === null ? `failed with status ${status}` : `was ended by ${signal}`;
  const output = stderr.trim().slice(0, REPORTED_OUTPUT_CHARACTERS);
  return output === '' ? how : `${how}:\n${output}`;
}

/** The fault lies at no place in the source, so the diagnostic points at its start. */
function failure(file: string, message: string): CompileError {
  return new CompileError(`${file}: error: ${message}`, [{ file, line: 1, column: 1, message }]);
}
