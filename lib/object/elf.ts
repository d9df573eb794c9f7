// Reads a relocatable ELF64 file. Every offset, size and index is checked here, so that the
// rest of the loader can trust what it is given.

import { LoadError } from '../errors';

export const SectionType = { progbits: 1, symtab: 2, strtab: 3, rela: 4, nobits: 8 } as const;
export const SectionFlag = { write: 1, alloc: 2, execute: 4, threadLocal: 0x400, compressed: 0x800 } as const;
export const SymbolType = { none: 0, section: 3, indirect: 10 } as const;
export const SpecialSection = { undefined: 0, absolute: 0xfff1 } as const;

export const HEADER_SIZE = 64;
export const SECTION_HEADER_SIZE = 64;
export const SYMBOL_SIZE = 24;
export const RELOCATION_SIZE = 24;
export const ELF_MAGIC = 0x7f454c46;
/** A file whose only code is WebAssembly is for none. */
export const MACHINES = { none: 0, 'x86-64': 62, arm64: 183 } as const;
export const MACHINE_AT = 18;
export const TYPE_RELOCATABLE = 1;

export interface Section {
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  /** A power of two. */
  readonly alignment: number;
  /** Its size in memory, which for `.bss` is more than its bytes in the file. */
  readonly size: number;
  /** Where `bytes` starts in the file. */
  readonly offset: number;
  readonly bytes: Buffer;
  readonly link: number;
  readonly info: number;
}

export interface ElfSymbol {
  readonly name: string;
  readonly isGlobal: boolean;
  /** The STT_ constant. */
  readonly type: number;
  /** A position in `sections` or a `SpecialSection`; not checked, since most symbols are never used. */
  readonly section: number;
  readonly value: number;
  readonly size: number;
}

export interface Relocation {
  /** The position of the section that it changes. */
  readonly section: number;
  readonly offset: number;
  readonly type: number;
  readonly symbol: ElfSymbol;
  readonly addend: number;
}

export interface ElfFile {
  readonly bytes: Buffer;
  /** One of MACHINES. */
  readonly machine: number;
  readonly sections: readonly Section[];
}

/** The error for a file that claims to be an object but contradicts itself. */
export function damaged(detail: string): LoadError {
  return new LoadError(`the object is damaged: ${detail}`);
}

// Inexact above 2^53, which is far beyond every limit that such a value is then checked against.
function readUnsigned(bytes: Buffer, offset: number): number {
  return bytes.readUInt32LE(offset) + bytes.readUInt32LE(offset + 4) * 2 ** 32;
}

function checkHeader(bytes: Buffer): void {
  if (bytes.length < 4 || bytes.readUInt32BE(0) !== ELF_MAGIC) {
    throw new LoadError('it is not an ELF object file. Make one with `fluxc compile`');
  }
  if (bytes.length < HEADER_SIZE) throw damaged('it ends inside its header');
  if (
    bytes[4] !== 2 ||
    bytes[5] !== 1 ||
    !Object.values<number>(MACHINES).includes(bytes.readUInt16LE(MACHINE_AT))
  ) {
    throw new LoadError('the object is for another processor; it must be 64-bit x86-64 or arm64');
  }
  if (bytes.readUInt16LE(16) !== TYPE_RELOCATABLE) {
    throw new LoadError('it is an executable or a shared library, not a relocatable object (.o)');
  }
  if (bytes[6] !== 1 || bytes.readUInt16LE(58) !== SECTION_HEADER_SIZE) {
    throw damaged('its header is not that of ELF version 1');
  }
}

/** Reads names from a string table. Names may share bytes, so a budget keeps the work linear. */
function nameReader(table: Omit<Section, 'name'> | undefined): (offset: number) => string {
  if (table?.type !== SectionType.strtab) throw damaged('a string table is missing');
  let budget = 65536 + 16 * table.size;
  return (offset) => {
    const end = offset < table.size ? table.bytes.indexOf(0, offset) : -1;
    if (end < 0) throw damaged('a name lies outside its string table');
    budget -= end - offset;
    if (budget < 0) throw damaged('its names overlap');
    return table.bytes.toString('utf8', offset, end);
  };
}

