// The relocations of the AArch64 ELF ABI that position-independent code of the small model uses.

import type { Form, Processor, Veneer } from './processor';
import { ABSOLUTE_64, RELATIVE_32, RELATIVE_64 } from './words';

/** `adrp` counts in these, whatever the size of the system's pages. */
const BLOCK = 4096;

const ADR_PREL_PG_HI21 = 275;
const ADR_GOT_PAGE = 311;

const B = 0x14000000;
const ADRP_X16 = 0x90000010;
const LDR_X17_FROM_X16 = 0xf9400211;
const BR_X17 = 0xd61f0220;

/** Replaces `bits` bits of an instruction, from the bit `lowest`, with the low ones of `value`. */
function setField(image: Buffer, at: number, lowest: number, bits: number, value: number): void {
  const mask = ((1 << bits) - 1) << lowest;
  image.writeInt32LE((image.readInt32LE(at) & ~mask) | ((value << lowest) & mask), at);
}

const fitsSigned = (value: number, bits: number): boolean =>
  Number.isInteger(value) && value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1);

const writeBranch: Form['write'] = (image, at, target, place) => {
  const instructions = (target - place) / 4;
  setField(image, at, 0, 26, instructions);
  return fitsSigned(instructions, 26);
};

const writeBlock: Form['write'] = (image, at, target, place) => {
  const blocks = Math.floor(target / BLOCK) - Math.floor(place / BLOCK);
  setField(image, at, 29, 2, blocks);
  setField(image, at, 5, 19, blocks >> 2);
  return fitsSigned(blocks, 21);
};

/** The place within a block, which a load or a store counts in units of its own size. */
const withinBlock = (unit: number): Form => ({
  size: 4,
  reaches: 'jump',
  write(image, at, target) {
    setField(image, at, 10, 12, (target & (BLOCK - 1)) / unit);
    return Number.isSafeInteger(target) && target % unit === 0;
  },
});

const BRANCH: Form = { size: 4, reaches: 'jump', write: writeBranch };
const BLOCK_OF: Form = { size: 4, reaches: 'jump', write: writeBlock };

// The ABI would put the addend inside the entry. No compiler asks for that.
const inTable = (form: Form): Form => ({ ...form, reaches: 'table', takesAddend: false });

function addBranch(image: Buffer, at: number, target: number): boolean {
  image.writeUInt32LE(B, at);
  return writeBranch(image, at, target, at);
}

// After an `adrp` in the last two words of a block, a Cortex-A53 may load or store at a wrong address (erratum
// 843419). Compilers leave that to the linker. In a veneer a branch follows it, which is safe anywhere.
const MOVED_ADRP: Veneer = {
  size: 8,
  isNeeded: (type, at) => (type === ADR_PREL_PG_HI21 || type === ADR_GOT_PAGE) && at % BLOCK >= BLOCK - 8,
  divert(image, from, to) {
    image.copy(image, to, from, from + 4);
    return addBranch(image, from, to) && addBranch(image, to + 4, from + 4);
  },
};

// Those of code that is not position-independent.
const NAMES = new Map([
  [258, 'ABS32'],
  [259, 'ABS16'],
  [264, 'MOVW_UABS_G0_NC'],
  [266, 'MOVW_UABS_G1_NC'],
  [268, 'MOVW_UABS_G2_NC'],
  [269, 'MOVW_UABS_G3'],
]);

export const ARM64: Processor = {
  forms: new Map([
    [257, ABSOLUTE_64], // R_AARCH64_ABS64
    [260, RELATIVE_64], // R_AARCH64_PREL64
    [261, RELATIVE_32], // R_AARCH64_PREL32
    [ADR_PREL_PG_HI21, BLOCK_OF],
    [277, withinBlock(1)], // R_AARCH64_ADD_ABS_LO12_NC
    [278, withinBlock(1)], // R_AARCH64_LDST8_ABS_LO12_NC
    [282, BRANCH], // R_AARCH64_JUMP26
    [283, BRANCH], // R_AARCH64_CALL26
    [284, withinBlock(2)], // R_AARCH64_LDST16_ABS_LO12_NC
    [285, withinBlock(4)], // R_AARCH64_LDST32_ABS_LO12_NC
    [286, withinBlock(8)], // R_AARCH64_LDST64_ABS_LO12_NC
    [299, withinBlock(16)], // R_AARCH64_LDST128_ABS_LO12_NC
    [ADR_GOT_PAGE, inTable(BLOCK_OF)],
    [312, inTable(withinBlock(8))], // R_AARCH64_LD64_GOT_LO12_NC
  ]),
  nameOf: (type) => (NAMES.has(type) ? `R_AARCH64_${NAMES.get(type)}` : undefined),
  largestPage: 65536,
  instructionAlignment: 4,
  // udf
  padding: 0,
  jumpSize: 16,
  // A caller expects to lose x16 and x17, and a function that BTI guards accepts a jump through them.
  writeJump(image, at, entry) {
    image.writeUInt32LE(ADRP_X16, at);
    image.writeUInt32LE(LDR_X17_FROM_X16, at + 4);
    image.writeUInt32LE(BR_X17, at + 8);
    writeBlock(image, at, entry, at);
    withinBlock(8).write(image, at + 4, entry, at + 4);
  },
  veneer: MOVED_ADRP,
};
