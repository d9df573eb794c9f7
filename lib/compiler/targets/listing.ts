// A program in C, as separate definitions: what the emitter writes, and the toolchain cuts into parts.
//
// A definition uses another exactly if its text holds the other's name as a word. No text says `static` or `extern`,
// or names an instruction set, since the same text is compiled in several places.

/** `${head} ${body}` defines it, and `${head};` declares it. */
export interface CDefinition {
  readonly name: string;
  readonly head: string;
  readonly body: string;
}

export interface CData extends CDefinition {
  readonly isConstant: boolean;
  /** Its size in memory. */
  readonly bytes: number;
}

/** It has no static local, and nothing compares its address: so it may be compiled many times. */
export interface CFunction extends CDefinition {
  /** Whether newer instructions can speed up its own code. Its callers are then tuned as well. */
  readonly gainsFromTuning: boolean;
}

/** A function that the loader calls. */
export interface CEntry {
  /** The manifest's symbol. */
  readonly name: string;
  /** In braces. It sees ENTRY_PARAMETERS. */
  readonly body: string;
  /** If it makes light passes over its arrays: an expression in `slots` for their size in bytes. */
  readonly streamedBytes?: string;
}

export interface Listing {
  /** The text of the headers from runtime/. */
  readonly headers: string;
  /** Each after those that it holds by value. */
  readonly types: readonly CDefinition[];
  /** Each after the data that it names. */
  readonly data: readonly CData[];
  readonly functions: readonly CFunction[];
  readonly entries: readonly CEntry[];
}

export const ENTRY_PARAMETERS = '(FluxCall* call, FluxSlot* slots)';

/** How a file is tied to others. */
interface Linkage {
  /** The words before the definition of a function or datum. */
  linkageOf(definition: CDefinition): string;
  /** Of what other files define. */
  readonly declarations: readonly string[];
}

const STANDING_ALONE: Linkage = { linkageOf: () => 'static', declarations: [] };

/** The listing as one C file. */
export function printListing(
  { headers, types, data, functions, entries }: Listing,
  { linkageOf, declarations }: Linkage = STANDING_ALONE,
): string {
  return [
    headers,
    ...types.map(({ head }) => `${head};`),
    ...types.map(({ head, body }) => `${head} ${body}`),
    ...declarations,
    ...data.map((datum) => `${linkageOf(datum)} ${datum.head} ${datum.body}`),
    '',
    ...functions.map((it) => `${linkageOf(it)} ${it.head};`),
    '',
    ...functions.map((it) => `${linkageOf(it)} ${it.head} ${it.body}`),
    ...entries.map(({ name, body }) => `void ${name}${ENTRY_PARAMETERS} ${body}`),
  ].join('\n');
}
