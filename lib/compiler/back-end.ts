// From the typed tree to C: lowering, the passes, then emission.

import type { Manifest } from '../object/manifest';
import type { Obstacle } from './analysis/parallel';
import { listChecks } from './checks';
import { emitModule } from './emit/module';
import { describeProgram } from './manifest';
import { type PipelineOptions, runPasses } from './passes';
import { type CheckOptions, lower } from './passes/lower';
import type { Check } from './results';
import { type Listing, printListing } from './targets/listing';
import type { Program } from './tree/nodes';
import { contains, type TreeNode } from './tree/walk';

export type TranslateOptions = CheckOptions & PipelineOptions;

export interface Translation {
  /** The listing as one C file that stands alone. */
  readonly c: string;
  readonly listing: Listing;
  readonly manifest: Manifest;
  readonly checks: Check[];
}

/** What keeps loops that are marked [Parallel] from being so. It does not depend on any option. */
export function obstaclesIn(program: Program): Obstacle[] {
  const isParallel = (node: TreeNode): boolean => node.kind === 'loop' && node.isParallel === true;
  if (!program.functions.some(({ body }) => contains(body, isParallel))) return [];
  const module = lower(program, [], { boundsChecks: true, honourUnsafe: true });
  const { parallelLoops } = runPasses(module, { skip: [], verify: false, last: 'parallelise' });
  return parallelLoops.flatMap(({ plan }) => ('message' in plan ? plan : []));
}

export function translate(program: Program, options: TranslateOptions): Translation {
  const { description, entries } = describeProgram(program);
  const module = lower(program, entries, options);
  const { fates } = runPasses(module, options);
  const { listing, files, sites } = emitModule(module);
  return {
    c: printListing(listing),
    listing,
    manifest: { ...description, files, sites },
    checks: listChecks(module.accesses, fates),
  };
}
