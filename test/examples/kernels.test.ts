import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { runNode } from '../support/child';

test('the kernels give their published values', () => {
  expect(runNode(['examples/kernels']).stdout.split('\n')).toEqual([
    'base32 MZXW6YTBOI======',
    `BLAKE2s ${createHash('blake2s256').update('foobar').digest('hex')}`,
    'SipHash a129ca6149be45e5',
    'inflate to be or not to be',
    'Jaro-Winkler 0.961',
    '',
  ]);
});
