// Objects for arm64, assembled by Clang on any machine.
import { spawnSync } from 'node:child_process';
import { manifestSection, seal } from '../../dist/object/container';
import { entry } from '../loader/objects';

const CLANG = ['--target=aarch64-linux-gnu', '-x', 'assembler', '-c', '-', '-o', '-'];

export const canAssemble = spawnSync('clang', CLANG, { input: '' }).status === 0;

export function assemble(text) {
  const { status, stdout, stderr } = spawnSync('clang', CLANG, { input: `${text}\n` });
  if (status !== 0) throw new Error(String(stderr));
  return stdout;
}

/** A sealed object with a function for each of `results`, whose code is at the label NAME_baseline. */
function ownObject(results, code) {
  const manifest = {
    functions: Object.entries(results).map(([name, result]) => entry(name, { symbol: name, result })),
    classes: [],
    arrays: [],
    files: ['made.fsh'],
    sites: [{ kind: 'index', file: 0, line: 1, column: 1, name: 'made' }],
  };
  const object = assemble(`${code}\n.section .fluxbuf\n.byte ${manifestSection(manifest).join()}`);
  seal(object);
  return object;
}

/**
 * `digits` gives 0xfedcba987654321, and each digit by another relocation. Two of its `adrp` stand where the linker
 * must move them. `spoil` traps with every register changed that a callee must keep.
 */
export const everyRelocation = () =>
  ownObject(
    { digits: 'ulong', spoil: 'int', constants: 'ulong' },
    `.macro digit n; orr x19, x19, x0, lsl 4 * (\\n - 1); .endm
    .macro fetch load, name; adrp x0, \\name; \\load, [x0, :lo12:\\name]; .endm
    .text
    .balign 4096
  digits_baseline:
    stp x29, x30, [sp, -32]!; stp x19, x20, [sp, 16]; mov x20, x1; mov x19, 0
    fetch "ldrb w0", one; digit 1
    fetch "ldrh w0", two; digit 2
    fetch "ldr w0", three; digit 3
    fetch "ldr x0", four; digit 4
    fetch "ldr q0", five; fmov x0, d0; digit 5
    adrp x0, five + 8; add x0, x0, :lo12:five + 8; ldr x0, [x0]; digit 6
    fetch "ldr x0", absolute; ldr x0, [x0]; digit 7
    adrp x1, near; add x1, x1, :lo12:near; ldrsw x0, [x1]; ldr x0, [x1, x0]; digit 8
    adrp x1, far; add x1, x1, :lo12:far; ldr x0, [x1]; ldr x0, [x1, x0]; digit 9
    adrp x0, text; add x0, x0, :lo12:text; bl strlen; digit 10
    bl length; digit 11
    adrp x1, :got:strlen; ldr x1, [x1, :got_lo12:strlen]
    adrp x0, text - 2; add x0, x0, :lo12:text - 2; blr x1; digit 12
    b 1f
    .org 4088
  1:
    adrp x1, zeros + 70000
    adrp x2, :got:thirteen
    ldr x2, [x2, :got_lo12:thirteen]; ldr x0, [x2]; digit 13
    ldr x0, [x1, :lo12:zeros + 70000]; add x0, x0, 14; str x0, [x1, :lo12:zeros + 70000]; digit 14
    bl fifteen; digit 15
    str x19, [x20]; ldp x19, x20, [sp, 16]; ldp x29, x30, [sp], 32; ret
  length:
    adrp x0, text - 1; add x0, x0, :lo12:text - 1; b strlen

  spoil_baseline:
    .irp n, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29; mov x\\n, -1; .endr
    .irp n, 8, 9, 10, 11, 12, 13, 14, 15; fmov d\\n, x19; .endr
    mov x1, 0; mov x2, 7; mov x3, 5; mov x4, 0; mov x5, 0; bl flux_trap
  constants_baseline:
    adrp x0, one; str x0, [x1]; ret

    .section .text.other, "ax"
  fifteen: mov x0, 15; ret

    .section .rodata
    .byte 0; one: .byte 1; two: .short 2; three: .long 3; four: .quad 4
    .balign 16; five: .quad 5, 6
    near: .long eight - .; .balign 8; far: .quad nine - .
    .ascii "ab"; text: .asciz "0123456789"
    .section .data.rel.ro, "aw"; .balign 8; absolute: .quad seven
    .data; .balign 8; seven: .quad 7; eight: .quad 8; nine: .quad 9; .globl thirteen; thirteen: .quad 13
    .bss; .balign 8; zeros: .zero 70008`,
  );
