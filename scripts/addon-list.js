// Writes the module `#addon-list`, which names the package's addons in the forms that make a bundler or a tracer
// take them along. A name must be a literal, and its file must exist, so the list is written after each build.
const { existsSync, readdirSync, rmSync, writeFileSync } = require('node:fs');
const { join, relative, sep } = require('node:path');
const { root } = require('./run');

const dist = join(root, 'dist');

/**
 * The tools miss a name that is an argument or an element of an array, so each is yielded. A bundler that does
 * not mend the names may leave `require`, `__dirname` or `import.meta.url` unusable.
 */
const generatorOf = (lines) => `function* () {
  try {
${lines.map((line) => `    ${line};\n`).join('')}  } catch {}
}`;

/** For @vercel/nft, ncc and the tracer of Next.js, which follows only `path.join`. */
function commonJsText(paths) {
  const lines = paths.map((path) => `yield path.join(__dirname, '${path}')`);
  return `exports.addons = ${generatorOf(["const path = require('path')", ...lines])};\n`;
}

/** For webpack and Turbopack. */
function moduleText(paths) {
  const lines = paths.map((path) => `yield new URL('${path}', import.meta.url)`);
  return `export const addons = ${generatorOf(lines)};\n`;
}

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