function readSection(file: Buffer, header: number): Omit<Section, 'name'> {
  const type = file.readUInt32LE(header + 4);
  const size = readUnsigned(file, header + 32);
  const stored = type === SectionType.nobits || type === 0 ? 0 : size;
  const offset = stored === 0 ? 0 : readUnsigned(file, header + 24);
  if (offset + stored > file.length) throw damaged('a section lies outside the file');
  const alignment = readUnsigned(file, header + 48) || 1;
  if (alignment > 2 ** 30 || (alignment & (alignment - 1)) !== 0) {
    throw damaged(`a section has the alignment ${alignment}`);
  }
  return {
    type,
    flags: file.readUInt32LE(header + 8),
    alignment,
    size,
    offset,
    bytes: file.subarray(offset, offset + stored),
    link: file.readUInt32LE(header + 40),
    info: file.readUInt32LE(header + 44),
  };
}

/** The sections of an object, as views of `bytes`. Throws a LoadError for anything else. */
export function readElf(bytes: Buffer): ElfFile {
  checkHeader(bytes);
  const table = readUnsigned(bytes, 40);
  const count = bytes.readUInt16LE(60);
  if (table + count * SECTION_HEADER_SIZE > bytes.length) throw damaged('it ends inside its section table');
  const headers = Array.from({ length: count }, (_, index) => table + index * SECTION_HEADER_SIZE);
  const unnamed = headers.map((header) => readSection(bytes, header));
  if (unnamed.reduce((total, section) => total + section.bytes.length, 0) > bytes.length) {
    throw damaged('its sections overlap');
  }
  const nameAt = nameReader(unnamed[bytes.readUInt16LE(62)]);
  const sections = unnamed.map((section, i) => ({
    name: nameAt(bytes.readUInt32LE(headers[i])),
    ...section,
  }));
  return { bytes, machine: bytes.readUInt16LE(MACHINE_AT), sections };
}

function recordOffsets(section: Section, size: number): number[] {
  if (section.size % size !== 0) throw damaged(`section ${section.name} ends inside an entry`);
  return Array.from({ length: section.size / size }, (_, index) => index * size);
}

/** The symbol table, in order. */
export function readSymbols({ sections }: ElfFile): ElfSymbol[] {
  const table = sections.find((section) => section.type === SectionType.symtab);
  if (table === undefined) return [];
  const nameAt = nameReader(sections[table.link]);
  const { bytes } = table;
  return recordOffsets(table, SYMBOL_SIZE).map((at) => ({
    name: nameAt(bytes.readUInt32LE(at)),
    isGlobal: bytes[at + 4] >> 4 !== 0,
    type: bytes[at + 4] & 15,
    // A relocation that names the first symbol, which is all zeros, means the value 0.
    section: at === 0 ? SpecialSection.absolute : bytes.readUInt16LE(at + 6),
    value: readUnsigned(bytes, at + 8),
    size: readUnsigned(bytes, at + 16),
  }));
}

/** The relocations of the sections whose positions are `wanted`. */
export function readRelocations(
  { sections }: ElfFile,
  symbols: readonly ElfSymbol[],
  wanted: (section: number) => boolean,
): Relocation[] {
  return sections.flatMap((table) => {
    if (table.type !== SectionType.rela || !wanted(table.info)) return [];
    const { bytes } = table;
    return recordOffsets(table, RELOCATION_SIZE).map((at) => {
      const symbol = symbols[bytes.readUInt32LE(at + 12)];
      if (symbol === undefined) throw damaged('a relocation names a symbol that does not exist');
      return {
        section: table.info,
        offset: readUnsigned(bytes, at),
        type: bytes.readUInt32LE(at + 8),
        symbol,
        addend: bytes.readUInt32LE(at + 16) + bytes.readInt32LE(at + 20) * 2 ** 32,
      };
    });
  });
}
