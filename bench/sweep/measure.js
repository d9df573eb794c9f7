// `node measure.js CASE SIZE...` times one case, and prints for each size the speed-up over each peer, as JSON.
const assert = require('node:assert');
const { median, speedUp } = require('../harness');
const { asyncSampler, compile, sampler } = require('../sampler');
const { CASES } = require('./cases');

const TURNS = 15;

const scope = {
  ...require('fluxbuf'),
  dropIns: require('fluxbuf/buffer'),
  promises: require('fluxbuf/promises'),
  nextTurn: require('node:timers/promises').setImmediate,
  loops: require('./loops'),
};

async function outcome(call, inputs) {
  const sink = { value: null };
  await compile(call, [inputs], scope, sink)(1);
  return { result: sink.value, arrays: Object.values(inputs).filter(ArrayBuffer.isView) };
}

async function verify(make, ours, peer) {
  const [actual, expected] = [await outcome(ours, make()), await outcome(peer, make())];
  assert.deepStrictEqual(actual.arrays, expected.arrays);
  if (['number', 'boolean'].includes(typeof actual.result))
    assert.strictEqual(actual.result, expected.result);
}

async function race(calls, inputs) {
  const samplers = [];
  for (const call of calls) {
    const isAsync = call.startsWith('await ');
    samplers.push(
      isAsync ? await asyncSampler(call, inputs, scope) : sampler(call, inputs, undefined, scope),
    );
  }
  const times = calls.map(() => []);
  for (let turn = 0; turn < TURNS * calls.length; turn++) {
    const side = turn % calls.length;
    times[side].push(await samplers[side]());
  }
  const [ours, ...peers] = times;
  return { time: median(ours), ratios: peers.map((peer) => speedUp(ours, peer).ratio) };
}

async function main([index, ...sizes]) {
  const [, make, ours, ...peers] = CASES[index];
  const calls = [ours, ...peers.map((peer) => peer.replace(/^~/, ''))];
  const results = [];
  for (const size of sizes) {
    if (make(size) === undefined) {
      results.push(null);
      continue;
    }
    for (const peer of peers) if (!peer.startsWith('~')) await verify(() => make(size), ours, peer);
    // The first race of a process also pays for the heap to grow, and is discarded.
    if (results.every((result) => result === null)) await race(calls, [make(size), make(size)]);
    results.push(await race(calls, [make(size), make(size)]));
  }
  console.log(JSON.stringify(results));
}

main(process.argv.slice(2).map(Number));
