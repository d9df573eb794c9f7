// Runs trials as machine code, and finds the calls that differ from the evaluator's.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { addon } from '../../dist/addon.js';
import { UnsupportedError } from '../../dist/errors.js';
import { INSTRUCTION_SETS } from '../../dist/instruction-sets.js';
import { CANARY } from './generator/arguments';
import { roleOf } from './generator/values';
import { runNodeAs, targetOf } from './machines';
import { timed } from './stopwatch';
import { joinSources } from './trials';

/** Those that this CPU has. */
export const SETS = INSTRUCTION_SETS.slice(0, INSTRUCTION_SETS.indexOf(addon?.isa ?? 'baseline') + 1);

/** The loops that have left their serial path under a schedule, in this process so far. */
export const tally = { sharedLoops: 0, sharedRuns: 0 };

/**
 * Up to about `most` of a job's `{ unit, call, problem }`, and the lines that hold a `message`. After a crash, a new
 * child goes on with the next unit.
 */
function runJob(job, unitCount, set, most) {
  const progress = `${job}.progress`;
  const [found, errors] = [[], []];
  let stuckAt: string | undefined;
  for (let first = 0; first < unitCount && found.length < most; ) {
    writeFileSync(progress, '');
    const { status, signal, stdout, stderr, error } = runNodeAs(set, [
      join(__dirname, 'call-kernels.js'),
      job,
      `${first}`,
      progress,
    ]);
    const lines = (stdout.match(/^\{.+/gm) ?? []).map((line) => JSON.parse(line));
    if (lines.length > 0 && lines[0].target !== targetOf(set))
      throw new UnsupportedError(`the child for ${set} runs ${lines[0].target}: ${stderr}`);
    found.push(...lines.filter((line) => 'problem' in line));
    for (const line of lines) if ('message' in line) errors.push(line);
    const loops = stdout.match(/^loop \d+/gm) ?? [];
    tally.sharedLoops += new Set(loops).size;
    tally.sharedRuns += loops.length;
    if (status === 0) break;
    const position = readFileSync(progress, 'utf8');
    const last = position === '' ? undefined : JSON.parse(position);
    // Only a call that runs out of time twice has hung.
    const isLate = signal === 'SIGKILL';
    if (isLate && position !== stuckAt) {
      [stuckAt, first] = [position, last?.unit ?? first];
      continue;
    }
    if (last === undefined) throw error ?? new Error(`the child called no kernel: ${stderr}`);
    found.push({
      ...last,
      problem: isLate ? 'it never ended' : `it took the process down (${signal ?? stderr})`,
    });
    first = last.unit + 1;
  }
  return { found, errors };
}

/** The errors whose text is not what it was in an earlier run of the job. `known` holds those. */
function otherwiseWorded(errors, set, known) {
  return errors.flatMap(({ unit, call, message }) => {
    const key = `${unit} ${call}`;
    const first = known.get(key) ?? known.set(key, { set, message }).get(key);
    if (first.message === message) return [];
    return { unit, call, problem: `it said\n  ${message}\nwhere ${first.set} said\n  ${first.message}` };
  });
}

function runTogether(trials, build, sets, most) {
  const { source, firstLines } = joinSources(trials);
  const object = build.compile(source);
  const units = trials.map(({ name, calls, parameters, reducesOnlyBins }, i) => ({
    name,
    calls,
    firstLine: firstLines[i],
    reduced: [...parameters.keys()].filter((at) => !reducesOnlyBins || roleOf(parameters[at]) === 'bins'),
  }));
  const folder = mkdtempSync(join(tmpdir(), 'fluxbuf-test-'));
  const differences = new Map();
  try {
    timed('running', () => {
      const job = join(folder, 'job');
      writeFileSync(
        job,
        serialize({ object, units, canary: CANARY, schedule: build.schedule, listsErrors: sets.length > 1 }),
      );
      const messages = new Map();
      for (const set of sets) {
        const { found, errors } = runJob(job, units.length, set, most);
        for (const { unit, call, problem } of [...found, ...otherwiseWorded(errors, set, messages)]) {
          const trial = trials[unit];
          if (!differences.has(unit))
            differences.set(unit, { trial, call: trial.calls[call], build, set, problem });
        }
      }
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return [...differences.values()];
}

/**
 * For each trial that `build` gets wrong in one of `sets`, the first `{ trial, call, build, set, problem }`. One that
 * cannot be compiled or loaded has no `call`. The search may stop once it has `most`.
 */
export function findDifferences(trials, build, sets = SETS, most = Infinity) {
  if (trials.length === 0 || most <= 0) return [];
  try {
    return runTogether(trials, build, sets, most);
  } catch (error) {
    if (error instanceof UnsupportedError) throw error;
    const failure = { trial: trials[0], build, set: sets[0], problem: `it was not built: ${error.stack}` };
    if (trials.length === 1) return [failure];
    const half = trials.length >> 1;
    const first = findDifferences(trials.slice(0, half), build, sets, most);
    const found = [...first, ...findDifferences(trials.slice(half), build, sets, most - first.length)];
    if (found.length > 0) return found;
    return [{ ...failure, problem: `with the ${trials.length - 1} programs after it, ${failure.problem}` }];
  }
}
