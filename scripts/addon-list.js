// Writes the module `#addon-list`, which names the package's addons in the forms that make a bundler or a tracer
// take them along. A name must be a literal, and its file must exist, so the list is written after each build.
const { existsSync, readdirSync, rmSync, writeFileSync } = require('node:fs');
const { join, relative, sep } = require('node:path');
const { root } = require('./run');

const dist = join(root, 'dist');

/** For @vercel/nft and ncc. */
const commonJsText = (paths) =>
  `exports.addonList = typeof __dirname === 'string' ? [${paths.map((path) => `__dirname + '/${path}'`)}] : [];\n`;

/** For webpack and Turbopack. esbuild takes it too, and empties `import.meta` when it writes CommonJS. */
const moduleText = (paths) => `export const addonList = [];
try {
  addonList.push(${paths.map((path) => `new URL('${path}', import.meta.url)`)});
} catch {}
`;

function replace(path, text) {
  // pnpm links the file to its store, where a write in place would reach other projects.
  rmSync(path, { force: true });
  writeFileSync(path, text);
}

/** Lists those of `addons` that exist, in order of preference. */
function writeAddonList(addons) {
  const paths = addons.filter(existsSync).map((addon) => relative(dist, addon).replaceAll(sep, '/'));
  replace(join(dist, 'addon-list.js'), commonJsText(paths));
  replace(join(dist, 'addon-list.mjs'), moduleText(paths));
}

/** For every platform, since an application may be bundled on one and run on another. */
function prebuiltAddons() {
  const folder = join(root, 'prebuilds');
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name, 'fluxbuf.node')) : [];
}

module.exports = { prebuiltAddons, writeAddonList };
