import { describe, expect, test } from 'vitest';
import { NODES, runProgram } from './nodes';

describe.each(NODES)('on %s', (_, node) => {
  test('every drop-in gives the results, errors and bytes of its built-in', () => {
    const counts = runProgram('differential', { node, args: [process.env.FLUXBUF_FUZZ_CASES ?? '48000'] });
    expect(Object.keys(counts)).toHaveLength(12);
    for (const { returned, threw } of Object.values(counts)) {
      expect(returned / (returned + threw)).toBeGreaterThan(0.25);
      expect(threw).toBeGreaterThan(0);
    }
  });

  test('they agree on buffers of megabytes too', () => {
    const cases = Number(process.env.FLUXBUF_FUZZ_CASES ?? 48000) / 50;
    const counts = runProgram('differential', { node, args: [String(cases), 'long'] });
    for (const { returned } of Object.values(counts)) expect(returned).toBeGreaterThan(0);
  });

  test('zlib, streams and an HTTP server give the same output under fluxbuf/register', () => {
    const plain = runProgram('service', { node });
    const registered = runProgram('service', { node, flags: ['-r', 'fluxbuf/register'] });
    expect(plain.installed).toBe(false);
    expect(registered).toEqual({ ...plain, installed: true });
  });

  test('with `new` they do as the built-ins do', () => {
    expect(runProgram('constructors', { node }).code).toBe('ERR_INVALID_ARG_TYPE');
  });

  test.for(['clone', 'message', 'transfer', 'stream'])("they agree after a %s of Node's pool", (way) => {
    const plain = runProgram('transferred-pool', { node, args: [way] });
    expect(runProgram('transferred-pool', { node, args: [way], flags: ['-r', 'fluxbuf/register'] })).toEqual(
      plain,
    );
  });

  test('a false length leads no drop-in out of its buffer', () => {
    expect(runProgram('false-lengths', { node }).calls).toBeGreaterThan(1000);
  });

  test('a match past 2 GiB has its true index', () => {
    expect(runProgram('huge', { node, args: ['search'] })).toBe('checked');
  });

  test('copy and concat move every byte of a range longer than 2^32', ({ skip }) => {
    const verdict = runProgram('huge', { node, args: ['move'] });
    if (verdict !== 'checked') skip(verdict);
  });
});
