// Nests in the textbook's order, beside the same text in unchecked C, and C in the best order written by hand.
// runner/options.js has the arguments. For example: `products --quick`.
const { join } = require('node:path');
const { cPeers } = require('../runner/c-peers');
const { casesOf, doubles, floats, integers, random } = require('../runner/inputs');
const { runSuite } = require('../runner/suite');

const squares = (make, n) => ({ inputs: () => [make(n * n), make(n * n), make(n * n), n] });
const [WIDTH, HEIGHT] = [1000, 500];
const grid = (make) => ({ inputs: () => [...make(WIDTH * HEIGHT), WIDTH, HEIGHT] });

const cases = casesOf(__dirname, {
  products: {
    product: squares(doubles, 500),
    productInPlace: squares(floats, 500),
    // The first rows of a large product, all of which would take the textbook's C several seconds.
    productRows: { inputs: () => [doubles(16 * 1024), doubles(1024 * 1024), doubles(16 * 1024), 16, 1024] },
  },
  columns: {
    columnSums: grid((area) => [doubles(area), doubles(WIDTH)]),
    columnMaxima: grid((area) => [random(Uint8Array, area, 0, 256), new Uint8Array(WIDTH)]),
    columnPrefixes: grid((area) => [integers(area), integers(area)]),
  },
  transposes: {
    transposeByRows: grid((area) => [floats(area), floats(area)]),
    transposeByColumns: { inputs: () => [floats(1024 * 1024), floats(1024 * 1024), 1024, 1024] },
  },
  windows: { convolve: { inputs: () => [floats(16_384 + 63), floats(64), floats(16_384)] } },
});

runSuite({ name: 'nests', title: 'Nests', cases, c: cPeers(join(__dirname, 'peers.c')) });
