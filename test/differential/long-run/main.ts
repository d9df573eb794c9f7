// `npm run fuzz -- programs [OPTIONS]`: very many generated programs against the evaluator, in several processes.
// `npm run fuzz -- targets [OPTIONS]` compiles them to objects for all targets, and runs each object on all.
import { fork } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { FAMILY_NAMES } from '../generator/index';
import { missingFor, TARGETS } from '../machines';

/** Starting Node under qemu costs as much as running 200 programs there. */
const BATCH_SIZES = { programs: 200, targets: 500 };

const USAGE = `npm run fuzz -- programs|targets [OPTIONS]
  --seed N        chooses the programs (FLUXBUF_TEST_SEED, else 1)
  --count N       how many (100000 programs, or 10000 for targets)
  --only NAMES    some of ${FAMILY_NAMES}
  --size N        the programs in a batch (${BATCH_SIZES.programs}, or ${BATCH_SIZES.targets} for targets)
  --batch N       only this batch, to see a difference again
  --workers N     processes (one for each core)
  --real SHARE    the share that is compiled as for a user, not at -O0 (0.01)
  --optimise      compiles the others with the C compiler's optimisations too, for one instruction set
  --seconds N     begins no batch after this time
  --no-shrink     reports each difference as it was found
  --out FOLDER    where the reports go (build/fuzz-reports)`;

const PROGRESS_MILLISECONDS = 15_000;
/** A batch takes seconds, or minutes with shrinking. Past this, the compiler is taken to be in an endless loop. */
const BATCH_MILLISECONDS = 20 * 60_000;

function targetsHere() {
  return TARGETS.filter((target) => {
    const missing = missingFor(target);
    if (missing) console.log(`${target} is left out: it takes ${missing}.`);
    return !missing;
  });
}

function readSettings() {
  const names = ['seed', 'count', 'batch', 'workers', 'real', 'out', 'only', 'size', 'seconds'];
  const options = {
    ...Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
    'no-shrink': { type: 'boolean' },
    optimise: { type: 'boolean' },
    help: { type: 'boolean' },
  };
  const { values } = parseArgs({ options, args: process.argv.slice(3) });
  const mode = process.argv[2];
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  function number(name, usual, isValid) {
    const value = Number(values[name] ?? usual);
    if (isValid(value)) return value;
    throw new TypeError(`--${name} cannot be '${values[name] ?? usual}'`);
  }
  const atLeast = (least) => (value) => Number.isInteger(value) && value >= least;
  const count = number('count', mode === 'targets' ? 10_000 : 100_000, atLeast(1));
  const batchSize = number('size', BATCH_SIZES[mode], atLeast(1));
  const batches = [...Array(Math.ceil(count / batchSize)).keys()];
  const families = values.only?.split(',') ?? FAMILY_NAMES;
  if (!families.every((name) => FAMILY_NAMES.includes(name)))
    throw new TypeError(`--only cannot be '${values.only}'`);
  return {
    targets: mode === 'targets' ? targetsHere() : undefined,
    families,
    batchSize,
    seed: number('seed', process.env.FLUXBUF_TEST_SEED ?? 1, atLeast(0)),
    count,
    batches: values.batch === undefined ? batches : [number('batch', 0, (batch) => batch in batches)],
    workers: number('workers', availableParallelism(), atLeast(1)),
    realShare: number('real', 0.01, (share) => share >= 0 && share <= 1),
    isOptimised: values.optimise,
    seconds: number('seconds', Infinity, (seconds) => seconds > 0),
    shrinks: !values['no-shrink'],
    out: values.out ?? 'build/fuzz-reports',
  };
}

/** What `worker` makes of a batch, or undefined if it ends first. */
function ask(worker, batch, settings) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => worker.kill('SIGKILL'), BATCH_MILLISECONDS);
    const settle = (answer) => {
      clearTimeout(timer);
      worker.removeAllListeners('message').removeAllListeners('exit');
      resolve(answer);
    };
    worker.on('message', settle).on('exit', () => settle(undefined));
    worker.send({ batch, settings });
  });
}

function addTo(totals, amounts = {}) {
  for (const [name, amount] of Object.entries(amounts)) totals[name] = (totals[name] ?? 0) + amount;
}

async function main({ batches, workers, out, seconds: allowed, ...settings }) {
  const counts = { programs: 0, real: 0, uncalled: 0, calls: 0, differences: 0 };
  const times = {};
  const start = Date.now();
  const progress = () => {
    const seconds = (Date.now() - start) / 1000;
    const rate = (counts.programs / seconds).toFixed(1);
    return `${counts.programs} programs, ${counts.differences} differences, ${seconds.toFixed(0)} s, ${rate} a second`;
  };

  function save(batch, { name, text }) {
    const { seed } = settings;
    const path = join(out, `seed${seed}-${name}.txt`);
    const again = `npm run fuzz -- ${process.argv.slice(2).join(' ')} --seed ${seed} --batch ${batch}`;
    mkdirSync(out, { recursive: true });
    writeFileSync(path, `${text}\nTo see it again: ${again}\n`);
    counts.differences++;
    console.log(`difference: ${path}`);
  }

  async function work() {
    // A large young generation spares the collector most of the evaluator's bigints and the compiler's trees.
    const startWorker = () => fork(join(__dirname, 'worker.js'), { execArgv: ['--max-semi-space-size=64'] });
    let worker = startWorker();
    while (batches.length > 0 && Date.now() - start < 1000 * allowed) {
      const batch = batches.shift();
      const answer = await ask(worker, batch, settings);
      addTo(counts, answer?.counts);
      addTo(times, answer?.times);
      for (const report of answer?.reports ?? []) save(batch, report);
      if (answer !== undefined) continue;
      save(batch, { name: `batch${batch}`, text: 'The worker crashed, or never finished.' });
      worker = startWorker();
    }
    worker.kill();
  }

  const ticker = setInterval(() => console.log(progress()), PROGRESS_MILLISECONDS);
  await Promise.all(Array.from({ length: Math.min(workers, batches.length) }, work));
  clearInterval(ticker);

  const each = (milliseconds) => (milliseconds / counts.programs).toFixed(1);
  const stages = Object.entries(times).map(([stage, milliseconds]) => `${stage} ${each(milliseconds)}`);
  console.log(
    `Seed ${settings.seed}${settings.targets ? `, on ${settings.targets.join(', ')}` : ''}: ${progress()}.`,
  );
  console.log(
    `${counts.calls} calls. ${counts.real} programs were compiled as for a user. ${counts.uncalled} had no call that the evaluator could finish.`,
  );
  console.log(
    `[Parallel] was accepted in ${counts.accepted} programs and refused in ${counts.refused}. ${counts.sharedLoops} loops passed their tests, ${counts.sharedRuns} times.`,
  );
  console.log(
    `CPU ms a program: ${each(Object.values(times).reduce((a, b) => a + b, 0))} (${stages.join(', ')})`,
  );
  process.exitCode = counts.differences > 0 ? 1 : 0;
}

function settingsOrUsage() {
  try {
    return readSettings();
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return process.exit(2);
  }
}

main(settingsOrUsage());
