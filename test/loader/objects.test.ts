// Reading, checking and linking objects, and every way of refusing one.
import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { ArgumentError, LoadError } from '../../dist/errors';
import { loadObject } from '../../dist/loader';
import { seal } from '../../dist/object/container';
import { runNode, scratchFolder } from '../support/child';
import { thrown } from '../support/thrown';
import { saved } from './kernels';
import { assemble, entry, method, ownObject } from './objects';

const answer = ownObject({ functions: [entry('answer')] });
const withCode = (code) => ownObject({ functions: [entry('answer')] }, code);

function refusal(source, options?) {
  const error = thrown(() => loadObject(source, options));
  expect(error).toBeInstanceOf(LoadError);
  expect(error.code).toBe('ERR_FLUX_LOAD');
  return error.message;
}

function changed(object, change) {
  const copy = Buffer.from(object);
  change(copy);
  return copy;
}

describe('sources', () => {
  test('a path, a file URL and every kind of bytes', () => {
    const path = saved(answer);
    const { buffer } = Uint8Array.from(answer);
    const inside = Buffer.concat([Buffer.alloc(3), answer, Buffer.alloc(5)]).subarray(3, -5);
    const shared = Buffer.from(new SharedArrayBuffer(answer.length)).fill(answer);
    for (const source of [path, pathToFileURL(path), buffer, new DataView(buffer), inside, shared]) {
      expect(loadObject(source).exports.answer()).toBe(42);
    }
  });

  test('the bytes are neither changed nor kept', () => {
    const bytes = Buffer.from(answer);
    const module = loadObject(bytes);
    expect(bytes).toEqual(answer);
    bytes.fill(0);
    expect(module.exports.answer()).toBe(42);
  });

  test('a missing file, a folder, a pipe and a device', () => {
    const folder = scratchFolder();
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    expect(refusal(join(folder, 'no.o'))).toBe(`cannot load ${join(folder, 'no.o')}: there is no such file`);
    expect(refusal(folder)).toMatch(/it is a directory$/);
    expect(refusal(join(folder, 'pipe'))).toMatch(/it is not a file$/);
    expect(refusal('/dev/zero')).toMatch(/it is not a file$/);
  });

  test('more than 256 MiB is refused unread', () => {
    const path = saved(answer);
    truncateSync(path, 2 ** 28 + 1);
    expect(refusal(path)).toMatch(/it has 268435457 bytes, and the limit for an object is 256 MiB$/);
    expect(refusal(new ArrayBuffer(2 ** 28 + 1))).toMatch(/256 MiB$/);
  });

  test.each([
    [undefined, undefined, /^pathOrBytes must be a path/],
    [[0x7f], undefined, /got an Array$/],
    [answer, null, /^options must be an object/],
    [answer, { memorylimit: 1 }, /^there is no option 'memorylimit'. The options are print, signatures and/],
    [answer, { print: 'stdout' }, /^print must be a function/],
    [answer, { memoryLimit: -1 }, /^memoryLimit must be/],
    [answer, { memoryLimit: 0.5 }, /^memoryLimit must be/],
    [answer, { signatures: ['int()'] }, /^signatures must be/],
  ])('bad argument %#', (source, options, message) => {
    const error = thrown(() => loadObject(source, options));
    expect(error).toBeInstanceOf(ArgumentError);
    expect(error.message).toMatch(message);
  });
});

describe('what is no object of ours', () => {
  test.each([
    ['nothing', Buffer.alloc(0), /not an ELF object file/],
    ['text', Buffer.from('int sum(int[] a) {}'), /not an ELF object file/],
    ['a shared library', changed(answer, (it) => it.writeUInt16LE(3, 16)), /not a relocatable object/],
    ['RISC-V code', changed(answer, (it) => it.writeUInt16LE(243, 18)), /another processor/],
    ['32-bit code', changed(answer, (it) => it.writeUInt8(1, 4)), /another processor/],
  ])('%s', (_, bytes, message) => expect(refusal(bytes)).toMatch(message));

  test('a newer format', () => {
    const newer = changed(answer, (it) => it.writeUInt32LE(3, it.indexOf('FLUXBUF\0') + 8));
    expect(refusal(newer)).toMatch(/format version 3, newer than the version 2 .* Upgrade fluxbuf/);
  });
});

