// Makes the object from compiled parts, and makes sure that it will load.

import { LoadError } from '../../errors';
import { manifestSection, OBJECT_SIZE_LIMIT, readManifest, seal } from '../../object/container';
import {
  type ElfFile,
  type ElfSymbol,
  MACHINES,
  readElf,
  readSymbols,
  SpecialSection,
} from '../../object/elf';
import { joinObjects } from '../../object/join';
import { Layout } from '../../object/link';
import { MANIFEST_SECTION, type Manifest } from '../../object/manifest';
import { processorOf } from '../../object/relocations';
import { sectionNameOf } from '../../object/targets';
import { compileModule } from '../../object/wasm';
import type { NativeTargetName } from '../../target-names';
import { RUNTIME_HEADERS } from '../runtime-headers';
import type { Target } from '../targets/target';
import type { Part } from './parts';

/** Any address will do for a trial. */
const TRIAL_ADDRESS = 2 ** 40;

/** The routines that a C compiler may call unasked. The header gives the reason for `-O0`. */
export const supportPart = (target: Target): Part => ({
  c: RUNTIME_HEADERS['flux_support.h'],
  flags: [target.flags, { common: ['-O0', '-fno-builtin', '-fvisibility=hidden'] }],
});

/** The code for one target: relocatable ELF files, or a linked module. */
export type TargetCode =
  | { readonly target: NativeTargetName; readonly parts: readonly Buffer[] }
  | { readonly target: 'wasm'; readonly module: Buffer };

const joined = ({ target, parts }: Exclude<TargetCode, { target: 'wasm' }>): Buffer =>
  joinObjects(MACHINES[target], parts.map(readElf), []);

/** The sealed object, with its targets in the order of TARGET_NAMES. object/targets.ts says where each goes. */
export function assemble(codes: readonly TargetCode[], manifest: Manifest): Buffer {
  const own = codes[0].target === 'wasm' ? undefined : codes[0];
  const others = codes
    .filter((code) => code !== own)
    .map((code) => ({
      name: sectionNameOf(code.target),
      bytes: code.target === 'wasm' ? code.module : joined(code),
    }));
  const object = joinObjects(MACHINES[own?.target ?? 'none'], (own?.parts ?? []).map(readElf), [
    { name: MANIFEST_SECTION, bytes: manifestSection(manifest) },
    ...others,
  ]);
  if (object.length > OBJECT_SIZE_LIMIT) {
    throw new LoadError(
      `it has ${object.length} bytes, and the limit is ${OBJECT_SIZE_LIMIT >> 20} MiB. ` +
        'An array with an initialiser is stored in full: fill a large one when the program starts',
    );
  }
  seal(object);
  readManifest(readElf(object));
  return object;
}

/** Whether the parts import something that neither they nor the loader provide. */
export function lacksRoutines(parts: readonly Buffer[], target: Target): boolean {
  const symbols = parts.flatMap((part) => readSymbols(readElf(part)));
  const isImport = ({ section }: ElfSymbol): boolean => section === SpecialSection.undefined;
  const defined = symbols.filter((it) => it.isGlobal && !isImport(it)).map(({ name }) => name);
  const provided = new Set([...target.imports, ...defined]);
  return symbols.some((it) => isImport(it) && !provided.has(it.name));
}

function nativeFunctions(code: ElfFile, target: Target): string[] {
  const imports = new Map(target.imports.map((name) => [name, TRIAL_ADDRESS]));
  const layout = new Layout(code, imports, processorOf(code.machine).largestPage);
  layout.relocate(TRIAL_ADDRESS);
  return layout.symbols.filter((it) => layout.codeOffset(it) !== undefined).map(({ name }) => name);
}

/** Does all that `load` does short of mapping memory, and throws the LoadError that it would. */
export function verify(code: TargetCode, entries: readonly string[], target: Target): void {
  const functions = new Set(
    code.target === 'wasm'
      ? WebAssembly.Module.exports(compileModule(code.module)).map(({ name }) => name)
      : nativeFunctions(readElf(joined(code)), target),
  );
  const symbols = entries.flatMap((entry) => target.instructionSets.map(({ name }) => `${entry}_${name}`));
  const missing = symbols.find((symbol) => !functions.has(symbol));
  if (missing !== undefined) throw new LoadError(`it has no code for the symbol '${missing}'`);
}
