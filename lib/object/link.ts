// Lays an object out in memory and applies its relocations, as the x86-64 System V ABI defines them.
//
//     code       executable sections, then a jump for each import       read and execute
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

const PAGE_SIZE = 4096;
// A 32-bit displacement must reach from any byte of the image to any other.
const IMAGE_LIMIT = 2 ** 31 - PAGE_SIZE;
const JUMP_SIZE = 8;
const INT3 = 0xcc;
const CONSTRUCTOR_SECTION = /^\.(preinit_array|init_array|fini_array|ctors|dtors)/;

const NEEDLESS_SECTION_TYPES: readonly number[] = [
  0, // SHT_NULL
  7, // SHT_NOTE
  0x6fff4c03, // SHT_LLVM_ADDRSIG
  0x6ffffff4, // SHT_GNU_SFRAME
  0x6ffffff5, // SHT_GNU_ATTRIBUTES
  0x70000001, // SHT_X86_64_UNWIND
];

// For the message that refuses one. Every type that is neither needless nor in SectionType is refused.
const REFUSED_SECTION_NAMES = new Map([
  [9, 'SHT_REL'],
  [17, 'SHT_GROUP'],
  [18, 'SHT_SYMTAB_SHNDX'],
  [19, 'SHT_RELR'],
  [0x40000014, 'SHT_CREL'],
]);

type Form = 'absolute64' | 'relative32' | 'relative64' | 'table32';

const FORMS = new Map<number, Form>([
  [1, 'absolute64'], // R_X86_64_64
  [2, 'relative32'], // R_X86_64_PC32
  [4, 'relative32'], // R_X86_64_PLT32
  [9, 'table32'], // R_X86_64_GOTPCREL
  [24, 'relative64'], // R_X86_64_PC64
  [41, 'table32'], // R_X86_64_GOTPCRELX
  [42, 'table32'], // R_X86_64_REX_GOTPCRELX
]);

// The ABI's names by number, for the message that refuses one.
const RELOCATION_NAMES = (
  'NONE 64 PC32 GOT32 PLT32 COPY GLOB_DAT JUMP_SLOT RELATIVE GOTPCREL 32 32S 16 PC16 8 PC8 DTPMOD64 ' +
  'DTPOFF64 TPOFF64 TLSGD TLSLD DTPOFF32 GOTTPOFF TPOFF32 PC64 GOTOFF64 GOTPC32 GOT64 GOTPCREL64 GOTPC64 ' +
  'GOTPLT64 PLTOFF64 SIZE32 SIZE64 GOTPC32_TLSDESC TLSDESC_CALL TLSDESC IRELATIVE RELATIVE64'
).split(' ');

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
  if (section.alignment > PAGE_SIZE) throw new LoadError(`section ${name} is aligned to more than a page`);
  const writable = (flags & SectionFlag.write) !== 0;
  if (writable && flags & SectionFlag.execute) {
    throw new LoadError(`section ${name} is both writable and executable, which is not allowed`);
  }
  if (type === SectionType.nobits) return 'zeros';
  if (flags & SectionFlag.execute) return 'code';
  return writable && !/^\.data\.rel\.ro($|\.)/.test(name) ? 'data' : 'constants';
}

function formOf({ type }: Relocation): Form {
  const form = FORMS.get(type);
  if (form !== undefined) return form;
  const name = type < RELOCATION_NAMES.length ? `R_X86_64_${RELOCATION_NAMES[type]}` : `of type ${type}`;
  throw new LoadError(`the relocation ${name} is not supported. The code must be position-independent`);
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

  readonly #sections: readonly Section[];
  readonly #imports: Imports;
  readonly #relocations: readonly Relocation[];
  readonly #starts = new Map<number, number>();
  readonly #jumps = new Map<ElfSymbol, number>();
  readonly #table = new Map<ElfSymbol, number>();
  /** Where the bytes that are not all zero end. */
  readonly #storedEnd: number;
  #end = 0;

  /** The `extra` imports get a jump although the object does not name them. */
  constructor(elf: ElfFile, imports: Imports, extra: readonly string[] = []) {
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
    const tabled = this.#relocations.filter((it) => formOf(it) === 'table32').map(({ symbol }) => symbol);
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
    for (const symbol of imported) this.#jumps.set(symbol, this.#take(JUMP_SIZE, JUMP_SIZE));
    this.codeEnd = this.#take(0, PAGE_SIZE);
    place('constants');
    for (const symbol of new Set([...imported, ...tabled])) this.#table.set(symbol, this.#take(8, 8));
    this.constantsEnd = this.#take(0, PAGE_SIZE);
    place('data');
    this.#storedEnd = this.#end;
    place('zeros');
    this.size = Math.max(this.#take(0, PAGE_SIZE), PAGE_SIZE);
  }

  #take(size: number, alignment: number): number {
    const start = Math.ceil(this.#end / alignment) * alignment;
    this.#end = start + size;
    if (this.#end > IMAGE_LIMIT) throw new LoadError('its code and static data need more than 2 GiB');
    return start;
  }

  /** Where a symbol lies if it marks an instruction; else undefined. */
  codeOffset(symbol: ElfSymbol): number | undefined {
    const start = this.#starts.get(symbol.section);
    if (start === undefined || start >= this.codeEnd) return undefined;
    return symbol.value < this.#sections[symbol.section].size ? start + symbol.value : undefined;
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
    const image = Buffer.alloc(this.#storedEnd).fill(INT3, 0, this.codeEnd);
    for (const [index, start] of this.#starts) {
      if (start < this.#storedEnd) image.set(this.#sections[index].bytes, start);
    }
    for (const [symbol, at] of this.#table) write64(image, at, this.#addressOf(symbol, base));
    // An import may lie further away than 32 bits reach, so calls go through `jmp [rip + entry]`.
    for (const [symbol, at] of this.#jumps) {
      image.writeUInt16BE(0xff25, at);
      image.writeInt32LE((this.#table.get(symbol) as number) - (at + 6), at + 2);
    }
    for (const relocation of this.#relocations) this.#apply(relocation, image, base);
    return image;
  }

  #apply(relocation: Relocation, image: Buffer, base: number): void {
    const { symbol, addend, offset, section } = relocation;
    const form = formOf(relocation);
    const isWide = form === 'absolute64' || form === 'relative64';
    if (offset + (isWide ? 8 : 4) > this.#sections[section].bytes.length) {
      throw damaged('a relocation lies outside its section');
    }
    const at = (this.#starts.get(section) as number) + offset;
    if (isWide) {
      write64(image, at, this.#addressOf(symbol, base) + addend - (form === 'relative64' ? base + at : 0));
      return;
    }
    const nearby = (form === 'table32' ? this.#table : this.#jumps).get(symbol);
    const distance = (nearby ?? this.#addressOf(symbol, base) - base) + addend - at;
    if (distance !== (distance | 0)) throw damaged(`a relocation cannot reach '${symbol.name}'`);
    image.writeInt32LE(distance, at);
  }
}

function write64(image: Buffer, at: number, value: number): void {
  if (!Number.isSafeInteger(value)) throw damaged('a relocation gives an impossible address');
  image.writeBigInt64LE(BigInt(value), at);
}
