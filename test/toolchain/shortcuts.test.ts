// A shortcut must never lead to an object that the compiler would not have chosen. cache.test.ts has the cases of
// a changed import, C compiler, package and entry, all of which meet a shortcut first.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { objectByShortcut } from '../../dist/compiler/shortcuts.js';
import { CompileError, load } from '../../dist/index.js';
import { root, runNode } from '../support/child';
import { writeFiles } from '../support/project';

// One folder, with one object in its cache, serves every test.
const folder = fs.mkdtempSync(join(tmpdir(), 'fluxbuf-test-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const main = at('main.fsh');
const answer = () => load(main).exports.answer();
const shortcuts = () =>
  fs.readdirSync(at('cache')).flatMap((name) => (name.endsWith('.shortcut') ? at(`cache/${name}`) : []));
const isFollowed = () => objectByShortcut(main) !== undefined;

beforeEach(() => {
  vi.stubEnv('FLUXBUF_CACHE_DIR', at('cache'));
  for (const name of ['main.fsh', 'value.fsh', 'alias.fsh']) fs.rmSync(at(name), { force: true });
  writeFiles(folder, {
    'main.fsh': 'using "value.fsh";\nusing "alias.fsh";\nint answer() => VALUE;',
    'value.fsh': 'const int VALUE = 42;',
  });
  fs.symlinkSync('value.fsh', at('alias.fsh'));
  if (fs.existsSync(at('cache'))) for (const path of shortcuts()) fs.rmSync(path);
  expect([isFollowed(), answer(), isFollowed()]).toEqual([false, 42, true]);
});
afterEach(() => vi.unstubAllEnvs());

test('a cached file loads without the compiler', () => {
  const script = `[require('fluxbuf').load(${JSON.stringify(main)}).exports.answer(),
    Object.keys(require.cache).filter((path) => /(compiler|spans).bundle/.test(path))].join()`;
  expect(runNode(['-p', script]).stdout).toBe('42,\n');
});

test.each(['main.fsh', 'value.fsh'])('%s is read to its end', (name) => {
  fs.appendFileSync(at(name), '?');
  expect(answer).toThrow(CompileError);
});

test.each(['main.fsh', 'value.fsh', 'alias.fsh'])('%s is missed', (name) => {
  fs.rmSync(at(name));
  expect(answer).toThrow(/there is no such file/);
});

test('a link that has become a copy is a second import', () => {
  fs.rmSync(at('alias.fsh'));
  fs.copyFileSync(at('value.fsh'), at('alias.fsh'));
  expect(answer).toThrow(/VALUE/);
});

test('a file that has become a pipe is not opened', () => {
  fs.rmSync(main);
  execFileSync('mkfifo', [main]);
  expect(isFollowed()).toBe(false);
});

test('another spelling of the path, which traps would show, has a shortcut of its own', () => {
  expect(objectByShortcut(`${folder}/./main.fsh`)).toBeUndefined();
});

test.each(['FLUXBUF_CHECK', 'FLUXBUF_ISA', 'FLUXBUF_CC', 'FLUXBUF_LATER'])('so has another %s', (name) => {
  vi.stubEnv(name, '1');
  expect(isFollowed()).toBe(false);
});

test('so has another engine', () => {
  const script = (change) => `${change};
    require('./dist/compiler/shortcuts.js').objectByShortcut(${JSON.stringify(main)}) !== undefined`;
  const change = "Object.defineProperty(process.versions, 'v8', { value: '99' })";
  expect(['', change].map((it) => runNode(['-p', script(it)]).stdout)).toEqual(['true\n', 'false\n']);
});

test("so has another build in an application's bundle, where there are no dates to go by", () => {
  const copy = at('fluxbuf');
  const bundles = fs.readdirSync(join(root, 'dist')).filter((name) => name.endsWith('.bundle.js'));
  for (const name of [...bundles, 'index.js']) {
    const text = fs.readFileSync(join(root, 'dist', name), 'utf8');
    writeFiles(copy, { [name.replace('core.', 'app.')]: text.replaceAll('./core.', './app.') });
  }
  writeFiles(copy, {
    'package.json': '{ "imports": { "#addon-list": "./list.js" } }',
    'list.js': `exports.addons = () => [${JSON.stringify(join(root, 'build/Release/fluxbuf.node'))}];`,
  });
  const script = `require(${JSON.stringify(copy)}).load(${JSON.stringify(main)});
    Object.keys(require.cache).some((path) => path.endsWith('compiler.bundle.js'))`;
  const usesCompiler = () => runNode(['-p', script]).stdout;
  expect([usesCompiler(), usesCompiler()]).toEqual(['true\n', 'false\n']);
  const bundle = join(copy, 'shortcuts.bundle.js');
  fs.writeFileSync(bundle, fs.readFileSync(bundle, 'utf8').replace("BUILD_DIGEST = '", '$&0'));
  expect(usesCompiler()).toBe('true\n');
});

test('a file with a warning gets none, so that each process is warned', () => {
  writeFiles(folder, { 'script.fsh': 'int answer() => 1;\nanswer();' });
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  load(at('script.fsh'));
  expect([warn.mock.calls.length, objectByShortcut(at('script.fsh'))]).toEqual([1, undefined]);
  warn.mockRestore();
});

test.each([
  ['cut short', (path) => fs.truncateSync(path, 100)],
  ['edited', (path) => fs.writeFileSync(path, fs.readFileSync(path, 'latin1').replace('{', '{ '), 'latin1')],
  ['made writable by others', (path) => fs.chmodSync(path, 0o666)],
])('one that was %s is made again', (_, damage) => {
  damage(shortcuts()[0]);
  expect([isFollowed(), answer(), isFollowed()]).toEqual([false, 42, true]);
});

test('those used longest ago make room', () => {
  const old = Array.from({ length: 1000 }, (_, i) => at(`cache/${String(i).padStart(64, '0')}.shortcut`));
  fs.rmSync(shortcuts()[0]);
  for (const [i, path] of old.entries()) {
    fs.writeFileSync(path, '');
    fs.utimesSync(path, i, i);
  }
  answer();
  expect(old.filter((path) => !fs.existsSync(path))).toEqual([old[0]]);
});
