// The relocations of the x86-64 System V ABI that position-independent code uses.

import type { Form, Processor } from './processor';
import { ABSOLUTE_64, RELATIVE_32, RELATIVE_64 } from './words';

const TABLE_32: Form = { ...RELATIVE_32, reaches: 'table' };

// By number.
const NAMES = (
  'NONE 64 PC32 GOT32 PLT32 COPY GLOB_DAT JUMP_SLOT RELATIVE GOTPCREL 32 32S 16 PC16 8 PC8 DTPMOD64 ' +
  'DTPOFF64 TPOFF64 TLSGD TLSLD DTPOFF32 GOTTPOFF TPOFF32 PC64 GOTOFF64 GOTPC32 GOT64 GOTPCREL64 GOTPC64 ' +
  'GOTPLT64 PLTOFF64 SIZE32 SIZE64 GOTPC32_TLSDESC TLSDESC_CALL TLSDESC IRELATIVE RELATIVE64'
).split(' ');

export const X86_64: Processor = {
  forms: new Map([
    [1, ABSOLUTE_64], // R_X86_64_64
    [2, RELATIVE_32], // R_X86_64_PC32
    [4, RELATIVE_32], // R_X86_64_PLT32
    [9, TABLE_32], // R_X86_64_GOTPCREL
    [24, RELATIVE_64], // R_X86_64_PC64
    [41, TABLE_32], // R_X86_64_GOTPCRELX
    [42, TABLE_32], // R_X86_64_REX_GOTPCRELX
  ]),
  nameOf: (type) => NAMES[type] && `R_X86_64_${NAMES[type]}`,
  largestPage: 4096,
  instructionAlignment: 1,
  // int3
  padding: 0xcc,
  jumpSize: 8,
  writeJump(image, at, entry) {
    // jmp [rip + entry]
    image.writeUInt16BE(0xff25, at);
    image.writeInt32LE(entry - (at + 6), at + 2);
  },
};
