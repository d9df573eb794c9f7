// The layers of lib/. An import of types alone counts like any other.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/child';

const MAY_IMPORT = {
  tree: [],
  analysis: ['tree'],
  passes: ['tree', 'analysis'],
  emit: ['tree', 'targets', 'runtime-headers'],
  targets: ['tree'],
};

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*'(\.[^']*)'/g;

/** Every import among the files of lib/, as two paths from the root. */
const IMPORTS = readdirSync(`${root}/lib`, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `lib/${name.replaceAll('\\', '/')}`)
  .flatMap((from) =>
    [...readFileSync(`${root}/${from}`, 'utf8').matchAll(SPECIFIER)].map(([, specifier]) => ({
      from,
      to: posix.join(posix.dirname(from), specifier),
    })),
  );

/** The imports from one part of a folder to another. A part is a folder or a file that lies directly in it. */
function crossingsIn(folder, imports = IMPORTS) {
  const partOf = (path) => posix.relative(folder, path).split('/')[0].replace(/\.ts$/, '') || 'index';
  return imports
    .map(({ from, to }) => ({ importer: partOf(from), imported: partOf(to), text: `${from} imports ${to}` }))
    .filter(({ importer, imported }) => importer !== imported && importer !== '..' && imported !== '..');
}

function onCycles(crossings) {
  const reachableFrom = (start) => {
    const reached = new Set([start]);
    for (const part of reached)
      for (const { importer, imported } of crossings) if (importer === part) reached.add(imported);
    return reached;
  };
  return crossings.filter(({ importer, imported }) => reachableFrom(imported).has(importer));
}

const textsOf = (crossings) => crossings.map(({ text }) => text);

test.for(['lib', 'lib/compiler'])('the parts of %s form no cycle', (folder) => {
  expect(crossingsIn(folder)).not.toEqual([]);
  expect(textsOf(onCycles(crossingsIn(folder)))).toEqual([]);
});

test.for(Object.entries(MAY_IMPORT))('of the compiler, %s/ imports only %j', ([part, allowed]) => {
  expect(IMPORTS.some(({ from }) => from.startsWith(`lib/compiler/${part}/`))).toBe(true);
  const own = crossingsIn('lib/compiler').filter(({ importer }) => importer === part);
  expect(textsOf(own.filter(({ imported }) => !allowed.includes(imported)))).toEqual([]);
});

test('a cycle is found though no two files import each other', () => {
  const imports = [
    { from: 'lib/a/one.ts', to: 'lib/b' },
    { from: 'lib/b/two.ts', to: 'lib/c' },
    { from: 'lib/c.ts', to: 'lib/a/three' },
    { from: 'lib/d.ts', to: 'lib/a/one' },
  ];
  expect(onCycles(crossingsIn('lib', imports)).map(({ importer }) => importer)).toEqual(['a', 'b', 'c']);
});
