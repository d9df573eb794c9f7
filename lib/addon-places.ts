// Where the addon may be: in the package, or wherever a bundler has taken this code.

import { existsSync } from 'node:fs';
import { dirname, join, normalize, sep } from 'node:path';

export const ADDON_FILE = 'fluxbuf.node';

/** In order of preference. Each is worked out only if those before it have failed. */
export function* addonPaths(): Generator<string> {
  // An ES module bundle has no such name.
  const folder = typeof __dirname === 'string' ? __dirname : folderFromStack();
  const [builds, prebuilds] = [join(folder, '..', 'build'), join(folder, '..', 'prebuilds')];
  if (isPackage(folder)) {
    // Someone built this one on purpose, so it comes before the prebuilt one.
    yield join(builds, 'Release', ADDON_FILE);
    yield join(prebuilds, `${process.platform}-${process.arch}`, ADDON_FILE);
    yield join(builds, 'Debug', ADDON_FILE);
  } else {
    // A name that the bundler has not mended leads out of the application, to folders that may be anyone's.
    yield* listedPaths().filter(
      (path) => ![builds, prebuilds].some((outside) => path.startsWith(outside + sep)),
    );
  }
  yield join(folder, ADDON_FILE);
}

/** Our own dist/; undefined in an application's bundle. */
export function packageFolder(): string | undefined {
  const folder = typeof __dirname === 'string' ? __dirname : undefined;
  return folder !== undefined && isPackage(folder) ? folder : undefined;
}

/** Whether `folder` is our own dist/, and not an application's. */
function isPackage(folder: string): boolean {
  try {
    return existsSync(join(folder, 'core.bundle.js'));
  } catch {
    // Under the permission model, a bundle need not be allowed to look around.
    return false;
  }
}

/** scripts/addon-list.js writes the list. A bundler that copies the addons also mends their names in it. */
function listedPaths(): string[] {
  const { addons } = require('#addon-list') as { addons(): Iterable<string | { href: string }> };
  return [...addons()].map((place) => normalize(typeof place === 'string' ? place : pathFrom(place.href)));
}

function pathFrom(location: string): string {
  const { fileURLToPath } = require('node:url') as typeof import('node:url');
  return location.startsWith('file:') ? fileURLToPath(location) : location;
}

/** The folder of the file that holds this code. `import.meta` would be a syntax error in CommonJS. */
function folderFromStack(): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, [site]) => site.getFileName();
    return dirname(pathFrom(new Error().stack as string));
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
