// A pass finds the loops that it is for, however they are spelt. Needs no C compiler.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { respell } from '../differential/respell';
import { root } from '../support/child';
import { statementsAfter } from './pipeline';

const counted = (statements) => statements.filter(({ kind }) => kind === 'counted');
const carries = (statements, name) =>
  counted(statements).some(({ variables }) => variables.some((variable) => name.test(variable.name)));

/** What each pass leaves behind. */
const MARKS = {
  'count-loops': (statements) => counted(statements).length > 0,
  'split-ranges': (statements) => counted(statements).length > 1,
  'combine-words': (statements) => statements.some(({ place }) => place?.operator === 'word'),
  'tabulate-periods': (statements) => statements.some(({ variable }) => variable?.name === 'table'),
  'skip-ahead': (statements) => carries(statements, /^found$/),
  specialise: (statements) => counted(statements).length > 1,
  'split-reductions': (statements) => carries(statements, /_part$/),
  narrow: (statements) =>
    statements.some(({ kind, value }) => kind === 'let' && value.operator === 'truncate'),
};

test.for([
  ['count-loops', 'kernels', 'saxpy'],
  ['count-loops', 'kernels', 'reverse'],
  ['count-loops', 'kernels', 'compact'],
  ['count-loops', 'loops', 'copyBackwards'],
  ['count-loops', 'loops', 'monoToStereo'],
  ['split-ranges', 'loops', 'splice'],
  ['split-ranges', 'loops', 'differences'],
  ['combine-words', 'loops', 'readBigEndian'],
  ['combine-words', 'loops', 'sumWords'],
  ['tabulate-periods', 'kernels', 'xorKey'],
  ['skip-ahead', 'kernels', 'argmin'],
  ['skip-ahead', 'loops', 'firstDescent'],
  ['specialise', 'loops', 'brighten'],
  ['split-reductions', 'kernels', 'countLines'],
  ['split-reductions', 'loops', 'lastAbove'],
  ['narrow', 'loops', 'toPixels'],
])('%s takes every spelling of %s/%s', ([pass, suite, name]) => {
  const source = readFileSync(join(root, 'bench', suite, 'fluxsharp', `${name}.fsh`), 'utf8');
  const spellings = Object.entries({ source, ...respell(source) });
  const missed = spellings.filter(([, text]) => {
    const statements = statementsAfter(pass, text);
    return !MARKS[pass](statements) || !MARKS['count-loops'](statements);
  });
  expect(spellings.length).toBeGreaterThan(10);
  expect(Object.fromEntries(missed)).toEqual({});
});

test.for(Object.keys(MARKS).slice(1))('a plain loop bears no mark of %s', (pass) => {
  const source = 'void f(double[] a) { for (int i = 0; i < a.Length; i++) a[i] *= 2; }';
  expect(MARKS[pass](statementsAfter(pass, source))).toBe(false);
});
