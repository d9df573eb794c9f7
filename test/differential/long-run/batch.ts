// One batch of a long run. The settings and its number decide all that it does.
import { buildOf, COMPILERS } from '../builds';
import { findDifferences, SETS } from '../compare';
import { generateUnit } from '../generator/index';
import { Random } from '../generator/random';
import { randomSkip, SKIP_ALL } from '../pass-subsets';
import { reproducer } from '../reproducer';
import { profile, timed } from '../stopwatch';
import { trialOf } from '../trials';

export const BATCH_SIZE = 200;

/** Fewer calls than the test suite makes: new programs find more than further arguments do. */
const EFFORT = { count: 15, longShare: 0.05 };
/** Differences come in swarms, and shrinking one takes as long as many batches. */
const SHRUNK_PER_BATCH = 2;

/** Starting the C compiler and the children for fewer programs would cost more than compiling them. */
const REAL_AT_ONCE = 10;

/** How many of the programs up to `count` are compiled as they would be for a user. */
const realAmong = (count, share) => REAL_AT_ONCE * Math.ceil((count * share) / REAL_AT_ONCE);

/** The builds of a batch, each with its trials. The compilers and the instruction sets take turns. */
function assign(trials, batch, { seed, realShare }) {
  const random = new Random(seed, batch);
  const anySkip = () =>
    random.weighted([30, () => []], [2, () => SKIP_ALL], [68, () => randomSkip(random.bits())]);
  const turn = (count) => COMPILERS[count % COMPILERS.length];
  const quickSet = SETS[Math.floor(batch / COMPILERS.length) % SETS.length];
  const first = batch * BATCH_SIZE;
  const earlier = realAmong(first, realShare);
  const real = realAmong(first + trials.length, realShare) - earlier;
  const realCompiler = turn(Math.floor(earlier / Math.max(real, 1)));
  return [
    {
      trials: trials.slice(0, real),
      build: buildOf({ compiler: realCompiler, skip: anySkip() }),
      sets: SETS,
    },
    {
      trials: trials.slice(real),
      build: buildOf({ compiler: turn(batch), skip: anySkip(), quickSet }),
      sets: [quickSet],
    },
  ];
}

/** Counts of what was tried, the CPU `times` of each stage, and a `{ name, text }` for each difference. */
export function runBatch(batch, settings) {
  const { seed, count } = settings;
  const first = batch * BATCH_SIZE;
  const numbers = Array.from({ length: Math.min(BATCH_SIZE, count - first) }, (_, i) => first + i);
  return profile(() => {
    const units = timed('generating', () => numbers.map((number) => generateUnit(seed, number)));
    const trials = timed('evaluating', () =>
      units.map((unit, i) => trialOf(unit, EFFORT, new Random(numbers[i], seed))),
    );
    const groups = assign(trials, batch, settings);
    const differences = groups.flatMap((group) => findDifferences(group.trials, group.build, group.sets));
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
    };
    return { counts, reports };
  });
}
