import { localTargets } from '../../dist/local-targets';

/** False under `npm run test:wasm`, and wherever else kernels run as WebAssembly. A test of native code skips then. */
export const isNative = localTargets()[0] !== 'wasm';

/** A test with x86-64 code of its own skips without this. */
export const isX86 = localTargets()[0] === 'x86-64';
