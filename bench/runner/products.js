// The peers' compiled code is kept in build/, under a hash of all that it depends on.
const { createHash } = require('node:crypto');
const { existsSync, mkdirSync, renameSync } = require('node:fs');
const { join } = require('node:path');

const folder = join(__dirname, '../../build/bench');

/** The path of the product of `inputs`, which `make(path)` writes unless an earlier run has. */
function product(extension, inputs, make) {
  const path = join(folder, createHash('sha1').update(JSON.stringify(inputs)).digest('hex') + extension);
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    const partial = `${path}.${process.pid}${extension}`;
    make(partial);
    renameSync(partial, path);
  }
  return path;
}

module.exports = { folder, product };
