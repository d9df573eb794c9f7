// Damaged objects either load or throw a LoadError. None of their code runs: the seeds have no initialiser.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LoadError } from '../../dist/errors';
import { loadObject } from '../../dist/loader';
import { seal } from '../../dist/object/container';
import { readElf } from '../../dist/object/elf';
import { editsOf } from './edits';
import { assemble, call, entry, method, ownObject } from './objects';

const CASES = Number(process.env.FLUXBUF_FUZZ_CASES ?? 9000);

const SECTIONS = `
  .section .rodata; constant: .quad 1, 2
  .section .data.rel.ro, "aw"; .quad constant + 8
  .data; datum: .quad zeros, constant - .
  .bss; zeros: .zero 5000`;

const point = { kind: 'struct', name: 'Point', positional: false, parts: [{ name: 'x', type: 'int' }] };
const parameters = [
  { kind: 'array', name: 'grid', type: 'double', shape: [null, 4], written: true },
  { kind: 'scalar', name: 'n', type: 'int' },
  { kind: 'instance', name: 'other', type: 'Shape' },
  { kind: 'records', name: 'points', type: 'Point', size: 8, alignment: 8, shape: [null], written: false },
  { kind: 'struct', name: 'at', type: point, default: null },
  { kind: 'scalar', name: 'mark', type: 'char', default: '97' },
];
const manifest = {
  functions: [
    entry('f', { parameters }),
    entry('f', { result: point }),
    entry('g', { symbol: undefined, unavailable: 'no' }),
  ],
  classes: [
    {
      name: 'Shape',
      size: 16,
      construct: entry('Shape', { takesInstance: true }),
      fields: [{ name: 'sides', type: 'short', offset: 2, readonly: false }],
      staticFields: [{ get: entry('count') }],
      views: [{ offset: 0, elementSize: 4, shape: [null] }],
      statics: [entry('make')],
      methods: [entry('area', { takesInstance: true })],
    },
  ],
  enums: [{ name: 'Kind', type: 'byte', members: [{ name: 'Round', value: '1' }] }],
  arrays: [{ name: 'table', type: 'int', shape: [3, 4] }],
  files: ['made.fsh'],
  sites: [{ kind: 'index', file: 0, line: 1, column: 2, name: 'grid', dimension: 1 }],
};
const own = ownObject(
  manifest,
  `mov rax, [rip + datum]; mov rax, [rip + zeros@GOTPCREL]; call memcpy@PLT; jmp flux_trap@PLT ${SECTIONS}`,
);
const foreign = assemble(`
  ${method('A_b', `lea rdi, [rip + datum]; ${call('_fsh_print_str')}; jl _fsh_panic_bounds`)}
  A_b.bounds_error_x: mov edi, 1; mov eax, 60; syscall
  ${SECTIONS}`);

// The manifest has a fuzzer of its own below, which gets past the JSON parser.
const described = readElf(own).sections.find(({ name }) => name === '.fluxbuf');

/** The object with one value of its manifest, at any depth, replaced. */
function manifestEdits() {
  const json = JSON.stringify(manifest);
  let count = 0;
  JSON.parse(json, () => void count++);
  const names = [
    '__proto__',
    'prototype',
    'constructor',
    'name',
    'async',
    'Shape',
    'int',
    'string',
    'array',
    '',
  ];
  const value = fc.oneof(
    fc.constantFrom(...names, undefined, 2 ** 53 - 1, -1),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const roomy = ownObject({ ...manifest, padding: ' '.repeat(2000) }, `ret ${SECTIONS}`);
  const header = roomy.indexOf('FLUXBUF\0');
  return fc.tuple(fc.noBias(fc.nat(count - 1)), value).map(([position, replacement]) => {
    let seen = 0;
    const text =
      JSON.stringify(JSON.parse(json, (_, old) => (seen++ === position ? replacement : old))) ?? '';
    const bytes = Buffer.from(roomy);
    bytes.writeUInt32LE(bytes.write(text.slice(0, json.length + 1000), header + 48), header + 12);
    return bytes;
  });
}

test.each([
  ['one of our objects', editsOf(own, described.offset + 56, described.size - 64), true],
  ['its manifest', manifestEdits(), true],
  ['an object of the public compiler', editsOf(foreign), false],
])('fuzzing %s', (_, objects, hasChecksum) => {
  const outcomes = { loaded: 0, refused: 0 };
  fc.assert(
    fc.property(objects, (bytes) => {
      try {
        // Else the checksum would stop nearly every case at the door.
        if (hasChecksum) seal(bytes);
        const module = loadObject(bytes, { signatures: { A_b: 'void()' } });
        module.registry.list();
        module.dispose();
        outcomes.loaded++;
      } catch (error) {
        if (!(error instanceof LoadError)) throw error;
        outcomes.refused++;
      }
    }),
    { numRuns: Math.ceil(CASES / 3) },
  );
  expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(CASES / 100);
});
