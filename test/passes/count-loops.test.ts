// A loop is counted only on proof: one whose counter wraps, is cast or is changed runs as it is written.
import { beforeAll, describe, expect, test } from 'vitest';
import { BoundsError } from '../../dist';
import { thrown } from '../support/thrown';
import { fires, kernelsOf } from './pipeline';

describe('at the ends of its type', () => {
  const TYPES = {
    int: { List: BigInt64Array, wrap: (n) => BigInt.asIntN(64, n), ends: [0n, 2n ** 63n] },
    uint: { List: BigUint64Array, wrap: (n) => BigInt.asUintN(64, n), ends: [0n, 2n ** 63n] },
    int32: { List: Int32Array, wrap: (n) => BigInt.asIntN(32, n), ends: [0n, 2n ** 31n] },
  };
  const RELATIONS = {
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '!=': (a, b) => a !== b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
  };
  const HEADS = [
    ['<', 1n],
    ['<', 3n],
    ['<=', 1n],
    ['<=', 2n],
    ['!=', 1n],
    ['!=', 2n],
    ['>', -1n],
    ['>=', -3n],
  ];
  const CASES = Object.keys(TYPES).flatMap((type) =>
    [
      ...HEADS.map(([relation, step]) => ({ relation, step, testsLast: false })),
      { relation: '<', step: 1n, testsLast: true },
      { relation: '!=', step: -1n, testsLast: true },
    ].map((head) => ({ type, ...head })),
  );

  /** The loop records its counter, so one that goes on for too long traps. */
  function sourceOf({ type, relation, step, testsLast }, n) {
    const [condition, body] = [
      `i ${relation} to`,
      `{ seen[k++] = i; i ${step < 0n ? `-= ${-step}` : `+= ${step}`}; }`,
    ];
    return `int f${n}(${type} from, ${type} to, ${type}[] seen, ${type}[1] last) {
      int k = 0; ${type} i = from;
      ${testsLast ? `do ${body} while (${condition});` : `while (${condition}) ${body}`}
      last[0] = i;
      return k;
    }`;
  }

  const ROOM = 12;

  function expectedOf({ type, relation, step, testsLast }, from, to) {
    const seen = [];
    let i = from;
    while ((testsLast && seen.length === 0) || RELATIONS[relation](i, to)) {
      if (seen.length === ROOM) return { seen, trapsAt: ROOM };
      seen.push(i);
      i = TYPES[type].wrap(i + step);
    }
    return { seen, last: i };
  }

  function outcomeOf(kernel, List, from, to) {
    const [seen, last] = [new List(ROOM), new List(1)];
    const argument = List === Int32Array ? Number : BigInt;
    try {
      const count = kernel(argument(from), argument(to), seen, last);
      return { seen: Array.from(seen.subarray(0, count), BigInt), last: BigInt(last[0]) };
    } catch (error) {
      if (!(error instanceof BoundsError)) throw error;
      return { seen: Array.from(seen, BigInt), trapsAt: error.index };
    }
  }

  let kernels = {};
  beforeAll(() => {
    kernels = kernelsOf(CASES.map(sourceOf));
  });

  test.for(Object.keys(TYPES))('a plain loop over %s is counted', (type) => {
    expect(fires('count-loops', sourceOf({ type, relation: '<', step: 1n, testsLast: false }, 0))).toBe(true);
  });

  test.for(Object.entries(TYPES))(
    'a counter of %s takes the values that the source says',
    ([type, { List, wrap, ends }]) => {
      const limits = ends.flatMap((end) => [-7n, -3n, -2n, -1n, 0n, 1n, 2n, 6n].map((d) => wrap(end + d)));
      for (const [n, loop] of [...CASES.entries()].filter(([, it]) => it.type === type)) {
        const table = (run) => limits.flatMap((from) => limits.map((to) => ({ from, to, ...run(from, to) })));
        expect(
          table((from, to) => outcomeOf(kernels[`f${n}`], List, from, to)),
          sourceOf(loop, n),
        ).toEqual(table((from, to) => expectedOf(loop, from, to)));
      }
    },
  );
});

test('a loop with several exits leaves by the first that holds', () => {
  const source = `int walk(int32[] a, int n, int m, int32 stop) {
    int i = 0, j = m;
    while (true) {
      if (i >= n) return 1000 + i;
      a[i] += 1;
      if (j <= 0) return 2000 + i;
      if (a[i] == stop) return 3000 + j;
      i++; j -= 2;
    }
  }`;
  function plain(a, n, m, stop) {
    for (let i = 0, j = m; ; i++, j -= 2) {
      if (i >= n) return 1000 + i;
      a[i] += 1;
      if (j <= 0) return 2000 + i;
      if (a[i] === stop) return 3000 + j;
    }
  }
  expect(fires('count-loops', source)).toBe(true);
  const { walk } = kernelsOf([source]);
  for (const n of [-1, 0, 1, 4, 5, 6, 200]) {
    for (const m of [-1, 0, 1, 2, 8, 9, 10, 11, 399, 999]) {
      for (const stop of [0, 1, 5, 6, 150]) {
        const [ours, theirs] = [0, 1].map(() => Int32Array.from({ length: 200 }, (_, i) => i));
        expect([walk(ours, n, m, stop), ours], `${[n, m, stop]}`).toEqual([
          plain(theirs, n, m, stop),
          theirs,
        ]);
      }
    }
  }
});

describe('a counter that does not simply count', () => {
  const STEPS = {
    'i = (ushort)(i + 1)': (i) => (i + 1) & 0xffff,
    'i = (short)(i + 1)': (i) => ((i + 1) << 16) >> 16,
    'i = (byte)i + 1': (i) => (i & 0xff) + 1,
    'i = (i + 1) & 1023': (i) => (i + 1) & 1023,
    'i = (i + 1) % 999': (i) => (i + 1) % 999,
    'i = i == 700 ? 2 : i + 1': (i) => (i === 700 ? 2 : i + 1),
    'i += k % 600 == 0 ? -598 : 1': (i, k) => i + (k % 600 === 0 ? -598 : 1),
  };
  const CASES = [
    ...Object.entries(STEPS).map(([step, next]) => [
      `for (int i = 0; i < n; ${step}) o[k++] = key[i & 3];`,
      next,
    ]),
    ['for (ushort i = 0; i < n; i++) o[k++] = key[i & 3];', (i) => (i + 1) & 0xffff],
    [
      'for (int i = 0; i < n; i++) { o[k++] = key[i & 3]; if (i == 801) i = 2; }',
      (i) => (i === 801 ? 3 : i + 1),
    ],
    ['for (int i = 0; (ushort)i < n; i++) o[k++] = key[i & 3];', (i) => i + 1],
  ];
  let kernels = {};
  beforeAll(() => {
    kernels = kernelsOf(
      CASES.map(([loop], n) => `void f${n}(long[] key, long[] o, int n) { int k = 0; ${loop} }`),
    );
  });

  test.for(CASES.map((it, n) => [...it, n]))('%s', ([, next, n]) => {
    const key = BigInt64Array.of(1n, 2n, 3n, 4n);
    const [o, expected] = [new BigInt64Array(65_540), new BigInt64Array(65_540)];
    for (let i = 0, k = 0; k < expected.length; i = next(i, k)) expected[k++] = key[i & 3];
    expect(thrown(() => kernels[`f${n}`](key, o, 70_000))).toMatchObject({ array: 'o', index: 65_540 });
    expect(o.findIndex((value, i) => value !== expected[i])).toBe(-1);
  });
});
