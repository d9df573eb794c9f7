// Any subset of the optional passes must give the same behaviour. A subset is given as the passes to `skip`.
import { OPTIONAL_PASSES } from '../../dist/compiler/passes/index.js';
import { Random } from './generator/random';

export const SKIP_ALL = OPTIONAL_PASSES;

/** Some passes, never all and never none. Mostly few, since a late pass finds little to do without the earlier ones. */
export function randomSkip(...seeds) {
  const random = new Random(...seeds);
  for (;;) {
    const share = random.pick([0.1, 0.25, 0.5]);
    const skip = OPTIONAL_PASSES.filter(() => random.chance(share));
    if (skip.length > 0 && skip.length < OPTIONAL_PASSES.length) return skip;
  }
}

/** All passes, none, and a random subset. */
export const usualSkips = (...seeds) => [[], SKIP_ALL, randomSkip(...seeds)];

export function describePasses(skip) {
  if (skip.length === 0) return 'all passes';
  const kept = OPTIONAL_PASSES.filter((name) => !skip.includes(name));
  return kept.length === 0 ? 'no optional pass' : `only ${kept.join(' + ')}`;
}

/** Skips further passes, the last first, for as long as `stillFails` of the longer list. */
export function shrinkPasses(skip, stillFails) {
  let skipped = skip;
  for (const name of OPTIONAL_PASSES.toReversed())
    if (!skipped.includes(name) && stillFails([...skipped, name])) skipped = [...skipped, name];
  return skipped;
}

/** For the message of a failure: the subset that showed it, and the smallest that still does. */
export const blame = (skip, stillFails) =>
  `with ${describePasses(skip)}, and still with ${describePasses(shrinkPasses(skip, stillFails))}`;
