// Loads the package afresh, again and again, as Jest and development servers do. Prints what has grown.
const { readdirSync, readFileSync } = require('node:fs');
const { setImmediate } = require('node:timers/promises');
const { Worker, isMainThread } = require('node:worker_threads');

const [path, where] = process.argv.slice(2);
const ROUNDS = 60;

function reload() {
  for (const name of Object.keys(require.cache)) delete require.cache[name];
  // Node's own record of what this module has required would keep every copy.
  module.children.length = 0;
  require('fluxbuf/register');
  return [require('fluxbuf'), require('fluxbuf/promises')];
}

async function use(round) {
  const [{ load }, { memset }] = reload();
  const module = load(path);
  const { deep } = module.exports;
  const answers = [deep(round), await deep.async(round), (await memset(new Uint8Array(8), round))[7]];
  if (answers.some((answer) => answer !== round)) throw new Error(`round ${round} gave ${answers}`);
  // Only the collector can free the others.
  if (round % 2 === 0) module.dispose();
}

const threads = () =>
  readdirSync('/proc/self/task').filter((id) =>
    readFileSync(`/proc/self/task/${id}/comm`, 'utf8').startsWith('fluxbuf'),
  ).length;

async function measure() {
  for (let i = 0; i < 5; i++) {
    gc();
    await setImmediate();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const modules = readFileSync('/proc/self/maps', 'utf8').match(/ r-xp 0+ 00:00 0 *$/gm)?.length ?? 0;
  return { heapUsed, arrayBuffers, modules };
}

// Only the addon refers to the copy that makes this call.
function leaveRunning(flags) {
  return reload()[0].load(path).exports.wait.async(flags);
}

async function main() {
  const flags = new Int32Array(new SharedArrayBuffer(8));
  let answer;
  leaveRunning(flags).then((value) => {
    answer = value;
  });
  for (let round = 0; round < 10; round++) await use(round);
  const [before, threadsBefore] = [await measure(), threads()];
  for (let round = 0; round < ROUNDS; round++) await use(round);
  // Before any collection, which a roomy heap may put off for long.
  const growth = { threads: threads() - threadsBefore };
  for (const [key, after] of Object.entries(await measure())) growth[key] = (after - before[key]) / ROUNDS;
  Atomics.store(flags, 1, 1);
  while (answer === undefined) await setImmediate();
  console.log(JSON.stringify({ ...growth, answer }));
}

if (isMainThread && where === 'a worker') new Worker(__filename, { argv: [path] });
else main();
