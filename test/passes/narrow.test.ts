// Arithmetic in narrow lanes gives what it gives in 64 bits.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMPILERS } from '../differential/builds';
import { kernelsOf, statementsAfter } from './pipeline';

const operationsOf = (source) =>
  statementsAfter('narrow', source).flatMap(({ kind, value }) => (kind === 'let' ? value : []));

describe('a comparison that needs 33 bits', () => {
  const RELATIONS = {
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
    '==': (a, b) => a === b,
    '!=': (a, b) => a !== b,
  };
  const CASES = Object.entries(RELATIONS).flatMap(([relation, holds]) => [
    [`a[i] + b[i] ${relation} c[i]`, (a, b, c) => holds(a + b, c)],
    [`c[i] ${relation} a[i] - b[i]`, (a, b, c) => holds(c, a - b)],
  ]);
  const sources = CASES.map(
    ([condition], n) => `void f${n}(int32[] a, int32[] b, int32[] c, int32[] to) {
      for (int i = 0; i < to.Length; i++) to[i] = ${condition} ? 1 : 0;
    }`,
  );

  test('is made in 32', () => {
    const body = statementsAfter('narrow', sources[0]).find(({ kind }) => kind === 'counted').body;
    const widths = body.statements.flatMap(({ kind, value }) =>
      kind === 'let' ? (value.type.bits ?? []) : [],
    );
    expect(Math.max(...widths)).toBe(32);
  });

  test('is right at the ends of int32', () => {
    const ends = [-(2 ** 31), 1 - 2 ** 31, -(2 ** 30), -1, 0, 1, 2 ** 30, 2 ** 31 - 2, 2 ** 31 - 1];
    const triples = ends.flatMap((a) => ends.flatMap((b) => ends.map((c) => [a, b, c])));
    const columns = [0, 1, 2].map((k) => Int32Array.from(triples, (triple) => triple[k]));
    const kernels = kernelsOf(sources);
    for (const [n, [condition, holds]] of CASES.entries()) {
      const to = new Int32Array(triples.length);
      kernels[`f${n}`](...columns, to);
      expect(
        triples.filter((triple, i) => to[i] !== Number(holds(...triple))),
        condition,
      ).toEqual([]);
    }
  });
});

describe('a cast from floating point', () => {
  const TARGETS = [
    ['sbyte', Int8Array, -(2n ** 7n), 2n ** 7n - 1n],
    ['byte', Uint8Array, 0n, 2n ** 8n - 1n],
    ['short', Int16Array, -(2n ** 15n), 2n ** 15n - 1n],
    ['ushort', Uint16Array, 0n, 2n ** 16n - 1n],
    ['int32', Int32Array, -(2n ** 31n), 2n ** 31n - 1n],
    ['uint32', Uint32Array, 0n, 2n ** 32n - 1n],
    ['long', BigInt64Array, -(2n ** 63n), 2n ** 63n - 1n],
    ['ulong', BigUint64Array, 0n, 2n ** 64n - 1n],
  ];
  const CASES = Object.entries({ float: Float32Array, double: Float64Array }).flatMap(([from, Source]) =>
    TARGETS.map(([to, Target, low, high]) => ({
      name: `${from}_${to}`,
      from,
      to,
      Source,
      Target,
      low,
      high,
    })),
  );
  const vector = ({ name, from, to }) =>
    `void all_${name}(${from}[] a, ${to}[] b) { for (int i = 0; i < a.Length; i++) b[i] = (${to})a[i]; }`;
  const scalar = ({ name, from, to }) => `void one_${name}(${from} x, ${to}[1] b) { b[0] = (${to})x; }`;

  // Each limit, with its neighbours among integers, halves, floats and doubles.
  const VALUES = [0, 7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 100]
    .map((bits) => 2 ** bits)
    .flatMap((x) => [
      x,
      x - 1.5,
      x - 1,
      x - 0.5,
      x + 0.5,
      x + 1,
      x - x / 2 ** 24,
      x - x / 2 ** 53,
      x + x / 2 ** 23,
    ])
    .concat(NaN, Infinity, Number.MIN_VALUE, Number.MAX_VALUE)
    .flatMap((x) => [x, -x]);

  function saturated(x, low, high) {
    if (Number.isNaN(x)) return 0n;
    return x <= low ? low : x >= high ? high : BigInt(Math.trunc(x));
  }

  test('needs no branch in a loop', () => {
    const operations = operationsOf(vector({ name: 'f', from: 'float', to: 'byte' }));
    expect(operations.map(({ operator }) => operator)).toContain('truncate');
  });

  test.for(COMPILERS)('saturates, and NaN gives 0, in a loop and alone, under %s', (compiler) => {
    const kernels = kernelsOf([...CASES.map(vector), ...CASES.map(scalar)], compiler);
    for (const { name, Source, Target, low, high } of CASES) {
      // Twice over, so that each value meets the vector loop, and not only its tail.
      const a = Source.from([...VALUES, ...VALUES]);
      const [together, alone] = [new Target(a.length), new Target(a.length)];
      kernels[`all_${name}`](a, together);
      for (const [i, x] of a.entries()) kernels[`one_${name}`](x, alone.subarray(i, i + 1));
      const expected = Array.from(a, (x) => saturated(x, low, high));
      expect(Array.from(together, BigInt), `${name} in a loop`).toEqual(expected);
      expect(Array.from(alone, BigInt), name).toEqual(expected);
    }
  });
});

describe.each(COMPILERS)('vectorised floating point under %s', (compiler) => {
  const specials = fc.constantFrom(NaN, 0, -0, Infinity, -Infinity, 255.5, -32_768.5, 2 ** 31, -1.5, 1.5);
  const arrays = fc.array(fc.oneof(specials, fc.float()), { minLength: 70, maxLength: 150 });

  function mapping(expressions) {
    const functions = expressions.map(
      (text, i) =>
        `void f${i}(double[] a, double[] b) { for (int i = 0; i < a.Length; i++) { double x = a[i]; b[i] = ${text}; } }`,
    );
    const exports = kernelsOf(functions, compiler);
    return (i) => exports[`f${i}`];
  }

  test('min and max treat NaN and zeros as JavaScript does', () => {
    const others = {
      '0.0': () => 0,
      '-0.0': () => -0,
      '1.5': () => 1.5,
      'a[a.Length - 1 - i]': (a, i) => a.at(-1 - i),
    };
    const cases = ['min', 'max'].flatMap((name) =>
      Object.entries(others).flatMap(([k, other]) =>
        [`${name}(x, ${k})`, `${name}(${k}, x)`].map((text) => ({ name, other, text })),
      ),
    );
    const kernel = mapping(cases.map(({ text }) => text));
    fc.assert(
      fc.property(arrays, (values) => {
        for (const [i, { name, other }] of cases.entries()) {
          const b = new Float64Array(values.length);
          kernel(i)(Float64Array.from(values), b);
          expect([...b]).toEqual(values.map((x, at) => Math[name](x, other(values, at))));
        }
      }),
      { numRuns: 20 },
    );
  });
});
