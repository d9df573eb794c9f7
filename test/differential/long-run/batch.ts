// One batch of a long run. The settings and its number decide all that it does.
import { buildOf, COMPILERS } from '../builds';
import { findDifferences, SETS, tally } from '../compare';
import { PARALLEL } from '../generator/parallel-loops';
import { Random } from '../generator/random';
import { runnersFor } from '../machines';
import { randomSkip, SKIP_ALL } from '../pass-subsets';
import { reproducer } from '../reproducer';
import { profile, timed } from '../stopwatch';
import { generateTrial } from '../trials';

/** Fewer calls than the test suite makes: new programs find more than further arguments do. */
const EFFORT = { count: 15, longShare: 0.05 };
/** Differences come in swarms, and shrinking one takes as long as many batches. */
const SHRUNK_PER_BATCH = 2;

/** Starting the C compiler and the children for fewer programs would cost more than compiling them. */
const REAL_AT_ONCE = 10;

/** How many of the programs up to `count` are compiled as they would be for a user. */
const realAmong = (count, share) => REAL_AT_ONCE * Math.ceil((count * share) / REAL_AT_ONCE);

/** The builds of a batch, each with its trials. The compilers and the instruction sets take turns. */
function assign(trials, batch, { seed, realShare, batchSize, targets, isOptimised }) {
  const random = new Random(seed, batch);
  const anySkip = () =>
    random.weighted([30, () => []], [2, () => SKIP_ALL], [68, () => randomSkip(random.bits())]);
  const turn = (count) => COMPILERS[count % COMPILERS.length];
  const quickSet = SETS[Math.floor(batch / COMPILERS.length) % SETS.length];
  const first = batch * batchSize;
  const earlier = realAmong(first, realShare);
  const real = realAmong(first + trials.length, realShare) - earlier;
  const realCompiler = turn(Math.floor(earlier / Math.max(real, 1)));
  const [slowly, quickly] = [trials.slice(0, real), trials.slice(real)];
  if (targets) {
    return [
      { trials: slowly, build: buildOf({ targets }), sets: runnersFor(targets, SETS) },
      {
        trials: quickly,
        build: buildOf({ targets, quickSet, isOptimised, schedule: 'shared' }),
        sets: runnersFor(targets, [quickSet]),
      },
    ];
  }
  const schedule = () => random.pick(['backwards', 'backwards', 'shared']);
  return [
    {
      trials: slowly,
      build: buildOf({ compiler: realCompiler, skip: anySkip(), schedule: schedule() }),
      sets: SETS,
    },
    {
      trials: quickly,
      build: buildOf({ compiler: turn(batch), skip: anySkip(), quickSet, isOptimised, schedule: schedule() }),
      sets: [quickSet],
    },
  ];
}

/** Counts of what was tried, the CPU `times` of each stage, and a `{ name, text }` for each difference. */
export function runBatch(batch, settings) {
  const { seed, count, batchSize, families } = settings;
  const first = batch * batchSize;
  const numbers = Array.from({ length: Math.min(batchSize, count - first) }, (_, i) => first + i);
  return profile(() => {
    const trials = numbers.map((number) => generateTrial(seed, number, { ...EFFORT, families }));
    Object.assign(tally, { sharedLoops: 0, sharedRuns: 0 });
    const groups = assign(trials, batch, settings);
    const differences = groups.flatMap((group) => findDifferences(group.trials, group.build, group.sets));
    const shared = { ...tally };
    const reports = differences.map((difference, i) => ({
      name: difference.trial.name,
      text: timed('shrinking', () =>
        reproducer(difference, { shrinks: settings.shrinks && i < SHRUNK_PER_BATCH }),
      ),
    }));
    const counts = {
      programs: trials.length,
      real: groups[0].trials.length,
      uncalled: trials.filter(({ calls }) => calls.length === 0).length,
      calls: trials.reduce((sum, { calls }) => sum + calls.length, 0),
      accepted: trials.filter(({ source }) => source.includes(PARALLEL)).length,
      refused: trials.filter(({ wasRefused }) => wasRefused).length,
      ...shared,
    };
    return { counts, reports };
  });
}
