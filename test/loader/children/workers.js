// Several workers load one object at once, and each adds into its own part of one SharedArrayBuffer.
const { once } = require('node:events');
const { Worker, isMainThread, workerData } = require('node:worker_threads');

const WORKERS = 6;
const path = process.argv[2];

async function work(part) {
  const { load } = require('fluxbuf');
  const ones = new Int32Array(part.length).fill(1);
  for (let i = 0; i < 25; i++) {
    const module = load(path);
    module.exports.add(ones, part, part.length);
    const done = module.exports.add.async(ones, part, part.length);
    module.dispose();
    await done;
  }
  // Long enough for many ticks of the timer that watches a worker's calls.
  const {
    exports: { deep },
    target,
  } = load(path);
  const depth = target === 'wasm' ? 5000 : 100_000;
  for (let i = 0; i < 100; i++) if (deep(depth) !== depth) throw new Error('a call was disturbed');
}

// The main thread never loads the addon, so Node unloads it after each round.
async function main() {
  const all = new Int32Array(new SharedArrayBuffer(4000 * WORKERS));
  for (let round = 0; round < 2; round++) {
    const parts = Array.from({ length: WORKERS }, (_, i) => all.subarray(1000 * i, 1000 * (i + 1)));
    await Promise.all(
      parts.map((part) => once(new Worker(__filename, { argv: [path], workerData: part }), 'exit')),
    );
  }
  console.log(...new Set(all));
}

if (isMainThread) main();
else work(workerData);
