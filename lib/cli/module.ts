// fluxc compile --emit module: a JavaScript module that holds an object and exports its kernels by name.
//
// A kernel may be called `load`, `delete` or `__proto__`. So its name is never that of a variable, and stands only
// in strings and export lists. No path is written, except inside the encoded object.

import type { CompileResult } from '../compiler/results';
import { readManifest } from '../object/container';
import { readElf } from '../object/elf';
import type { Manifest } from '../object/manifest';

export type ModuleFormat = 'esm' | 'commonjs';

const HEAD = '// Written by fluxc. Compile the source again to change it.';

/** Overloads share one. */
const namesOf = (members: readonly { name: string }[]): string[] => [
  ...new Set(members.map(({ name }) => name)),
];

/** The text of the module, and that of its declarations. */
export function moduleOf(
  { object, declarations }: CompileResult,
  format: ModuleFormat,
): { code: string; declarations: string } {
  const { functions, classes, enums = [] } = readManifest(readElf(object)) as Manifest;
  const names = namesOf([...functions, ...classes, ...enums]);
  const callable = namesOf([...functions.filter(({ symbol }) => symbol !== undefined), ...classes, ...enums]);
  const loading = `const kernels = load(Buffer.from('${object.toString('base64')}', 'base64')).exports;`;
  const code =
    format === 'esm'
      ? ["import { load } from 'fluxbuf';", loading, ...names.map(esmExport)]
      : ["'use strict';", "const { load } = require('fluxbuf');", loading, ...names.map(commonJsExport)];
  // The first line of an object's declarations tells how to load it.
  const types = [declarations.replace(/^\/\/.*\n/, ''), ...callable.map(declaredExport)];
  return { code: [HEAD, ...code, ''].join('\n'), declarations: [HEAD, ...types, ''].join('\n') };
}

/** Beyond ASCII, the tools that read a module differ in which letters they know. */
const exportName = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name));

function esmExport(name: string, position: number): string {
  return `const $${position} = kernels[${JSON.stringify(name)}];\nexport { $${position} as ${exportName(name)} };`;
}

/** In a form that Node recognises when the module is imported. */
function commonJsExport(name: string): string {
  const key = JSON.stringify(name);
  return `Object.defineProperty(exports, ${key}, { enumerable: true, value: kernels[${key}] });`;
}

function declaredExport(name: string, position: number): string {
  return `declare const $${position}: Exports[${JSON.stringify(name)}];\nexport { $${position} as ${exportName(name)} };`;
}
