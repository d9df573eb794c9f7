import { describe, expect, it } from 'vitest';
import { badArgument, describeValue, outOfBounds } from '../dist/argument-errors';
import { runNode } from './support/child';

describe('errors', () => {
  it('words an index, a range and a dimension', () => {
    expect(outOfBounds({ array: 'a', index: 5, length: 3 }).message).toBe(
      "index 5 is out of bounds for 'a' (length 3)",
    );
    const error = outOfBounds({ array: 'm', index: 2, count: 4, length: 3, dimension: 1 });
    expect(error.message).toBe("range of 4 at 2 is out of bounds for dimension 1 of 'm' (length 3)");
    expect(error).toBeInstanceOf(RangeError);
    expect(error).toMatchObject({ name: 'BoundsError', code: 'ERR_FLUX_BOUNDS', count: 4, dimension: 1 });
  });

  it('names the argument, what was expected and what came', () => {
    const error = badArgument('values', 'a Float64Array', new Int32Array(1));
    expect(error.message).toBe('values must be a Float64Array, got an Int32Array');
    expect(error).toBeInstanceOf(TypeError);
  });

  it('describes a value without running its code', () => {
    const refuse = () => expect.unreachable();
    expect(describeValue(new Proxy({}, { get: refuse, getPrototypeOf: refuse }))).toBe('a Proxy');
    expect(describeValue({ toString: refuse })).toBe('an object');
  });

  it('gives require and import the same exports', () => {
    const script = `const required = require('fluxbuf');
      import('fluxbuf').then((imported) =>
        console.log(Object.keys(required).filter((name) => imported[name] !== required[name]).length))`;
    expect(runNode(['-e', script]).stdout).toBe('0\n');
  });
});
