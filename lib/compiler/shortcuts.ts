// Finds the cached object of a .fsh file without loading the compiler, which would take most of start-up.
//
// A shortcut remembers the key that the compiler worked out for a file. It is named after the settings under which
// that happened, and lists every answer that the file system gave; it is followed only if all are the same today.
// Whatever else comes to shape a unit must be added here. The entry is then found and checked as cache.ts does it.

import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { packageFolder } from '../addon-places';
import { localTargets } from '../local-targets';
import { BUILD_DIGEST } from './build-digest';
import { attempt, digest, entryName, firstSound, privateFolder, store } from './cache-folder';
import type { Checked } from './front-end';
import { identityOf, type Lookup, readUpTo } from './source/file';

interface Fingerprint {
  readonly path: string;
  readonly size: number;
  readonly digest: string;
}

interface Shortcut {
  readonly key: string;
  readonly files: readonly Fingerprint[];
  readonly lookups: readonly Lookup[];
}

/** The dates tell of a package that was patched after it was built. */
function buildIdentity(): string {
  const folder = packageFolder();
  if (folder === undefined) return BUILD_DIGEST;
  const stamps = readdirSync(folder)
    .filter((name) => name.endsWith('.bundle.js'))
    .map((name) => statSync(join(folder, name)))
    .map(({ size, mtimeMs }) => `${size} ${mtimeMs}`);
  return [BUILD_DIGEST, ...stamps].join('\n');
}

/** Taken no later than the compiler is loaded. */
const BUILD = attempt(buildIdentity);

function shortcutName(path: string): string {
  const settings = Object.keys(process.env)
    .filter((name) => /^FLUXBUF_(?!CACHE_DIR$)/i.test(name))
    .sort()
    .map((name) => [name, process.env[name]]);
  // The engine folds constants, and traps show the path as it was given.
  const facts = [BUILD, process.versions, localTargets()[0], settings, path, resolve(path)];
  return `${digest(JSON.stringify(facts)).toString('hex')}.shortcut`;
}

function isUnchanged(file: Fingerprint): boolean {
  // What is read from a pipe would be lost to the compiler.
  return (
    statSync(file.path).isFile() && digest(readUpTo(file.path, file.size)).toString('hex') === file.digest
  );
}

/** The object of the file at `path`; undefined if it takes the compiler to tell. */
export function objectByShortcut(path: string): Buffer | undefined {
  return attempt(() => {
    const folder = privateFolder();
    if (folder === undefined) return undefined;
    const text = firstSound(folder, [shortcutName(path)]);
    if (text === undefined) return undefined;
    const { key, files, lookups }: Shortcut = JSON.parse(text.toString());
    const holds = files.every(isUnchanged) && lookups.every((it) => identityOf(it.path) === it.identity);
    return holds ? firstSound(folder, [entryName(key, localTargets()[0])]) : undefined;
  });
}

/** Notes that the file at `path`, as it was read for `checked`, gives the unit with this key. */
export function leaveShortcut(path: string, { sources, lookups }: Checked, key: string): void {
  attempt(() => {
    const folder = privateFolder();
    // After an upgrade under a running process, there is no telling whose compiler this is.
    if (folder === undefined || buildIdentity() !== BUILD) return;
    const files = sources.map((source, i) => ({
      // The first was opened as given, and `link/..` is not where `resolve` puts it.
      path: i === 0 ? path : source.path,
      size: source.bytes.length,
      digest: digest(source.bytes).toString('hex'),
    }));
    const shortcut: Shortcut = { key, files, lookups };
    store(folder, shortcutName(path), Buffer.from(JSON.stringify(shortcut)));
  });
}
