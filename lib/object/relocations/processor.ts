// What the linker must know of a processor.

/** How one type of relocation is applied. */
export interface Form {
  /** The bytes that it changes. */
  readonly size: number;
  /** What stands for its symbol: the symbol itself, its entry in the address table, or for an import its jump. */
  readonly reaches: 'symbol' | 'table' | 'jump';
  /** True by default. */
  readonly takesAddend?: boolean;
  /** Makes the bytes from `at`, which will lie at the address `place`, refer to `target`. False if they cannot. */
  readonly write: (image: Buffer, at: number, target: number, place: number) => boolean;
}

/** A few instructions after the code, which run in the place of one that must not stand where it does. */
export interface Veneer {
  readonly size: number;
  isNeeded(type: number, at: number): boolean;
  /** Moves the instruction at `from` to the start of the veneer at `to`. False if that is out of reach. */
  divert(image: Buffer, from: number, to: number): boolean;
}

export interface Processor {
  /** By the type of relocation. */
  readonly forms: ReadonlyMap<number, Form>;
  /** The ABI's name of a type that has no form, for the message that refuses it. */
  nameOf(type: number): string | undefined;
  /** The largest that Linux uses on it. */
  readonly largestPage: number;
  readonly instructionAlignment: number;
  /** A byte that faults when a run of it is executed. */
  readonly padding: number;
  /** A power of two. */
  readonly jumpSize: number;
  /** An import may lie further away than a call reaches, so calls go through a jump to the address at `entry`. */
  writeJump(image: Buffer, at: number, entry: number): void;
  readonly veneer?: Veneer;
}
