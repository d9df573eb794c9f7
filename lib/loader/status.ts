/** How a call ended. native/kernel/runner.h has the same. */
export const Status = {
  returned: 0,
  trapped: 1,
  outOfMemory: 2,
  stopped: 3,
  outputFailed: 4,
  noResources: 5,
  inputFailed: 6,
} as const;
