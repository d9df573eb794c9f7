const { join } = require('node:path');
const { cPeers } = require('../../runner/c-peers');
const { defaultCompiler } = require('../../runner/compilers');

module.exports = { ...cPeers(join(__dirname, 'kernels.c')), compiler: defaultCompiler };
