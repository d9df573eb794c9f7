// Writes a relocatable ELF64 file: the reverse of elf.ts.

import {
  damaged,
  ELF_MAGIC,
  type ElfSymbol,
  HEADER_SIZE,
  MACHINE_AT,
  RELOCATION_SIZE,
  type Relocation,
  SECTION_HEADER_SIZE,
  type Section,
  SectionType,
  SYMBOL_SIZE,
  TYPE_RELOCATABLE,
} from './elf';

export type NewSection = Pick<Section, 'name' | 'type' | 'flags' | 'alignment' | 'size' | 'bytes'>;

/** Symbols and relocations count the sections from 1, as ELF does. */
export interface NewObject {
  readonly machine: number;
  readonly sections: readonly NewSection[];
  readonly symbols: readonly ElfSymbol[];
  readonly relocations: readonly Relocation[];
}

type Header = NewSection & { readonly link?: number; readonly info?: number; readonly entrySize?: number };

const FILE_ALIGNMENT = 8;

export const alignUp = (offset: number, alignment: number): number =>
  Math.ceil(offset / alignment) * alignment;

/** A section that is not loaded. */
export function unloadedSection(name: string, type: number, bytes: Buffer): NewSection {
  return { name, type, flags: 0, alignment: 1, size: bytes.length, bytes };
}

/** The reader rounds what is larger, so it could not be written back. */
function writeWord(bytes: Buffer, value: number, at: number): void {
  if (!Number.isSafeInteger(value)) throw damaged('it holds an impossible offset or size');
  bytes.writeBigInt64LE(BigInt(value), at);
}

class StringTable {
  readonly #offsets = new Map([['', 0]]);
  #size = 1;

  offsetOf(name: string): number {
    let offset = this.#offsets.get(name);
    if (offset === undefined) {
      offset = this.#size;
      this.#offsets.set(name, offset);
      this.#size += Buffer.byteLength(name) + 1;
    }
    return offset;
  }

  bytes(): Buffer {
    return Buffer.from(`${[...this.#offsets.keys()].join('\0')}\0`);
  }
}

function table(
  name: string,
  type: number,
  entrySize: number,
  bytes: Buffer,
  link: number,
  info: number,
): Header {
  return { ...unloadedSection(name, type, bytes), alignment: 8, entrySize, link, info };
}

function symbolRecords(symbols: readonly ElfSymbol[], names: StringTable): Buffer {
  const bytes = Buffer.alloc((symbols.length + 1) * SYMBOL_SIZE);
  for (const [index, { name, isGlobal, type, section, value, size }] of symbols.entries()) {
    const at = (index + 1) * SYMBOL_SIZE;
    bytes.writeUInt32LE(names.offsetOf(name), at);
    bytes[at + 4] = (isGlobal ? 0x10 : 0) | type;
    bytes.writeUInt16LE(section, at + 6);
    writeWord(bytes, value, at + 8);
    writeWord(bytes, size, at + 16);
  }
  return bytes;
}

function relocationRecords(
  relocations: readonly Relocation[],
  numbers: ReadonlyMap<ElfSymbol, number>,
): Buffer {
  const bytes = Buffer.alloc(relocations.length * RELOCATION_SIZE);
  for (const [index, { offset, type, symbol, addend }] of relocations.entries()) {
    const at = index * RELOCATION_SIZE;
    writeWord(bytes, offset, at);
    bytes.writeUInt32LE(type, at + 8);
    bytes.writeUInt32LE(numbers.get(symbol) as number, at + 12);
    writeWord(bytes, addend, at + 16);
  }
  return bytes;
}

export function writeElf({ machine, sections, symbols, relocations }: NewObject): Buffer {
  const names = new StringTable();
  const locals = symbols.filter(({ isGlobal }) => !isGlobal);
  const ordered = [...locals, ...symbols.filter(({ isGlobal }) => isGlobal)];
  const numbers = new Map(ordered.map((symbol, index) => [symbol, index + 1]));
  const relocated = sections
    .map(({ name }, index) => ({
      name,
      index: index + 1,
      own: relocations.filter((it) => it.section === index + 1),
    }))
    .filter(({ own }) => own.length > 0);
  const symbolsAt = sections.length + relocated.length + 1;
  const headers: Header[] = [
    ...sections,
    ...relocated.map(({ name, index, own }) =>
      table(
        `.rela${name}`,
        SectionType.rela,
        RELOCATION_SIZE,
        relocationRecords(own, numbers),
        symbolsAt,
        index,
      ),
    ),
    table(
      '.symtab',
      SectionType.symtab,
      SYMBOL_SIZE,
      symbolRecords(ordered, names),
      symbolsAt + 1,
      locals.length + 1,
    ),
  ];
  // The last section holds the names of both symbols and sections, its own too.
  for (const { name } of [...headers, { name: '.strtab' }]) names.offsetOf(name);
  headers.push(unloadedSection('.strtab', SectionType.strtab, names.bytes()));
  return assemble(machine, headers, names);
}

function assemble(machine: number, headers: readonly Header[], names: StringTable): Buffer {
  const padded = ({ bytes }: Header): number => alignUp(bytes.length, FILE_ALIGNMENT);
  const tableAt = headers.reduce((end, header) => end + padded(header), HEADER_SIZE);
  const file = Buffer.alloc(tableAt + (headers.length + 1) * SECTION_HEADER_SIZE);
  file.writeUInt32BE(ELF_MAGIC, 0);
  // 64 bits, little-endian, version 1.
  file.set([2, 1, 1], 4);
  file.writeUInt16LE(TYPE_RELOCATABLE, 16);
  file.writeUInt16LE(machine, MACHINE_AT);
  file.writeUInt32LE(1, 20);
  writeWord(file, tableAt, 40);
  file.writeUInt16LE(HEADER_SIZE, 52);
  file.writeUInt16LE(SECTION_HEADER_SIZE, 58);
  file.writeUInt16LE(headers.length + 1, 60);
  file.writeUInt16LE(headers.length, 62);

  let offset = HEADER_SIZE;
  for (const [index, header] of headers.entries()) {
    const at = tableAt + (index + 1) * SECTION_HEADER_SIZE;
    file.writeUInt32LE(names.offsetOf(header.name), at);
    file.writeUInt32LE(header.type, at + 4);
    file.writeUInt32LE(header.flags, at + 8);
    writeWord(file, offset, at + 24);
    writeWord(file, header.size, at + 32);
    file.writeUInt32LE(header.link ?? 0, at + 40);
    file.writeUInt32LE(header.info ?? 0, at + 44);
    file.writeUInt32LE(header.alignment, at + 48);
    file.writeUInt32LE(header.entrySize ?? 0, at + 56);
    file.set(header.bytes, offset);
    offset += padded(header);
  }
  return file;
}
