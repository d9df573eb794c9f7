import { localTargets } from '../../dist/local-targets';

/** False under `npm run test:wasm`, and wherever else kernels run as WebAssembly. A test of native code skips then. */
export const isNative = localTargets()[0] !== 'wasm';
