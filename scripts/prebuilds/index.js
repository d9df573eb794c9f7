// The prebuilt addons of the tarball.
const { copyFileSync, existsSync, mkdirSync, rmSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { built, prebuiltFor, PLATFORM } = require('../addon');
const { oldGlibcCompiler } = require('../machines');
const { isInstalled, root } = require('../run');
const { buildForLinux, glibcNeededBy } = require('./linux');
const { buildForWindows, MINGW } = require('./windows');

const ifInstalled = (program) => (process.platform === 'linux' && isInstalled(program) ? program : undefined);

/** Each compiler keeps its own objects. */
const folderFor = (compiler) => join('build/prebuilds', basename(compiler));

const linux = (arch, otherCompiler) => ({
  compiler: () => oldGlibcCompiler(arch) ?? otherCompiler?.(),
  build: (compiler) => buildForLinux(join(root, folderFor(compiler)), arch, compiler),
  remedy: 'run `node scripts/machines.js` on Linux, with micromamba installed',
});

/** lib/addon-warning.ts lists the same platforms. */
const PREBUILDS = {
  'linux-x64': linux('x64'),
  'linux-arm64': linux('arm64', () => ifInstalled('aarch64-linux-gnu-g++')),
  'win32-x64': {
    compiler: () => ifInstalled(MINGW),
    build: (compiler) => buildForWindows(folderFor(compiler)),
    remedy: "install Debian's g++-mingw-w64-x86-64-posix",
  },
};

function add(platform, addon) {
  mkdirSync(dirname(prebuiltFor(platform)), { recursive: true });
  copyFileSync(addon, prebuiltFor(platform));
}

/** Leaves in prebuilds/ only the addon that was built for this machine, if there is one. */
function keepOwnAddon() {
  rmSync(join(root, 'prebuilds'), { recursive: true, force: true });
  if (existsSync(built)) add(PLATFORM, built);
}

/** Adds each addon whose toolchain is present, and says what the package holds. False if a build failed. */
function addPrebuilds() {
  for (const [platform, { compiler, build }] of Object.entries(PREBUILDS)) {
    if (compiler() === undefined) continue;
    const addon = build(compiler());
    if (addon === undefined) return false;
    add(platform, addon);
  }
  for (const [platform, { remedy }] of Object.entries(PREBUILDS)) {
    const addon = prebuiltFor(platform);
    if (!existsSync(addon)) console.error(`Prebuild ${platform}: missing. To include it, ${remedy}.`);
    else if (!platform.startsWith('linux')) console.error(`Prebuild ${platform}: included.`);
    else console.error(`Prebuild ${platform}: included, for glibc ${glibcNeededBy(addon)} and later.`);
  }
  return true;
}

module.exports = { PREBUILDS, addPrebuilds, keepOwnAddon };
