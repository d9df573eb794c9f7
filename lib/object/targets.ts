// Where an object keeps the code of each target.
//
// The file's own sections are the code of its first native target, which its header names, so tools for that machine
// read it. Every other target has one section that is not loaded: a relocatable ELF file without a manifest, or a
// WebAssembly module.

import { type NativeTargetName, TARGET_NAMES, type TargetName } from '../target-names';
import { damaged, type ElfFile, MACHINES, readElf } from './elf';
import { MANIFEST_SECTION } from './manifest';

export const sectionNameOf = (target: TargetName): string => `${MANIFEST_SECTION}.${target}`;

const embedded = (object: ElfFile, target: TargetName): Buffer | undefined =>
  object.sections.find(({ name }) => name === sectionNameOf(target))?.bytes;

const isOwnCode = (object: ElfFile, target: TargetName): boolean =>
  target !== 'wasm' && object.machine === MACHINES[target];

/** The targets that an object has code for. */
export const targetsOf = (object: ElfFile): TargetName[] =>
  TARGET_NAMES.filter((target) => isOwnCode(object, target) || embedded(object, target) !== undefined);

/** The code for one of `targetsOf(object)`. */
export function nativeCodeOf(object: ElfFile, target: NativeTargetName): ElfFile {
  if (isOwnCode(object, target)) return object;
  const code = readElf(embedded(object, target) as Buffer);
  if (!isOwnCode(code, target)) throw damaged(`section ${sectionNameOf(target)} is for another processor`);
  return code;
}

/** The module, if `targetsOf(object)` has 'wasm'. */
export const wasmCodeOf = (object: ElfFile): Buffer => embedded(object, 'wasm') as Buffer;
