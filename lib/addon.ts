// Finds and loads the addon, if there is one.

import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ADDON_FILE, addonPaths } from './addon-places';
import type { InstructionSet } from './instruction-sets';

/** What every part of the addon shares. Each folder of lib/ declares the functions that it calls. */
export interface Addon {
  /** The best instruction set of this CPU, capped by FLUXBUF_ISA. */
  readonly isa: InstructionSet;
  /** Which of an object's three codes this CPU runs. */
  readonly kernelIsa: InstructionSet;
}

/** Not `require`: bundlers leave this alone, and each of Jest's sandboxes gets an instance of its own. */
function open(path: string): Addon {
  const module = { exports: {} };
  process.dlopen(module, path);
  return module.exports as Addon;
}

/** The addon's bytes, if this is a single executable that has them among its assets. */
function executablesAsset(): Uint8Array | undefined {
  try {
    return new Uint8Array((require('node:sea') as typeof import('node:sea')).getAsset(ADDON_FILE));
  } catch {
    return undefined;
  }
}

/** The system loads a library only from a file. */
function openBytes(bytes: Uint8Array): Addon {
  const { tmpdir } = require('node:os') as typeof import('node:os');
  const folder = mkdtempSync(join(tmpdir(), 'fluxbuf-'));
  try {
    writeFileSync(join(folder, ADDON_FILE), bytes);
    return open(join(folder, ADDON_FILE));
  } finally {
    // Windows cannot remove a library that is loaded.
    if (process.platform !== 'win32') rmSync(folder, { recursive: true });
  }
}

function loadAddon(): Addon | undefined {
  const failures = new Map<string, Error | undefined>();
  for (const path of addonPaths()) {
    try {
      if (existsSync(path)) return open(path);
      failures.set(path, undefined);
    } catch (error) {
      failures.set(path, error as Error);
    }
  }
  const asset = executablesAsset();
  try {
    if (asset !== undefined) return openBytes(asset);
  } catch (error) {
    failures.set(`this executable's asset ${ADDON_FILE}, through TMPDIR`, error as Error);
  }
  (require('./addon-warning') as typeof import('./addon-warning')).warnOfNoAddon(failures);
  return undefined;
}

/** Without it the memory operations run on JavaScript and Buffer's own methods, and kernels on WebAssembly. */
export const addon: Addon | undefined = process.env.FLUXBUF_NO_ADDON === '1' ? undefined : loadAddon();

export const hasAddon: boolean = addon !== undefined;
