// Brings a checkout up to date: dependencies, the addon and dist/. Steps that are current are skipped.
const { createHash } = require('node:crypto');
const {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} = require('node:fs');
const { join } = require('node:path');
const { buildAddon, built, NOT_BUILT } = require('./addon');
const { writeAddonList } = require('./addon-list');
const { bundle } = require('./bundle');
const { root, run } = require('./run');
const { bin, dependencies, devDependencies } = require('../package.json');

function modified(path) {
  const stats = statSync(path);
  const children = stats.isDirectory() ? readdirSync(path).map((name) => modified(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...children);
}

function isStale(product, ...sources) {
  return !existsSync(product) || sources.some((source) => modified(join(root, source)) > modified(product));
}

function must(succeeded) {
  if (!succeeded) process.exit(1);
}

/** The module that lib/compiler/runtime-headers.d.ts declares. */
function writeRuntimeHeaders() {
  const names = readdirSync(join(root, 'runtime')).filter((name) => name.endsWith('.h'));
  const texts = Object.fromEntries(
    names.map((name) => [name, readFileSync(join(root, 'runtime', name), 'utf8')]),
  );
  const code = `exports.RUNTIME_HEADERS = ${JSON.stringify(texts)};\n`;
  writeFileSync(join(root, 'dist/compiler/runtime-headers.js'), code);
}

/** The module that lib/compiler/build-digest.d.ts declares. */
function writeBuildDigest() {
  const dist = join(root, 'dist');
  const names = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js'));
  const hash = createHash('sha256');
  for (const name of names.sort()) hash.update(`${name}\0`).update(readFileSync(join(dist, name)));
  writeFileSync(join(dist, 'compiler/build-digest.js'), `exports.BUILD_DIGEST = '${hash.digest('hex')}';\n`);
}

const packages = Object.keys({ ...dependencies, ...devDependencies });
if (!packages.every((name) => existsSync(join(root, 'node_modules', name)))) {
  must(run('npm', 'ci', '--ignore-scripts', '--include=dev', '--no-dry-run'));
}

if (isStale(built, 'native', 'runtime/flux_abi.h', 'binding.gyp')) {
  const outcome = buildAddon();
  must(outcome !== 'failed');
  if (outcome === 'no tools') console.error(NOT_BUILT);
}

// Written last, so that a build that failed half-way is never taken for current.
const stamp = join(root, 'dist/.built');
if (isStale(stamp, 'lib', 'runtime', 'tsconfig.json', 'scripts')) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  const tsc = (...flags) => must(run(process.execPath, 'node_modules/typescript/bin/tsc', ...flags));
  // Editors show the comments of the declarations. Those of the code would only be read at every start.
  tsc('--emitDeclarationOnly');
  tsc('--declaration', 'false', '--removeComments', '--noCheck');
  writeRuntimeHeaders();
  writeBuildDigest();
  bundle(join(root, 'dist'));
  chmodSync(join(root, bin.fluxc), 0o755);
  writeFileSync(stamp, '');
}

// Every time, since packing leaves the list naming a copy that is not kept current.
writeAddonList([built]);
