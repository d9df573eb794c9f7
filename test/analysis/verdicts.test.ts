import { describe, expect, test } from 'vitest';
import { load } from '../../dist';
import { translate } from '../../dist/compiler/back-end';
import { checkSource } from '../../dist/compiler/front-end';
import { compileUnit } from '../../dist/compiler/toolchain';
import { hoists, kept, proofs } from './shapes';

const translated = (source) =>
  translate(checkSource(source, 'shape.fsh').program, {
    boundsChecks: true,
    honourUnsafe: true,
    skip: [],
    verify: true,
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
    const unit = translated(`${source} void report() { print("a guard failed"); }`);
    const [report] = /report_\d+/.exec(unit.c) ?? [];
    const functions = unit.listing.functions.map((it) => ({
      ...it,
      body: it.body.replace(/if \(FLUX_LIKELY\((.*)\)\) \{$/gm, `if (($1) || (${report}(call), 0)) {`),
    }));
    expect(functions).not.toEqual(unit.listing.functions);
    return load(compileUnit({ ...unit, listing: { ...unit.listing, functions } }, 'shape.fsh'), { print });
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
