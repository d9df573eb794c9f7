// What differs between native code and WebAssembly. Checking arguments, and making values and errors, is shared.

import type { Manifest } from '../object/manifest';
import type { Passed } from './arguments';
import type { Callable, Callee } from './callee';
import type { Frame, Report } from './host';

/** How the calls of one module run. */
export interface Settings {
  readonly print: ((line: string) => void) | undefined;
  readonly memoryLimit: number;
  /** Whether it is a program under `fluxc run`, which owns standard input and output. */
  readonly isProgram: boolean;
}

/** An object that is ready to run. Each of its kernels refers to this, and so keeps it in memory. */
export interface Code extends Pick<Manifest, 'sites' | 'files'> {
  /** 0 once it is disposed. */
  readonly handle: number;
  readonly settings: Settings;
  /** Whether it follows the public compiler's convention. */
  readonly foreign: boolean;
  /** Where `writeCall` describes a call. */
  readonly frame: Frame;
  /** Makes the call that the frame describes, on this thread. */
  run(callee: Callee, self: unknown, args: readonly unknown[], passed: readonly Passed[]): Report;
  /** A function that takes a short cut for the commonest arguments; undefined if there is none. */
  wrapQuickly(callee: Callee): Callable | undefined;
  /** It may run the caller's code, so it comes before `writeCall`. */
  newAsyncCall(): AsyncCall;
  dispose(): void;
}

/** One call on another thread. */
export interface AsyncCall {
  /** Queues the call that the frame describes. */
  start(
    callee: Callee,
    self: unknown,
    args: readonly unknown[],
    passed: readonly Passed[],
    finish: (report: Report) => void,
    fail: (error: unknown) => void,
  ): void;
  /** Ends it soon, if it has started. */
  stop(): void;
  /** Once it has finished: copies back the arguments that are not shared; or none, with an error, if any is gone. */
  copyBack(): void;
  /** The last step, however it went. */
  release(): void;
}
