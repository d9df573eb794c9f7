/** A place in FluxSharp source. */
export interface SourceLocation {
  /** The path or `filename` that the source was compiled under. */
  readonly file: string;
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
}

/** One error or warning about FluxSharp source. */
export interface Diagnostic extends SourceLocation {
  /** What is wrong, without the place. */
  readonly message: string;
  /** How to mend it, where that is plain. */
  readonly suggestion?: string;
}

/** The facts that a `BoundsError` is made from. Each becomes its field of the same name. */
export interface BoundsViolation {
  readonly array: string;
  readonly index: number | bigint;
  readonly length: number | bigint | undefined;
  readonly dimension?: number;
  readonly count?: number | bigint;
  readonly location?: SourceLocation;
}

/** An index or a range lies outside its array. Nothing outside the array was read or written. */
export class BoundsError extends RangeError {
  /** Tells the kind of error, and stays the same in every version. */
  readonly code = 'ERR_FLUX_BOUNDS';
  /** The array's name, else the parameter's. */
  readonly array: string;
  /** The bad index, or the start of the bad range. A bigint where a number is not exact. */
  readonly index: number | bigint;
  /** The length of the dimension. Undefined only for objects of the public compiler, which do not say. */
  readonly length: number | bigint | undefined;
  /** The dimension, from 0. */
  readonly dimension: number;
  /** The size of the range, if a range was asked for. */
  declare readonly count?: number | bigint;
  /** The access, if a kernel made it. */
  declare readonly location?: SourceLocation;

  constructor(message: string, violation: BoundsViolation) {
    super(message);
    this.array = violation.array;
    this.index = violation.index;
    this.length = violation.length;
    this.dimension = violation.dimension ?? 0;
    if (violation.count !== undefined) this.count = violation.count;
    if (violation.location !== undefined) this.location = violation.location;
  }
}

/** An argument has the wrong type or value, or its memory is detached or read-only. */
export class ArgumentError extends TypeError {
  /** Tells the kind of error, and stays the same in every version. */
  readonly code = 'ERR_FLUX_ARGUMENT';
}

/** Why a kernel stopped, other than at a bounds violation. */
export type KernelErrorCode =
  | 'ERR_FLUX_DIVIDE_BY_ZERO'
  | 'ERR_FLUX_STACK_OVERFLOW'
  | 'ERR_FLUX_NULL'
  | 'ERR_FLUX_THROWN'
  | 'ERR_FLUX_MEMORY_LIMIT'
  | 'ERR_FLUX_PRECISION';

/** A kernel stopped at a `throw`, or at a fault other than a bounds violation. Its module works on. */
export class KernelError extends Error {
  /** Tells the kind of error, and stays the same in every version. */
  readonly code: KernelErrorCode;
  /** Where it stopped. Undefined if no place in the source is known, as for objects of the public compiler. */
  readonly location: SourceLocation | undefined;
  /** With `ERR_FLUX_THROWN`, the name after `throw`, such as `ArgumentException`. */
  declare readonly exception?: string;

  constructor(code: KernelErrorCode, message: string, location?: SourceLocation, exception?: string) {
    super(message);
    this.code = code;
    this.location = location;
    if (exception !== undefined) this.exception = exception;
  }
}

/** FluxSharp source could not be read or has errors. The message shows each line with a caret. */
export class CompileError extends Error {
  /** Tells the kind of error, and stays the same in every version. */
  readonly code = 'ERR_FLUX_COMPILE';
  /** Every error, in source order. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(message: string, diagnostics: readonly Diagnostic[], options?: ErrorOptions) {
    super(message, options);
    this.diagnostics = diagnostics;
  }
}

/** An object is missing, damaged, too new or for another machine, an export cannot be called, or a module was disposed. */
export class LoadError extends Error {
  /** Tells the kind of error, and stays the same in every version. */
  readonly code = 'ERR_FLUX_LOAD';
}

/** This platform cannot do what was asked, or a tool is missing. The message gives the remedy. */
export class UnsupportedError extends Error {
  /** Tells the kind of error, and stays the same in every version. */
  readonly code = 'ERR_FLUX_UNSUPPORTED';
}

// Spelt out, because a minifying bundler renames classes.
for (const [name, type] of Object.entries({
  BoundsError,
  ArgumentError,
  KernelError,
  CompileError,
  LoadError,
  UnsupportedError,
})) {
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
}
