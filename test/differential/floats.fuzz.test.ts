// Random floating-point expressions against JavaScript, to the sign of a zero. C compilers like to simplify them.
import { expect, test } from 'vitest';
import { load } from '../../dist';
import { buildOf, COMPILERS, optimised } from './builds';
import { Random } from './generator/random';
import { blame, describePasses, randomSkip, SKIP_ALL } from './pass-subsets';

const SEED = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
const BATCHES = Math.ceil(Number(process.env.FLUXBUF_FUZZ_PROGRAMS ?? 60) / 150);
const VALUES = [0, -0, 1, -1, NaN, Infinity, -Infinity, 0.1, -0.25, -2.5, 3e9, 1e-42, 1e300];
const INPUTS = VALUES.flatMap((x) =>
  VALUES.flatMap((y) => [0, 1, -1, 2 ** 24 + 1].map((i) => ({ x, y: Math.fround(y), i }))),
);

const OPERATORS = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};
const COMPARISONS = { '<': (a, b) => a < b, '>=': (a, b) => a >= b, '==': (a, b) => a === b };
const INTEGERS = {
  byte: [0, 255],
  short: [-32_768, 32_767],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  int: [-(2 ** 63), 2 ** 63],
};

/** An expression: its text, whether its type is `float`, and its value for an input. */
const term = (text, isFloat, compute) => ({
  text,
  isFloat,
  of: (input) => (isFloat ? Math.fround(compute(input)) : compute(input)),
});

function leaf(random) {
  const isFloat = random.chance(0.5);
  const constant = random.pick(['0.0', '0.0', '-0.0', '1.0', '-1.0', '2.0', '0.5']);
  return random.pick([
    term('x', false, ({ x }) => x),
    term('y', true, ({ y }) => y),
    term(`((${isFloat ? 'float' : 'double'})i)`, isFloat, ({ i }) => i),
    term(`(${constant}${isFloat ? 'f' : ''})`, isFloat, () => Number(constant)),
  ]);
}

function expression(random, depth) {
  if (depth === 0 || random.chance(0.15)) return leaf(random);
  const [a, b] = [expression(random, depth - 1), expression(random, depth - 1)];
  const unary = (text, apply, isFloat = a.isFloat) => term(text, isFloat, (input) => apply(a.of(input)));
  const binary = (text, apply) =>
    term(text, a.isFloat && b.isFloat, (input) => apply(a.of(input), b.of(input)));
  const [operator, operate] = random.pick(Object.entries(OPERATORS));
  const [comparison, holds] = random.pick(Object.entries(COMPARISONS));
  const [integer, [low, high]] = random.pick(Object.entries(INTEGERS));
  const extreme = random.pick(['min', 'max']);
  return random.pick([
    ...Array(4).fill(binary(`(${a.text} ${operator} ${b.text})`, operate)),
    binary(`${extreme}(${a.text}, ${b.text})`, Math[extreme]),
    binary(`(${a.text} ${comparison} ${b.text} ? ${a.text} : ${b.text})`, (p, q) => (holds(p, q) ? p : q)),
    term(`minus(${a.text}, ${b.text})`, false, (input) => a.of(input) - b.of(input)),
    unary(`(-${a.text})`, (value) => -value),
    unary(`abs(${a.text})`, Math.abs),
    unary(`sqrt(${a.text})`, Math.sqrt),
    unary(`((${a.isFloat ? 'double' : 'float'})${a.text})`, (value) => value, !a.isFloat),
    unary(
      `((double)(${integer})${a.text})`,
      (value) => Math.trunc(Math.min(Math.max(value, low), high)) || 0,
      false,
    ),
  ]);
}

const runs = Array.from({ length: BATCHES }, (_, batch) => [
  ...COMPILERS.map((compiler) => ({ batch, compiler, skip: [] })),
  ...[SKIP_ALL, randomSkip(SEED, batch)].map((skip, i) => ({
    batch,
    compiler: COMPILERS[(batch + i) % COMPILERS.length],
    skip,
  })),
])
  .flat()
  .map((run) => ({ ...run, passes: describePasses(run.skip) }));

test.for(runs)(
  'batch $batch under $compiler with $passes gives the bits of JavaScript',
  ({ batch, compiler, skip }) => {
    const random = new Random(SEED, batch);
    const terms = Array.from({ length: 150 }, () => expression(random, random.between(1, 3)));
    // A function with a loop is built for each instruction set, and has its helpers inlined.
    const functions = terms.map(({ text }, n) =>
      n % 2 === 0
        ? `double f${n}(double x, float y, int i) => ${text};`
        : `double f${n}(double x, float y, int i) { double v; for (int k = 0; k < 1; k++) v = ${text}; return v; }`,
    );
    const source = ['double minus(double a, double b) => a - b;', ...functions].join('\n');
    function wrongWithout(skipped) {
      const { exports } = load(buildOf({ compiler, skip: skipped }).compile(source));
      return terms.flatMap(({ text, of }, n) => {
        const input = INPUTS.find((at) => !Object.is(exports[`f${n}`](at.x, at.y, at.i), of(at)));
        return input ? [{ text, input, expected: of(input) }] : [];
      });
    }
    const wrong = wrongWithout(skip);
    expect(wrong, wrong.length > 0 ? blame(skip, (fewer) => wrongWithout(fewer).length > 0) : '').toEqual([]);
  },
);

test.for(COMPILERS)('a choice between a zero and a negative zero keeps its sign under %s', (compiler) => {
  const source =
    'double low(double x) => -0.0 < x ? -0.0 : x; double high(double x) => x >= -0.0 ? x : -0.0;';
  const { low, high } = load(optimised(compiler).compile(source)).exports;
  expect([low(0), low(1), high(0), high(-1)]).toEqual([0, -0, 0, -0]);
});
