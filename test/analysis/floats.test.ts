// Where a C compiler, left to itself, departs from IEEE arithmetic in the order of the source.
import { describe, expect, test } from 'vitest';
import { load } from '../../dist';
import { COMPILERS, optimised } from '../differential/builds';

describe.each(COMPILERS)('with %s', (compiler) => {
  const exportsOf = (source) => load(optimised(compiler).compile(source)).exports;

  test('zero less zero is positive, wherever the zeros come from', () => {
    const zeros = ['i', '(float)i', '(byte)i', '(i > 0 ? 1.0 : 0.0)', '(i > 0 ? 1 : 0)', 'abs(i * 1.0)'];
    const forms = zeros.flatMap((x) => [
      `0.0 - ${x}`,
      `0f - ${x}`,
      `-(double)${x} + 0.0`,
      `0.0 + ${x} * -1.0`,
    ]);
    const kernels = exportsOf(forms.map((form, n) => `double f${n}(int i) => ${form};`).join('\n'));
    for (const [n, form] of forms.entries()) expect(kernels[`f${n}`](0), form).toBe(0);
  });

  test('an integer has no negative zero, though it was cast from one', () => {
    const casts = ['sbyte', 'byte', 'short', 'int32', 'uint32', 'int', 'uint'].map((type) => `(${type})`);
    const cases = [...casts, 'ceil', 'round'].flatMap((cast) => [
      { cast, type: 'float', List: Float32Array },
      { cast, type: 'double', List: Float64Array },
    ]);
    const functions = cases.map(
      ({ cast, type }, n) =>
        `void f${n}(${type}[] a) { for (int i = 0; i < a.Length; i++) a[i] = ${cast}(a[i]); }`,
    );
    const kernels = exportsOf(functions.join('\n'));
    for (const [n, { cast, type, List }] of cases.entries()) {
      const a = List.from({ length: 67 }, (_, i) => (i % 2 ? -0 : -0.25));
      kernels[`f${n}`](a);
      expect([...a], `${cast} of ${type}`).toEqual(new Array(67).fill(0));
    }
  });

  test('a complex product rounds each of its four products', () => {
    const types = Object.entries({ float: [Float32Array, Math.fround], double: [Float64Array, Number] });
    const kernels = exportsOf(
      types
        .map(
          ([type]) => `void times_${type}(${type}[] a, ${type}[] b, ${type}[] to) {
            for (int i = 0; i + 1 < to.Length; i += 2) {
              ${type} x = a[i], y = a[i + 1], c = b[i], s = b[i + 1];
              to[i] = x * c - y * s;
              to[i + 1] = x * s + y * c;
            }
          }`,
        )
        .join('\n'),
    );
    for (const [type, [List, round]] of types) {
      const [a, b] = [Math.sin, Math.cos].map((wave) => List.from({ length: 202 }, (_, i) => wave(i + 1)));
      const [to, expected] = [new List(a.length), new List(a.length)];
      for (let i = 0; i < a.length; i += 2) {
        expected[i] = round(a[i] * b[i]) - round(a[i + 1] * b[i + 1]);
        expected[i + 1] = round(a[i] * b[i + 1]) + round(a[i + 1] * b[i]);
      }
      kernels[`times_${type}`](a, b, to);
      expect(to, type).toEqual(expected);
    }
  });

  test('[FastMath] does not spread to the functions that it calls', () => {
    const kernels = exportsOf(`
      double square(double x) => x * x - 1;
      double distance(double x) => abs_diff(pow(x, 2), 1);
      void all(double[] a) { for (int i = 0; i < a.Length; i++) a[i] = a[i] * a[i] - 1; }
      void pass(double[] a) => all(a);
      [FastMath] void direct(double[] a) => all(a);
      [FastMath] void indirect(double[] a) => pass(a);
      [FastMath] void squares(double[] a) { for (int i = 0; i < a.Length; i++) a[i] = square(a[i]); }
      [FastMath] void distances(double[] a) { for (int i = 0; i < a.Length; i++) a[i] = distance(a[i]); }`);
    const x = 1 + 2 ** -30;
    for (const name of ['direct', 'indirect', 'squares', 'distances']) {
      const a = Float64Array.of(x);
      kernels[name](a);
      expect(a[0], name).toBe(x * x - 1);
    }
  });
});
