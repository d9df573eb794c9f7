// Lays an object out in memory and applies its relocations, which relocations/ describes for each processor.
//
//     code       executable sections, a jump for each import, veneers   read and execute
//     constants  read-only sections, .data.rel.ro, the address table    read
//     data       writable sections, then those that start as zero       read and write

import { LoadError } from '../errors';
import {
  damaged,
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
import { processorOf } from './relocations';
import type { Form, Processor } from './relocations/processor';
import { write64 } from './relocations/words';

/** The smallest page of any system, so that an object which loads on one loads on all. */
const LARGEST_ALIGNMENT = 4096;
// A 32-bit displacement must reach from any byte of the image to any other.
const IMAGE_LIMIT = 2 ** 31 - 1;
const CONSTRUCTOR_SECTION = /^\.(preinit_array|init_array|fini_array|ctors|dtors)/;

const NEEDLESS_SECTION_TYPES: readonly number[] = [
  0, // SHT_NULL
  7, // SHT_NOTE
  0x6fff4c03, // SHT_LLVM_ADDRSIG
  0x6ffffff4, // SHT_GNU_SFRAME
  0x6ffffff5, // SHT_GNU_ATTRIBUTES
  0x70000001, // SHT_X86_64_UNWIND
  0x70000003, // SHT_AARCH64_ATTRIBUTES
];

// For the message that refuses one. Every type that is neither needless nor in SectionType is refused.
const REFUSED_SECTION_NAMES = new Map([
  [9, 'SHT_REL'],
  [17, 'SHT_GROUP'],
  [18, 'SHT_SYMTAB_SHNDX'],
  [19, 'SHT_RELR'],
  [0x40000014, 'SHT_CREL'],
]);

/** The addresses of the functions that an object may import, by name. */
export type Imports = ReadonlyMap<string, number>;

/** Where a section goes in memory; undefined if nowhere. Throws for one that can be neither used nor passed over. */
export function segmentOf(section: Section): 'code' | 'constants' | 'data' | 'zeros' | undefined {
  const { name, flags, type } = section;
  const isLoaded = (flags & SectionFlag.alloc) !== 0;
  if (isLoaded && (flags & SectionFlag.threadLocal || CONSTRUCTOR_SECTION.test(name))) {
    throw new LoadError(
      `section ${name} needs thread-local storage or constructors, which are not supported`,
    );
  }
  if (NEEDLESS_SECTION_TYPES.includes(type)) return undefined;
  if (!Object.values<number>(SectionType).includes(type)) {
    const kind = REFUSED_SECTION_NAMES.get(type) ?? `0x${type.toString(16)}`;
    throw new LoadError(`section ${name} has the type ${kind}, which is not supported`);
  }
  // Compilers compress debugging information, and nothing that is needed.
  if (flags & SectionFlag.compressed && (isLoaded || type !== SectionType.progbits)) {
    throw new LoadError(`section ${name} is compressed, which is not supported`);
  }
  // Nothing unwinds through a kernel.
  if (!isLoaded || name === '.eh_frame' || (type !== SectionType.progbits && type !== SectionType.nobits))
    return undefined;
  if (section.alignment > LARGEST_ALIGNMENT)
    throw new LoadError(`section ${name} is aligned to more than a page`);
  const writable = (flags & SectionFlag.write) !== 0;
  if (writable && flags & SectionFlag.execute) {
    throw new LoadError(`section ${name} is both writable and executable, which is not allowed`);
  }
  if (type === SectionType.nobits) return 'zeros';
  if (flags & SectionFlag.execute) return 'code';
  return writable && !/^\.data\.rel\.ro($|\.)/.test(name) ? 'data' : 'constants';
}

function isImport(symbol: ElfSymbol): boolean {
  return symbol.section === SpecialSection.undefined;
}

/** Where everything of an object will lie, counted from the start of its image. */
export class Layout {
  readonly symbols: readonly ElfSymbol[];
  /** The ends of the three parts, each at a page boundary. */
  readonly codeEnd: number;
  readonly constantsEnd: number;
  readonly size: number;

  readonly #processor: Processor;
  readonly #sections: readonly Section[];
  readonly #imports: Imports;
  readonly #relocations: readonly Relocation[];
  readonly #starts = new Map<number, number>();
  readonly #jumps = new Map<ElfSymbol, number>();
  readonly #table = new Map<ElfSymbol, number>();
  readonly #veneers = new Map<Relocation, number>();
  /** Where the bytes that are not all zero end. */
  readonly #storedEnd: number;
  #end = 0;

  /** The `extra` imports get a jump although the object does not name them. */
  constructor(elf: ElfFile, imports: Imports, pageSize: number, extra: readonly string[] = []) {
    this.#processor = processorOf(elf.machine);
    const { jumpSize, veneer } = this.#processor;
    const segments = elf.sections.map(segmentOf);
    this.#sections = elf.sections;
    this.#imports = imports;
    this.symbols = readSymbols(elf);
    this.#relocations = readRelocations(elf, this.symbols, (index) => segments[index] !== undefined).filter(
      ({ type }) => type !== 0,
    );
    const imported = new Set(this.#relocations.map(({ symbol }) => symbol).filter(isImport));
    for (const name of extra) {
      imported.add({ name, isGlobal: true, type: 0, section: SpecialSection.undefined, value: 0, size: 0 });
    }
    const tabled = this.#relocations
      .filter((it) => this.#formOf(it).reaches === 'table')
      .map(({ symbol }) => symbol);
    const unknown = [...imported].filter(({ name }) => !imports.has(name)).map(({ name }) => `'${name}'`);
    if (unknown.length > 0) {
      throw new LoadError(`the object imports ${unknown.join(', ')}, which this fluxbuf does not provide`);
    }

    const place = (segment: (typeof segments)[number]): void => {
      elf.sections.forEach(({ size, alignment }, index) => {
        if (segments[index] === segment) this.#starts.set(index, this.#take(size, alignment));
      });
    };
    place('code');
    for (const symbol of imported) this.#jumps.set(symbol, this.#take(jumpSize, jumpSize));
    for (const relocation of this.#relocations) {
      if (
        segments[relocation.section] === 'code' &&
        veneer?.isNeeded(relocation.type, this.#placeOf(relocation))
      )
        this.#veneers.set(relocation, this.#take(veneer.size, veneer.size));
    }
    this.codeEnd = this.#take(0, pageSize);
    place('constants');
    for (const symbol of new Set([...imported, ...tabled])) this.#table.set(symbol, this.#take(8, 8));
    this.constantsEnd = this.#take(0, pageSize);
    place('data');
    this.#storedEnd = this.#end;
    place('zeros');
    this.size = Math.max(this.#take(0, pageSize), pageSize);
  }

  #take(size: number, alignment: number): number {
    const start = Math.ceil(this.#end / alignment) * alignment;
    this.#end = start + size;
    if (this.#end > IMAGE_LIMIT) throw new LoadError('its code and static data need more than 2 GiB');
    return start;
  }

  #formOf({ type }: Relocation): Form {
    const form = this.#processor.forms.get(type);
    if (form !== undefined) return form;
    const name = this.#processor.nameOf(type) ?? `of type ${type}`;
    throw new LoadError(`the relocation ${name} is not supported. The code must be position-independent`);
  }

  #placeOf({ section, offset }: Relocation): number {
    return (this.#starts.get(section) as number) + offset;
  }

  /** Where a symbol lies if it marks an instruction; else undefined. */
  codeOffset(symbol: ElfSymbol): number | undefined {
    const start = this.#starts.get(symbol.section);
    if (start === undefined || start >= this.codeEnd) return undefined;
    const offset = start + symbol.value;
    const isInside = symbol.value < this.#sections[symbol.section].size;
    return isInside && offset % this.#processor.instructionAlignment === 0 ? offset : undefined;
  }

  /** Where the jump to one of the extra imports lies. */
  jumpOffset(name: string): number {
    return [...this.#jumps].find(([symbol]) => symbol.name === name)?.[1] as number;
  }

  #addressOf(symbol: ElfSymbol, base: number): number {
    if (isImport(symbol)) return this.#imports.get(symbol.name) as number;
    if (symbol.section === SpecialSection.absolute) return symbol.value;
    const start = this.#starts.get(symbol.section);
    if (start === undefined || symbol.type === SymbolType.indirect) {
      throw new LoadError(
        `the symbol '${symbol.name}' is common, indirect or in a section that is not loaded`,
      );
    }
    if (symbol.value > this.#sections[symbol.section].size) {
      throw damaged(`the symbol '${symbol.name}' lies outside its section`);
    }
    return base + start + symbol.value;
  }

  /** The first bytes of the image, for the address `base`. The rest, up to `size`, is zero. */
  relocate(base: number): Buffer {
    const image = Buffer.alloc(this.#storedEnd).fill(this.#processor.padding, 0, this.codeEnd);
    for (const [index, start] of this.#starts) {
      if (start < this.#storedEnd) image.set(this.#sections[index].bytes, start);
    }
    for (const [symbol, at] of this.#table) write64(image, at, this.#addressOf(symbol, base));
    for (const [symbol, at] of this.#jumps)
      this.#processor.writeJump(image, at, this.#table.get(symbol) as number);
    for (const relocation of this.#relocations) this.#apply(relocation, image, base);
    return image;
  }

  #apply(relocation: Relocation, image: Buffer, base: number): void {
    const { symbol, addend, offset, section } = relocation;
    const { size, reaches, takesAddend = true, write } = this.#formOf(relocation);
    if (offset + size > this.#sections[section].bytes.length) {
      throw damaged('a relocation lies outside its section');
    }
    const place = this.#placeOf(relocation);
    const at = this.#veneers.get(relocation) ?? place;
    const nearby =
      reaches === 'symbol' ? undefined : (reaches === 'table' ? this.#table : this.#jumps).get(symbol);
    const target = (nearby === undefined ? this.#addressOf(symbol, base) : base + nearby) + addend;
    const isWritten =
      (takesAddend || addend === 0) &&
      (at === place || this.#processor.veneer?.divert(image, place, at)) &&
      write(image, at, target, base + at);
    if (!isWritten) throw damaged(`a relocation cannot reach '${symbol.name}'`);
  }
}
