using System;
int[] a = new int[5];
int b[10];
int[,] c;
List<int> d;
int[2][2] m;
print(m[0, 1]);
Console.WriteLine("hi");
print(Math.Sqrr(2) + Math.Pi);
print(int.Parse("1"));
print(m.length + m.Count);
print("a".ToUpper());
int e = int(2.5);
for (int x in m) { }
switch (m[0][0]) { case 1: break; }
String s;
void f(ref int x) { }
void g(int x = 1) { }
class P { int X { get; set; } }
printf("%d");
print(m[0][0] >>> 1);
print(s ?? "none");
print(s?.Length);
print(m[0][^1]);
print("a".Equals("b"));
class Named { string ToString() => "name"; }
print("it is " + new Named());
#[unsafe] for (int i = 0; i < 2; i++) m[i][i] = 1;
print(char_at("abc", 1) == "b");
struct Pair { int a; }
print(new Pair() == new Pair());
