// Parallel loops beside their serial twins. Arguments choose among the parts: long, lengths, busy, dispatch, http. Any
// other argument names a kernel.
const { spawn } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { compile, load } = require('fluxbuf');
const { formatRatio, formatTime, median, speedUp, table } = require('../harness');
const { doubles, floats, random } = require('../runner/inputs');
const { http } = require('./http');

const source = readFileSync(join(__dirname, 'kernels.fsh'), 'utf8');
const bytes = (n) => random(Uint8Array, n, 0, 256);
const sideOf = (n) => Math.ceil(Math.sqrt(n));

function sparse(n) {
  const rows = Math.ceil(n / 4);
  const starts = Int32Array.from({ length: rows + 1 }, (_, row) => row * 4);
  return [starts, random(Int32Array, rows * 4, 0, rows), doubles(rows * 4), doubles(rows), doubles(rows)];
}

/** The arguments of each kernel, for about `n` elements. */
const LONG = {
  forces: () => [doubles(2000), doubles(2000), doubles(2000)],
  waves: () => [doubles(500_000), doubles(500_000)],
  collatz: () => [100_000],
  mandelbrot: () => [bytes(400 * 400), 400],
  nearest: () => [doubles(3000), doubles(3000), doubles(3000)],
};
const ANY_LENGTH = {
  invert: (n) => [bytes(n), bytes(n)],
  dot: (n) => [floats(n), floats(n)],
  histogram: (n) => [bytes(n), new Uint32Array(256)],
  blur: (n) => [floats(sideOf(n) ** 2), floats(sideOf(n) ** 2), sideOf(n)],
  columnSums: (n) => [floats(sideOf(n) ** 2), floats(sideOf(n)), sideOf(n)],
  waves: (n) => [doubles(n), doubles(n)],
  sparseProduct: sparse,
};
const LENGTHS = [4, 64, 1024, 8192, 32_768, 131_072, 1_048_576, 4_194_304];
const BUSY_LENGTHS = [32_768, 1_048_576, 4_194_304];

const PARTS = ['long', 'lengths', 'busy', 'dispatch', 'http'];
const args = process.argv.slice(2);
const names = args.filter((it) => !PARTS.includes(it));
const chosen = (kernels) =>
  Object.entries(kernels).filter(([name]) => names.length === 0 || names.includes(name));

/** Mean times, since what helpers lose comes seldom and in lumps, which a median would hide. */
async function raceTwins(twins, name, inputs, { milliseconds, rounds = 5, pause = 0 }) {
  const list = inputs.map((_, i) => `a${i}`).join();
  const timers = twins.map((twin) =>
    new Function('kernel', list, `return (count) => { for (let i = 0; i < count; i++) kernel(${list}); }`)(
      twin[name],
      ...inputs,
    ),
  );
  const time = (run, count) => {
    const start = process.hrtime.bigint();
    run(count);
    return Number(process.hrtime.bigint() - start);
  };
  for (const run of timers) time(run, 3);
  let count = 1;
  while (time(timers[1], count) < milliseconds * 1e6) count *= 2;
  const times = [[], []];
  for (let round = 0; round <= rounds; round++) {
    for (const turn of [round % 2, 1 - (round % 2)]) {
      if (pause) await sleep(pause);
      const each = time(timers[turn], count) / count;
      if (round > 0) times[turn].push(each);
    }
  }
  return { ...speedUp(times[0], times[1]), parallel: median(times[0]), serial: median(times[1]) };
}

/** What the machine allows: the gain of separate serial calls at once, one for each core. Cores may share units. */
async function ceiling(kernel, inputs) {
  const shared = (array) => {
    const copy = new array.constructor(new SharedArrayBuffer(array.byteLength));
    copy.set(array);
    return copy;
  };
  const lists = Array.from({ length: availableParallelism() }, () =>
    inputs().map((it) => (ArrayBuffer.isView(it) ? shared(it) : it)),
  );
  const time = async (some) => {
    const start = performance.now();
    await Promise.all(
      some.map(async (list) => {
        for (let i = 0; i < 5; i++) await kernel.async(...list);
      }),
    );
    return (performance.now() - start) / some.length;
  };
  const gains = [];
  for (let round = 0; round < 5; round++) gains.push((await time(lists.slice(0, 1))) / (await time(lists)));
  return median(gains);
}

function summarise(ratios) {
  console.log(`\nMedian ${median(ratios).toFixed(2)}x, worst ${Math.min(...ratios).toFixed(2)}x.`);
}

async function sweep(twins, title, lengths, options) {
  const row = table(title, ['kernel', ...lengths.map((n) => n.toLocaleString('en'))], 14);
  const ratios = [];
  for (const [name, inputsFor] of chosen(ANY_LENGTH)) {
    const cells = [];
    for (const n of lengths) {
      const { ratio, serial } = await raceTwins(twins, name, inputsFor(n), options);
      ratios.push(ratio);
      cells.push(`${ratio.toFixed(2)}x ${formatTime(serial)}`);
    }
    row(name, ...cells);
  }
  summarise(ratios);
}

const parts = {
  async long(twins) {
    const row = table('Long loops', ['kernel', 'one thread', 'speed-up', 'at best']);
    const ratios = [];
    for (const [name, inputs] of chosen(LONG)) {
      const result = await raceTwins(twins, name, inputs(), { milliseconds: 40 });
      ratios.push(result.ratio);
      row(
        name,
        formatTime(result.serial),
        formatRatio(result),
        `${(await ceiling(twins[1][name], inputs)).toFixed(2)}x`,
      );
    }
    summarise(ratios);
  },

  lengths: (twins) =>
    sweep(twins, 'Speed-up by elements, and the time on one thread', LENGTHS, {
      milliseconds: 6,
      rounds: 11,
    }),

  async busy(twins) {
    // One on each core. Left to move, two may share one, which leaves the other free for seconds.
    const [, allowed] = /^Cpus_allowed_list:\s*(.*)/m.exec(readFileSync('/proc/self/status', 'utf8'));
    const cores = allowed.split(',').flatMap((range) => {
      const [first, last = first] = range.split('-').map(Number);
      return Array.from({ length: last - first + 1 }, (_, i) => String(first + i));
    });
    const others = cores.map((core) =>
      spawn('taskset', ['-c', core, process.execPath, '-e', 'for (;;);'], { stdio: 'ignore' }),
    );
    try {
      await sleep(300);
      await sweep(twins, 'The same, with every core busy', BUSY_LENGTHS, { milliseconds: 60, rounds: 11 });
    } finally {
      for (const other of others) other.kill();
    }
  },

  // A call takes its work over the threads, plus the dispatch. The helper sleeps before each.
  async dispatch(twins) {
    const row = table('The cost of a dispatch', ['elements', 'one thread', 'shared', 'dispatch']);
    for (const n of [20_000, 50_000, 200_000]) {
      const options = { milliseconds: 0, rounds: 201, pause: 2 };
      const { serial, parallel } = await raceTwins(twins, 'waves', ANY_LENGTH.waves(n), options);
      row(n, ...[serial, parallel, parallel - serial / availableParallelism()].map(formatTime));
    }
  },

  http: (_, objects) => http(objects),
};

async function main() {
  const objects = [source, source.replaceAll('[Parallel]', '')].map((text) => compile(text).object);
  const twins = objects.map((object) => load(object).exports);
  const wanted = PARTS.filter((part) => args.includes(part));
  for (const part of wanted.length > 0 ? wanted : PARTS) await parts[part](twins, objects);
}

main();
