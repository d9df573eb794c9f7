// Times one call, such as `a.copy(b, 1)`, as Node's own and as the method that `install()` puts in its place.
const { install } = require('fluxbuf/buffer');
const { speedUp, median } = require('../harness');
const { sampler } = require('../sampler');

const PREFIX = 'flux_';

// The installed methods stay on Buffer under other names, so that both sides are called the same way in one run.
{
  const owners = [Buffer, Buffer.prototype];
  const before = owners.map((owner) => Object.getOwnPropertyDescriptors(owner));
  const undo = install();
  owners.forEach((owner, i) => {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (value !== before[i][name].value) owner[PREFIX + name] = value;
    }
  });
  undo();
}

/** The median times of two calls, and the median ratio of neighbouring samples, which share the machine's mood. */
function round(calls, inputs, turns, sampleMs) {
  const samplers = calls.map((call) => sampler(call, inputs, sampleMs));
  const [node, ours] = [[], []];
  for (let turn = 0; turn < turns; turn++) {
    for (const side of turn % 2 ? [0, 1] : [1, 0]) [node, ours][side].push(samplers[side]());
  }
  return { node: median(node), ours: median(ours), ratio: speedUp(ours, node).ratio };
}

/**
 * `inputs` are objects whose keys are the variables of `call`. Gives the speed-up, half its range over the rounds,
 * and both median times. Each round compiles anew, since where the code lands is worth a few percent.
 */
function contest(call, inputs, { rounds = 5, turns = 24, sampleMs } = {}) {
  const calls = [call, call.replace(/\b(a|Buffer)\.(\w+)\(/, `$1.${PREFIX}$2(`)];
  const results = Array.from({ length: rounds }, () => round(calls, inputs, turns, sampleMs));
  const [node, ours, ratios] = ['node', 'ours', 'ratio'].map((key) => results.map((result) => result[key]));
  const spread = (Math.max(...ratios) - Math.min(...ratios)) / 2;
  return { ratio: median(ratios), spread, node: median(node), ours: median(ours) };
}

module.exports = { contest };
