// Makes the object from compiled parts, and makes sure that it will load.

import { LoadError } from '../../errors';
import { manifestSection, OBJECT_SIZE_LIMIT, readManifest, seal } from '../../object/container';
import { type ElfFile, readElf, readSymbols, SpecialSection } from '../../object/elf';
import { joinObjects } from '../../object/join';
import { Layout } from '../../object/link';
import { MANIFEST_SECTION, type Manifest } from '../../object/manifest';
import { RUNTIME_HEADERS } from '../runtime-headers';
import type { Target } from '../targets/target';
import type { Part } from './parts';

/** Any address will do for a trial. */
const TRIAL_ADDRESS = 2 ** 40;

/** The routines that a C compiler may call unasked. The header gives the reason for `-O0`. */
export const supportPart = (target: Target): Part => ({
  c: RUNTIME_HEADERS['flux_support.h'],
  flags: [target.flags, { common: ['-O0', '-fno-builtin'] }],
});

export function join(parts: readonly Buffer[], manifest: Manifest): ElfFile {
  const object = joinObjects(parts.map(readElf), {
    name: MANIFEST_SECTION,
    bytes: manifestSection(manifest),
  });
  seal(object);
  return readElf(object);
}

/** Whether the object imports something that the loader does not provide. */
export const lacksRoutines = (object: ElfFile, target: Target): boolean =>
  readSymbols(object).some(
    ({ name, section }) => section === SpecialSection.undefined && !target.imports.includes(name),
  );

/** Does all that `load` does short of mapping memory, and throws the LoadError that it would. */
export function verify(object: ElfFile, entries: readonly string[], target: Target): void {
  if (object.bytes.length > OBJECT_SIZE_LIMIT) {
    throw new LoadError(
      `it has ${object.bytes.length} bytes, and the limit is ${OBJECT_SIZE_LIMIT >> 20} MiB. ` +
        'An array with an initialiser is stored in full: fill a large one when the program starts',
    );
  }
  readManifest(object);
  const layout = new Layout(object, new Map(target.imports.map((name) => [name, TRIAL_ADDRESS])));
  layout.relocate(TRIAL_ADDRESS);
  const code = new Set(
    layout.symbols.filter((it) => layout.codeOffset(it) !== undefined).map(({ name }) => name),
  );
  const symbols = entries.flatMap((entry) => target.instructionSets.map(({ name }) => `${entry}_${name}`));
  const missing = symbols.find((symbol) => !code.has(symbol));
  if (missing !== undefined) throw new LoadError(`it has no code for the symbol '${missing}'`);
}
