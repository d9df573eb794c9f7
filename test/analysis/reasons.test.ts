import { expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';

const CONFINE = 'Mask the index, clamp it with min and max, or test it in an if.';

test.each([
  ['for (int i = 0; i < a.Length; i++) a[i] = 0;', '0 <= i < a.Length always holds here'],
  ['t[n & 15] = 0;', 'n & 15 lies in 0..15, and the length is 100'],
  [
    'for (int i = 0; i < n; i++) a[i] = 0;',
    "'n <= a.Length' is tested before the loop on line 2. If that fails, a checked copy of the loop runs.",
  ],
  ['a[n] = 0;', "cannot show 'n >= 0 && n < a.Length'. Outside a loop the check costs next to nothing."],
  ['t[100] = 0;', "'100 < t.Length' never holds here, so the access traps when it is reached."],
  [
    'for (int i = 0; i < b.Length; i++) t[b[i]] = 0;',
    `cannot show 'b[i] < t.Length': the index is known to lie in 0..255. 'b[i]' comes from the data. ${CONFINE}`,
  ],
  [
    'for (int i = 0; n != 0; i++) n = a[i];',
    "cannot show 'i < a.Length'. No condition of the loop limits it. " +
      "Add 'i < a.Length' to the loop's condition, or loop over a slice.",
  ],
  [
    'for (int i = 0; i < 9; i++) { a[n] = 0; n *= 3; }',
    "cannot show 'n >= 0 && n < a.Length'. 'n' does not change by a fixed step. Step it by a constant once in " +
      "every iteration, or add 'n >= 0 && n < a.Length' to the loop's condition.",
  ],
  [
    'for (int i = 0; i < 9; i++) a[S.at++] = 0;',
    "'0 <= at && at + 9 <= a.Length' is tested before the loop on line 2. If that fails, a checked copy of the loop runs.",
  ],
  [
    'for (int i = 0; i < 9; i++) { a[S.at] = 0; S.step(); }',
    "cannot show 'at >= 0 && at < a.Length'. 'at' may change during the loop. " +
      'Copy it to a local variable before the loop.',
  ],
])('%s', (body, reason) => {
  const members = 'static int at; static void step() { if (++at % 3 != 0) step(); }';
  const source = `class S { ${members} } void f(int32[] a, byte[] b, int32[100] t, int n) {\n${body} }`;
  expect(toC(checkSource(source, 'why.fsh')).checks[0].reason).toBe(reason);
});
