import { join } from 'node:path';
import { vi } from 'vitest';
import { compileFile, load, UnsupportedError } from '../../dist';
import { localTargets } from '../../dist/local-targets';

function compileForAll() {
  try {
    return compileFile(join(__dirname, 'kernels.fsh'), { targets: localTargets() }).object;
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** kernels.fsh for all that runs here; undefined without Clang and lld. */
export const object = compileForAll();

export function loadWasm(bytes = object, options?) {
  vi.stubEnv('FLUXBUF_ISA', 'wasm');
  try {
    return load(bytes, options);
  } finally {
    vi.unstubAllEnvs();
  }
}
