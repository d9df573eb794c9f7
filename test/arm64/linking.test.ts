// What the linker does with arm64 code, as far as shows without running it.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LoadError } from '../../dist/errors';
import { MACHINES, readElf } from '../../dist/object/elf';
import { joinObjects } from '../../dist/object/join';
import { Layout } from '../../dist/object/link';
import { editsOf } from '../loader/edits';
import { assemble, canAssemble, everyRelocation } from './objects';

const CASES = Number(process.env.FLUXBUF_FUZZ_CASES ?? 2000);
const BASE = 2 ** 40;
const IMPORTS = new Map([
  ['strlen', 2 ** 47],
  ['flux_trap', 4096],
]);

const layOut = (object, pageSize = 4096) => new Layout(readElf(object), IMPORTS, pageSize);

describe.skipIf(!canAssemble)('arm64 objects', () => {
  test.each([4096, 16384, 65536])('have parts that end with pages of %i bytes', (pageSize) => {
    const { codeEnd, constantsEnd, size } = layOut(everyRelocation(), pageSize);
    const pages = (bytes) => Math.ceil(bytes / pageSize) * pageSize;
    expect([codeEnd, constantsEnd - codeEnd, size - constantsEnd]).toEqual([4200, 1, 70040].map(pages));
  });

  test('keep no adrp where it would meet the erratum of the Cortex-A53', () => {
    const image = layOut(assemble('.rept 3000; adrp x0, it; .endr; .data; it:')).relocate(BASE);
    const words = [...new Uint32Array(image.buffer, image.byteOffset, 3000)];
    const others = words.flatMap((word, i) => ((word & 0x9f000000) >>> 0 === 0x90000000 ? [] : [4 * i]));
    expect(others).toEqual([4088, 4092, 8184, 8188]);
  });

  test.each([
    ['a branch beyond 128 MiB', 'b it + 0x8000000', "cannot reach 'it'"],
    ['a branch into an instruction', 'nop; .reloc 0, R_AARCH64_JUMP26, it + 2', "cannot reach 'it'"],
    ['a page beyond 4 GiB', 'nop; .reloc 0, R_AARCH64_ADR_PREL_PG_HI21, it + 0x100000000', 'cannot reach'],
    ['a load that is not aligned', 'ldr x0, [x0, :lo12:it + 4]', "cannot reach 'it'"],
    ['an addend in the table', 'nop; .reloc 0, R_AARCH64_ADR_GOT_PAGE, it + 8', "cannot reach 'it'"],
    ['a relocation across the end', 'nop; .reloc 2, R_AARCH64_CALL26, it', 'lies outside its section'],
    ['an absolute address', 'movz x0, :abs_g3:it', 'R_AARCH64_MOVW_UABS_G3 is not supported'],
    ['a relocation of another model', 'adr x0, it', 'of type 274 is not supported'],
  ])('are refused for %s', (_, code, message) => {
    const link = () => layOut(assemble(`${code}; .data; .balign 8; .globl it; it: .quad 0`)).relocate(BASE);
    expect(link).toThrow(LoadError);
    expect(link).toThrow(message);
  });

  test('have no entry inside an instruction', () => {
    const layout = layOut(assemble('whole: nop; .set half, whole + 2'));
    const offsetOf = (name) => layout.codeOffset(layout.symbols.find((it) => it.name === name));
    expect([offsetOf('whole'), offsetOf('half')]).toEqual([0, undefined]);
  });

  test('that are damaged either join and link, or throw a LoadError', () => {
    const whole = everyRelocation();
    const { offset } = readElf(whole).sections.find(({ name }) => name === '.text');
    const outcomes = { linked: 0, refused: 0 };
    const property = fc.property(editsOf(whole, offset + 8, 4080), fc.boolean(), (bytes, isJoined) => {
      try {
        const object = isJoined ? joinObjects(MACHINES.arm64, [readElf(bytes)], []) : bytes;
        const layout = layOut(object, 65536);
        expect(layout.relocate(BASE).length).toBeLessThanOrEqual(layout.size);
        outcomes.linked++;
      } catch (error) {
        if (!(error instanceof LoadError)) throw error;
        outcomes.refused++;
      }
    });
    fc.assert(property, { numRuns: CASES });
    expect(Math.min(outcomes.linked, outcomes.refused)).toBeGreaterThan(CASES / 10);
  });
});
