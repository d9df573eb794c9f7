import { execFileSync, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { load } from '../../dist/index.js';
import { scratchFolder } from '../support/child';
import { FLUXC, fluxc, writeFiles } from '../support/project';
import { scriptedCompiler } from '../toolchain/compilers';

const answering = (value) => `int answer() => ${value};\n`;
const project = (files) => writeFiles(scratchFolder(), files);
const answerOf = (...path) => load(join(...path)).exports.answer();
const listing = (folder) => fs.readdirSync(folder, { recursive: true }).sort();
const NO_COMPILER = { env: { FLUXBUF_CC: 'no-such-compiler' } };

test('compile writes an object and its declarations beside the source, and says nothing', () => {
  const folder = project({ 'src/a.b.fsh': answering(1) });
  expect(fluxc(folder, ['compile', 'src/a.b.fsh'])).toMatchObject({ stdout: '', stderr: '', status: 0 });
  expect(listing(join(folder, 'src'))).toEqual(['a.b.d.ts', 'a.b.fsh', 'a.b.o']);
  expect(answerOf(folder, 'src/a.b.o')).toBe(1);
});

test('-o names a file, a folder or standard output', () => {
  const folder = project({ 'a.fsh': answering(1), 'b.fsh': answering(2) });
  fluxc(folder, ['compile', 'a.fsh', '-o', 'new/one.o']);
  fluxc(folder, ['compile', 'a.fsh', 'b.fsh', '-o', 'new']);
  const { stdout } = fluxc(folder, ['compile', 'b.fsh', '-o', '-'], { encoding: 'buffer' });
  expect(listing(join(folder, 'new'))).toEqual(['a.d.ts', 'a.o', 'b.d.ts', 'b.o', 'one.d.ts', 'one.o']);
  expect(['one.o', 'a.o', 'b.o'].map((name) => answerOf(folder, 'new', name))).toEqual([1, 1, 2]);
  expect(load(stdout).exports.answer()).toBe(2);
});

test.each(['/proc/fluxbuf/a.o', 'a.fsh/new/a.o'])('-o %s, which cannot be made, gets one line', (output) => {
  const args = ['compile', 'a.fsh', '-o', output];
  const { stderr, status } = fluxc(project({ 'a.fsh': answering(1) }), args, { timeout: 20_000 });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^fluxc: error: E[A-Z]+: .*\n$/)]);
});

describe('--emit ir', () => {
  const SUM = 'int sum(int32[] a) { int s = 0; for (int i = 0; i < a.Length; i++) s += a[i]; return s; }';

  test('needs no C compiler, and writes the IR after the last pass beside the source', () => {
    const folder = project({ 'a.fsh': SUM });
    const result = fluxc(folder, ['compile', 'a.fsh', '--emit', 'ir'], NO_COMPILER);
    expect(result).toMatchObject({ stdout: '', stderr: '', status: 0 });
    expect(listing(folder)).toEqual(['a.fsh', 'a.ir']);
    expect(fs.readFileSync(join(folder, 'a.ir'), 'utf8')).toMatch(/^int sum\(int32\[\] a%0\) \[tuned\]/);
  });

  test.for([
    ['lower', ['loop', 'check']],
    ['eliminate-checks', ['loop']],
    ['count-loops', ['for']],
  ])('--after %s shows %j', ([pass, words]) => {
    const args = ['compile', 'a.fsh', '--emit', 'ir', '--after', pass, '-o', '-'];
    const { stdout, status } = fluxc(project({ 'a.fsh': SUM }), args, NO_COMPILER);
    expect([status, stdout.match(/\b(loop|check|for)\b/g)]).toEqual([0, words]);
  });
});

test('--emit c needs no C compiler, and writes C that stands alone', () => {
  const folder = project({ 'a.fsh': answering(1) });
  expect(fluxc(folder, ['compile', 'a.fsh', '--emit', 'c'], NO_COMPILER).status).toBe(0);
  expect(listing(folder)).toEqual(['a.c', 'a.fsh']);
  execFileSync('cc', ['-fsyntax-only', '-w', 'a.c'], { cwd: folder });
});

