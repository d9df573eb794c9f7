// Ends workers while they load the addon and make hosts. From that moment on, most of Node-API fails for them.
const { once } = require('node:events');
const { join } = require('node:path');
const { Worker, isMainThread, parentPort, threadId } = require('node:worker_threads');

function loadForEver() {
  for (let round = 0; ; round++) {
    const module = { exports: {} };
    process.dlopen(module, join(__dirname, '../../../build/Release/fluxbuf.node'));
    const host = module.exports.createKernelHost(threadId);
    host.startPool(1);
    if (round === 20) parentPort.postMessage('busy');
  }
}

async function main() {
  const rounds = Math.ceil(Number(process.env.FLUXBUF_FUZZ_CASES ?? 20_000) / 1000);
  for (let round = 0; round < rounds; round++) {
    const worker = new Worker(__filename);
    await once(worker, 'message');
    await worker.terminate();
  }
  console.log('survived');
}

if (isMainThread) main();
else loadForEver();
