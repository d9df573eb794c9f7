// The files of the cache. Each holds its content, then a digest of its name and that content.

import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, rmSync, type Stats, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { extname, isAbsolute, join, resolve } from 'node:path';
import type { TargetName } from '../target-names';
import { makeFolder, replaceFiles } from './replace-files';
import { toolchainIdentity } from './toolchain/programs';

const DIGEST_BYTES = 32;
const MAX_CACHE_BYTES = 256 << 20;
const MAX_FILES = 1000;
const OUR_NAME = /^[0-9a-f]{64}(-[0-9a-f]{16}\.entry|\.shortcut)$/;

/** The file with the object that today's C compiler makes of the unit with this key. */
export const entryName = (key: string, target: TargetName): string =>
  `${key}-${digest(toolchainIdentity(target)).toString('hex', 0, 8)}.entry`;

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function digest(...parts: (string | Uint8Array)[]): Buffer {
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

export function privateFolder(): string | undefined {
  const { FLUXBUF_CACHE_DIR: chosen, XDG_CACHE_HOME: base = '' } = process.env;
  const folder = chosen
    ? resolve(chosen)
    : join(isAbsolute(base) ? base : join(homedir(), '.cache'), 'fluxbuf');
  makeFolder(folder, 0o700);
  return isPrivate(statSync(folder)) ? folder : undefined;
}

export function firstSound(folder: string, names: readonly string[]): Buffer | undefined {
  for (const name of names) {
    const content = attempt(() => readSealed(folder, name));
    if (content !== undefined) return content;
  }
  return undefined;
}

function readSealed(folder: string, name: string): Buffer | undefined {
  const path = join(folder, name);
  const stats = lstatSync(path);
  if (!stats.isFile() || !isPrivate(stats)) return undefined;
  const sealed = readFileSync(path);
  const content = sealed.subarray(0, -DIGEST_BYTES);
  if (!digest(name, content).equals(sealed.subarray(-DIGEST_BYTES))) return undefined;
  // Marks it as used, for `evict`.
  attempt(() => utimesSync(path, new Date(), new Date()));
  return content;
}

export function store(folder: string, name: string, content: Buffer): void {
  const path = join(folder, name);
  if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false) rmSync(path, { recursive: true });
  replaceFiles([{ path, data: Buffer.concat([content, digest(name, content)]) }], 0o600);
  evict(folder, extname(name));
}

/** Removes the files of one kind that were used longest ago, and never a file that is not ours. */
function evict(folder: string, extension: string): void {
  const entries = readdirSync(folder)
    .filter((name) => OUR_NAME.test(name) && name.endsWith(extension))
    .map((name) => ({ path: join(folder, name), stats: lstatSync(join(folder, name)) }))
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let bytes = 0;
  for (const [position, { path, stats }] of entries.entries()) {
    bytes += stats.size;
    if (position >= MAX_FILES || bytes > MAX_CACHE_BYTES) rmSync(path, { force: true });
  }
}
