// Checks and translates sources at and beyond the limits, and prints what became of each as JSON.
// Usage: large-programs.cjs PART PARTS, which takes one source in every PARTS.
const { translate } = require('../../dist/compiler/back-end');
const { checkSource } = require('../../dist/compiler/front-end');

const MiB = 2 ** 20;
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const nest = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
const returning = (value) => `int f(int x, int[] a) { return ${value}; }`;
const doing = (statements) => `void f(int x, int[] a) { ${statements} }`;
const LONG = 100_000;

const SOURCES = {
  'source at the limit': () => ' '.repeat(4 * MiB),
  'source over the limit': () => ' '.repeat(4 * MiB + 1),
  '256 parentheses': () => returning(nest(256, '(', 'x', ' * x + 1 + x + x + x)')),
  '257 parentheses': () => returning(nest(257, '(', 'x', ')')),
  '256 calls': () => returning(nest(256, 'f(1 + ', 'x', ', a)')),
  '256 indices in 256 blocks': () =>
    doing(nest(256, 'if (x > 0) {', `x = ${nest(255, 'a[1 + ', 'x', ']')};`, '}')),
  '256 loops': () =>
    doing(
      `${many(256, (i) => `for (int i${i} = 0; i${i} < x; i${i}++) {`)}a[i0 + i255] = 1;${'}'.repeat(256)}`,
    ),
  '257 blocks': () => doing(nest(257, '{', '', '}')),
  'endless parentheses': () => returning('('.repeat(4 * MiB - 40)),
  'endless signs': () => returning(`${'~'.repeat(LONG)}x`),
  'endless braces': () => '{'.repeat(LONG),
  'endless assignments': () => doing(`${'x='.repeat(LONG)}1;`),
  'endless bad characters': () => '@'.repeat(LONG),
  'every operator at every level': () =>
    `bool f(bool b, int x) => ${nest(127, 'b || b && b == x < x | x ^ x & x << x + x * (', 'b', ' ? 1 : 0)')};`,
  'a long sum': () => returning(`x${' + x * 2'.repeat(LONG)}`),
  'a long conjunction': () => `bool f(int x) => x > 0${' && x > 1'.repeat(LONG)};`,
  'a long concatenation': () => `string f(string s) => s${' + "a"'.repeat(LONG)};`,
  'a long choice': () => returning(`${many(LONG, (i) => `x == ${i} ? 1 : `)}0`),
  'a long else-if': () => doing(`${many(LONG, (i) => `if (x == ${i}) x++; else `)}x--;`),
  'a long list': () =>
    `int[] a = {${'1,'.repeat(LONG)}}; int f(int x) { int[] b = {${'x,'.repeat(LONG)}}; return a[0]; }`,
  'a long chain of constants': () =>
    `${many(LONG, (i) => `const int c${i} = c${i + 1} + 1;`)}const int c${LONG} = 0;`,
  'a long chain of calls': () =>
    `${many(LONG / 5, (i) => `void f${i}(int[] a) => f${i + 1}(a);`)}void f${LONG / 5}(int[] a) => a[0]++;`,
  'a long chain of fields': () => `class N { N n; N f() => this${'.n'.repeat(LONG)}; }`,
  'strings that double': () =>
    `const string s0 = "ab";${many(60, (i) => `const string s${i + 1} = s${i} + s${i};`)}`,
  'structs in structs': () => `struct S0 { }${many(LONG / 5, (i) => `struct S${i + 1} { S${i} s; }`)}`,
  'structs that double': () => `struct S0 { }${many(41, (i) => `struct S${i + 1} { S${i} a, b; }`)}`,
  '33 dimensions': () => `int${'[1]'.repeat(33)} a;`,
  'hidden loops': () => `int${'[1]'.repeat(32)} a;${many(9, (i) => `foreach (int x${i} in a)`)};`,
  '256 parameters': () => `void f(int p${many(255, (i) => `, int p${i}`)}) { }`,
  'a long name': () => `int ${'n'.repeat(MiB)};`,
  'a long number': () => `int n = ${'9'.repeat(MiB)};`,
  'a long message': () => `[BoundsMessage("${'m'.repeat(1001)}")] int[1] a;`,
};

function outcomeOf(source) {
  try {
    translate(checkSource(source, 'large.fsh').program, {
      boundsChecks: true,
      honourUnsafe: true,
      skip: [],
      verify: false,
    });
    return 'accepted';
  } catch (error) {
    return error.diagnostics?.[0].message ?? error.stack;
  }
}

const [part, parts] = process.argv.slice(2).map(Number);
const chosen = Object.entries(SOURCES).filter((_, position) => position % parts === part);
console.log(JSON.stringify(chosen.map(([name, make]) => [name, outcomeOf(make())])));
