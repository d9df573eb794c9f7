// `npm run release`: packs a tarball with every prebuilt addon, runs each on its platform, and only then leaves the
// tarball in the package's root. It publishes nothing.
const { mkdirSync, readdirSync, renameSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { hasMachine, oldGlibcCompiler } = require('./machines');
const { PREBUILDS } = require('./prebuilds');
const { root, run, runWith } = require('./run');

function fail(...lines) {
  console.error(lines.join('\n'));
  process.exit(1);
}

function whatIsLacking() {
  return Object.entries(PREBUILDS).flatMap(([platform, { compiler, remedy }]) => {
    const [system, arch] = platform.split('-');
    const canBuild = (system === 'linux' ? oldGlibcCompiler(arch) : compiler()) !== undefined;
    return [
      ...(canBuild ? [] : [`  ${platform} cannot be built: ${remedy}.`]),
      ...(hasMachine(platform)
        ? []
        : [
            `  ${platform} cannot be run: see docs/releasing.md for the packages, then run \`node scripts/machines.js\`.`,
          ]),
    ];
  });
}

const lacking = whatIsLacking();
if (lacking.length > 0) fail('A release needs every prebuilt addon, and a machine to run each.', ...lacking);

const folder = join(root, 'build/release-candidate');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
if (!run('npm', 'pack', '--loglevel=warn', '--ignore-scripts=false', '--pack-destination', folder))
  fail('Packing failed.');

const [name] = readdirSync(folder);
const tests = [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--config',
  'test/package/installed/vitest.config.mjs',
  'prebuilds',
];
if (!runWith({ FLUXBUF_TEST_TARBALL: join(folder, name) }, process.execPath, ...tests))
  fail('A prebuilt addon failed its tests.');
renameSync(join(folder, name), join(root, name));
console.log(name);
