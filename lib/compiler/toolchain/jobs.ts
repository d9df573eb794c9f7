// Compiles C files side by side, each within a limit of memory.
//
// Node cannot wait for several children without its event loop, nor limit their memory. A shell can do both. Its
// script is fixed, and it sees no source text: only the compiler's path, our flags and numbers.
// Where there is no such shell, as on Windows, the jobs run in turn and without the limit.

import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism, constants, totalmem } from 'node:os';
import { join } from 'node:path';
import { badArgument } from '../../argument-errors';
import { UnsupportedError } from '../../errors';
import { CompilerFault, describeEnding, type Ending, runAlone } from './processes';
import { programAt } from './programs';
import { writeInput } from './work-folder';

export interface Job {
  readonly c: string;
  /** None holds white space. */
  readonly flags: readonly string[];
}

const SHELL = '/bin/sh';
const DEFAULT_MEMORY_MIB = 2048;
/** Several times what a part of ordinary size takes. */
const MEMORY_FOR_A_LANE = 512 * 2 ** 20;
const OUT_OF_MEMORY = /out of memory|memory exhausted|cannot allocate|bad_alloc|failed to map segment/i;

// Each lane takes the next job that no other has claimed: under `set -C`, only one can create the log. The lanes
// stop once a job has failed, or Node has gone. `ulimit` fails only where a lower limit holds already.
const SCRIPT = `
compiler=$1 jobs=$2 lanes=$3
ulimit -d "$4" 2>/dev/null
ulimit -c 0
set -Cf
lane() {
  job=0
  while [ $job -lt $jobs ] && [ ! -e stop ] && kill -0 $PPID; do
    if true >$job.log; then
      read -r flags <$job.flags
      "$compiler" $flags -x c -c $job.c -o $job.o >>$job.log 2>&1 || { echo $? >$job.status; true >>stop; }
    fi
    job=$((job + 1))
  done 2>/dev/null
}
while [ $((lanes -= 1)) -gt 0 ]; do lane & done
lane
wait
`;

function memoryLimitMiB(): number {
  const text = process.env.FLUXBUF_CC_MEMORY;
  if (!text) return DEFAULT_MEMORY_MIB;
  const limit = Number(text);
  if (Number.isInteger(limit) && limit >= 64 && limit <= 1e6) return limit;
  throw badArgument('FLUXBUF_CC_MEMORY', 'a whole number of MiB from 64 to 1000000', text);
}

/** A container often sees all the cores of its host, but little of its memory. */
function laneCount(jobs: number): number {
  const memory = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  return Math.max(1, Math.min(jobs, availableParallelism(), Math.floor(memory / MEMORY_FOR_A_LANE)));
}

/** What the compiler printed for a job that has run. */
export const outputOf = (folder: string, job: number): string =>
  readFileSync(join(folder, `${job}.log`), 'utf8');

/** How a job ended, if it failed. */
function failureOf(folder: string, job: number): Ending | undefined {
  const path = join(folder, `${job}.status`);
  if (!existsSync(path)) return undefined;
  const status = Number(readFileSync(path, 'utf8'));
  // A shell adds 128 to the number of a signal.
  const [signal = null] =
    Object.entries(constants.signals).find(([, number]) => number === status - 128) ?? [];
  return {
    status,
    signal: signal as Ending['signal'],
    stderr: outputOf(folder, job),
  };
}

/** How the first job that failed ended, if one did. */
function runInShell(
  compiler: string,
  jobs: readonly Job[],
  folder: string,
  memory: number,
): Ending | undefined {
  for (const [job, { flags }] of jobs.entries()) writeInput(folder, `${job}.flags`, `${flags.join(' ')}\n`);
  const numbers = [jobs.length, laneCount(jobs.length), memory * 1024].map(String);
  const shell = runAlone(SHELL, ['-c', SCRIPT, 'sh', compiler, ...numbers], folder);
  if (shell.error) {
    throw new UnsupportedError(`compiling needs ${SHELL}, which could not start (${shell.error.message})`, {
      cause: shell.error,
    });
  }
  return (
    jobs.map((_, job) => failureOf(folder, job)).find(Boolean) ?? (shell.status === 0 ? undefined : shell)
  );
}

function runInTurn(compiler: string, jobs: readonly Job[], folder: string): Ending | undefined {
  for (const [job, { flags }] of jobs.entries()) {
    const result = runAlone(compiler, [...flags, '-x', 'c', '-c', `${job}.c`, '-o', `${job}.o`], folder);
    if (result.error) throw new CompilerFault(`could not start (${result.error.message})`);
    if (result.status !== 0) return result;
    writeInput(folder, `${job}.log`, result.stderr);
  }
  return undefined;
}

/** The object of each job. Earlier jobs start first. */
export function runJobs(compiler: string, jobs: readonly Job[], folder: string): Buffer[] {
  const memory = memoryLimitMiB();
  for (const [job, { c }] of jobs.entries()) writeInput(folder, `${job}.c`, c);
  const hasShell = process.platform !== 'win32' && programAt(SHELL) !== undefined;
  const failure = hasShell ? runInShell(compiler, jobs, folder, memory) : runInTurn(compiler, jobs, folder);
  if (failure) {
    throw new CompilerFault(
      hasShell && OUT_OF_MEMORY.test(failure.stderr)
        ? `ran out of memory, of which it may take ${memory} MiB. Set FLUXBUF_CC_MEMORY to allow more MiB, or split the largest function`
        : describeEnding(failure),
    );
  }
  try {
    return jobs.map((_, job) => readFileSync(join(folder, `${job}.o`)));
  } catch (error) {
    throw new CompilerFault(`wrote no object (${(error as Error).message})`);
  }
}
