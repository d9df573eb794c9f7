// The package's install script: builds the addon from source unless the prebuilt one loads here.
// fluxbuf works without an addon, so a build that fails fails the install only if it was asked for.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { buildAddon, built, NOT_BUILT, PLATFORM, prebuiltFor } = require('./addon');
const { prebuiltAddons, writeAddonList } = require('./addon-list');
const { root } = require('./run');

/** In a child process, because a binary for another C library may crash rather than fail. */
function prebuiltLoads() {
  const load = 'process.dlopen({ exports: {} }, process.argv[1])';
  return spawnSync(process.execPath, ['-e', load, prebuiltFor(PLATFORM)], { stdio: 'ignore' }).status === 0;
}

// In a checkout, the `prepare` script builds everything next.
const isCheckout = existsSync(join(root, 'lib'));
const wantsSource = ['true', 'fluxbuf'].includes(process.env.npm_config_build_from_source);
const declinesAddon = process.env.FLUXBUF_NO_ADDON === '1';

if (!isCheckout && (wantsSource || !(declinesAddon || prebuiltLoads()))) {
  if (buildAddon() !== 'built') {
    console.error(NOT_BUILT);
    if (wantsSource) process.exitCode = 1;
  }
  writeAddonList([built, ...prebuiltAddons()]);
}
