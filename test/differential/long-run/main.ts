// `npm run fuzz -- programs [OPTIONS]`: very many generated programs against the evaluator, in several processes.
import { fork } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { BATCH_SIZE } from './batch';

const USAGE = `npm run fuzz -- programs [OPTIONS]
  --seed N        chooses the programs (FLUXBUF_TEST_SEED, else 1)
  --count N       how many (100000)
  --batch N       only this batch of ${BATCH_SIZE}, to see a difference again
  --workers N     processes (one for each core)
  --real SHARE    the share that is compiled as for a user, not at -O0 (0.01)
  --no-shrink     reports each difference as it was found
  --out FOLDER    where the reports go (build/fuzz-reports)`;

const PROGRESS_MILLISECONDS = 15_000;
/** A batch takes seconds, or minutes with shrinking. Past this, the compiler is taken to be in an endless loop. */
const BATCH_MILLISECONDS = 20 * 60_000;

function readSettings() {
  const names = ['seed', 'count', 'batch', 'workers', 'real', 'out'];
  const options = {
    ...Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
    'no-shrink': { type: 'boolean' },
  };
  const { values } = parseArgs({ options });
  function number(name, usual, isValid) {
    const value = Number(values[name] ?? usual);
    if (isValid(value)) return value;
    throw new TypeError(`--${name} cannot be '${values[name] ?? usual}'`);
  }
  const atLeast = (least) => (value) => Number.isInteger(value) && value >= least;
  const count = number('count', 100_000, atLeast(1));
  const batches = [...Array(Math.ceil(count / BATCH_SIZE)).keys()];
  return {
    seed: number('seed', process.env.FLUXBUF_TEST_SEED ?? 1, atLeast(0)),
    count,
    batches: values.batch === undefined ? batches : [number('batch', 0, (batch) => batch in batches)],
    workers: number('workers', availableParallelism(), atLeast(1)),
    realShare: number('real', 0.01, (share) => share >= 0 && share <= 1),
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

async function main({ batches, workers, out, ...settings }) {
  const counts = { programs: 0, real: 0, uncalled: 0, calls: 0, differences: 0 };
  const times = {};
  const start = Date.now();
  const progress = () => {
    const seconds = (Date.now() - start) / 1000;
    const rate = (counts.programs / seconds).toFixed(1);
    return `${counts.programs} programs, ${counts.differences} differences, ${seconds.toFixed(0)} s, ${rate} a second`;
  };

  function save(batch, { name, text }) {
    const { seed, count, realShare } = settings;
    const path = join(out, `seed${seed}-${name}.txt`);
    const again = `npm run fuzz -- programs --seed ${seed} --count ${count} --real ${realShare} --batch ${batch}`;
    mkdirSync(out, { recursive: true });
    writeFileSync(path, `${text}\nTo see it again: ${again}\n`);
    counts.differences++;
    console.log(`difference: ${path}`);
  }

  async function work() {
    // A large young generation spares the collector most of the evaluator's bigints and the compiler's trees.
    const startWorker = () => fork(join(__dirname, 'worker.js'), { execArgv: ['--max-semi-space-size=64'] });
    let worker = startWorker();
    for (let batch = batches.shift(); batch !== undefined; batch = batches.shift()) {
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
  console.log(`Seed ${settings.seed}: ${progress()}.`);
  console.log(
    `${counts.calls} calls. ${counts.real} programs were compiled as for a user. ${counts.uncalled} had no call that the evaluator could finish.`,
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
