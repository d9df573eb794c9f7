// Generic and local functions together with references, tuples and arrays that are assigned.
void Swap<T>(ref T a, ref T b) { (a, b) = (b, a); }
T[] Reversed<T>(ReadOnlySpan<T> a) { var r = new T[a.Length]; for (int i = 0; i < a.Length; i++) r[^(i + 1)] = a[i]; return r; }
(T low, T high) Ends<T>(T[] a) => (a[0], a[^1]);
bool TryFirst<T>(T[] a, out T first) { first = a.Length > 0 ? a[0] : default; return a.Length > 0; }
T[] Two<T>(T x) => new T[] { x, x };
int[] xs = {1, 2, 3};
Swap(ref xs[0], ref xs[2]);
Swap<int>(ref xs[0], ref xs[1]);
print(Reversed(xs)[0] + " " + Ends(xs).low + " " + TryFirst(xs, out var f) + f); // => 1 2 true2
int[] p = new int[1], q = new int[2];
Swap(ref p, ref q);
print(p.Length); // => 2
print(Two("a")[1] + Two((1, 2))[0].Item2 + Two<(int, int)>((3,4))[1].Item1); // => a23
string Aliases() {
    int x = 1;
    int Set(ref int a) { a = 5; return x; }
    int first = Set(ref x);
    ref int r = ref x;
    int Twice() { r *= 2; return x; }
    int Peek() => x;
    int second = Twice();
    r++;
    (int, int) Pair() { Swap(ref x, ref first); return (x, first); }
    return $"{first} {second} {Peek()} {Pair().Item2} {x}";
}
print(Aliases()); // => 5 10 11 11 5
int Through(ref int a, in int b) {
    void Bump() { a += b; a += b; }
    Bump();
    return b;
}
int k = 1;
print(Through(ref k, in k) + " " + k); // => 4 4
int Stale() {
    int[] a = new int[3];
    int Len() => a.Length;
    int before = Len();
    a = new int[5];
    return before * 10 + Len();
}
print(Stale()); // => 35
int Grow() {
    int[] items = new int[1];
    int count = 0;
    void Add(int x) {
        if (count == items.Length) { int[] more = new int[2 * count]; copy(items, more); items = more; }
        items[count++] = x;
    }
    for (int i = 0; i < 100; i++) Add(i);
    return items.Length + items[99];
}
print(Grow()); // => 227
string Rows() {
    int[] a = {1}, b = {2, 3};
    void Flip() { (a, b) = (b, a); }
    void Again(int n) { if (n > 0) { Swap(ref a, ref b); Again(n - 1); } }
    int Set(ref int[] c) { c = new int[7]; return a.Length; }
    Flip();
    int first = a[1];
    Again(3);
    return $"{first} {a[0]} {Set(ref a)}";
}
print(Rows()); // => 3 1 7
string Parts() {
    var pair = (a: 1, b: "x");
    void Change() { pair.a++; pair = (pair.a * 2, pair.b + "y"); }
    Change();
    Bind(out int late);
    int Late() => late;
    return pair.b + pair.a + Late();
}
void Bind(out int v) { void Do(out int w) { w = 9; } Do(out v); }
print(Parts()); // => xy49
