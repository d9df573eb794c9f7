// From the typed tree to C: rewriting, bounds analysis, then emission.

import type { Manifest } from '../object/manifest';
import { type AnalysisOptions, analyse } from './analysis';
import { listChecks } from './checks';
import { emitProgram } from './emit/program';
import type { Check } from './results';
import { rewrite } from './rewrite';
import type { Listing } from './targets/listing';
import type { Program } from './tree/nodes';

export type TranslateOptions = AnalysisOptions;

export interface Translation {
  /** The listing as one C file that stands alone. */
  readonly c: string;
  readonly listing: Listing;
  readonly manifest: Manifest;
  readonly checks: Check[];
}

export function translate(source: Program, options: TranslateOptions): Translation {
  const program = options.analysis ? rewrite(source) : source;
  const plan = analyse(program, options);
  return { ...emitProgram(program, plan), checks: listChecks(plan) };
}
