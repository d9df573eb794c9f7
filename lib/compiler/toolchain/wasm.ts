// Links compiled parts into a WebAssembly module.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_PAGES, PAGE_BYTES } from '../../object/wasm';
import { RUNTIME_HEADERS } from '../runtime-headers';
import type { Target } from '../targets/target';
import type { Part } from './parts';
import { CompilerFault, describeEnding, runAlone } from './processes';
import type { Executable } from './programs';
import { writeInput } from './work-folder';

const LINKER_FLAGS = [
  '--no-entry',
  '--export-dynamic',
  // The loader gives each thread a stack from the heap, so the linker's own is as small as can be.
  '--export=__stack_pointer',
  '-zstack-size=16',
  '--import-memory',
  '--shared-memory',
  `--max-memory=${MOST_PAGES * PAGE_BYTES}`,
  // Without this, a call whose types differ from those of its function would link, and trap.
  '--fatal-warnings',
  '--allow-undefined-file=imports.txt',
];

/** The host's functions and the C library, as far as they lie inside the module. */
export const runtimePart = (target: Target): Part => ({
  c: ['flux_abi.h', 'flux_wasm_heap.h', 'flux_wasm_host.h', 'flux_wasm_libc.h']
    .map((name) => RUNTIME_HEADERS[name].replace(/^#include ".*"\r?\n/gm, ''))
    .join('\n'),
  // Else the compiler may recognise a routine, and make it call itself.
  flags: [target.flags, { common: ['-O2', '-fno-builtin', '-fvisibility=hidden'] }],
});

export function linkWasm(
  linker: Executable,
  parts: readonly Buffer[],
  target: Target,
  folder: string,
): Buffer {
  const names = parts.map((_, i) => `part${i}.o`);
  for (const [i, name] of names.entries()) writeInput(folder, name, parts[i]);
  writeInput(folder, 'imports.txt', target.imports.join('\n'));
  const result = runAlone(linker.path, [...LINKER_FLAGS, ...names, '-o', 'kernels.wasm'], folder);
  if (result.error !== undefined || result.status !== 0) {
    const how = result.error ? `could not start (${result.error.message})` : describeEnding(result);
    throw new CompilerFault(`needs the linker '${linker.path}', which ${how}`);
  }
  return readFileSync(join(folder, 'kernels.wasm'));
}
