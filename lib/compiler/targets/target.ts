// What the compiler knows of a kind of machine.

import type { TargetName } from '../../target-names';

export type CompilerFamily = 'gcc' | 'clang';

/** Arguments for the C compiler: those for any, then those for its family. Of two that conflict, the later wins. */
export type Flags = { readonly [Family in 'common' | CompilerFamily]?: readonly string[] };

/** One way to compile the functions that gain from tuning. Their symbols end in its name. */
export interface Variant {
  readonly name: string;
  readonly flags: Flags;
}

export interface InstructionSet extends Variant {
  /** A further variant, to which an entry that streams hands arrays of more than `aboveBytes` in all. */
  readonly streaming?: Variant & { readonly aboveBytes: number };
}

/** Further flags that keep the C compiler's time in step with the size of a program. */
export interface Restraints {
  /** For each of several parts of one variant. */
  readonly severalParts: Flags;
  /** For a function of thousands of operations. */
  readonly longFunction: Flags;
  /** Besides, for a still longer one that has no loop. */
  readonly hugeFunction: Flags;
}

export interface Target {
  readonly name: TargetName;
  /** For messages, as in "does not target Linux on x86-64". */
  readonly title: string;
  /** Node's name for its processor, if it is native. */
  readonly architecture?: NodeJS.Architecture;
  /** Clang's names for it: after `--target`, and in the list of `-print-targets`. */
  readonly clang: { readonly triple: string; readonly backEnd: string };
  /** What a C compiler predefines if it compiles for this target. */
  readonly macros: readonly string[];
  /** The oldest major version of each that takes the flags and the runtime's headers; none if no version does. */
  readonly oldest: Readonly<Partial<Record<CompilerFamily, number>>>;
  /** What the generated C assumes of the C compiler. A variant's flags follow these. */
  readonly flags: Flags;
  /** Flags that only later compilers take: those of a family from the major version `since`. They come first. */
  readonly later?: {
    readonly family: CompilerFamily;
    readonly since: number;
    readonly flags: readonly string[];
  };
  readonly restraints: Restraints;
  /** Weakest first. Every machine of the target runs the first. */
  readonly instructionSets: readonly [InstructionSet, ...InstructionSet[]];
  /** The functions that the loader gives to an object. */
  readonly imports: readonly string[];
}

export const flagsFor = (flags: Flags, family: CompilerFamily): string[] => [
  ...(flags.common ?? []),
  ...(flags[family] ?? []),
];
