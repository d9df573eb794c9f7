// Respelling keeps the meaning: the evaluator must say the same of each spelling, and the compiler must accept it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from './builds';
import { respell, respellAtRandom, SPELLING_NAMES } from './respell';
import { generateTrial, retrial, trialOf } from './trials';

const SEED = Number(process.env.FLUXBUF_TEST_SEED ?? 1);
const PROGRAMS = Number(process.env.FLUXBUF_FUZZ_PROGRAMS ?? 60);
const FOLDER = join(__dirname, '../../bench/kernels/fluxsharp');

const KERNELS = {
  ...Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), 'utf8')])),
  find: 'int find(byte[] a, byte x) { for (int i = 0; i < a.Length; i++) if (a[i] == x) return i; return -1; }',
  span: 'int span(byte[] a) { int i = 0; for (; i < a.Length; i++) { if (a[i] == 0) break; } return i; }',
  skip: `const byte[] BITS = {0, 1, 1, 2}; // A table.
    int skip(short[] a, int n) {
      int sum = 0, i = 0;
      while (i < n) { int v = a[i++]; if (v < 0) continue; sum += v > 9 ? BITS[v & 0b11] : v; }
      return sum;
    }`,
};

const VARIANTS = Object.fromEntries(Object.entries(KERNELS).map(([name, source]) => [name, respell(source)]));

/** What must not change. The line and the column of a trap do. */
function meaningOf({ outcome: { value, error }, after }) {
  const { line, column, ...trap } = error ?? {};
  return { value, trap, memory: Buffer.from(after).toString('latin1') };
}

function expectSameMeaning(trial, source) {
  expect(() => check(source), source).not.toThrow();
  // Moving a test into the body takes the evaluator a step more for each run of a loop.
  const calls = trial.calls.map((call) => ({ ...call, budget: 3 * call.budget }));
  expect(retrial(trial.name, source, ...calls).calls.map(meaningOf), `${trial.source}\n${source}`).toEqual(
    calls.map(meaningOf),
  );
}

test.for(Object.keys(KERNELS))('each spelling of %s means the same', (name) => {
  const trial = trialOf({ name, source: KERNELS[name] }, { count: 25 });
  const variants = Object.values(VARIANTS[name]);
  expect(variants.length).toBeGreaterThan(10);
  for (const source of variants) expectSameMeaning(trial, source);
});

test('every spelling applies to some kernel', () => {
  const used = new Set(Object.values(VARIANTS).flatMap(Object.keys));
  expect(SPELLING_NAMES.filter((name) => !used.has(name))).toEqual([]);
});

test('the spellings are those that their names say', () => {
  const { notEqual, lessOrEqual, commuted, indexTemporaries, stepInIndex } = VARIANTS['xorKey.fsh'];
  expect(notEqual).toContain('for (int i = 0; i != data.Length; i++) {');
  expect(lessOrEqual).toContain('i <= data.Length - 1');
  expect(commuted).toContain('key[3 & i]');
  expect(indexTemporaries).toMatch(/int (\w+) = i & 3;\s+data\[\w+\] \^= key\[\1\];/);
  expect(stepInIndex).toBeUndefined();
  expect(VARIANTS['sum.fsh'].stepInIndex).toContain('total += values[i++];');
});

test('random spellings of generated programs mean the same', () => {
  for (let number = 0; number < 2 * PROGRAMS; number++) {
    const trial = generateTrial(SEED, number, { count: 12, longShare: 0, families: ['plain'] });
    if (trial.calls.length > 0) expectSameMeaning(trial, respellAtRandom(trial.source, SEED, number));
  }
});