test('a file with errors does not stop the others', () => {
  const folder = project({ 'bad.fsh': answering('x'), 'good.fsh': answering(1) });
  const { stderr, status } = fluxc(folder, ['compile', 'bad.fsh', 'missing.fsh', 'good.fsh']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^bad.fsh:1:17: error: .*cannot read 'missing.fsh'/s);
  expect(listing(folder)).toEqual(['bad.fsh', 'good.d.ts', 'good.fsh', 'good.o']);
});

describe('a failed compile leaves the earlier outputs whole', () => {
  const failing = () => ({ env: { FLUXBUF_CC: scriptedCompiler('echo half > kernel.o; exit 1') } });
  test.each([
    ['an error in the source', answering('x'), () => ({})],
    ['no C compiler', answering(2), () => NO_COMPILER],
    ['a C compiler that fails', answering(2), failing],
  ])('%s', (_, source, options) => {
    const folder = project({ 'a.fsh': source, 'a.o': 'object', 'a.d.ts': 'types' });
    const { stderr, status } = fluxc(folder, ['compile', 'a.fsh'], options());
    expect([status, stderr]).toEqual([1, expect.not.stringContaining('    at ')]);
    const contents = listing(folder).map((name) => fs.readFileSync(join(folder, name), 'utf8'));
    expect(contents).toEqual(['types', source, 'object']);
  });

  test('declarations that cannot be written', () => {
    const folder = project({ 'a.fsh': answering(2), 'a.o': 'object', 'a.d.ts/file': '' });
    const { stderr, status } = fluxc(folder, ['compile', 'a.fsh']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^fluxc: error: .*a\.d\.ts.*\n$/)]);
    expect(fs.readFileSync(join(folder, 'a.o'), 'utf8')).toBe('object');
    expect(listing(folder)).toEqual(['a.d.ts', 'a.d.ts/file', 'a.fsh', 'a.o']);
  });
});

test.each(['a.fsh', 'b.fsh', 'link.o', 'unrelated.fsh'])('-o %s does not overwrite source', (output) => {
  const files = { 'a.fsh': 'using "b.fsh";', 'b.fsh': answering(1), 'unrelated.fsh': answering(2) };
  const folder = project(files);
  fs.symlinkSync('b.fsh', join(folder, 'link.o'));
  const { stderr, status } = fluxc(folder, ['compile', 'a.fsh', '-o', output]);
  expect([status, stderr]).toEqual([expect.toBeOneOf([1, 2]), expect.stringContaining('is a source file')]);
  for (const [name, text] of Object.entries(files))
    expect(fs.readFileSync(join(folder, name), 'utf8')).toBe(text);
});

test('--watch follows a source and its imports, through errors and a missing file', async () => {
  const folder = project({ 'a.fsh': `using "b.fsh";\n${answering('VALUE')}` });
  const watcher = spawn(process.execPath, [FLUXC, 'compile', '--watch', 'a.fsh'], {
    cwd: folder,
    env: { ...process.env, NO_COLOR: '1' },
  });
  onTestFinished(() => void watcher.kill());
  let output = '';
  watcher.stderr.on('data', (chunk) => {
    output += chunk;
  });
  async function after(files, outcome) {
    output = '';
    for (const [name, text] of Object.entries(files)) {
      fs.renameSync(join(writeFiles(folder, { draft: text }), 'draft'), join(folder, name));
    }
    await expect.poll(() => output, { timeout: 60_000 }).toContain(`a.fsh: ${outcome}. Watching`);
    return fs.existsSync(join(folder, 'a.o')) ? answerOf(folder, 'a.o') : undefined;
  }
  expect(await after({}, 'failed')).toBeUndefined();
  expect(await after({ 'b.fsh': 'const int VALUE = 1;' }, 'done')).toBe(1);
  expect(await after({ 'b.fsh': 'const int VALUE = ;' }, 'failed')).toBe(1);
  expect(await after({ 'b.fsh': 'const int VALUE = 2;' }, 'done')).toBe(2);
  expect(await after({ 'a.fsh': answering(3) }, 'done')).toBe(3);
});
