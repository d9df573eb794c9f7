// Runs for `npm install` in a checkout, for an install from git, and before `npm pack`. It builds everything, and
// makes the addon the prebuilt one. A tarball also gets those of the other platforms.
const { prebuiltAddons, writeAddonList } = require('./addon-list');
const { addPrebuilds, keepOwnAddon } = require('./prebuilds');

require('./build');

keepOwnAddon();
if (['pack', 'publish'].includes(process.env.npm_command) && !addPrebuilds()) process.exit(1);
writeAddonList(prebuiltAddons());
