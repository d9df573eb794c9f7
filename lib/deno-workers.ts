// Deno does not tell a busy worker that it was terminated; it cannot even stop a loop in JavaScript. Only the
// parent knows, so the parent tells the addon, which then stops the worker's kernel.

import type { Worker } from 'node:worker_threads';
import { addon } from './addon';

// One listener serves every copy of the package, so that a reload adds none.
const LISTENING = Symbol.for('fluxbuf.reportsEndedWorkers');

/** Under Deno, reports the end of each worker that this thread starts from now on. */
export function reportEndedWorkers(): void {
  if (process.versions.deno === undefined || addon === undefined) return;
  const { noteWorkerEnded } = addon as { noteWorkerEnded?(threadId: number): void };
  if (noteWorkerEnded === undefined || process.listeners('worker').some((it) => LISTENING in it)) return;
  const listener = (worker: Worker): void => {
    // A worker that has ended has no id.
    const { threadId } = worker;
    if (threadId > 0) worker.once('exit', () => noteWorkerEnded(threadId));
  };
  process.on('worker', Object.assign(listener, { [LISTENING]: true }));
}
