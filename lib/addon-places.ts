// Where the addon may be: in the package, or wherever a bundler has taken this code.

import { dirname, join } from 'node:path';

export const ADDON_FILE = 'fluxbuf.node';

/** In order of preference. Each is worked out only if those before it have failed. */
export function* addonPaths(): Generator<string> {
  // An ES module bundle has no such name.
  const folder = typeof __dirname === 'string' ? __dirname : folderFromStack();
  // Someone built this one on purpose, so it comes before the prebuilt one.
  yield join(folder, '..', 'build', 'Release', ADDON_FILE);
  yield join(folder, '..', 'prebuilds', `${process.platform}-${process.arch}`, ADDON_FILE);
  // scripts/addon-list.js writes it. A bundler that has copied the addons has also mended their names here.
  const { addonList } = require('#addon-list') as { addonList: readonly (string | { href: string })[] };
  for (const place of addonList) yield typeof place === 'string' ? place : pathFrom(place.href);
  yield join(folder, ADDON_FILE);
  yield join(folder, '..', 'build', 'Debug', ADDON_FILE);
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
