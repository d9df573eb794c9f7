// Builds the addon with node-gyp, in a checkout or in an installed package.
const { spawnSync } = require('node:child_process');
const { existsSync, rmSync, utimesSync } = require('node:fs');
const { dirname, isAbsolute, join } = require('node:path');
const { isInstalled, root, runWith } = require('./run');

const built = join(root, 'build/Release/fluxbuf.node');
const PLATFORM = `${process.platform}-${process.arch}`;
const prebuiltFor = (platform) => join(root, `prebuilds/${platform}/fluxbuf.node`);

/** Most installations of Node hold its headers, which saves node-gyp a download. */
function headerOptions() {
  const prefix = dirname(dirname(process.execPath));
  const usable = process.platform !== 'win32' && existsSync(join(prefix, 'include/node/common.gypi'));
  return usable && !process.env.npm_config_nodedir ? [`--nodedir=${prefix}`] : [];
}

/** Some distributions keep libstdc++.a in a package of its own. The build must work without it. */
function runtimeOptions() {
  if (process.platform !== 'linux') return [];
  const [compiler, ...words] = (process.env.CXX || 'g++').split(' ');
  const { stdout } = spawnSync(compiler, [...words, '-print-file-name=libstdc++.a'], { encoding: 'utf8' });
  return isAbsolute(stdout ?? '') ? ['--', '-Dstatic_runtime=1'] : [];
}

/**
 * A checkout has node-gyp among its tools. An installed package takes its package manager's, which suits the Node
 * that runs it, as no one version that we could depend on would.
 */
function gypCommand() {
  const own = join(root, 'node_modules/node-gyp/bin/node-gyp.js');
  const script = [own, process.env.npm_config_node_gyp].find(
    (path) => path?.endsWith('.js') && existsSync(path),
  );
  return script === undefined ? ['node-gyp'] : [process.execPath, script];
}

/** Runs node-gyp, and says whether it succeeded. */
function gyp(args, variables = {}) {
  return runWith(variables, ...gypCommand(), '--loglevel=error', ...headerOptions(), ...args);
}

/** On Windows only node-gyp knows where to look. */
function mayHaveCompiler() {
  // Without Apple's tools, c++, make and python3 are stubs that open a dialog.
  if (process.platform === 'darwin') return spawnSync('xcode-select', ['--print-path']).status === 0;
  if (process.platform === 'win32') return true;
  const compilers = process.env.CXX ? [process.env.CXX.split(' ')[0]] : ['g++', 'c++'];
  return compilers.some(isInstalled) && [process.env.MAKE || 'make', 'gmake'].some(isInstalled);
}

/** Gives 'built', 'no tools' or, where the compiler refused, 'failed'. */
function buildAddon() {
  rmSync(built, { force: true });
  if (!mayHaveCompiler() || !gyp(['configure', ...runtimeOptions()])) return 'no tools';
  if (!gyp(['build', '--jobs=max'])) return 'failed';
  // Where nothing had to be linked again, make gives the file its old date, and it would look stale for ever.
  utimesSync(built, new Date(), new Date());
  return 'built';
}

const NOT_BUILT =
  `fluxbuf could not build its addon for ${PLATFORM}, and will run without it, more slowly. ` +
  'Install a C++20 compiler, make and Python to build one.';

module.exports = { NOT_BUILT, PLATFORM, buildAddon, built, gyp, prebuiltFor };
