// The library beside the same loops spelt out in FluxSharp, and `Array.Sort` beside TypedArray's `sort`.
// runner/options.js has the arguments. For example: `bits words --quick`.
const { checkout } = require('../runner/checkout');
const { runSuite } = require('../runner/suite');
const { cases } = require('./cases');

const ours = checkout('library');

function spelt({ kernel, compiler, values }) {
  if (kernel.byHand === undefined) return [];
  const translation = ours.translate({ name: kernel.name, source: kernel.byHand });
  return [ours.contender(kernel, ours.objectOf(kernel, translation, compiler), values)];
}

runSuite({
  name: 'library',
  title: 'Library',
  cases,
  peers: {
    spelt: { heading: 'Spelt out', compiled: true, contenders: spelt },
    builtIn: {
      heading: 'TypedArray',
      contenders: ({ kernel }) => (kernel.builtIn ? [{ run: kernel.builtIn }] : []),
    },
  },
});
