// Stops endless kernels in every way, wherever it is run. The last argument names the scenario.
const { equal, rejects } = require('node:assert');
const { once } = require('node:events');
const { setTimeout } = require('node:timers/promises');
const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');
const { load } = require('fluxbuf');

const [path, scenario] = workerData?.argv ?? process.argv.slice(2);
const newFlags = () => new Int32Array(new SharedArrayBuffer(8));

async function until(condition) {
  while (!condition()) await setTimeout(5);
}

async function abort(kernel) {
  const [flags, controller] = [newFlags(), new AbortController()];
  const endless = kernel.async(flags, { signal: controller.signal });
  await until(() => Atomics.load(flags, 0) !== 0);
  controller.abort();
  await rejects(endless, { name: 'AbortError' });
}

// Deno reports a worker's exit whether or not its thread has ended, so the proof is a process at rest.
async function untilIdle() {
  for (let busy = true; busy; ) {
    const before = process.cpuUsage();
    await setTimeout(200);
    busy = process.cpuUsage(before).user > 3000;
  }
}

const scenarios = {
  async abort() {
    const { spin, churn, deep } = load(path).exports;
    for (const kernel of [spin, churn, spin]) await abort(kernel);
    equal(await deep.async(42), 42);
  },
  async terminate() {
    for (const how of ['sync', 'async']) {
      const flags = newFlags();
      const worker = new Worker(__filename, { workerData: { argv: [path], how, flags } });
      await until(() => Atomics.load(flags, 0) !== 0);
      await worker.terminate();
    }
    await untilIdle();
  },
  async 'share SIGURG'() {
    const { spin } = load(path).exports;
    let heard = 0;
    const listener = () => heard++;
    await abort(spin);
    process.on('SIGURG', listener);
    await abort(spin);
    process.kill(process.pid, 'SIGURG');
    await until(() => heard > 0);
    process.off('SIGURG', listener);
    await abort(spin);
    equal(heard, 1);
  },
  async resume() {
    const worker = new Worker(__filename, { workerData: { argv: [path], how: 'long' } });
    const [[steps, bits]] = await once(worker, 'message');
    equal(bits, longCall(steps));
  },
};

/** Keeps integer and vector registers, the flags and the C library busy. */
function longCall(steps) {
  const values = Float64Array.from({ length: 512 }, (_, i) => i);
  return `${load(path).exports.stir(values, steps)} ${values}`;
}

function work({ how, flags }) {
  const { spin } = load(path).exports;
  if (how === 'sync') spin(flags);
  if (how === 'async') spin.async(flags);
  // Until one call has lasted for many of the watchdog's ticks.
  for (let steps = 1000; how === 'long'; steps *= 2) {
    const start = performance.now();
    const bits = longCall(steps);
    if (performance.now() - start > 300) return parentPort.postMessage([steps, bits]);
  }
}

if (isMainThread) scenarios[scenario]().then(() => console.log('done'));
else work(workerData);
