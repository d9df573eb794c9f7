// The package's install script: builds the addon from source unless the prebuilt one loads here.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { buildAddon, built, prebuilt } = require('./addon');
const { prebuiltAddons, writeAddonList } = require('./addon-list');
const { root } = require('./run');

/** In a child process, because a binary for another C library may crash rather than fail. */
function prebuiltLoads() {
  const load = 'process.dlopen({ exports: {} }, process.argv[1])';
  return spawnSync(process.execPath, ['-e', load, prebuilt], { stdio: 'ignore' }).status === 0;
}

// In a checkout, the `prepare` script builds everything next.
const isCheckout = existsSync(join(root, 'lib'));
const wantsSource = ['true', 'fluxbuf'].includes(process.env.npm_config_build_from_source);

if (!isCheckout && (wantsSource || !prebuiltLoads())) {
  if (!buildAddon()) {
    console.error(
      `fluxbuf could not build its addon for ${process.platform}-${process.arch}. ` +
        'Install a C++20 compiler, make and Python, then install fluxbuf again.',
    );
    process.exitCode = 1;
  }
  writeAddonList([built, ...prebuiltAddons()]);
}
