// Parallel loops beside their serial twins, with the iterations run backwards wherever the tests before them pass.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { load } from '../../dist';
import { BACKWARDS, compileBackwards } from './backwards';

function twinsOf(file) {
  const source = readFileSync(join(__dirname, file), 'utf8');
  const names = [...source.matchAll(/^(?!private)\S.* (\w+)\(int32\[\] a,/gm)].map(([, name]) => name);
  let lines = [];
  const [parallel, serial] = [source, source.replaceAll('[Parallel]', '')].map((text) =>
    load(compileBackwards(text), { print: (line) => lines.push(line) }),
  );

  /** Compares the two, and says whether the loop's tests passed. */
  function compare(name, makeArguments) {
    lines = [];
    const [found, expected] = [parallel, serial].map(({ exports }) => {
      const args = makeArguments();
      return { result: exports[name](...args), args };
    });
    expect(found).toEqual(expected);
    return lines.includes(BACKWARDS);
  }
  return { names, compare, hasThreads: parallel.target !== 'wasm' };
}

describe('independent iterations pass their tests, and give the results of one thread', () => {
  const { names, compare, hasThreads } = twinsOf('independent.fsh');
  const [size, elements] = [
    fc.integer({ min: 1, max: 11 }),
    fc.int32Array({ minLength: 250, maxLength: 250 }),
  ];
  test.each(names)('%s', (name) => {
    fc.assert(
      fc.property(elements, size, size, (data, w, h) => {
        const passes = compare(name, () => [data.slice(0, 125), data.slice(125), w, h]);
        if (w > 2 && h > 2) expect(passes).toBe(hasThreads);
      }),
      { numRuns: 30 },
    );
  });
});

describe('iterations that may collide are found out before the loop', () => {
  const { names, compare, hasThreads } = twinsOf('tested.fsh');
  test.each(names)('%s', (name) => {
    const outcomes = new Set();
    for (const n of [0, 1, 2, 3, 4, 5, 9]) {
      for (let k = 0; k <= 10; k++) {
        const passes = compare(name, () => {
          const memory = Int32Array.from({ length: 600 }, (_, i) => i * i + 1);
          return [memory.subarray(k < 5 ? k : 300), memory.subarray(1, 300), n, k];
        });
        if (n > 1) outcomes.add(passes);
      }
    }
    expect(outcomes).toEqual(new Set([hasThreads, false]));
  });
});
