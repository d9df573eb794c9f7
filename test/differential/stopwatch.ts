// Where the CPU time of a long run goes.
import { readFileSync } from 'node:fs';

const MILLISECONDS_PER_TICK = 10;

let spent: Record<string, number> | undefined;

/** That of this process, and of the children that it has waited for. */
function cpuMilliseconds() {
  const [childUser, childSystem] = readFileSync('/proc/self/stat', 'utf8')
    .split(') ')
    .at(-1)
    .split(' ')
    .slice(13);
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000 + MILLISECONDS_PER_TICK * (Number(childUser) + Number(childSystem));
}

/** Runs `action`. Inside `profile`, its time counts for `stage`, and so does that of any stage within it. */
export function timed(stage, action) {
  const totals = spent;
  if (totals === undefined) return action();
  const start = cpuMilliseconds();
  spent = undefined;
  try {
    return action();
  } finally {
    spent = totals;
    totals[stage] = (totals[stage] ?? 0) + cpuMilliseconds() - start;
  }
}

/** What `action` gives, and the milliseconds of each stage in it. */
export function profile(action) {
  spent = {};
  try {
    return { ...action(), times: spent };
  } finally {
    spent = undefined;
  }
}
