import type { TargetName } from '../../target-names';
import { ARM64 } from './arm64';
import type { Target } from './target';
import { WASM } from './wasm';
import { X86_64 } from './x86-64';

export const TARGETS: Readonly<Record<TargetName, Target>> = { 'x86-64': X86_64, arm64: ARM64, wasm: WASM };
