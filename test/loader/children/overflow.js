// Runaway recursion on the main thread, in a worker and on the pool, with JavaScript's own stack nearly full.
const assert = require('node:assert');
const { Worker, isMainThread } = require('node:worker_threads');
const { load } = require('fluxbuf');

const {
  exports: { deep, sum },
  target,
} = load(process.argv[2]);
// WebAssembly shares JavaScript's stack.
const DEPTH = target === 'wasm' ? 100 : 100_000;

/** Tries `action` at each depth, from the very deepest upwards, until `isDone` accepts its outcome. */
function atTheBrink(action, isDone) {
  try {
    return atTheBrink(action, isDone);
  } catch {
    let outcome;
    try {
      outcome = action();
    } catch (error) {
      outcome = error;
    }
    if (!isDone(outcome)) throw outcome;
    return outcome;
  }
}

async function main() {
  const overflow = { code: 'ERR_FLUX_STACK_OVERFLOW' };
  assert.throws(() => deep(-1), overflow);
  await assert.rejects(deep.async(-1), overflow);
  assert.strictEqual(await sum.async(Int32Array.of(1)), 1);

  atTheBrink(
    () => deep(DEPTH),
    (result) => result === DEPTH,
  );
  atTheBrink(
    () => deep(-1),
    (error) => error.code === overflow.code,
  );
  const calls = [];
  atTheBrink(
    () => calls.push(sum.async(new Int32Array(1000).fill(1))),
    () => calls.length >= 300,
  );
  const results = await Promise.all(calls.map((call) => call.catch((error) => error.name)));
  assert.deepStrictEqual(
    results.filter((result) => result !== 1000 && result !== 'RangeError'),
    [],
  );

  if (isMainThread)
    new Worker(__filename, { argv: process.argv.slice(2), resourceLimits: { stackSizeMb: 0.5 } });
  console.log(isMainThread ? 'main' : 'worker');
}

main();
