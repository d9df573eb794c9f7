// The little that the loader must read of a WebAssembly module itself. The engine checks the rest.

import { LoadError, UnsupportedError } from '../errors';
import { damaged } from './elf';

export const PAGE_BYTES = 65536;
/** One short of 4 GiB, so that the end of the memory has an address. */
export const MOST_PAGES = 65535;

const PREAMBLE = '\0asm\x01\0\0\0';
const IMPORT_SECTION = 2;
const ImportKind = { function: 0, memory: 2 } as const;
const HAS_MAXIMUM = 1;

class Reader {
  #at = PREAMBLE.length;

  constructor(readonly bytes: Buffer) {}

  /** An unsigned LEB128 number of up to 32 bits. */
  number(): number {
    let value = 0;
    for (let unit = 1; unit < 2 ** 32 && this.#at < this.bytes.length; unit *= 128) {
      const byte = this.bytes[this.#at++];
      value += (byte & 127) * unit;
      if (byte < 128) return value;
    }
    throw damaged('its WebAssembly module imports no memory');
  }

  /** Passes over a length, and that many bytes. */
  skip(): void {
    const length = this.number();
    this.#at += length;
  }
}

/** The pages that the module's static data need, which its import of the memory declares. */
export function initialPagesOf(module: Buffer): number {
  if (module.toString('latin1', 0, PREAMBLE.length) !== PREAMBLE) throw damaged('its wasm code is no module');
  const reader = new Reader(module);
  while (reader.number() !== IMPORT_SECTION) reader.skip();
  reader.number();
  for (let count = reader.number(); count > 0; count--) {
    // Two names, the kind, then a function's type or a memory's flags.
    reader.skip();
    reader.skip();
    const [kind, detail] = [reader.number(), reader.number()];
    if (kind === ImportKind.memory && detail & HAS_MAXIMUM) return reader.number();
    if (kind !== ImportKind.function) break;
  }
  throw damaged('its WebAssembly module imports no memory');
}

/** Has the engine check a module. It compiles each function when that is first called. */
export function compileModule(module: Buffer): WebAssembly.Module {
  if (typeof WebAssembly === 'undefined') {
    throw new UnsupportedError('kernels need WebAssembly here, and it is turned off, as by --jitless');
  }
  try {
    return new WebAssembly.Module(module);
  } catch (cause) {
    throw new LoadError(`the engine refused its WebAssembly module (${(cause as Error).message})`, { cause });
  }
}
