// scripts/bundle.js writes this module.

/** thread.ts and all that it imports, as one script. */
export declare const THREAD_TEXT: string;
