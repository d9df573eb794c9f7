// Ends a worker or the process in the middle of a call. The last argument names the scenario.
const { once } = require('node:events');
const { setImmediate, setTimeout } = require('node:timers/promises');
const { Worker, isMainThread, workerData } = require('node:worker_threads');
const { load } = require('fluxbuf');

const [path, scenario] = process.argv.slice(2);
const { exports: kernels, target } = load(path);

/** WebAssembly works on a copy of the flags, so there the call is given some time instead. */
async function untilSet(flags) {
  if (target === 'wasm') await setTimeout(500);
  else while (Atomics.load(flags, 0) === 0) await setImmediate();
}

async function whenRunning(start) {
  const flags = new Int32Array(new SharedArrayBuffer(8));
  const started = start(flags);
  await untilSet(flags);
  return [started];
}

const newWorker = (name, how, flags) =>
  new Worker(__filename, { argv: [path], workerData: { name, how, flags } });
const busyWorker = async (name, how) => (await whenRunning((flags) => newWorker(name, how, flags)))[0];

const scenarios = {
  async 'terminate workers'() {
    for (const how of ['sync', 'retrying', 'async']) {
      const workers = await Promise.all(['spin', 'churn', 'shift'].map((name) => busyWorker(name, how)));
      await Promise.all(workers.map((worker) => worker.terminate()));
    }
  },
  async 'exit a worker'() {
    await once(newWorker('spin', 'exiting', new Int32Array(new SharedArrayBuffer(8))), 'exit');
  },
  async 'exit the process'() {
    await Promise.all([
      busyWorker('spin', 'sync'),
      busyWorker('churn', 'async'),
      whenRunning(kernels.churn.async),
    ]);
    for (let i = 0; i < 1000; i++) kernels.deep.async(10_000);
    process.nextTick(process.exit);
  },
  async 'run out of work'() {
    await kernels.deep.async(10_000);
  },
};

async function work({ name, how, flags }) {
  const args = name === 'shift' ? [flags, new Uint8Array(1 << 22)] : [flags];
  if (how === 'sync') kernels[name](...args);
  while (how === 'retrying') {
    try {
      kernels[name](...args);
    } catch {
      // Nothing that a worker does may keep it alive.
    }
  }
  for (let i = 0; i < 8; i++) kernels[name].async(...args);
  if (how !== 'exiting') return;
  await untilSet(flags);
  process.exit();
}

if (isMainThread) scenarios[scenario]().then(() => console.log(kernels.deep(42)));
else work(workerData);
