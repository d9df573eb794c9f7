// Runs before `npm pack`, and for an install from git: builds everything and makes the addon the prebuilt one.
const { copyFileSync, mkdirSync, rmSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { built, prebuilt } = require('./addon');
const { writeAddonList } = require('./addon-list');
const { root } = require('./run');

require('./build');

rmSync(join(root, 'prebuilds'), { recursive: true, force: true });
mkdirSync(dirname(prebuilt), { recursive: true });
copyFileSync(built, prebuilt);
writeAddonList([prebuilt]);
