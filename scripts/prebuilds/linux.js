// Builds the addon for Linux with a given compiler, by node-gyp, in a folder of its own.
const { execFileSync } = require('node:child_process');
const { cpSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { gyp } = require('../addon');
const { isInstalled, root } = require('../run');

/** Returns the addon's path, or undefined if the build failed. */
function buildForLinux(folder, arch, compiler) {
  // With their dates, so that make builds only what has changed.
  for (const name of ['binding.gyp', 'native', 'runtime']) {
    rmSync(join(folder, name), { recursive: true, force: true });
    cpSync(join(root, name), join(folder, name), { recursive: true, preserveTimestamps: true });
  }
  const options = [`--directory=${folder}`, `--arch=${arch}`];
  // The flags of the shell are for its own compiler. The static libstdc++ may bring megabytes of debugging data.
  const env = {
    CXX: isInstalled('ccache') ? `ccache ${compiler}` : compiler,
    LINK: compiler,
    CFLAGS: '',
    CPPFLAGS: '',
    CXXFLAGS: '',
    LDFLAGS: '-Wl,--strip-debug',
  };
  const succeeded =
    gyp(['configure', ...options, '--', '-Dstatic_runtime=1'], env) &&
    gyp(['build', '--jobs=max', ...options], env);
  return succeeded ? join(folder, 'build/Release/fluxbuf.node') : undefined;
}

/** The oldest glibc on which an addon loads, as in '2.28'. */
function glibcNeededBy(addon) {
  const needs = execFileSync('readelf', ['--version-info', '--wide', addon], { encoding: 'utf8' });
  return `2.${Math.max(...[...needs.matchAll(/GLIBC_2\.(\d+)/g)].map((match) => Number(match[1])))}`;
}

module.exports = { buildForLinux, glibcNeededBy };
