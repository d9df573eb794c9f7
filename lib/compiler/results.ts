// The public types of the compiler. Kept apart from it, so that naming them loads nothing.

import type { Diagnostic } from '../errors';
import type { TargetName } from '../target-names';

/** Options of `compile` and `compileFile`. */
export interface CompileOptions {
  /** The name that diagnostics and traps show. `using` is resolved against its folder. */
  readonly filename?: string;
  /** False leaves out every bounds check, for measuring what they cost. A bad index is then undefined. */
  readonly boundsChecks?: boolean;
  /** The machines that the object gets code for. By default, the one that would run here. */
  readonly targets?: readonly TargetName[];
}

/** What became of the bounds check of one access, in one dimension. */
export interface Check {
  readonly array: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The dimension, from 0. */
  readonly dimension: number;
  /**
   * `proven`: it cannot fail and is gone. `hoisted`: one test before a loop stands for it. `kept`: it is made at
   * the access. `unsafe`: it was left out on request.
   */
  readonly status: 'proven' | 'hoisted' | 'kept' | 'unsafe';
  /** Why. For a check that was kept in a loop: the missing fact, and how to supply it. */
  readonly reason: string;
}

/** What `compile` and `compileFile` return. */
export interface CompileResult {
  /** A relocatable ELF file with the code of every target, for `load`. */
  readonly object: Buffer;
  /** The text of a `.d.ts` file that types the module. */
  readonly declarations: string;
  /** Every access, in source order. */
  readonly checks: readonly Check[];
  readonly warnings: readonly Diagnostic[];
}
