// Gives TypeScript the declarations that fluxc writes. A line of user.ts under @ts-expect-error must fail.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../../dist/index.js';
import { runNode } from '../support/child';
import { fluxc, scratchProject, typeScript } from '../support/project';

const read = (name) => readFileSync(join(__dirname, name), 'utf8');
const SOURCE = read('kernels.fsh');

test('CommonJS and ES modules get exact types with no cast, and the values agree with them', () => {
  const user = read('user.ts');
  const folder = scratchProject({ 'kernels.fsh': SOURCE, 'user.cts': user, 'user.mts': user });
  expect(fluxc(folder, ['compile', 'kernels.fsh']).stderr).toBe('');
  typeScript(folder, '--module', 'nodenext', 'user.cts', 'user.mts');
  typeScript(folder, '--module', 'preserve', '--moduleResolution', 'bundler', '--noEmit', 'user.mts');
  for (const script of ['user.cjs', 'user.mjs']) {
    expect(runNode([script], { cwd: folder })).toMatchObject({ stdout: 'done\n', stderr: '', status: 0 });
  }
});

test('doc comments reach the declarations, and cannot end their comment', () => {
  const { declarations } = compile(SOURCE);
  expect(declarations).toContain('/** The sum of all `values`. */\n  readonly sum: ');
  expect(declarations).toContain('/** Counts up. */\n  readonly Counter: ');
  expect(declarations).toContain(
    '/**\n   * The next value, as in a *\\/ b.\n   * Each call gives another.\n   */',
  );
});

test('a library that emits declarations can name every type that it is given', () => {
  const library = `import * as flux from 'fluxbuf';
    export const module = flux.load('kernels.o');
    export const arrays = module.registry.list();
    export const spanOf = <View extends flux.Bytes>(view: View) => flux.Span.of(view);
    export const arraySpanOf = <View extends Float32Array | Int8Array>(view: View) => flux.Span.of(view).type;
    export const copierOf = <T extends flux.ElementType>(span: flux.Span<T>) => span.copyTo;
    export const factsOf = (...args: ConstructorParameters<typeof flux.BoundsError>) => args[1];
    export const { checks, warnings } = flux.compile('');
    export const lease = new flux.BufferPool().rent(1);
    export const written = new flux.ByteBuffer().writeUInt8(1);`;
  const folder = scratchProject({ 'library.ts': library });
  typeScript(folder, '--module', 'nodenext', '--declaration', '--emitDeclarationOnly', 'library.ts');
  expect(readFileSync(join(folder, 'library.d.ts'), 'utf8')).not.toContain('dist/');
});

test('structs, tuples, array results, enums, overloads and fields have exact types in a module', () => {
  const files = {
    'boundary.fsh': read('../loader/sources/boundary.fsh'),
    'user.mts': read('boundary-user.ts'),
  };
  const folder = scratchProject(files);
  expect(fluxc(folder, ['compile', 'boundary.fsh', '--emit', 'module']).stderr).toBe('');
  typeScript(folder, '--module', 'nodenext', 'user.mts');
  expect(runNode(['user.mjs'], { cwd: folder })).toMatchObject({ stdout: 'done\n', stderr: '', status: 0 });
});
