// `node test/loader/golden/make.js` writes the golden object of the current format version, from vN.fsh and for
// every target. It never replaces one: an old object is only worth something as it was.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { compileFile } = require('fluxbuf');
const { FORMAT_VERSION } = require('../../../dist/object/manifest');

const name = `v${FORMAT_VERSION}`;
const { object } = compileFile(join(__dirname, `${name}.fsh`), {
  filename: `${name}.fsh`,
  targets: ['x86-64', 'arm64', 'wasm'],
});
writeFileSync(join(__dirname, `${name}.o`), object, { flag: 'wx' });