describe('damage', () => {
  test('a change to any one byte is caught', () => {
    for (let at = 0; at < answer.length; at++) refusal(changed(answer, (it) => (it[at] ^= 1 << (at % 8))));
    expect(refusal(changed(answer, (it) => it[64]++))).toMatch(/checksum does not match/);
  });

  test('so is every truncation, and a byte too many', () => {
    for (let length = 0; length < answer.length; length++) refusal(answer.subarray(0, length));
    refusal(Buffer.concat([answer, Buffer.alloc(1)]));
  });

  const bytes = { kind: 'array', type: 'byte', rank: 1 };
  const taking = (parameter) => ({ functions: [entry('f', { parameters: [{ name: 'p', ...parameter }] })] });
  const nested = (depth, type) =>
    depth === 0
      ? type
      : {
          kind: 'struct',
          name: 'S',
          positional: false,
          parts: [{ name: 'a', type: nested(depth - 1, type) }],
        };
  const classWith = (parts) => ({
    classes: [{ name: 'C', size: 8, construct: entry('C'), statics: [], methods: [], ...parts }],
  });

  test.each([
    [{ functions: [entry('f', { result: 'decimal' })] }, 'manifest.functions[0].result is not valid'],
    [{ functions: [entry('f', { parameters: [{ kind: 'tuple' }] })] }, 'parameters[0].kind is not valid'],
    [{ functions: [entry('f', { symbol: 'other' })] }, "no code for the symbol 'other_"],
    [{ functions: [entry('f', { takesInstance: true })] }, 'f takes an instance but has no class'],
    [{ sites: [{ kind: 'null', file: 0, line: 1, column: 1 }] }, 'manifest.sites[0].file is not valid'],
    [taking({ kind: 'scalar', type: 'int', default: '1.5' }), 'parameters[0].default is not valid'],
    [taking({ kind: 'struct', type: nested(300, 'int') }), '.parts[0].type is not valid'],
    [
      taking({ kind: 'struct', type: nested(1, bytes) }),
      'parameters[0].type.parts[0].type.kind is not valid',
    ],
    [
      taking({ kind: 'records', type: 'P', size: 8, alignment: 8, shape: [1, null], written: true }),
      'shape is not valid',
    ],
    [{ functions: [entry('f', { result: { ...bytes, rank: 0 } })] }, 'result.rank is not valid'],
    [
      classWith({ fields: [{ name: 'n', type: 'int', offset: 8, readonly: false }] }),
      'classes[0].fields is not valid',
    ],
    [classWith({ views: [{ offset: 0, elementSize: 1, shape: [null] }] }), 'classes[0].views is not valid'],
    [
      { enums: [{ name: 'E', type: 'int', members: [{ name: 'A', value: 'x' }] }] },
      'members[0].value is not valid',
    ],
    [{ classes: null }, 'manifest.classes is not valid'],
  ])('bad manifest %#', (manifest, message) => expect(refusal(ownObject(manifest))).toContain(message));

  test('a manifest that is no JSON', () => {
    const object = changed(answer, (it) => it.write('(', it.indexOf('{"functions')));
    seal(object);
    expect(refusal(object)).toMatch(/manifest is not JSON/);
  });

  test('fields that a later fluxbuf adds are ignored', () => {
    const object = ownObject({ functions: [entry('answer', { colour: 'red' })], author: 'nobody' });
    expect(loadObject(object).exports.answer()).toBe(42);
  });
});

