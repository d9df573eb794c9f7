import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runNode } from '../support/child';
import { fluxc, scratchProject, typeScript, writeFiles } from '../support/project';

const SUCCESS = { stdout: '', stderr: '', status: 0 };

// Reserved words, what the module itself names, what every object has, and letters beyond ASCII.
const NAMES =
  `delete await load kernels exports require Buffer Object Exports CounterInstance fluxbuf className
  __proto__ __esModule constructor größe 𠮷`.split(/\s+/);

const SOURCE = `${NAMES.map((name, i) => `int ${name}() => ${i};`).join('\n')}
double at(double[] values, int index) => values[index];
private int hidden() => 0;
struct Point { public int x; }
int origin(string[] words) => 0;
class Counter { int count; public int next() => ++count; }
`;

function compiled(name, source, files = {}) {
  const folder = scratchProject({ [name]: source, ...files });
  for (const output of ['out/k.mjs', 'out/k.cjs']) {
    expect(fluxc(folder, ['compile', name, '--emit', 'module', '-o', output])).toMatchObject(SUCCESS);
  }
  return folder;
}

test('both formats export every name, with its type, and need no other file', () => {
  const userOf = (module) => `import assert from 'node:assert';
    import { BoundsError } from 'fluxbuf';
    import { at, Counter, type CounterInstance, größe, delete as remove } from './out/${module}';
    const counter: CounterInstance = new Counter();
    const results: number[] = [counter.next(), at(Float64Array.of(7), 0), größe(), remove()];
    assert.deepStrictEqual(results, [1, 7, ${NAMES.indexOf('größe')}, 0]);
    assert.throws(() => at(Float64Array.of(7), 1), BoundsError);
    // @ts-expect-error
    assert.throws(() => at(Int32Array.of(7), 0));`;
  const users = { 'esm.mts': userOf('k.mjs'), 'commonjs.cts': userOf('k.cjs'), 'mixed.mts': userOf('k.cjs') };
  const folder = compiled('k.fsh', SOURCE, users);
  expect(readdirSync(join(folder, 'out'))).toEqual(['k.cjs', 'k.d.cts', 'k.d.mts', 'k.mjs']);
  typeScript(folder, '--module', 'nodenext', ...Object.keys(users));
  for (const user of ['esm.mjs', 'commonjs.cjs', 'mixed.mjs']) {
    expect(runNode([user], { cwd: folder })).toMatchObject(SUCCESS);
  }

  const script = `import('./out/k.mjs').then((imported) => console.log(JSON.stringify(
    [imported, require('./out/k.cjs')].map((module) =>
      [Object.keys(module).sort(), ${JSON.stringify(NAMES)}.map((name) => module[name]())]))))`;
  const expected = [[...NAMES, 'at', 'origin', 'Point', 'Counter'].sort(), NAMES.map((_, i) => i)];
  expect(JSON.parse(runNode(['-e', script], { cwd: folder }).stdout)).toEqual([expected, expected]);
});

test('a path and a doc comment stay text, whatever they hold', () => {
  const name = `a'"\`\\\n\u2028*/ throw 1; \${x}.fsh`;
  const folder = compiled(name, '/// */ not a type\nint at(byte[] a) => a[0];');
  typeScript(folder, '--module', 'nodenext', '--noEmit', 'out/k.d.mts', 'out/k.d.cts');
  const script = `import('./out/k.mjs').then((imported) => {
    for (const { at } of [imported, require('./out/k.cjs')]) {
      try { at(Buffer.alloc(0)); } catch (error) { console.log(error.location.file); }
    }
  })`;
  expect(runNode(['-e', script], { cwd: folder }).stdout).toBe(`${name}\n${name}\n`);
});

test('the default is an ES module beside the source, which is also what standard output gets', () => {
  const folder = scratchProject({ 'a.fsh': '' });
  expect(fluxc(folder, ['compile', 'a.fsh', '--emit', 'module'])).toMatchObject(SUCCESS);
  const { stdout } = fluxc(folder, ['compile', 'a.fsh', '--emit', 'module', '-o', '-']);
  expect(stdout).toBe(readFileSync(join(folder, 'a.mjs'), 'utf8'));
  writeFiles(folder, { 'user.mjs': "import * as a from './a.mjs'; console.log(Object.keys(a));" });
  expect(runNode(['user.mjs'], { cwd: folder }).stdout).toBe('[]\n');
});
