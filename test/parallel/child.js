// node child.js OBJECT TWIN SCENARIO: runs parallel loops on real threads, beside their serial twins.
const assert = require('node:assert');
const { readdirSync, readFileSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { setTimeout: sleep } = require('node:timers/promises');
const { isMainThread, parentPort, Worker } = require('node:worker_threads');
const { configure, load } = require('fluxbuf');

const [object, twin, ...wanted] = process.argv.slice(2);
const [parallel, serial] = [object, twin].map((path) => load(path, { memoryLimit: 1 << 20 }).exports);
const [THROWS, OVERFLOWS, SPINS, EXHAUSTS] = [1, 2, 3, 4];
const ROUNDS = 20_000;

const statusOf = (thread) => readFileSync(`/proc/self/task/${thread}/status`, 'utf8');
const helpers = () => readdirSync('/proc/self/task').filter((it) => statusOf(it).includes('fluxbuf-helper'));
const shared = (Type, length) => new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
const planOf = (length, steps) => Object.assign(shared(Int32Array, length), steps);
const inWorker = (scenario) => new Worker(__filename, { argv: [object, twin, scenario] });

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    return { ...error, message: error.message };
  }
}

function filled(kernels, name, ...args) {
  const target = new BigInt64Array(200);
  kernels[name](target, ...args);
  return target;
}

/** No helper is running once the moment for which it may stay awake has passed. */
async function assertQuiet() {
  for (let tries = 0; helpers().some((thread) => /^State:\s+R/m.test(statusOf(thread))); tries++) {
    assert.ok(tries < 500);
    await sleep(2);
  }
}

const scenarios = {
  results() {
    const indices = Int32Array.from({ length: 500 }, (_, i) => (i * i) % 13);
    const results = (kernels) => {
      const counts = new Int32Array(13).fill(5);
      return [
        filled(kernels, 'fill', 200, ROUNDS),
        filled(kernels, 'nested', 10, ROUNDS),
        [kernels.tally(indices, counts, ROUNDS), counts],
        kernels.extremes(
          indices.map((index) => index + 3),
          ROUNDS,
        ),
        kernels.spell(100, ROUNDS),
        kernels.greet(100, ROUNDS * 5),
        kernels.scratch(300, 100_000),
      ];
    };
    const expected = results(serial);
    for (let round = 0; round < 3; round++) assert.deepStrictEqual(results(parallel), expected);
    assert.strictEqual(outcomeOf(() => parallel.litter(40_000)).code, 'ERR_FLUX_MEMORY_LIMIT');
  },

  floats() {
    const values = Float32Array.from({ length: 3_000_001 }, (_, i) => Math.sin(i));
    const sums = [1, 2, 64].flatMap((threads) => {
      configure({ threads });
      return [parallel.sum(values), parallel.sum(values)];
    });
    assert.strictEqual(new Set(sums).size, 1);
    assert.ok(Math.abs(sums[0] - values.reduce((a, b) => a + b)) < 0.01);
  },

  traps() {
    for (let first = 0; first < 60; first += 7) {
      const plan = planOf(60, { [first]: [THROWS, OVERFLOWS, EXHAUSTS][first % 3], [first + 1]: THROWS });
      const [found, expected] = [parallel, serial].map((kernels) => {
        const target = new BigInt64Array(60);
        return [outcomeOf(() => kernels.follow(plan, target, ROUNDS * 5)), target.slice(0, first + 1)];
      });
      assert.ok(expected[0].code);
      assert.deepStrictEqual(found, expected);

      // Iterations before the trap are counted, whichever thread ran them. Later ones count elsewhere.
      const indices = Int32Array.from({ length: 60 }, (_, i) =>
        i < first ? 0 : i % 2 && i > first ? 1 : 2 + i,
      );
      const [counted, serially] = [parallel, serial].map((kernels) => {
        const counts = new Int32Array(2);
        return [outcomeOf(() => kernels.tally(indices, counts, ROUNDS * 5)), counts[0]];
      });
      assert.deepStrictEqual(counted, serially);
      assert.strictEqual(counted[1], first);
    }
  },

  async 'endless after a trap'() {
    for (let first = 0; first < 4; first++) {
      const plan = planOf(8, { [first]: THROWS }).fill(SPINS, first + 1);
      const { message } = outcomeOf(() => parallel.follow(plan, new BigInt64Array(8), ROUNDS * 100));
      assert.match(message, new RegExp(`iteration ${first}`));
    }
    await assertQuiet();
  },

  async 'at once'() {
    const expected = filled(serial, 'fill', 200, ROUNDS);
    const targets = Array.from({ length: 6 }, () => shared(BigInt64Array, 200));
    const calls = targets.map((target) => parallel.fill.async(target, 200, ROUNDS));
    assert.deepStrictEqual(filled(parallel, 'fill', 200, ROUNDS), expected);
    await Promise.all(calls);
    for (const target of targets) assert.deepStrictEqual(target.slice(), expected);
  },

  async abort() {
    // With one endless iteration, the caller is in it or waits for it.
    for (const steps of [{ 0: SPINS, 1: SPINS, 2: SPINS }, { 1: SPINS }, { 2: SPINS }]) {
      const options = { signal: AbortSignal.timeout(40) };
      const call = parallel.follow.async(planOf(4, steps), shared(BigInt64Array, 4), ROUNDS * 50, options);
      await assert.rejects(call, { name: /Abort|Timeout/ });
      await assertQuiet();
    }
  },

  async workers() {
    assert.deepStrictEqual(
      await Promise.all([0, 1].map(() => new Promise((done) => inWorker('traps').on('exit', done)))),
      [0, 0],
    );
    for (const scenario of ['spin all', 'spin one']) {
      const worker = inWorker(scenario);
      await new Promise((done) => worker.on('message', done));
      await sleep(40);
      await worker.terminate();
      await assertQuiet();
    }
  },

  'spin all': () => spin(planOf(4, {}).fill(SPINS)),
  'spin one': () => spin(planOf(4, { 1: SPINS })),

  // For no-threads.c.
  'refuse threads'() {
    process.env.REFUSE_THREADS = '1';
  },

  'thread count'() {
    filled(parallel, 'fill', 200, 10);
    assert.strictEqual(helpers().length, 0);
    filled(parallel, 'fill', 200, ROUNDS * 10);
    console.log(helpers().length === 0 ? 'alone' : 'helped');
    assert.ok(helpers().length < availableParallelism());
  },
};

function spin(plan) {
  parentPort.postMessage('running');
  parallel.follow(plan, new BigInt64Array(4), ROUNDS * 50);
}

async function main() {
  // A timeout's own timer does not keep the process alive.
  const alive = setInterval(() => {}, 1000);
  for (const name of wanted) await scenarios[name]();
  clearInterval(alive);
  if (isMainThread) console.log('done');
}

main();
