// Long work on the main thread, in slices so short that the event loop stays responsive.

import { EnginePromise } from './intrinsics';
import { repeatInTurns } from './turns';

/** The bytes of one step: well under a slice, even if every page of them faults. */
export const STEP = 256 * 1024;

/** What all jobs together take of one turn of the event loop. Set by `npm run bench -- memory delay`. */
const SLICE_SECONDS = 0.0005;

/** Ends a slice even if the clock has been stopped. No machine gets through as much in the time. */
const SLICE_BYTES = 256 * STEP;

// The one clock that fake timers leave alone.
const { uptime } = process;

/** Works on `size` bytes at `start`. A result other than 0 ends the job. */
type Step = (start: number, size: number) => number;

/** Takes one step, and returns whether there are more. */
type Job = () => boolean;

const jobs = new Set<Job>();
let hasTurns = false;
let bytesInSlice = 0;

/** Returns whether it wants another turn. It waits one turn for more work, since starting anew costs more. */
function runSlice(): boolean {
  hasTurns = jobs.size > 0;
  const deadline = uptime() + SLICE_SECONDS;
  bytesInSlice = 0;
  for (const job of jobs) {
    // Jobs take turns, so that a short one never waits for a long one.
    jobs.delete(job);
    if (job()) jobs.add(job);
    if (uptime() >= deadline || bytesInSlice >= SLICE_BYTES) break;
  }
  return hasTurns;
}

/**
 * Calls `step` for ranges that make up [0, count), in order, in later turns of the event loop; at least once.
 * Resolves to its first result other than 0, else to 0, and rejects with what it throws.
 */
export function runInSlices(count: number, step: Step): Promise<number> {
  return new EnginePromise((resolve, reject) => {
    let start = 0;
    if (!hasTurns) repeatInTurns(runSlice);
    hasTurns = true;
    jobs.add(() => {
      try {
        const size = Math.min(STEP, count - start);
        const result = step(start, size);
        bytesInSlice += size;
        start += STEP;
        if (result === 0 && start < count) return true;
        resolve(result);
      } catch (error) {
        reject(error);
      }
      return false;
    });
  });
}
