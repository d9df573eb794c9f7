// Which code this process runs.

import { addon } from './addon';
import type { NativeTargetName, TargetName } from './target-names';

const NATIVE_TARGETS: Partial<Record<NodeJS.Architecture, NativeTargetName>> = {
  x64: 'x86-64',
  arm64: 'arm64',
};

/** The targets that can run here, best first. The addon has a kernel host only where it runs native code. */
export function localTargets(): [TargetName, ...TargetName[]] {
  const native = NATIVE_TARGETS[process.arch];
  const hasHost = addon !== undefined && 'createKernelHost' in addon;
  return native !== undefined && hasHost && process.env.FLUXBUF_ISA !== 'wasm' ? [native, 'wasm'] : ['wasm'];
}
