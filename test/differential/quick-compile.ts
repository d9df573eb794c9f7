// Compiles a translation as one C file, for one instruction set, without the C compiler's optimisations. That takes a
// small fraction of the usual time, and tries our own passes just as hard.
import { ENTRY_PARAMETERS, printListing } from '../../dist/compiler/targets/listing.js';
import { X86_64 } from '../../dist/compiler/targets/x86-64.js';
import { compileParts } from '../../dist/compiler/toolchain/index.js';
import { assemble } from '../../dist/compiler/toolchain/object.js';

/** The emitter drops a shift's mask and a cast's saturation where ranges allow. With these, a mistake ends the process. */
const TRAP_UNDEFINED = [
  '-fsanitize=shift-exponent,float-cast-overflow,unreachable',
  '-fsanitize-undefined-trap-on-error',
];

/** An object in which every instruction set's entry is the code for `set`. */
export function compileQuickly({ listing, manifest }, set) {
  const { instructionSets, flags } = X86_64;
  const aliases = listing.entries.flatMap(({ name }) =>
    instructionSets.map(
      (each) => `void ${name}_${each.name}${ENTRY_PARAMETERS} __attribute__((alias("${name}")));`,
    ),
  );
  const c = [printListing(listing), ...aliases].join('\n');
  const tuning = instructionSets.find(({ name }) => name === set).flags;
  const part = {
    c,
    flags: [flags, tuning, { common: ['-O0', ...(set === 'baseline' ? TRAP_UNDEFINED : [])] }],
  };
  return assemble([compileParts([part], X86_64)], manifest);
}
