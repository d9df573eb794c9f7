// `switch`, and local functions that change their caller's variables, beside the same text in unchecked C.
// runner/options.js has the arguments.
const { join } = require('node:path');
const { cPeers } = require('../runner/c-peers');
const { bytes, casesOf, linear, random } = require('../runner/inputs');
const { runSuite } = require('../runner/suite');

const sized = (make) => ({ inputs: linear(make, 16_384) });

const cases = casesOf(__dirname, {
  dense: {
    interpret: sized((n) => [random(Uint8Array, n, 0, 12)]),
    weigh: sized((n) => [random(Uint8Array, n, 0, 12)]),
    countTokens: sized((n) => [random(Uint8Array, n, 32, 127)]),
  },
  local: {
    packBits: sized((n) => [bytes(n), bytes(n)]),
  },
});

runSuite({ name: 'switches', title: 'Switches', cases, c: cPeers(join(__dirname, 'peers.c')) });
