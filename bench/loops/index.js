// Everyday loops, several of each kind that is hard on a compiler that checks, beside the same text in unchecked C.
// runner/options.js has the arguments. For example: `casts --quick`.
const { join } = require('node:path');
const { cPeers } = require('../runner/c-peers');
const { runSuite } = require('../runner/suite');
const { cases } = require('./cases');

runSuite({ name: 'loops', title: 'Loops', cases, c: cPeers(join(__dirname, 'peers.c')) });
