// Joins relocatable objects into one, as `ld -r` would. Doing it here needs no linker, gives the same bytes on
// every system, and leaves out whatever is not loaded.

import { LoadError } from '../errors';
import {
  type ElfFile,
  type ElfSymbol,
  type Relocation,
  readRelocations,
  readSymbols,
  type Section,
  SectionFlag,
  SectionType,
  SpecialSection,
  SymbolType,
} from './elf';
import { segmentOf } from './link';
import { alignUp, type NewSection, unloadedSection, writeElf } from './write';

const KEPT_FLAGS = SectionFlag.write | SectionFlag.alloc | SectionFlag.execute;

/** Where a section of a part lies in the whole. */
interface Placement {
  readonly section: number;
  readonly start: number;
}

/** The parts' sections of one name and kind, end to end. */
class JoinedSection {
  readonly #pieces: { start: number; bytes: Buffer }[] = [];
  #size = 0;
  #alignment = 1;

  constructor(
    readonly number: number,
    readonly first: Section,
  ) {}

  append({ size, alignment, bytes }: Section): Placement {
    const start = alignUp(this.#size, alignment);
    this.#pieces.push({ start, bytes });
    this.#size = start + size;
    this.#alignment = Math.max(this.#alignment, alignment);
    return { section: this.number, start };
  }

  finish(): NewSection {
    const { name, type, flags } = this.first;
    const bytes = Buffer.alloc(type === SectionType.nobits ? 0 : this.#size);
    for (const piece of this.#pieces) piece.bytes.copy(bytes, piece.start);
    return { name, type, flags: flags & KEPT_FLAGS, alignment: this.#alignment, size: this.#size, bytes };
  }
}

class Joiner {
  readonly #sections = new Map<string, JoinedSection>();
  readonly #locals: ElfSymbol[] = [];
  readonly #globals = new Map<string, ElfSymbol>();
  readonly #relocations: Relocation[] = [];

  add(part: ElfFile): void {
    const placements = part.sections.map((section) => segmentOf(section) && this.#place(section));
    const symbols = readSymbols(part);
    const relocations = readRelocations(part, symbols, (index) => placements[index] !== undefined);
    const used = new Set(relocations.map(({ symbol }) => symbol));
    const moved = new Map<ElfSymbol, ElfSymbol>();
    for (const symbol of symbols) {
      const placement = placements[symbol.section];
      if (used.has(symbol) || (placement && symbol.type !== SymbolType.section)) {
        moved.set(symbol, this.#declare(placement ? move(symbol, placement, part) : unplaced(symbol)));
      }
    }
    for (const relocation of relocations) {
      const { section, start } = placements[relocation.section] as Placement;
      const symbol = moved.get(relocation.symbol) as ElfSymbol;
      this.#relocations.push({ ...relocation, section, offset: start + relocation.offset, symbol });
    }
  }

  #place(section: Section): Placement {
    const key = `${section.type} ${section.flags & KEPT_FLAGS} ${section.name}`;
    const joined = this.#sections.get(key) ?? new JoinedSection(this.#sections.size + 1, section);
    this.#sections.set(key, joined);
    return joined.append(section);
  }

  #declare(symbol: ElfSymbol): ElfSymbol {
    const known = this.#globals.get(symbol.name);
    if (!symbol.isGlobal) this.#locals.push(symbol);
    else if (known === undefined || known.section === SpecialSection.undefined)
      this.#globals.set(symbol.name, symbol);
    else if (symbol.section !== SpecialSection.undefined) {
      throw new LoadError(`the symbol '${symbol.name}' is defined twice`);
    }
    return symbol;
  }

  write(machine: number, extras: readonly NewSection[]): Buffer {
    const resolve = (symbol: ElfSymbol): ElfSymbol =>
      (symbol.isGlobal && this.#globals.get(symbol.name)) || symbol;
    return writeElf({
      machine,
      sections: [...[...this.#sections.values()].map((section) => section.finish()), ...extras],
      symbols: [...this.#locals, ...this.#globals.values()],
      relocations: this.#relocations.map((it) => ({ ...it, symbol: resolve(it.symbol) })),
    });
  }
}

/** The symbol of a part's section becomes a label inside the joined one, so that every addend stays right. */
function move(symbol: ElfSymbol, { section, start }: Placement, part: ElfFile): ElfSymbol {
  const label = symbol.type === SymbolType.section && {
    name: part.sections[symbol.section].name,
    type: SymbolType.none,
  };
  return { ...symbol, ...label, section, value: start + symbol.value };
}

function unplaced(symbol: ElfSymbol): ElfSymbol {
  if (symbol.section === SpecialSection.undefined || symbol.section === SpecialSection.absolute)
    return symbol;
  throw new LoadError(`the symbol '${symbol.name}' is common or in a section that is not loaded`);
}

/** One object with the code and data of all the parts, and further sections that are not loaded. */
export function joinObjects(
  machine: number,
  parts: readonly ElfFile[],
  extras: readonly { name: string; bytes: Buffer }[],
): Buffer {
  if (parts.some((part) => part.machine !== machine)) throw new LoadError('it is for another processor');
  const joiner = new Joiner();
  for (const part of parts) joiner.add(part);
  return joiner.write(
    machine,
    extras.map(({ name, bytes }) => unloadedSection(name, SectionType.progbits, bytes)),
  );
}
