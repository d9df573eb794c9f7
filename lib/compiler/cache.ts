// The objects that `load` has made of .fsh files. The key is all that the C compiler is given, so whatever
// shapes an object (imports, options, headers, our own version) shapes its key without being listed here.
// The cache only saves time: whenever it cannot be used, the unit is compiled.
//
// An entry is named `<unit>-<compiler>.entry` and holds an object, then a digest of that name and object.

import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, rmSync, type Stats, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import { UnsupportedError } from '../errors';
import { manifestSection } from '../object/container';
import { makeFolder, replaceFiles } from './replace-files';
import { compileUnit, partsOf, targetNamed, toolchainIdentity, type Unit } from './toolchain';

const DIGEST_BYTES = 32;
const MAX_CACHE_BYTES = 256 << 20;
const MAX_ENTRIES = 1000;
const ENTRY_NAME = /^[0-9a-f]{64}-[0-9a-f]{16}\.entry$/;

/** The object for a unit: from the cache, else compiled and stored. */
export function cachedObject(unit: Unit, filename: string): Buffer {
  const folder = attempt(privateFolder);
  if (folder === undefined) return compileUnit(unit, filename);

  const target = targetNamed();
  const key = digest(JSON.stringify(partsOf(unit, target)), manifestSection(unit.manifest)).toString('hex');
  const name = `${key}-${digest(toolchainIdentity(target)).toString('hex', 0, 8)}.entry`;
  const found = firstSound(folder, [name]);
  if (found !== undefined) return found;
  let object: Buffer;
  try {
    object = compileUnit(unit, filename);
  } catch (error) {
    // Any compiler's object is better than none: an image can be warmed, then stripped of its compiler.
    const names = attempt(() => readdirSync(folder))?.filter((other) => other.startsWith(key)) ?? [];
    const spare = error instanceof UnsupportedError ? firstSound(folder, names) : undefined;
    if (spare === undefined) throw error;
    return spare;
  }
  attempt(() => store(folder, name, object));
  return object;
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function digest(...parts: (string | Uint8Array)[]): Buffer {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest();
}

/** An entry is native code, so nobody else may be able to have written it. */
function isPrivate({ uid, mode }: Stats): boolean {
  // Windows reports neither owners nor modes. There a user's own folder is private, and its contents inherit that.
  if (process.platform === 'win32') return true;
  return uid === process.geteuid?.() && (mode & 0o022) === 0;
}

function privateFolder(): string | undefined {
  const { FLUXBUF_CACHE_DIR: chosen, XDG_CACHE_HOME: base = '' } = process.env;
  const folder = chosen
    ? resolve(chosen)
    : join(isAbsolute(base) ? base : join(homedir(), '.cache'), 'fluxbuf');
  makeFolder(folder, 0o700);
  return isPrivate(statSync(folder)) ? folder : undefined;
}

function firstSound(folder: string, names: readonly string[]): Buffer | undefined {
  for (const name of names) {
    const object = attempt(() => readEntry(folder, name));
    if (object !== undefined) return object;
  }
  return undefined;
}

function readEntry(folder: string, name: string): Buffer | undefined {
  const path = join(folder, name);
  const stats = lstatSync(path);
  if (!stats.isFile() || !isPrivate(stats)) return undefined;
  const entry = readFileSync(path);
  const object = entry.subarray(0, -DIGEST_BYTES);
  if (!digest(name, object).equals(entry.subarray(-DIGEST_BYTES))) return undefined;
  // Marks it as used, for `evict`.
  attempt(() => utimesSync(path, new Date(), new Date()));
  return object;
}

function store(folder: string, name: string, object: Buffer): void {
  const path = join(folder, name);
  if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) rmSync(path, { recursive: true });
  replaceFiles([{ path, data: Buffer.concat([object, digest(name, object)]) }], 0o600);
  evict(folder);
}

/** Removes the entries used longest ago, and never a file that is not ours. */
function evict(folder: string): void {
  const entries = readdirSync(folder)
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => ({ path: join(folder, name), stats: lstatSync(join(folder, name)) }))
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let bytes = 0;
  for (const [position, { path, stats }] of entries.entries()) {
    bytes += stats.size;
    if (position >= MAX_ENTRIES || bytes > MAX_CACHE_BYTES) rmSync(path, { force: true });
  }
}
