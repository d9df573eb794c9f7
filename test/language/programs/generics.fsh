// Generic functions, local functions, overloads, default parameters, constructors and operators.
using System;
using System.Numerics;
using static System.Math;

T Largest<T>(T a, T b) where T : IComparable<T> => a.CompareTo(b) >= 0 ? a : b;
T Sum<T>(T[] values) where T : struct, INumber<T> {
    T total = T.Zero;
    foreach (T value in values) total += value;
    return total;
}
T Mean<T>(T a, T b) => (a + b) / T.CreateTruncating(2);
T Zero<T>() => default(T);
T Make<T>() where T : new() => new T();
T Top<T>() => T.MaxValue;
TTo Cast<TFrom, TTo>(TFrom value) => (TTo)value;
int Count<T>(T[] rows) => rows.Length;
T Power<T>(T x, int n) => n == 0 ? T.One : x * Power(x, n - 1);

byte[] bytes = {200, 100, 7};
double[] halves = {0.5, 1.5};
int[3][2] grid;
print(Largest(2, 3) + " " + Largest(2, 1.5) + " " + Largest('a', 'b')); // => 3 2 b
print(Largest(double.NaN, -1.0)); // => -1
print(Sum(bytes) + " " + Sum(halves) + " " + Sum<byte>(bytes[1..])); // => 51 2 107
print(Mean(bytes[0], bytes[1]) + " " + Mean(200, 100)); // => 22 150
print(Zero<int>() + " " + Zero<bool>() + " " + (Zero<string>() == null) + " " + default(double)); // => 0 false true 0
print(Top<sbyte>() + " " + Cast<int, byte>(257) + " " + Count(grid) + " " + Count(grid[0])); // => 127 1 3 2
print(Power(2, 10) + " " + Power(0.5f, 2)); // => 1024 0.25

// A plain function is preferred, then the more specific generic one.
string Kind(int x) => "int";
string Kind<T>(T x) => "any";
string Kind<T>(T[] x) => "array";
print(Kind(1) + " " + Kind<int>(1) + " " + Kind(1.5) + " " + Kind(bytes)); // => int any any array

// A top-level variable that only an instance uses is still one variable.
int calls = 10;
T Counted<T>(T x) { calls++; return x; }
Counted(1);
Counted<string>("a");
print(calls); // => 12

// Comparisons stay comparisons, and a generic function may follow its use.
bool Both(bool x, bool y) => x && y;
int lo = 1, hi = 2;
print(Both(lo < hi, hi > (lo))); // => true
print(Later<Pair>(new Pair(4)).b); // => 8
T Later<T>(T x) => x;

struct Pair {
    int a = 100;
    int b;
    Pair(int a, int b) { this.a += a; this.b = b; }
    Pair(int a) : this(a, 2 * a) { this.a++; }
    Pair(bool isEmpty) : this() { }
    public static Pair operator +(Pair x, Pair y) => new Pair(x.a + y.a - 100, x.b + y.b);
    public static Pair operator -(Pair x) => new Pair(-x.a - 100, -x.b);
    public static bool operator ==(Pair x, Pair y) => x.b == y.b;
    public static bool operator !=(Pair x, Pair y) => !(x == y);
    T Pick<T>(T x, T y) => a > b ? x : y;
    int Weighted() {
        int Scale(int by) => a * by + b;
        void Bump() { b++; }
        Bump();
        return Scale(2);
    }
}
T Twice<T>(T x) => x + x;
Pair p = new Pair(3);
print(p.a + " " + p.b + " " + new Pair(true).b); // => 104 6 0
print(Twice(p).a + " " + Twice("ab") + " " + (-p).b + " " + (p == new Pair(0, 6))); // => 208 abab -6 true
p += p;
print(p.Pick("x", "y") + p.Pick<double>(1, 2) + " " + p.Weighted() + " " + p.b); // => x1 429 13

class Table {
    static readonly int[4] squares;
    static int made = 5;
    int id = ++made;
    string label;
    static Table() { for (int i = 0; i < 4; i++) squares[i] = i * i + made; }
    Table() : this("none") { label += "!"; }
    Table(string label, int times = 2) { for (int i = 0; i < times; i++) this.label += label; }
    string Show() {
        string Tag() => label + id;
        return Tag();
    }
}
print(Make<Table>().Show() + " " + new Table("a", 3).Show() + " " + Table.squares[3]); // => nonenone!6 aaa7 14

string Width(int32 x) => "int32";
string Width(double x) => "double";
string Width(string x, char end = '.') => x + end;
print(Width(bytes[0]) + " " + Width(1f) + " " + Width("a") + Width("b", '!')); // => int32 double a.b!

// Local functions.
int Nested(int n) {
    const int BASE = 10;
    int[3] digits = {1, 2, 3};
    int result = Outer(0) + Fact(n);
    n = 1;
    return result + Outer(2) + Same(n);

    int Outer(int i) {
        int Inner() => digits[i] * BASE + n;
        return Inner();
    }
    static int Fact(int n) => n < 2 ? 1 : n * Fact(n - 1);
    T Same<T>(T x) => n > 0 ? x : default;
}
print(Nested(4)); // => 70

bool IsEven(int n) {
    int floor = 0;
    bool Even(int k) => k == floor || Odd(k - 1);
    bool Odd(int k) => k > 0 && Even(k - 1);
    return Even(n);
}
print(IsEven(10) + " " + IsEven(7)); // => true false

[Wrap32] uint32 Mix(uint32 x) {
    uint32 Half() => (x * 3) >> 1;
    return Half();
}
print(Mix(0x80000002)); // => 1073741827

for (int i = 0; i < 2; i++) {
    void Show() => print(hi + i);
    Show(); // => 2
} // => 3
