import type { TargetName } from '../../target-names';
import type { Target } from './target';
import { WASM } from './wasm';
import { X86_64 } from './x86-64';

export const TARGETS: Readonly<Partial<Record<TargetName, Target>>> = { 'x86-64': X86_64, wasm: WASM };
