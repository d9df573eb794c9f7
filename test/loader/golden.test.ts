// An object that a user has stored must load in every later release. golden/ has one of each format version.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { INSTRUCTION_SETS } from '../../dist/instruction-sets';
import { importsFor } from '../../dist/loader/code';
import { readElf, readSymbols } from '../../dist/object/elf';
import { FORMAT_VERSION } from '../../dist/object/manifest';
import { fluxc } from '../support/project';
import { isNative, isX86 } from '../support/target';
import { NODES, runChild } from './kernels';

const folder = join(__dirname, 'golden');
const pathOf = (version) => join(folder, `v${version}.o`);
const NO_COMPILER = { PATH: '', FLUXBUF_CC: join(folder, 'no-such-compiler') };

test.skipIf(!isX86).each(NODES.flatMap((node) => INSTRUCTION_SETS.map((set) => [set, node])))(
  'version 1 gives its results and errors, up to %s on %s',
  (set, node) => {
    const env = { ...NO_COMPILER, FLUXBUF_ISA: set };
    const used = runChild('golden-v1', readFileSync(pathOf(1)), { node, env }).trim();
    expect(INSTRUCTION_SETS.slice(0, INSTRUCTION_SETS.indexOf(set) + 1)).toContain(used);
  },
);

test.skipIf(!isX86)('version 1 runs as a program', () => {
  const { status, stdout } = fluxc(folder, ['run', 'v1.o'], { env: NO_COMPILER, input: 'hello\n' });
  expect({ status, stdout }).toEqual({ status: 3, stdout: '<hello>\n' });
});

test.skipIf(!isX86).each(INSTRUCTION_SETS)('version 2 gives its results and errors, up to %s', (set) => {
  const env = { ...NO_COMPILER, FLUXBUF_ISA: set };
  expect(runChild('golden-v2', readFileSync(pathOf(2)), { env })).toBe('x86-64\n');
});

test.each(NODES)('version 2 does so as WebAssembly, on %s', (node) => {
  const env = { ...NO_COMPILER, FLUXBUF_ISA: 'wasm' };
  expect(runChild('golden-v2', readFileSync(pathOf(2)), { node, env })).toBe('wasm\n');
});

test.skipIf(!isNative)('every version has a golden object, and every import is used by one', () => {
  const paths = Array.from({ length: FORMAT_VERSION }, (_, i) => pathOf(i + 1));
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  const used = paths.flatMap((path) => readSymbols(readElf(readFileSync(path))).map(({ name }) => name));
  expect([...importsFor(false).keys()].filter((name) => !used.includes(name))).toEqual([]);
});

test.skipIf(!isX86).each(['abort', 'terminate'])('version 1 can be stopped: %s', (scenario) => {
  const object = readFileSync(join(folder, 'endless-v1.o'));
  expect(runChild('stopping', object, { args: [scenario] })).toBe('done\n');
});
