import { join } from 'node:path';
import { expect } from 'vitest';
import { runNode } from '../support/child';

/** This Node, and those that the environment names. */
export const NODES = [
  ['this Node', process.execPath],
  ['the other Node', process.env.FLUXBUF_TEST_NODE],
  ['the LTS Node', process.env.FLUXBUF_TEST_LTS_NODE],
].filter(([, node]) => node);

/** None for a long run. */
const TIMEOUT = process.env.FLUXBUF_FUZZ_CASES === undefined ? 100_000 : undefined;

/** Runs a file of programs/, which asserts for itself, and returns the JSON that it prints. */
export function runProgram(name, { args = [], flags = [], ...options } = {}) {
  const result = runNode([...flags, join(__dirname, 'programs', `${name}.js`), ...args], {
    timeout: TIMEOUT,
    ...options,
  });
  expect({ status: result.status, signal: result.signal }, result.stderr).toEqual({
    status: 0,
    signal: null,
  });
  return JSON.parse(result.stdout);
}
