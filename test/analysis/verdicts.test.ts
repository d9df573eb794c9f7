import { describe, expect, test } from 'vitest';
import { load } from '../../dist';
import { translate } from '../../dist/compiler/back-end';
import { checkSource } from '../../dist/compiler/front-end';
import { compileUnit } from '../../dist/compiler/toolchain';
import { mapStatements } from '../../dist/compiler/tree/ir/walk';
import { hoists, kept, proofs } from './shapes';

const translated = (source, after?) =>
  translate(checkSource(source, 'shape.fsh').program, {
    boundsChecks: true,
    honourUnsafe: true,
    skip: [],
    verify: true,
    after,
  });

describe.each(Object.entries({ proofs, hoists, kept }))('%s', (_, shapes) => {
  test.each(Object.entries(shapes))('%s', (_, { source, checks }) => {
    expect(
      translated(source)
        .checks.map(({ status }) => status[0])
        .join(''),
    ).toBe(checks);
  });
});

describe('a call that stays in range takes the unchecked copy', () => {
  /** The module, built to print a line whenever a guard fails. */
  function watched(source, print) {
    let guards = 0;
    const unit = translated(
      `${source} void report() { print("a guard failed"); }`,
      (pass, { procedures }) => {
        if (pass !== 'version-loops') return;
        const callee = procedures.find(({ name }) => name === 'report');
        const report = { kind: 'call', callee, args: [], location: callee.location, isOpaque: false };
        for (const procedure of procedures) {
          procedure.body = mapStatements(procedure.body, (it) => {
            if (it.kind !== 'if' || it.expected !== true) return it;
            guards++;
            return {
              ...it,
              whenFalse: { ...it.whenFalse, statements: [report, ...it.whenFalse.statements] },
            };
          });
        }
      },
    );
    expect(guards).toBeGreaterThan(0);
    return load(compileUnit(unit, 'shape.fsh'), { print });
  }

  test.each(Object.entries(hoists))('%s', (_, { source, args }) => {
    const lines = [];
    watched(source, (line) => lines.push(line)).exports.f(...args);
    expect(lines).toEqual([]);
  });

  test('and one that leaves early does not, but does not trap either', () => {
    const lines = [];
    const source =
      'int f(byte[] a, int n) { for (int i = 0; i < n; i++) if (a[i] == 0) return i; return -1; }';
    expect(watched(source, (line) => lines.push(line)).exports.f(Buffer.from([1, 1, 0]), 99)).toBe(2);
    expect(lines).toEqual(['a guard failed']);
  });
});
