// Random kernels that pass references and swap places, each with JavaScript that does the same. There a reference is
// a pair of closures, and `at` checks an index.
import fc from 'fast-check';

export const HELPERS = `
class Holder { public int f; public static int g; }
private void swap(ref int a, ref int b) { int t = a; a = b; b = t; }
private void blend(ref int a, ref int b, in int c) { a += c; b ^= a + c; a &= 7; }
private void deep(ref int a, ref int b, int n) { if (n > 0) deep(ref b, ref a, n - 1); else { a++; b -= a & 1; } }
private void scan(int[] v, Holder o, ref int a, out int b) {
  int sum = 0;
  for (int i = 0; i < a && i < 5; i++) { sum += v[a] + o.f + Holder.g; if ((sum & 1) == 0) a--; else o.f--; }
  b = sum & 7;
}
private (int, int) order(int a, int b) => a < b ? (a, b) : (b, a);
private (int, int) turn((int, int) p, int n) => n == 0 ? p : turn((p.Item2, p.Item1 + 1), n - 1);`;

export const PRELUDE = `
const at = (v, i) => { if (i < 0 || i >= v.length) throw new RangeError(); return { get: () => Number(v[i]), set: (n) => { v[i] = BigInt(n); } }; };
const of = (o, k) => ({ get: () => o[k], set: (n) => { o[k] = n; } });
const put = (places, values) => places.forEach((place, i) => place.set(values[i]));
const swap = (a, b) => put([a, b], [b.get(), a.get()]);
const blend = (a, b, c) => { a.set(a.get() + c.get()); b.set(b.get() ^ (a.get() + c.get())); a.set(a.get() & 7); };
const deep = (a, b, n) => { if (n > 0) deep(b, a, n - 1); else { a.set(a.get() + 1); b.set(b.get() - (a.get() & 1)); } };
const scan = (v, s, a, b) => {
  let sum = 0;
  for (let i = 0; i < a.get() && i < 5; i++) { sum += at(v, a.get()).get() + s.f + s.g; if ((sum & 1) === 0) a.set(a.get() - 1); else s.f--; }
  b.set(sum & 7);
};
const order = (a, b) => (a < b ? [a, b] : [b, a]);
const turn = ([a, b], n) => (n === 0 ? [a, b] : turn([b, a + 1], n - 1));`;

const named = fc.constantFrom(
  ['x', "of(s, 'x')"],
  ['y', "of(s, 'y')"],
  ['i', "of(s, 'i')"],
  ['r', 'r'],
  ['o.f', "of(s, 'f')"],
  ['Holder.g', "of(s, 'g')"],
  ['t.a', "of(s, 'a')"],
  ['t.b', "of(s, 'b')"],
);
const element = (array, mask) =>
  named.map(([c, js]) => [`${array}[${c}${mask}]`, `at(s.${array}, ${js}.get()${mask})`]);
const place = fc.oneof(
  { arbitrary: named, weight: 16 },
  { arbitrary: element('v', ' & 3'), weight: 4 },
  { arbitrary: element('w', ' & 3'), weight: 2 },
  { arbitrary: element('v', ''), weight: 1 },
);
const pair = "[of(s, 'a'), of(s, 'b')]";

const SIMPLE = [
  ([a, A], [b, B]) => [`swap(ref ${a}, ref ${b});`, `swap(${A}, ${B});`],
  ([a, A], [b, B], [c, C]) => [`blend(ref ${a}, ref ${b}, ${c});`, `blend(${A}, ${B}, ${C});`],
  ([a, A], [b, B]) => [`deep(ref ${a}, ref ${b}, 3);`, `deep(${A}, ${B}, 3);`],
  ([a, A], [b, B]) => [`scan(v, o, ref ${a}, out ${b});`, `scan(s.v, s, ${A}, ${B});`],
  ([a, A], [b, B], [c, C]) => [
    `(${a}, ${b}) = (${c}, ${a});`,
    `put([${A}, ${B}], [${C}.get(), ${A}.get()]);`,
  ],
  ([a, A], [b, B]) => [`t = order(${a}, ${b});`, `put(${pair}, order(${A}.get(), ${B}.get()));`],
  ([a, A], [b, B]) => [`(${a}, ${b}) = turn(t, 2);`, `put([${A}, ${B}], turn([s.a, s.b], 2));`],
  () => ['(v, w) = (w, v);', '[s.v, s.w] = [s.w, s.v];'],
];
const simple = fc
  .tuple(fc.constantFrom(...SIMPLE), place, place, place)
  .map(([write, ...places]) => write(...places));

const joined = (parts) => [0, 1].map((side) => parts.map((part) => part[side]).join(' '));

function block(depth, isInLoop) {
  const leave = fc
    .tuple(place, fc.constantFrom('break', 'continue'))
    .map(([[a, A], word]) => [`if ((${a} & 3) == 0) ${word};`, `if ((${A}.get() & 3) === 0) ${word};`]);
  const choices = [simple, simple, ...(isInLoop ? [leave] : [])];
  if (depth > 0) {
    const branch = fc
      .tuple(place, block(depth - 1, isInLoop), block(depth - 1, isInLoop))
      .map(([[a, A], [b, B], [c, C]]) => [
        `if (${a} < 3) { ${b} } else { ${c} }`,
        `if (${A}.get() < 3) { ${B} } else { ${C} }`,
      ]);
    const loop = fc
      .tuple(
        fc.oneof(fc.constant(['v.Length', '({ get: () => s.v.length })']), named),
        block(depth - 1, true),
      )
      .map(([[a, A], [b, B]]) => [
        `for (i = 0; i < ${a} && fuel-- > 0; i++) { ${b} sum += v[i]; }`,
        `for (s.i = 0; s.i < ${A}.get() && fuel-- > 0; s.i++) { ${B} sum += at(s.v, s.i).get(); }`,
      ]);
    choices.push(branch, loop);
  }
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 3 }).map(joined);
}

/** The body of `string NAME(long[] v, long[] w, int x, int y)`, and of a function with those parameters. */
export const kernel = fc
  .tuple(
    fc.oneof(
      named.filter(([c]) => c !== 'r'),
      fc.constant(['v[1]', 'at(s.v, 1)']),
    ),
    block(2, false),
    block(2, false),
  )
  .map(([[r, R], ...blocks]) => {
    const [c, js] = joined(blocks);
    return {
      source: `int i = 0, sum = 0, fuel = 12; var o = new Holder(); o.f = 3; Holder.g = 2; var t = (a: 1, b: 4);
        ref int r = ref ${r}; ${c} return $"{x} {y} {i} {o.f} {Holder.g} {t.a} {t.b} {sum}";`,
      script: `const s = { v, w, x, y, i: 0, f: 3, g: 2, a: 1, b: 4 }; let sum = 0, fuel = 12;
        const r = ${R}; ${js} return [s.x, s.y, s.i, s.f, s.g, s.a, s.b, sum].join(' ');`,
    };
  });
