// The objects that `load` has made of .fsh files. The key is all that the C compiler is given, so whatever
// shapes an object (imports, options, headers, our own version) shapes its key without being listed here.
// The cache only saves time: whenever it cannot be used, the unit is compiled.

import { readdirSync } from 'node:fs';
import { UnsupportedError } from '../errors';
import { manifestSection } from '../object/container';
import { attempt, digest, entryName, firstSound, privateFolder, store } from './cache-folder';
import { compileUnit, partsOf, targetNamed, type Unit } from './toolchain';

/** The object for a unit: from the cache, else compiled and stored. `onKey` is told the unit's key. */
export function cachedObject(unit: Unit, filename: string, onKey?: (key: string) => void): Buffer {
  const folder = attempt(privateFolder);
  if (folder === undefined) return compileUnit(unit, filename);

  const target = targetNamed();
  const key = digest(JSON.stringify(partsOf(unit, target)), manifestSection(unit.manifest)).toString('hex');
  onKey?.(key);
  const name = entryName(key, target.name);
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
