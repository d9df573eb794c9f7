// Whole jobs that services run, beside the same text in unchecked C and in JavaScript, and beside a package or a
// built-in. runner/options.js has the arguments. For example: `hashes c package`.
const { join } = require('node:path');
const { cPeers } = require('../runner/c-peers');
const { runSuite } = require('../runner/suite');
const { cases } = require('./cases');
const javascript = require('./peers/jobs');
const packages = require('./peers/packages');

runSuite({
  name: 'jobs',
  title: 'Jobs',
  cases,
  c: cPeers(join(__dirname, 'peers/jobs.c')),
  peers: {
    js: { heading: 'JavaScript', jit: true, contenders: ({ kernel }) => [{ run: javascript[kernel.name] }] },
    package: {
      heading: 'Package or built-in',
      jit: true,
      contenders: ({ kernel, values }) => [packages[kernel.name]?.(...values)].filter(Boolean),
    },
  },
});
