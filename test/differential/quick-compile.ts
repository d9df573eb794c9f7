// Compiles a translation as one C file, for one instruction set, without the C compiler's optimisations. That takes a
// small fraction of the usual time, and tries our own passes just as hard.
import { ENTRY_PARAMETERS, printListing } from '../../dist/compiler/targets/listing.js';
import { compileParts, targetNamed } from '../../dist/compiler/toolchain/index.js';
import { assemble } from '../../dist/compiler/toolchain/object.js';

/** The emitter drops a shift's mask and a cast's saturation where ranges allow. With these, a mistake ends the process. */
const TRAP_UNDEFINED = [
  '-fsanitize=shift-exponent,float-cast-overflow,unreachable',
  '-fsanitize-undefined-trap-on-error',
];

/** Code in which every instruction set's entry is that for `set`, or for the only one that the target has. */
function codeFor(listing, target, set, isOptimised) {
  const { instructionSets, flags } = target;
  const aliases = listing.entries.flatMap(({ name }) =>
    instructionSets.map(
      (each) => `void ${name}_${each.name}${ENTRY_PARAMETERS} __attribute__((alias("${name}")));`,
    ),
  );
  const c = [printListing(listing), ...aliases].join('\n');
  const tuning = (instructionSets.find(({ name }) => name === set) ?? instructionSets[0]).flags;
  const plain = { common: ['-O0', ...(set === 'baseline' ? TRAP_UNDEFINED : [])] };
  return compileParts([{ c, flags: [flags, tuning, ...(isOptimised ? [] : [plain])] }], target);
}

/** An object for the `targets`, by their names. If it `isOptimised` after all, it costs a third of a user's. */
export const compileQuickly = (
  { listing, manifest },
  set,
  { targets = [undefined], isOptimised = false } = {},
) =>
  assemble(
    targets.map((name) => codeFor(listing, targetNamed(name), set, isOptimised)),
    manifest,
  );
