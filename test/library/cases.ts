// Tables of one-line functions, compiled together and held to a reference each.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canRun } from '../language/running';
import { kernelsOf } from '../passes/pipeline';

/** Compiles on first use, so that a machine without kernels compiles nothing. */
export function lazily(sources) {
  let kernels: ReturnType<typeof kernelsOf>;
  return () => {
    kernels ??= kernelsOf(sources);
    return kernels;
  };
}

const EDGES = [
  0,
  -0,
  0.5,
  -0.5,
  1,
  -1,
  1.5,
  2.5,
  -2.5,
  0.49999999999999994,
  2 ** 52 + 1,
  NaN,
  Infinity,
  -Infinity,
];
const real = fc.oneof(
  fc.constantFrom(...EDGES),
  fc.double(),
  fc.integer({ min: -4000, max: 4000 }).map((n) => n / 400),
);

/** Every length of bits is as likely as every other. */
const bits = (width, signed) =>
  fc
    .tuple(fc.bigInt(0n, 2n ** BigInt(width) - 1n), fc.nat(width), fc.boolean())
    .map(([value, shift, isLeft]) => (isLeft ? value << BigInt(shift) : value >> BigInt(shift)))
    .map((value) => (signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value)));

export const VALUES = {
  sbyte: bits(8, true).map(Number),
  byte: bits(8, false).map(Number),
  short: bits(16, true).map(Number),
  ushort: bits(16, false).map(Number),
  int32: bits(32, true).map(Number),
  uint32: bits(32, false).map(Number),
  long: bits(64, true),
  ulong: bits(64, false),
  float: fc.oneof(real.map(Math.fround), fc.float()),
  double: real,
};

/** What a call gives: its result, or the name of the exception or the code of the error that ends it. */
export function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.exception ?? error.code;
  }
}

/**
 * A row is a signature such as `double(float, int32)`, an expression in `a`, `b` and `c`, its reference, and perhaps
 * the relative error that it may have.
 */
export function testRows(rows, { attribute = '', values = VALUES } = {}) {
  const parsed = rows.map(([signature, text, reference, tolerance], i) => {
    const [result, ...types] = signature.match(/\w+/g);
    const source = `${attribute} ${result} f${i}(${types.map((type, k) => `${type} ${'abc'[k]}`)}) => ${text};`;
    return { title: `${attribute}${signature} ${text}`, name: `f${i}`, source, types, reference, tolerance };
  });
  const kernels = lazily(parsed.map(({ source }) => source));
  for (const { title, name, types, reference, tolerance } of parsed) {
    test.runIf(canRun)(title, () => {
      const holds = (args) => {
        const [got, wanted] = [outcomeOf(() => kernels()[name](...args)), reference(...args)];
        if (!(Math.abs(Number(got) - Number(wanted)) < tolerance * Math.abs(Number(wanted))))
          expect(got).toBe(wanted);
      };
      fc.assert(fc.property(fc.tuple(...types.map((type) => values[type])), holds), {
        numRuns: types.length ? 150 : 1,
      });
    });
  }
}
