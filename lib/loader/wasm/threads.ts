// The threads of asynchronous calls. WebAssembly cannot be interrupted, so a call is stopped by ending its thread.

import { Worker } from 'node:worker_threads';
import { UnsupportedError } from '../../errors';
import { EnginePromise } from '../../memory/intrinsics';
import { mostThreads } from '../async-call';
import { Status } from '../status';
import { endingWith } from './machine';
import type { Reply, Request } from './thread';
import { THREAD_TEXT } from './thread-text';

/** The engine's frames are larger than those of native code, which has 8 MiB. */
const STACK_MIB = 32;
/** A thread seldom collects garbage. It is ended once the modules that it has let go of are this large. */
const MOST_FORGOTTEN_BYTES = 256 << 20;

export interface Job {
  /** Called when a thread is free. Undefined if the system has no memory for the call's stack. */
  begin(): Exclude<Request, { forget: number }> | undefined;
  /** Called once, when no thread uses the call's memory any more. */
  end(reply: Reply): void;
}

const waiting = new Set<Job>();
const threads = new Set<Thread>();

const isOverflow = (error: unknown): boolean => (error as Error).name === 'RangeError';
const refused = (): Reply => ({ ending: endingWith(Status.noResources) });
const stopped = (): Reply => ({ ending: endingWith(Status.stopped) });

class Thread {
  job: Job | undefined;
  // The application's flags may name modules to preload, or make a script a module.
  readonly #worker = new Worker(THREAD_TEXT, {
    eval: true,
    execArgv: [],
    env: {},
    resourceLimits: { stackSizeMb: STACK_MIB },
  });
  readonly #known = new Set<number>();
  #forgottenBytes = 0;
  #isEnding = false;

  constructor() {
    this.#worker.on('message', (reply: Reply | 'idle') => {
      if (reply !== 'idle') this.#finish(reply);
      else if (this.job === undefined) this.end();
    });
    // 'exit' follows.
    this.#worker.on('error', () => {});
    this.#worker.on('exit', () => {
      threads.delete(this);
      this.#finish(this.#isEnding ? stopped() : refused());
    });
  }

  /** Takes the job out of the queue only once nothing can throw any more. */
  run(job: Job): void {
    const request = job.begin();
    if (request !== undefined) {
      this.#known.add(request.moduleId);
      this.#worker.ref();
      this.#worker.postMessage(request);
    }
    this.job = job;
    waiting.delete(job);
    if (request === undefined) this.#finish(refused());
  }

  end(): void {
    this.#isEnding = true;
    threads.delete(this);
    this.#worker.terminate();
  }

  forget(moduleId: number, bytes: number): void {
    if (!this.#known.delete(moduleId)) return;
    this.#worker.postMessage({ forget: moduleId } satisfies Request);
    this.#forgottenBytes += bytes;
    if (this.job === undefined) this.#rest();
  }

  #rest(): void {
    if (this.#forgottenBytes > MOST_FORGOTTEN_BYTES) this.end();
    else this.#worker.unref();
  }

  #finish(reply: Reply): void {
    const { job } = this;
    this.job = undefined;
    if (!this.#isEnding) this.#rest();
    job?.end(reply);
    dispatch();
  }
}

function startThread(): Thread {
  const thread = new Thread();
  threads.add(thread);
  return thread;
}

let isDispatching = false;

function dispatch(): void {
  if (isDispatching) return;
  isDispatching = true;
  try {
    for (const job of waiting) {
      let thread = [...threads].find((it) => it.job === undefined);
      try {
        thread ??= threads.size < mostThreads() ? startThread() : undefined;
      } catch (error) {
        if (threads.size > 0 || isOverflow(error)) return;
        waiting.delete(job);
        job.end(refusalOf(error));
        continue;
      }
      if (thread === undefined) return;
      thread.run(job);
    }
  } finally {
    isDispatching = false;
  }
}

function refusalOf(cause: unknown): Reply {
  if ((cause as NodeJS.ErrnoException).code !== 'ERR_ACCESS_DENIED') return refused();
  const message = 'on WebAssembly, .async needs a worker thread. Start Node with --allow-worker';
  return { error: new UnsupportedError(message, { cause }) };
}

/** Queues a job. Jobs begin in order. */
export function submit(job: Job): void {
  // For the case that the caller's stack is too full to hand it over now.
  EnginePromise.resolve().then(dispatch);
  waiting.add(job);
  try {
    dispatch();
  } catch (error) {
    if (!isOverflow(error)) throw error;
  }
}

/** Ends a job that is waiting, or with `mayEndThread` one that runs. */
export function stop(job: Job, mayEndThread: boolean): void {
  if (waiting.delete(job)) job.end(stopped());
  else if (mayEndThread) [...threads].find((thread) => thread.job === job)?.end();
}

/** Lets the threads' instances of a module be collected. `bytes` is the size of its memory. */
export function forget(moduleId: number, bytes: number): void {
  for (const thread of threads) thread.forget(moduleId, bytes);
}
