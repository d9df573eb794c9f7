// The pipeline: the typed tree is lowered to the IR, and these passes run on it in order.

import type { Module, Procedure } from '../tree/ir/nodes';
import { verifyModule } from '../tree/ir/verify';
import { contains, isLoop, sizeOf } from '../tree/ir/walk';
import { branchOnExtremes } from './branch-on-extremes';
import { canonicalise } from './canonicalise';
import { chooseVariants } from './choose-variants';
import { combineWords } from './combine-words';
import { countLoops } from './count-loops';
import { eliminateChecks } from './eliminate-checks';
import { hoistLimits } from './hoist-limits';
import { inline } from './inline';
import { interchange } from './interchange';
import { mergeArms } from './merge-arms';
import { narrow } from './narrow';
import { parallelise } from './parallelise';
import type { Context, Pass } from './pass';
import { pinLoads } from './pin-loads';
import { placeStorage } from './place-storage';
import { promoteFields } from './promote-fields';
import { propagateLengths } from './propagate-lengths';
import { specialise } from './specialise';
import { splitRanges } from './split-ranges';
import { splitStorage } from './split-storage';
import { tabulatePeriods } from './strip-mine/periods';
import { splitReductions } from './strip-mine/reductions';
import { skipAhead } from './strip-mine/skip-ahead';
import { tabulateSwitches } from './tabulate-switches';
import { versionLoops } from './version-loops';
import { widenLoads } from './widen-loads';

/** Without one that `isRequired` the code would be unsafe or wrong. Any others may be left out. */
const PASSES: readonly { readonly name: string; readonly run: Pass; readonly isRequired?: true }[] = [
  { name: 'inline', run: inline },
  { name: 'split-storage', run: splitStorage },
  { name: 'canonicalise', run: canonicalise },
  { name: 'parallelise', run: parallelise },
  { name: 'tabulate-switches', run: tabulateSwitches },
  { name: 'promote-fields', run: promoteFields },
  { name: 'propagate-lengths', run: propagateLengths },
  { name: 'hoist-limits', run: hoistLimits },
  { name: 'pin-loads', run: pinLoads, isRequired: true },
  { name: 'eliminate-checks', run: eliminateChecks },
  { name: 'version-loops', run: versionLoops },
  { name: 'count-loops', run: countLoops },
  { name: 'interchange', run: interchange },
  { name: 'split-ranges', run: splitRanges },
  { name: 'merge-arms', run: mergeArms },
  { name: 'combine-words', run: combineWords },
  { name: 'tabulate-periods', run: tabulatePeriods },
  { name: 'skip-ahead', run: skipAhead },
  { name: 'branch-on-extremes', run: branchOnExtremes },
  { name: 'specialise', run: specialise },
  { name: 'split-reductions', run: splitReductions },
  { name: 'narrow', run: narrow },
  { name: 'place-storage', run: placeStorage, isRequired: true },
  { name: 'choose-variants', run: chooseVariants, isRequired: true },
  { name: 'widen-loads', run: widenLoads },
];

/** In statements. Without a loop, each runs at most once in a call, and the C compiler hardly optimises them either. */
const LONGEST_REWRITTEN = 30_000;

const isHuge = ({ body }: Procedure): boolean => sizeOf(body) > LONGEST_REWRITTEN && !contains(body, isLoop);

const LOWERING = 'lower';

/** Every stage after which there is IR to look at. */
export const PASS_NAMES: readonly string[] = [LOWERING, ...PASSES.map(({ name }) => name)];
export const OPTIONAL_PASSES: readonly string[] = PASSES.filter((pass) => !pass.isRequired).map(
  ({ name }) => name,
);

export interface PipelineOptions {
  /** Some of OPTIONAL_PASSES. */
  readonly skip: readonly string[];
  /** Whether to test the rules of the IR after each pass. */
  readonly verify: boolean;
  /** The pass to stop after. */
  readonly last?: string;
  /** Sees the module after each pass. */
  readonly after?: ((name: string, module: Module) => void) | undefined;
}

/** Changes a module that has just been lowered. Returns what the passes have found. */
export function runPasses(module: Module, { skip, verify, after, last }: PipelineOptions): Context {
  const huge = new Set(module.procedures.filter(isHuge));
  const context: Context = { huge, addressing: new Set(), bounds: new Map(), parallelLoops: [] };
  const finish = (name: string): void => {
    if (verify) verifyModule(module, name);
    after?.(name, module);
  };
  finish(LOWERING);
  for (const { name, run, isRequired } of PASSES) {
    if (!isRequired && skip.includes(name)) continue;
    run(module, context);
    finish(name);
    if (name === last) break;
  }
  return context;
}