describe('linking', () => {
  const giving = (code) => `${code}; mov [rsi], rax; ret\n.data\n.quad 0\nvalue: .quad 42`;
  test.each([
    ['R_X86_64_PC32', giving('mov rax, [rip + value]')],
    ['R_X86_64_64', giving('movabs rax, offset value; mov rax, [rax]')],
    [
      'R_X86_64_PC64',
      giving('lea rax, [rip + 1f]; add rax, [rax]; mov rax, [rax]; jmp 2f; 1: .quad value - .; 2:'),
    ],
    ['R_X86_64_REX_GOTPCRELX', giving('mov rax, [rip + value@GOTPCREL]; mov rax, [rax]')],
    ['R_X86_64_GOTPCREL', giving('push [rip + value@GOTPCREL]; pop rax; mov rax, [rax]')],
    ['R_X86_64_PLT32', 'mov rdi, rsi; lea rsi, [rip + 1f]; mov edx, 8; jmp memcpy@PLT; 1: .quad 42'],
    [
      'R_X86_64_GOTPCRELX',
      'mov rdi, rsi; lea rsi, [rip + 1f]; mov edx, 8; jmp [rip + memcpy@GOTPCREL]; 1: .quad 42',
    ],
    ['no symbol', giving('mov rax, [rip + 1f]; jmp 2f; 1: .reloc ., R_X86_64_64, 42; .quad 0; 2:')],
    ['.bss', `${giving('mov rax, [rip + zeros + 99992]; add rax, 42')}\n.bss\nzeros: .zero 100000`],
    [
      'alignment',
      `${giving('lea rax, [rip + page]; and eax, 4095; add eax, 42')}\n.section .a, "aw"; .balign 4096; page: .byte 0`,
    ],
  ])('%s', (_, code) => expect(loadObject(withCode(code)).exports.answer()).toBe(42));

  test.each([
    ['jmp system@PLT', /imports 'system', which this fluxbuf does not provide/],
    ['ret; .section .w, "awx"; ret', /section .w is both writable and executable/],
    ['ret; .section .tbss, "awT", @nobits; .zero 8', /thread-local storage or constructors/],
    ['ret; .section .init_array, "aw"; .quad 0', /thread-local storage or constructors/],
    ['ret; .data; .balign 8192', /aligned to more than a page/],
    ['mov rax, [rip + common]; .comm common, 8', /'common' is common/],
    ['ret; .bss; .zero 0x80000000', /more than 2 GiB/],
  ])('refuses %s', (code, message) => expect(refusal(withCode(code))).toMatch(message));

  test('code is not writable, and constants and data are not executable', () => {
    const object = assemble(`
      ${['code', 'constant', 'pointer', 'datum'].map((it) => method(`A_${it}`, `lea rax, [rip + ${it}]`)).join('')}
      code: ret
      .section .rodata; constant: .quad 1
      .section .data.rel.ro, "aw"; pointer: .quad code
      .data; datum: .quad 1
    `);
    const signatures = { A_code: 'long()', A_constant: 'long()', A_pointer: 'long()', A_datum: 'long()' };
    const { exports } = loadObject(object, { signatures });
    const mappings = [...readFileSync('/proc/self/maps', 'latin1').matchAll(/^(\w+)-(\w+) (...)/gm)];
    const protectionAt = (address) => mappings.find(([, , end]) => address < BigInt(`0x${end}`))[3];
    expect(Object.values(exports).map((it) => protectionAt(it()))).toEqual(['r-x', 'r--', 'r--', 'rw-']);
  });

  test('the loader picks the code of the instruction set in use', () => {
    const sets = ['baseline', 'avx2', 'avx512'];
    const code = sets.map((set, i) => `.globl f_${set}; f_${set}: mov qword ptr [rsi], ${i}; ret`).join('\n');
    const path = saved(ownObject({ functions: [entry('f', { symbol: 'f' })] }, code));
    const script = `console.log(require('./dist/addon').addon.kernelIsa, require('./dist/loader').loadObject(process.argv[1]).exports.f())`;
    for (const cap of sets) {
      const [isa, picked] = runNode(['-e', script, path], { env: { FLUXBUF_ISA: cap } }).stdout.split(' ');
      expect(sets[Number(picked)]).toBe(isa);
      expect(Number(picked)).toBeLessThanOrEqual(sets.indexOf(cap));
    }
  });

  test('an object may lack the code of a later instruction set', () => {
    const code = 'f_baseline: mov qword ptr [rsi], 7; ret; f_unheard_of: ud2';
    expect(loadObject(ownObject({ functions: [entry('f', { symbol: 'f' })] }, code)).exports.f()).toBe(7);
  });
});

// Where the limit has been raised, reaching it would take gigabytes.
const mappingLimit = Number(readFileSync('/proc/sys/vm/max_map_count', 'latin1'));
test.skipIf(mappingLimit > 100_000)('modules never use up the mappings of the process', () => {
  const script = `
    const { loadObject } = require('./dist/loader');
    const object = require('fs').readFileSync(process.argv[1]);
    const modules = [];
    try {
      for (;;) modules.push(loadObject(object));
    } catch (error) {
      console.log(error.code);
    }
    const heap = Array.from({ length: 1e6 }, (_, i) => ({ i }));
    modules[0].dispose();
    console.log(loadObject(object).exports.answer(), heap.length);`;
  const object = withCode('mov qword ptr [rsi], 42; ret; .section .rodata; .byte 1; .data; .byte 1');
  expect(runNode(['-e', script, saved(object)]).stdout).toBe('ERR_FLUX_LOAD\n42 1000000\n');
});
