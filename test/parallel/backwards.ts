// Builds kernels whose parallel loops, however short, run one iteration at a time from the last to the first once
// their tests pass. A dependence that was missed then changes the result on every run, and not only in a race.
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { compileParts, targetNamed } from '../../dist/compiler/toolchain';
import { assemble } from '../../dist/compiler/toolchain/object';
import { cutIntoParts } from '../../dist/compiler/toolchain/parts';

/** Printed for each loop that runs so. */
export const BACKWARDS = 'backwards';

const STAND_IN = `
#ifndef __wasm__
#undef FLUX_IF_THREADED
#undef FLUX_PARALLEL
#define FLUX_IF_THREADED(condition) 1
FLUX_OUTLINE void FLUX_PARALLEL(FluxCall* call, const FluxLoop* loop) {
  FluxSlot slots[3 + FLUX_MOST_REDUCTIONS];
  slots[2].address = loop->captured;
  for (i64 i = 0; i < loop->reduction_count; i++) slots[3 + i].address = loop->reductions[i].elements;
  flux_print(call, "${BACKWARDS}", ${BACKWARDS.length}, loop->site);
  for (i64 i = loop->count; i > 0; i--) {
    slots[0].integer = i - 1;
    slots[1].integer = i;
    loop->body(call, slots);
  }
}
#endif
`;

/** Lightly optimised and for one instruction set, which takes a fraction of the time. */
export function compileQuickly(source, headers = '') {
  const { listing, manifest } = toC(checkSource(source, 'parallel.fsh'), { verify: true });
  const functions = listing.functions.map((it) => ({ ...it, gainsFromTuning: false }));
  const target = targetNamed();
  const parts = cutIntoParts({ ...listing, functions, headers: listing.headers + headers }, target);
  const light = parts.map(({ c, flags }) => ({
    c,
    flags: [...flags, { common: ['-O1'], gcc: [], clang: [] }],
  }));
  return assemble([compileParts(light, target)], manifest);
}

export const compileBackwards = (source) => compileQuickly(source, STAND_IN);
