// Spends its time in kernels, and prints its process id.
const { setTimeout } = require('node:timers/promises');
const { Worker, isMainThread, parentPort } = require('node:worker_threads');
const { load } = require('fluxbuf');

const [path, where] = process.argv.slice(2);

function work() {
  load(path).dispose();
  const { stir } = load(path).exports;
  const values = new Float64Array(512).fill(1);
  const start = process.cpuUsage();
  while (process.cpuUsage(start).user < 300_000) stir(values, 2000);
  console.log(process.pid);
}

// The worker starts below large blocks, and loads once they are free. So new mappings go above its stack.
function inWorker() {
  const blocks = [256, ...Array(200).fill(3)].map((size) => new ArrayBuffer(size << 20));
  const worker = new Worker(__filename, { argv: [path] });
  worker.once('online', async () => {
    blocks.length = 0;
    gc();
    await setTimeout(100);
    worker.postMessage('go');
  });
}

if (!isMainThread) parentPort.once('message', work);
else if (where === 'a worker') inWorker();
else work();
