// Random programs that pass arrays among variables, fields, loops and functions. Each is also spelt in JavaScript,
// whose collector cannot free an array too early.
import fc from 'fast-check';

const HELPERS = `
  class Box { int32[] held; Box next; }
  struct Pair { int32[] left; int32[] right; }
  int32[] made(int n, int seed) { var a = new int32[n]; for (int i = 0; i < n; i++) a[i] = (int32)(seed + i); return a; }
  int32[] small(int seed) { int32[2] a = {(int32)seed, 1}; return a; }
  int32[] longer(int32[] a, int32[] b) => a.Length > b.Length ? a : b;
  int32[] deep(int32[] a, int n) { if (n == 0) return a; var b = made(n, n); return deep(longer(a, b), n - 1); }
  void put(Box box, int32[] a) { box.held = a; }
  void renew(Box box, int n) { box.next = new Box(); put(box.next, made(n, 7)); }
  Pair paired(int32[] a, int n) { Pair p; p.left = a; p.right = made(n, 9); return p; }
  int digest(int32[] a) { int sum = a.Length; foreach (int32 x in a) sum = (sum * 31 + x) % 1000003; return sum; }`;

const JS_HELPERS = `
  class Box { held = new Int32Array(0); }
  const made = (n, seed) => Int32Array.from({ length: n }, (_, i) => seed + i);
  const small = (seed) => Int32Array.of(seed, 1);
  const longer = (a, b) => (a.length > b.length ? a : b);
  const deep = (a, n) => (n === 0 ? a : deep(longer(a, made(n, n)), n - 1));
  const put = (box, a) => { box.held = a; };
  const renew = (box, n) => { box.next = new Box(); put(box.next, made(n, 7)); };
  const paired = (a, n) => ({ left: a, right: made(n, 9) });
  const digest = (a) => a.reduce((sum, x) => (sum * 31 + x) % 1000003, a.length);`;

const PLACES = ['a', 'b', 'c', 'box.held', 'box.next.held', 'pair.left', 'pair.right'];
const place = fc.constantFrom(...PLACES);
// The largest does not fit a region's share of the stack.
const size = fc.constantFrom('0', '3', 'n', 'n + 1', 'step % 5', '700 * n');
const spelt = (parts, spell) => fc.tuple(...parts).map((values) => spell(...values));

const array = fc.oneof(
  place,
  spelt([size], (n) => `new int32[${n}]`),
  spelt([size], (n) => `made(${n}, step++)`),
  fc.constant('small(step++)'),
  spelt([place, place], (x, y) => `longer(${x}, ${y})`),
  spelt([place], (x) => `deep(${x}, n)`),
  spelt([place], (x) => `${x}[${x}.Length >> 1..]`),
  spelt([place, place], (x, y) => `step % 2 == 0 ? ${x} : ${y}`),
);

function statements(depth) {
  const [i, t] = [`i${depth}`, `t${depth}`];
  const simple = [
    spelt([place, array], (x, value) => `${x} = ${value};`),
    spelt([place, place], (x, y) => `{ var spare = ${x}; ${x} = ${y}; ${y} = spare; }`),
    spelt([place], (x) => `for (int k = 0; k < ${x}.Length; k++) ${x}[k] += step;`),
    spelt([array], (value) => `total += digest(${value});`),
    spelt([array], (value) => `put(box, ${value});`),
    spelt([size], (n) => `renew(box, ${n});`),
    spelt([place, size], (x, n) => `pair = paired(${x}, ${n});`),
  ];
  const inner = depth > 0 && statements(depth - 1);
  const nested = inner && [
    spelt([inner], (body) => `for (int ${i} = 0; ${i} < n; ${i}++) { step++; ${body} }`),
    spelt([inner, inner], (yes, no) => `if (step++ % 3 == 0) { ${yes} } else { ${no} }`),
    spelt(
      [array, inner, place, fc.constantFrom('', 'break;', 'continue;')],
      (value, body, x, jump) =>
        `for (int ${i} = 0; ${i} < 4; ${i}++) { var ${t} = ${value};
           if (${i} == n - 1) { ${x} = ${t}; ${jump} } ${body} total += digest(${t}); }`,
    ),
  ];
  return fc
    .array(fc.oneof(...simple, ...(nested || [])), { minLength: 1, maxLength: 4 })
    .map((list) => list.join('\n'));
}

const toJavaScript = (text) =>
  text
    .replace(/\[([^[\]]*)\.\.\]/g, '.subarray($1)')
    .replace(/new int32\[([^\]]*)\]/g, 'new Int32Array($1)')
    .replace(/\b(int|var) /g, 'let ')
    .replaceAll('.Length', '.length');

/** One source with the functions `f0`, `f1`, …, and what each should compute. */
export function viewPrograms(count, seed) {
  const bodies = fc.sample(statements(2), { numRuns: count, seed }).map(
    (middle) => `int step = 1, total = 0; var a = made(n, 1); var b = made(n, 2); var c = small(3);
      var box = new Box(); box.next = new Box(); var pair = paired(a, 2);
      ${middle}
      return total + ${PLACES.map((name, i) => `${i + 1} * digest(${name})`).join(' + ')};`,
  );
  return {
    source: HELPERS + bodies.map((body, i) => `\nint f${i}(int n) { ${body} }`).join(''),
    references: bodies.map((body) => new Function('n', JS_HELPERS + toJavaScript(body))),
  };
}
