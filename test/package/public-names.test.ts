// A name that is public once is public for ever, so each is listed here.
import { expect, test } from 'vitest';
import { exports as entryPoints } from '../../package.json';
import { hasAddon } from '../support/addon';
import { runNode } from '../support/child';

const NAMES = {
  fluxbuf: `ArgumentError BoundsError BoundsRegistry BufferPool ByteBuffer CompileError KernelError LoadError Span
    UnsupportedError allocShared blockCopy compile compileFile configure countBits equals fillBits fillPattern hash
    load memcmp memset mismatch unchecked`,
  'fluxbuf/buffer':
    'compare concat copy equals fill includes indexOf install lastIndexOf swap16 swap32 swap64',
  'fluxbuf/promises': 'blockCopy equals memcmp memset',
  'fluxbuf/register': '',
};

function evaluate(script) {
  const { stdout, stderr } = runNode(['-e', `(async () => console.log(JSON.stringify(await ${script})))()`]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('there is no other entry point', () => {
  const names = Object.keys(entryPoints).map((path) => path.replace('.', 'fluxbuf'));
  expect(names).toEqual([...Object.keys(NAMES), 'fluxbuf/package.json']);
});

test.each(Object.entries(NAMES))(
  'require and import of %s give these names, of one instance',
  (entry, names) => {
    const found = evaluate(`import('${entry}').then((imported) => {
    const required = require('${entry}');
    const names = Object.keys(required).sort();
    return [names, names.filter((name) => imported[name] !== undefined && imported[name] === required[name])];
  })`);
    const expected = names.match(/\w+/g) ?? [];
    expect(found).toEqual([expected, expected]);
  },
);

test('a memory operation loads neither the compiler nor the loader nor another package', () => {
  const loaded = evaluate(`(require('fluxbuf').memset(Buffer.alloc(4096), 1), Object.keys(require.cache))`);
  expect(loaded.map((path) => path.split(/[\\/]/).at(-1))).toEqual([
    'index.js',
    'core.bundle.js',
    ...(hasAddon ? [] : ['fallback.bundle.js', 'xxh3.bundle.js']),
  ]);
});

test('V8 can inline a call through the exports', () => {
  const { stdout } = runNode(['--allow-natives-syntax', '-p', "%HasFastProperties(require('fluxbuf'))"]);
  expect(stdout).toBe('true\n');
});
