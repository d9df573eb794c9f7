// Compiles kernels with a built checkout of fluxbuf: this one, or another to compare it with.
const { join, resolve } = require('node:path');
const products = require('./products');

const chosenCache = process.env.FLUXBUF_CACHE_DIR;

/** `shelf` names a cache of its own for each suite, since one cache holds only so many objects. */
function checkout(shelf, root = join(__dirname, '../..')) {
  const from = (path) => require(resolve(root, 'dist', path));
  const fluxbuf = from('index');
  const { toC } = from('compiler');
  const { cachedObject } = from('compiler/cache');
  const { checkSource } = from('compiler/front-end');

  // Together these two are `compile`, through the disk cache. So only a kernel whose C has changed is compiled again.
  const translate = ({ name, source }, options) => toC(checkSource(source, `${name}.fsh`), options);
  function objectOf({ name }, translation, compiler) {
    process.env.FLUXBUF_CC = compiler.command;
    process.env.FLUXBUF_CACHE_DIR =
      chosenCache || join(products.folder, `${shelf}-${compiler.name}`.replace(' ', ''));
    return cachedObject(translation, `${name}.fsh`);
  }

  /** The kernel in `object`, ready for a trial on `values`. */
  function contender(kernel, object, values) {
    return { run: fluxbuf.load(object).exports[kernel.name], args: kernel.shaped?.(values, fluxbuf) };
  }

  return { translate, objectOf, contender };
}

module.exports = { checkout };
