import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { isNative } from './target';

const isInstalled = (name) => spawnSync(name, ['--version']).status === 0;

/**
 * GCC and Clang, as far as they are installed, and the C compilers that FLUXBUF_TEST_CC lists as PATH would. Only
 * Clang compiles for WebAssembly.
 */
export const COMPILERS = [
  ...['gcc', 'clang'].filter(isInstalled),
  ...(process.env.FLUXBUF_TEST_CC ?? '').split(delimiter).filter(Boolean),
].filter((name) => isNative || /clang[^/\\]*$/.test(name));
