// How fluxbuf comes to run without its addon, and what it then says. `npm run test:no-addon` tests what it does.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, runNode, scratchFolder } from './support/child';

const JOB = `
  const { memset, hash, Span } = require('fluxbuf');
  const bytes = memset(Buffer.alloc(4096), 7, 100);
  console.log(require('fluxbuf/buffer').indexOf(bytes, '\\x07\\x07'), hash(Buffer.alloc(0)), Span.of(bytes).get(100));`;

/** Runs the job, which must give the right answers, and returns the warnings. */
function warningsOf(flags, { env = {}, script = JOB, ...options } = {}) {
  const { status, stdout, stderr } = runNode([...flags, '-e', script], {
    env: { FLUXBUF_NO_ADDON: '', NO_COLOR: '1', FORCE_COLOR: undefined, ...env },
    ...options,
  });
  expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: `100 ${0x2d06800538d394c2n}n 7\n` });
  return stderr.split(/^\(node:\d+\) /m).filter((warning) => warning.startsWith('[FLUXBUF_NO_ADDON]'));
}

const saying = (pattern) => [expect.stringMatching(pattern)];

function packageWithoutAddon() {
  const folder = scratchFolder();
  for (const part of ['dist', 'package.json'])
    cpSync(join(root, part), join(folder, part), { recursive: true });
  return folder;
}

test('nothing is said with the addon, or when it is declined', () => {
  expect(warningsOf([])).toEqual([]);
  expect(warningsOf(['--no-addons'], { env: { FLUXBUF_NO_ADDON: '1' } })).toEqual([]);
});

const NODES = [process.execPath, process.env.FLUXBUF_TEST_NODE].filter(Boolean);

describe.each(NODES)('under %s', (node) => {
  test('--no-addons is named as the cause', () => {
    expect(warningsOf(['--no-addons'], { node })).toEqual(
      saying(/--no-addons\.\nStart Node without that flag/),
    );
    expect(warningsOf([], { node, env: { NODE_OPTIONS: '--no-addons' } })).toEqual(
      saying(/without that flag/),
    );
  });

  test('the permission model gets advice that works', () => {
    const flag =
      runNode(['--permission', '-e', '0'], { node }).status === 0
        ? '--permission'
        : '--experimental-permission';
    const flags = [flag, `--allow-fs-read=${root}/*`];
    const warnings = warningsOf(flags, { node });
    expect(warnings).toEqual(saying(/permission model.*\n.*--allow-addons/));
    expect(warnings[0]).not.toContain('compiler');
    expect(warningsOf([...flags, '--allow-addons'], { node })).toEqual([]);
  });
});

test('a missing or damaged addon is named, with the command that builds one', () => {
  const cwd = packageWithoutAddon();
  mkdirSync(join(cwd, 'build/Release'), { recursive: true });
  writeFileSync(join(cwd, 'build/Release/fluxbuf.node'), 'for another machine');
  expect(warningsOf([], { cwd })).toEqual(
    saying(/Release.fluxbuf\.node: (?!not there).*\n.*fluxbuf\.node: not there[\s\S]*npm rebuild fluxbuf/),
  );
});

test('nothing is said on a platform that has no prebuilt addon', () => {
  const script = `Object.defineProperty(process, 'platform', { value: 'darwin' }); ${JOB}`;
  expect(warningsOf([], { cwd: packageWithoutAddon(), script })).toEqual([]);
});

test('reloads and workers add no warning', () => {
  const script = `${JOB}
    for (const key of Object.keys(require.cache)) delete require.cache[key];
    require('fluxbuf');
    new (require('node:worker_threads').Worker)("require('fluxbuf')", { eval: true });`;
  expect(warningsOf(['--no-addons'], { script })).toHaveLength(1);
});

test.each([
  ['sizes', 'baseline'],
  ['false-lengths', 'done'],
])('memory/programs/%s.js passes without the addon', (name, output) => {
  const { stdout, stderr } = runNode([`test/memory/programs/${name}.js`], { env: { FLUXBUF_NO_ADDON: '1' } });
  expect(stdout, stderr).toBe(`${output}\n`);
});

test('two SharedArrayBuffer objects over one memory are copied between as if through a third', () => {
  const script = `
    const assert = require('node:assert');
    const { Span, fillPattern } = require('fluxbuf');
    const first = new SharedArrayBuffer(2 ** 20);
    const [a, b] = [first, structuredClone(first)].map((buffer) => new Uint8Array(buffer));
    const reset = () => { for (let i = 0; i < a.length; i++) a[i] = i % 251; return Buffer.from(a); };
    let before = reset();
    Span.of(a.subarray(0, 4096), [64, 64]).transpose().copyTo(b.subarray(0, 4096));
    assert(a.subarray(0, 4096).every((byte, i) => byte === before[(i % 64) * 64 + (i >> 6)]));
    before = reset();
    fillPattern(b, a.subarray(0, 1000), 3, 5000);
    assert(before.fill(Buffer.from(before.subarray(0, 1000)), 3, 5003).equals(a));
    before = reset();
    require('fluxbuf/promises').blockCopy(a, 0, b, 5, a.length - 5).then(() => console.log(before.copyWithin(5, 0).equals(a)));`;
  const { stdout, stderr } = runNode(['-e', script], { env: { FLUXBUF_NO_ADDON: '1' } });
  expect(stdout, stderr).toBe('true\n');
});
