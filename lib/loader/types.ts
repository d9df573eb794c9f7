import type { DeclaredArray } from '../object/manifest';
import type { TargetName } from '../target-names';

/** How to load a module. */
export interface LoadOptions {
  /** Gets each printed line, in order, once the call has ended. By default lines go to standard output. */
  readonly print?: (line: string) => void;
  /**
   * For an object of the public FluxSharp compiler, which carries no types: the symbols to export, each with
   * its signature, as in `{ Scalars_Add: 'int(int, int)' }`. Other objects ignore it.
   */
  readonly signatures?: Readonly<Record<string, string>>;
  /** The bytes that one call may allocate and print. 512 MiB by default. */
  readonly memoryLimit?: number;
}

/** The last, optional argument of a kernel's `async`. */
export interface CallOptions {
  /** Stops the call, even in an endless loop. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The lists of arguments that leave out some of the optional ones. */
type Shortened<Args extends unknown[], All = Required<Args>> = All extends [...infer Start, unknown]
  ? Start extends Args
    ? Start | Shortened<Args, Start>
    : never
  : never;

/** A FluxSharp function or method. */
export interface Kernel<Args extends unknown[], Result> {
  /** Runs it on this thread. Native code works directly on its arrays, and WebAssembly on copies. */
  (...args: Args): Result;
  /** Runs it on another thread, with options in place of its last optional arguments. */
  async(...args: [...args: Shortened<Args>, options: CallOptions]): Promise<Result>;
  /**
   * Runs it on another thread. Native code uses shared memory in place. Other arrays are copied now, and
   * those that the kernel writes are copied back before the promise settles.
   */
  async(...args: [...args: Args, options?: CallOptions]): Promise<Result>;
}

/** The exports of a module that was loaded without its declarations. */
// biome-ignore lint/suspicious/noExplicitAny: each may be a kernel of any signature, or a class
export type UntypedExports = Readonly<Record<string, any>>;

/** A loaded object. */
export interface KernelModule<Exports = UntypedExports> {
  /** Every function, class and enum that is not private. */
  readonly exports: Exports;
  /** The target whose code runs. */
  readonly target: TargetName;
  /** The arrays of fixed length that the source declares. */
  readonly registry: {
    /** The name, element type and shape of each. */
    list(): DeclaredArray[];
  };
  /**
   * Frees the code and the static fields once the asynchronous calls already made have finished. Later calls
   * throw a `LoadError`. A module that is never disposed is freed when nothing refers to it or its exports.
   */
  dispose(): void;
  /** Calls `dispose`, for `using`. */
  [Symbol.dispose](): void;
}
