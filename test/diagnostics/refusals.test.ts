// What functions, switches, enums and the rest of C# may not be. Each source has exactly one error.
import { expect, test } from 'vitest';
import { checkSource } from '../../dist/compiler/front-end';
import { thrown } from '../support/thrown';

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(' ');

test.each([
  ['void f() { try { } catch (Exception e) { } finally { } }', "'try' and 'catch' are not supported yet"],
  ['class A { } class B : A { }', 'inheritance is not supported yet'],
  ['class A { A() : base() { } }', 'inheritance is not supported yet'],
  ['interface I { }', "'interface' needs inheritance, which is not supported yet"],
  ['void f() { var g = x => x; }', 'lambdas are not supported'],
  ['void f(int[] a) { Array.Sort(a, (x, y) => y - x); }', 'lambdas are not supported'],
  ['void f(int* p) { }', "pointers and 'malloc' are not supported yet"],
  ['async void f() { }', "'async' and 'await' are not supported yet"],
  ['void f(int x) { switch (x) { case 1: goto default; default: break; } }', "there is no 'goto'"],
  ['using Number = System.Int32;', "'using' cannot declare an alias"],
  ['class Box<T> { }', 'a class cannot be generic; only a function can'],
  ['struct S { } void f(S? s) { }', "'S' cannot be null; only a string or an object can"],

  [
    'T f<T>(T a) => a * a;\nvar b = f(true);',
    "'*' cannot be applied to 'bool' and 'bool' (in 'f<bool>', called on line 2)",
  ],
  ['void f<T>(T a, T b) { } f(1, "a");', "'T' of 'f' cannot be inferred: it could be 'int' or 'string'"],
  ['void f<T>(T a) { } f<int, int>(1);', "'f' takes 1 type argument, but got 2"],
  ['void f<T>(T[] a) { } f();', "'f' takes 1 argument, but got 0"],
  ['void f(int a) { } f<int>(1);', "'f' is not generic"],
  ['void f<T, T>() { }', "'T' is already declared"],
  ['void f<T>() where U : struct { }', "'U' is not a type parameter of this function"],
  ['void f<T>(T a) { var b = new T[1]; } f(new int[1]);', /^the elements of a new array cannot be 'int\[\]'/],
  ['void f<T>(T a) { missing(); } f(1); f(true);', /^there is no function 'missing'/],
  ['void f<T>(T a) { f((a, 1)); } f(1);', /^a tuple can have at most|nested too deeply/],

  ['void f() { g(); int x = 1; void g() { x++; } }', "'g' uses 'x', which has not been declared yet"],
  [
    'void f() { int x = g(); int g() => h(); int h() => x; }',
    "'g' uses 'x', which has not been declared yet",
  ],
  [
    'void f(int n) { switch (n) { case 0: int x; break; default: g(); void g() { x++; } break; } }',
    "'g' uses 'x', which has not been declared yet",
  ],
  ['void f() { void g() { } var h = g; }', "'g' is a function"],
  ['void f() { { void g() { } } g(); }', "there is no function 'g'"],
  ['void f() { void g() { } void g(int x) { } }', "'g' is already declared"],
  ['void f() { for (;;) { void g() { break; } } }', "'break' is outside any loop"],
  ['void f(in int x) { void g() { x = 1; } }', "'x' is an 'in' parameter, so it cannot be changed"],
  [
    'const int[] T = {1}; void f() { int[] a = T; void g() { a[0] = 2; } g(); }',
    "'T' is a constant, so it cannot be changed",
  ],
  ['class C { readonly int x; C() { void g() { x = 1; } } }', "'x' is readonly, so it cannot be changed"],
  [
    `void f() { ${many(256, (i) => `int x${i};`)} void g() { ${many(256, (i) => `x${i}++;`)} } }`,
    'a local function can use at most 255 outer variables',
  ],

  ['class C { C() : this(1) { } C(int x) : this() { } }', 'this constructor would run itself'],
  ['class C { int x; C() : this(x) { } C(int y) { } }', "'x' belongs to an instance"],
  ['class C { static C(int x) { } }', 'a static constructor has no parameters'],
  ['void f(int a = 1, int b) { }', "'b' needs a default value, since the parameter before it has one"],
  ['int g() => 1; void f(int a = g()) { }', "a call of 'g' is not a constant"],

  ['void f(int x) { switch (x) { case 1: case 2 - 1: break; } }', 'this value already has a case'],
  [
    'void f(int x) { switch (x) { default: break; default: break; } }',
    "this 'switch' already has a 'default'",
  ],
  ['void f(int x) { switch (x) { case x: break; } }', 'the value in a pattern must be a constant'],
  ['void f(byte x) { switch (x) { case 256: break; } }', "256 does not fit in 'byte'"],
  ['void f(int x) { switch (x) { case 1: continue; } }', "'continue' is outside any loop"],
  ['int f(int x) { switch (x) { case 1: return 1; } }', "'f' can reach its end without a 'return'"],
  ['int f(int x) => x switch { _ => 1, 2 => 3 };', 'an earlier pattern matches every value'],
  [
    'void f(int x) { var y = x switch { 1 => "a", _ => 3 }; }',
    "the results of 'switch' are 'string' and 'int'",
  ],
  ['enum E : long { A = long.MaxValue, B }', "the value of 'B' does not fit in 'long'"],
  ['enum E { A } int f() => E.A;', "expected 'int', but found 'E'"],
  ['enum E { A } enum F { A } bool f() => E.A == F.A;', "'==' cannot be applied to 'E' and 'F'"],
  [
    'int f() => 1 + throw new Exception();',
    "'throw' can only be a statement, or a result of '?:' or 'switch'",
  ],
  ['print($"{1.5:F2}");', 'there are no formats or alignments in an interpolated string'],
  ['class C { int X => 1; void f() { X = 2; } }', "'X' has no 'set', so it cannot be changed"],
  ['class C { int X { get; } void f() { X++; } }', "'X' is readonly, so it cannot be changed"],
  ['class C { int X { get; init; } } void f(C c) { c.X = 1; }', "'X' is readonly, so it cannot be changed"],
  ['class C { readonly int x; } var c = new C { x = 1 };', "'x' is readonly, so it cannot be changed"],
  [
    'class C { int X { get; private set; } } var c = new C { X = 1 };',
    "the 'set' of 'X' is private, so it cannot be changed",
  ],
  ['class C { int X { get => 1; private set { } } } new C().X = 1;', "'X' is private to 'C'"],
  [
    'struct S { int X { get => 1; set { } } } new S().X = 1;',
    'this struct is a temporary copy, so it cannot be changed',
  ],
  [
    'class C { int X => 1; } void g(ref int x) { } g(ref new C().X);',
    "'ref' needs a variable, a field or an element",
  ],
  ['class C { int X; int X => 1; }', "'X' is already declared on line 1"],
  ['class C { int X { set; } }', "'X' needs exactly one 'get'"],
  ['class A { int x; class B { int f() => x; } }', "'x' belongs to an instance"],
  ['class A { int x; int g() => x; class B { int f() => g(); } }', "'g' belongs to an instance"],
  ['using static A; class A { private const int X = 1; } print(X);', "'X' is private to 'A'"],
  ['int x = [1];', "expected 'int', but found an array"],
  ['int[2] a; int[,] m = [..a];', "'..' can only make an array of one dimension"],
  ['void f(int a, int b) { } f(1, a: 2);', "'a' is given twice"],
  ['void f(int a, int b) { } f(b: 2);', "'f' needs an argument for 'a'"],
  ['void f(params int[] a, int b) { }', "'params' belongs before a last parameter of a type such as 'int[]'"],
  ['print(sizeof(string));', "'string' has no fixed size"],
  ['int32 f(byte[] a) => a.Length;', "expected 'int32', but found 'int'"],
  ['[Wrap32] int32 f(byte[] a) => (long)a.Length * 8;', "expected 'int32', but found 'int'"],
  ['[Wrap32] int32 f(byte[] a, long n) => a.Length + n;', "expected 'int32', but found 'int'"],
  ['print(nameof(missing));', "'missing' is not declared"],
])('case %#', (source, message) => {
  const { diagnostics } = thrown(() => checkSource(source, 'refused.fsh'));
  expect(diagnostics.map((diagnostic) => diagnostic.message)).toEqual([
    typeof message === 'string' ? message : expect.stringMatching(message),
  ]);
});
