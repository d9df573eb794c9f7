export * from './bits';
export * from './byte-buffers';
export type { BoundsViolation, Diagnostic, KernelErrorCode, SourceLocation } from './errors';
export { ArgumentError, BoundsError, CompileError, KernelError, LoadError, UnsupportedError } from './errors';
export * from './hash';
export * from './kernels';
export * from './memory';
export type { ElementType } from './scalar-types';
export * from './spans';
