// Checked FluxSharp kernels beside unchecked C, our own unchecked build, JavaScript and AssemblyScript.
// runner/options.js has the arguments. For example: `saxpy small c`.
const { runSuite } = require('../runner/suite');
const { cases } = require('./cases');
const assemblyscript = require('./peers/assemblyscript');
const c = require('./peers/c');
const javascript = require('./peers/kernels');

runSuite({
  name: 'kernels',
  title: 'Kernels',
  cases,
  c,
  sizes: ['small', 'large'],
  peers: {
    js: { heading: 'JavaScript', jit: true, contenders: ({ kernel }) => [{ run: javascript[kernel.name] }] },
    as: {
      heading: 'AssemblyScript',
      contenders: ({ kernel, values }) => [assemblyscript.instantiate(kernel.name, values)],
    },
  },
});
