// Uses the package in a process whose timers, clocks and other globals have been replaced, before or after it loads.
const { deepStrictEqual, equal, ok, rejects, throws } = require('node:assert');
const { Buffer } = require('node:buffer');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { mock } = require('node:test');
const timers = require('node:timers');
const timerPromises = require('node:timers/promises');
const { pathToFileURL } = require('node:url');
const { runInNewContext } = require('node:vm');

const [path, how, when] = process.argv.slice(2);
const { console, performance, process: realProcess, structuredClone } = globalThis;
const realSetImmediate = setImmediate;
const controller = new AbortController();
const never = () => {};

// Node calls its mock timers experimental.
realProcess.removeAllListeners('warning');

const replacements = {
  'mock timers'() {
    mock.timers.enable();
  },
  everything() {
    // All that Node adds to the language, as an environment such as jsdom replaces or lacks it.
    const standard = new Set([...runInNewContext('Object.getOwnPropertyNames(globalThis)'), 'process']);
    standard.delete('Promise');
    standard.delete('console');
    for (const name of Object.getOwnPropertyNames(globalThis)) {
      if (standard.has(name)) continue;
      const get = () => {
        throw new Error(`the global ${name} was read`);
      };
      // Redefining one of Node's lazy globals would load the code behind it.
      delete globalThis[name];
      Object.defineProperty(globalThis, name, { get, configurable: true });
    }
    for (const owner of [timers, timerPromises, Object.getPrototypeOf(timerPromises.scheduler)]) {
      for (const name of Object.getOwnPropertyNames(owner)) Reflect.set(owner, name, never);
    }
    performance.now = realProcess.uptime = Date.now = () => 0;
    realProcess.hrtime = never;
  },
};

async function main() {
  if (when === 'before') replacements[how]();
  const fluxbuf = require('fluxbuf');
  const promises = require('fluxbuf/promises');
  const dropIns = require('fluxbuf/buffer');
  if (when === 'after') replacements[how]();

  // Long work still leaves the event loop its turns.
  const large = new Uint8Array(200 << 20);
  let turns = 0;
  const count = () => {
    if (large[0] === 7 && large.at(-1) === 0) turns++;
    if (large.at(-1) === 0) realSetImmediate(count);
  };
  count();
  await promises.memset(large, 7);
  ok(turns >= 2, `${turns} turns`);
  const shared = fluxbuf.allocShared(1 << 20);
  await promises.memset(shared, 7);
  equal(await promises.memcmp(shared, large), -1);

  const kernels = fluxbuf.load(pathToFileURL(path), { print: never }).exports;
  equal(await kernels.sum.async(Int32Array.of(40, 2)), 42);
  equal(kernels.spell(2), '00.5');
  throws(() => kernels.add(new Int32Array(1), new Int32Array(1), 2), fluxbuf.BoundsError);
  const endless = kernels.spin.async(new Int32Array(2), { signal: controller.signal });
  controller.abort('enough');
  await rejects(endless, (reason) => reason === 'enough');

  const source = join(realProcess.env.FLUXBUF_CACHE_DIR, 'one.fsh');
  writeFileSync(source, 'string one() => "é";');
  for (let i = 0; i < 2; i++) equal(fluxbuf.load(pathToFileURL(source)).exports.one(), 'é');
  throws(() => fluxbuf.compile('int f() => ;'), fluxbuf.CompileError);

  const built = new fluxbuf.ByteBuffer().append(Buffer.from('é')).append(Uint8Array.of(1));
  deepStrictEqual([...built.toBuffer()], [0xc3, 0xa9, 1]);
  equal(new fluxbuf.BufferPool().rent(5).buffer.length, 5);
  equal(fluxbuf.Span.of(Int32Array.of(1, 2)).get(1), 2);
  equal(dropIns.indexOf(dropIns.concat([Buffer.from('ab'), Buffer.from('cd')]), 'c'), 2);
  const gone = new Uint8Array(8);
  structuredClone(gone.buffer, { transfer: [gone.buffer] });
  throws(() => dropIns.compare(gone, 'text'), { code: 'ERR_INVALID_ARG_TYPE' });

  mock.timers.reset();
  equal((await promises.memset(new Uint8Array(1), 9))[0], 9);
  console.log('done');
}

main();
