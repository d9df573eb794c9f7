// Ways in which a source can grow. Each makes a source in proportion to `n`; `size` is the smaller one measured.
const many = (count, make, separator = '\n') =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
const loop = (body) => `for (int i = 0; i < a.Length; i++) ${body}`;
/** Numbers without a pattern that a compiler could use. */
const odd = (i) => ((i * i * 7919 + i * 104729) % 65521) * 2 + 3;

const shapes = {
  kernels: {
    title: 'one-line kernels',
    size: 12,
    make: (n) =>
      many(n, (k) => `void f${k}(int32[] a, int32[] b) { ${loop(`b[i] = (int32)(a[i] * ${odd(k)});`)} }`),
  },
  functions: {
    title: 'functions without loops',
    size: 100,
    make: (n) => many(n, (k) => `int f${k}(int[] a, int x) => a[x] * ${odd(k)} + a[x + 1];`),
  },
  classes: {
    title: 'classes',
    size: 30,
    make: (n) =>
      many(
        n,
        (k) =>
          `public class C${k} { int[8] v; int n; public int add(int x) { v[n++] = x + ${k}; return n; } }`,
      ),
  },
  calls: {
    title: 'a chain of calls',
    size: 30,
    make: (n) =>
      `${many(n, (k) => `int f${k}(int[] a, int x) => f${k + 1}(a, x * ${odd(k)}) + a[x & 7];`)}
       int f${n}(int[] a, int x) { ${loop('x += a[i];')} return x; }`,
  },
  callees: {
    title: 'kernels called from one function',
    size: 10,
    make: (n) =>
      `public class K { ${many(n, (k) => `private static void f${k}(int32[] a) { ${loop(`a[i] = (int32)(a[i] * ${odd(k)});`)} }`)}
       public static void all(int32[] a) { ${many(n, (k) => `f${k}(a);`)} } }`,
  },
  loops: {
    title: 'loops in one function',
    size: 10,
    make: (n) =>
      `void f(int32[] a, int32[] b) { ${many(n, (k) => loop(`b[i] += (int32)(a[i] * ${odd(k)});`))} }`,
  },
  arithmetic: {
    title: 'arithmetic in one function',
    size: 300,
    make: (n) =>
      `int f(int x, int y) { ${many(n, (k) => `x = (x ^ y >> 3) * ${odd(k)}; y += x;`)} return x; }`,
  },
  accesses: {
    title: 'checked accesses in one function',
    size: 100,
    make: (n) => `int f(int[] a, int x) { ${many(n, (k) => `x = a[x]; a[x + ${k}] = x;`)} return x; }`,
  },
  body: {
    title: 'statements in one loop',
    size: 20,
    make: (n) =>
      `void f(int32[] a, int32[] b) { ${loop(`{ ${many(n, (k) => `b[i + ${k}] ^= (int32)(a[i] * ${odd(k)});`)} }`)} }`,
  },
  branches: {
    title: 'a chain of else-if',
    size: 100,
    make: (n) =>
      `void f(int[] a, int x) { ${many(n, (k) => `if (x < ${k * 7}) a[${k}] += ${odd(k)}; else`)} a[0] = 0; }`,
  },
  interpreter: {
    title: 'a chain of else-if in a loop',
    size: 30,
    make: (n) =>
      `int f(int32[] a, int[] r) { int x = 0; ${loop(`{ int op = a[i]; ${many(n, (k) => `if (op == ${k}) x = x * ${odd(k)} + r[x & 15]; else`)} x = 0; }`)} return x; }`,
  },
  locals: {
    title: 'locals that live through a loop',
    size: 30,
    make: (n) =>
      `int f(int[] a, int x) { ${many(n, (k) => `int v${k} = x * ${odd(k)};`)}
       ${loop(`{ ${many(n, (k) => `v${k} = v${k} * 3 ^ a[i];`)} }`)} return ${many(n, (k) => `v${k}`, ' + ')}; }`,
  },
  computed: {
    title: 'an initialiser of computed elements',
    size: 300,
    make: (n) =>
      `int f(int x, int k) { int[] t = {${many(n, (k) => `x * ${odd(k)} + ${k}`, ',')}}; return t[k]; }`,
  },
  globals: {
    title: 'globals with computed values',
    size: 200,
    make: (n) =>
      `int mix(int x) => x * x + 1;\n${many(n, (k) => `int g${k} = mix(${odd(k)});`)} int f() => ${many(n, (k) => `g${k}`, ' ^ ')};`,
  },
  table: {
    title: 'a table of constants',
    size: 10_000,
    make: (n) => `const int32[] T = {${many(n, odd, ',')}}; void f(int32[] a) { ${loop('a[i] = T[a[i]];')} }`,
  },
  prints: {
    title: 'a script that prints',
    size: 100,
    make: (n) => `int x = 1;\n${many(n, (k) => `x = x * ${odd(k)}; print("line ${k}: " + x);`)}`,
  },
};

module.exports = { shapes };
